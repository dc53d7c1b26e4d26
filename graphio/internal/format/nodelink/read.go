// Package nodelink reads and writes node-link JSON.
//
//	{"directed": false,
//	 "nodes": [{"id": "a", "age": 31}, {"id": "b"}],
//	 "links": [{"source": "a", "target": "b", "weight": 2}]}
//
// There is no standard, so the reader takes the spellings of NetworkX (also its adjacency form), d3, Kumu,
// Cytoscape.js, graphology and the JSON Graph Format, and a bare list of pairs. They differ in what the lists are
// called, in what they wrap around them, and in whether a tie names people by id, by name or by their place in the
// list. That last can only be told from all the ties, so the document is first parsed into a tree.
package nodelink

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

var (
	// Signature matches an object with a first key, or an array of objects or arrays.
	Signature = regexp.MustCompile(`^\s*(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$|$)|\[\s*([\[{]|\]\s*$|$))`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`^\s*[\[{]`)
)

type reader struct {
	b        *builder.Builder
	mustList bool // a tie may name only listed people
	hasIDs   bool // some listed person has an id
	listed   int
	byName   map[string]int32
}

// Read adds the people and ties of a JSON file to b.
func Read(b *builder.Builder, text string) error {
	document, err := parse(b, text)
	if err != nil {
		return err
	}
	root, direction := findGraph(&document)
	b.Declared = direction
	b.Line = root.line
	adjacency := root.get("adjacency")
	ties := root.get("links", "edges", "connections")
	if root.isArray() {
		ties = root
	}
	if !ties.isArray() && !adjacency.isContainer() {
		return errors.New(`the JSON has no list of ties called "links", "edges" or "connections"`)
	}
	r := &reader{b: b, mustList: root.get("nodes").items != nil, byName: map[string]int32{}}
	if err := r.readPeople(root.get("nodes", "elements", "vertices")); err != nil {
		return err
	}
	if err := r.readAdjacency(adjacency); err != nil {
		return err
	}
	return r.readTies(ties)
}

// findGraph looks inside the wrappers of the JSON Graph Format and Cytoscape.js for the object with the lists.
func findGraph(root *value) (*value, builder.Direction) {
	outer := builder.Unstated
	for _, wrapper := range []string{"graph", "elements"} {
		inner := root.get(wrapper)
		if !root.get("nodes").isContainer() && inner.get("nodes", "edges").isContainer() {
			outer = builder.DirectionOf(root.get("directed").text)
			root = inner
		}
	}
	stated := cmp.Or(root.get("directed").text, root.get("options").get("type").text)
	return root, cmp.Or(builder.DirectionOf(stated), outer)
}

// attributeWrappers are the keys under which some tools put a person's or a tie's values.
var attributeWrappers = []string{"data", "attributes", "metadata", "properties"}

// flatten returns a copy of an object with the members of its wrappers in their place.
func flatten(object *value) *value {
	flat := &value{}
	for _, item := range object.items {
		if item.isObject() && slices.Contains(attributeWrappers, item.key) {
			flat.items = append(flat.items, item.items...)
		} else {
			flat.items = append(flat.items, item)
		}
	}
	return flat
}

// fieldsExcept returns an object's plain values, but for those that have been used otherwise.
func fieldsExcept(object *value, used ...*value) []attribute.Field {
	var fields []attribute.Field
	for i := range object.items {
		if item := &object.items[i]; item.text != "" && !slices.Contains(used, item) {
			fields = append(fields, attribute.Field{Name: item.key, Value: item.text})
		}
	}
	return fields
}

// idOf spells an array, which is how NetworkX writes a tuple, as Python does.
func idOf(v *value) string {
	if !v.isArray() {
		return v.text
	}
	parts := make([]string, len(v.items))
	for i := range v.items {
		parts[i] = idOf(&v.items[i])
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// readPeople knows each person by their id, else by their name, else by their place in the list.
func (r *reader) readPeople(people *value) error {
	r.listed = len(people.items)
	names := make([]string, len(people.items))
	for i := range people.items {
		names[i] = flatten(&people.items[i]).get("label", "name").text
	}
	namesServeAsIDs := !r.mustList && lex.CleanAndDistinct(slices.Clone(names))
	for i := range people.items {
		item := &people.items[i]
		r.b.Line = item.line
		person := flatten(item)
		idMember := person.get("id", "key", "_id")
		id := cmp.Or(item.key, item.text, idOf(idMember))
		switch {
		case id != "":
			r.hasIDs = true
		case namesServeAsIDs:
			id = names[i]
			idMember = person.get("label", "name")
		default:
			id = strconv.Itoa(i)
		}
		v, err := r.b.List(id, fieldsExcept(person, idMember))
		if err != nil {
			return err
		}
		r.byName[input.Clean(names[i])] = v
	}
	return nil
}

// readAdjacency reads NetworkX's list of contacts for each listed person.
func (r *reader) readAdjacency(adjacency *value) error {
	if len(adjacency.items) > r.listed {
		return input.Errorf(adjacency.line, `"adjacency" is longer than "nodes"`)
	}
	for v, contacts := range adjacency.items {
		for i := range contacts.items {
			contact := &contacts.items[i]
			r.b.Line = contact.line
			id := contact.get("id")
			if err := r.b.TieByID(r.b.ID(int32(v)), idOf(id), builder.Unstated, fieldsExcept(contact, id)); err != nil {
				return err
			}
		}
	}
	return nil
}

// tie is an object, or an array of source, target and perhaps weight. Its ends are among its members.
type tie struct{ source, target, members *value }

func tieOf(item *value) tie {
	members := flatten(item)
	if !item.isArray() || len(members.items) < 2 {
		return tie{members.get("source", "from"), members.get("target", "to"), members}
	}
	if len(members.items) > 2 {
		members.items[2].key = attribute.Weight
	}
	return tie{&members.items[0], &members.items[1], members}
}

// direction also returns the member that states it, or nil.
func (t tie) direction() (builder.Direction, *value) {
	if undirected := t.members.get("undirected"); undirected.text == "true" {
		return builder.Undirected, undirected
	}
	member := t.members.get("direction", "directed")
	if direction, ok := builder.ParseDirection(member.text); ok {
		return direction, member
	}
	return builder.Unstated, nil
}

func (r *reader) readTies(ties *value) error {
	byPlace := r.endsArePlaces(ties)
	if byPlace && r.hasIDs {
		r.b.Note("Ties name people by their place in the list, not by their ids.")
	}
	for i := range ties.items {
		r.b.Line = ties.items[i].line
		t := tieOf(&ties.items[i])
		from, badSource := r.person(t.source, byPlace)
		to, badTarget := r.person(t.target, byPlace)
		if err := cmp.Or(badSource, badTarget); err != nil {
			return err
		}
		direction, statedBy := t.direction()
		if err := r.b.Tie(from, to, direction, fieldsExcept(t.members, t.source, t.target, statedBy)); err != nil {
			return err
		}
	}
	return nil
}

// endsArePlaces reports whether ties name people by their place in the list, as in d3:
// every end could be a place, and they cannot all be ids.
func (r *reader) endsArePlaces(ties *value) bool {
	allIDs := r.hasIDs
	for i := range ties.items {
		t := tieOf(&ties.items[i])
		for _, end := range []*value{t.source, t.target} {
			place := lex.SmallNumber(end.text)
			if !end.isNumber || place < 0 || place >= r.listed {
				return false
			}
			allIDs = allIDs && r.b.Knows(end.text)
		}
	}
	return !allIDs
}

// person returns the person at one end of a tie.
func (r *reader) person(end *value, byPlace bool) (int32, error) {
	if byPlace {
		return int32(lex.SmallNumber(end.text)), nil
	}
	if end.isObject() { // d3 replaces the ends by the people themselves
		end = end.get("id", "name", "label", "index")
	}
	id := input.Clean(idOf(end))
	if id == "" || r.hasIDs && r.b.Knows(id) {
		return r.b.Refer(id)
	}
	if v, named := r.byName[id]; named {
		return v, nil
	}
	if r.mustList {
		return r.b.Refer(id)
	}
	v, err := r.b.Person(id)
	if err == nil && r.hasIDs && r.b.AnyoneDescribed() {
		r.b.SetAttribute(v, "label", id) // so that everyone has a label, and labels can serve as ids
	}
	return v, err
}
