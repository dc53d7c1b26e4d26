package graphio

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// readJSON reads node-link JSON as NetworkX, d3, Kumu, Cytoscape.js, graphology and the JSON Graph Format spell it.
func readJSON(b *builder, text string) error {
	document, err := parseJSON(b, text)
	if err != nil {
		return err
	}
	root := &document
	for _, wrapper := range []string{"graph", "elements"} {
		if inner := root.get(wrapper); root.get("nodes").bracket == 0 && inner.get("nodes", "edges").bracket != 0 {
			b.declared, _ = parseWay(root.get("directed").text)
			root = inner
		}
	}
	stated, _ := parseWay(cmp.Or(root.get("directed").text, root.get("options").get("type").text))
	b.declared = cmp.Or(stated, b.declared)
	people, ties := root.get("nodes", "elements", "vertices"), root.get("links", "edges", "connections")
	if root.bracket == '[' {
		ties = root
	}
	if b.line = root.line; ties.bracket != '[' && root.get("adjacency").bracket == 0 {
		return errors.New(`the JSON has no list of ties called "links", "edges" or "connections"`)
	}
	r := jsonReader{builder: b, mustList: root.get("nodes").items != nil}
	if err := r.readPeople(people); err != nil {
		return err
	}
	if err := r.readAdjacency(root.get("adjacency")); err != nil {
		return err
	}
	return r.readTies(ties)
}

type jsonReader struct {
	*builder
	mustList bool // a tie may name only listed people
	hasIDs   bool
	listed   int
	byName   map[string]int32
}

// flatten returns an object's plain values, with those of the objects in which some tools wrap them.
func flatten(object *jsonValue) *jsonValue {
	flat := &jsonValue{}
	for _, item := range object.items {
		if item.bracket == '{' && slices.Contains([]string{"data", "attributes", "metadata", "properties"}, item.key) {
			flat.items = append(flat.items, item.items...)
		} else {
			flat.items = append(flat.items, item)
		}
	}
	return flat
}

func fieldsExcept(object *jsonValue, used ...*jsonValue) []field {
	var fields []field
	for i := range object.items {
		if item := &object.items[i]; item.text != "" && !slices.Contains(used, item) {
			fields = append(fields, field{item.key, item.text})
		}
	}
	return fields
}

// idOf spells an array, which is how NetworkX writes a tuple, as Python does.
func idOf(v *jsonValue) string {
	if v.bracket != '[' {
		return v.text
	}
	parts := make([]string, len(v.items))
	for i := range v.items {
		parts[i] = idOf(&v.items[i])
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (r *jsonReader) readPeople(people *jsonValue) error {
	r.byName, r.listed = map[string]int32{}, len(people.items)
	names := make([]string, len(people.items))
	for i := range people.items {
		names[i] = flatten(&people.items[i]).get("label", "name").text
	}
	namesWillDo := cleanAndDistinct(slices.Clone(names)) && !r.mustList
	for i := range people.items {
		item, person := &people.items[i], flatten(&people.items[i])
		own := person.get("id", "key", "_id")
		id := cmp.Or(item.key, item.text, idOf(own))
		if r.line, r.hasIDs = item.line, r.hasIDs || id != ""; id == "" && namesWillDo {
			id, own = names[i], person.get("label", "name")
		}
		v, err := r.list(cmp.Or(id, strconv.Itoa(i)), fieldsExcept(person, own))
		if err != nil {
			return err
		}
		r.byName[input.Clean(names[i])] = v
	}
	return nil
}

func (r *jsonReader) readAdjacency(adjacency *jsonValue) error {
	if len(adjacency.items) > r.listed {
		return input.Errorf(adjacency.line, `"adjacency" is longer than "nodes"`)
	}
	for v, contacts := range adjacency.items {
		for i := range contacts.items {
			contact := &contacts.items[i]
			r.line = contact.line
			if err := r.tieByID(r.ids[v], idOf(contact.get("id")), unstated, fieldsExcept(contact, contact.get("id"))); err != nil {
				return err
			}
		}
	}
	return nil
}

// jsonEnds returns a tie's two ends and its other values.
func jsonEnds(item *jsonValue) (ends [2]*jsonValue, tie *jsonValue) {
	tie = flatten(item)
	if item.bracket == '[' && len(tie.items) >= 2 {
		if len(tie.items) > 2 {
			tie.items[2].key = weightName
		}
		return [2]*jsonValue{&tie.items[0], &tie.items[1]}, tie
	}
	return [2]*jsonValue{tie.get("source", "from"), tie.get("target", "to")}, tie
}

func (r *jsonReader) readTies(ties *jsonValue) error {
	// Numbers are places in the list of people, as in d3, where they cannot all be ids.
	allPlaces, allIDs := true, true
	for i := range ties.items {
		ends, _ := jsonEnds(&ties.items[i])
		for _, end := range ends {
			_, known := r.find(input.Clean(end.text))
			place := smallNumber(end.text)
			allPlaces, allIDs = allPlaces && end.isNumber && place >= 0 && place < r.listed, allIDs && known
		}
	}
	byPlace := allPlaces && !(allIDs && r.hasIDs)
	if byPlace && r.hasIDs {
		r.note("Ties name people by their place in the list, not by their ids.")
	}
	for i := range ties.items {
		r.line = ties.items[i].line
		ends, tie := jsonEnds(&ties.items[i])
		from, badSource := r.end(ends[0], byPlace)
		to, badTarget := r.end(ends[1], byPlace)
		if err := cmp.Or(badSource, badTarget); err != nil {
			return err
		}
		direction := tie.get("direction", "directed")
		w, isWay := parseWay(direction.text)
		if !isWay {
			direction = nil
		}
		if tie.get("undirected").text == "true" {
			w, direction = bothWays, tie.get("undirected")
		}
		if err := r.tie(from, to, w, fieldsExcept(tie, ends[0], ends[1], direction)); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) end(end *jsonValue, byPlace bool) (int32, error) {
	if byPlace {
		return int32(smallNumber(end.text)), nil
	}
	if end.bracket == '{' { // d3 replaces the ends by the people themselves
		end = end.get("id", "name", "label", "index")
	}
	id := input.Clean(idOf(end))
	if _, known := r.find(id); id != "" && (!known || !r.hasIDs) {
		if v, named := r.byName[id]; named {
			return v, nil
		}
		if !r.mustList {
			v, err := r.person(id)
			if len(r.personAttributes.names) > 0 && r.hasIDs && err == nil {
				r.personAttributes.set(int(v), "label", id)
			}
			return v, err
		}
	}
	return r.refer(id)
}

func writeJSON(o *output) {
	quote := func(s string) string {
		quoted, _ := json.Marshal(s) // a string always has a JSON form
		return string(quoted)
	}
	separator := ""
	object := func(start string, c *columns, values []string) {
		o.print(separator, "\n    {", start)
		for i, value := range values {
			if value == "" {
				continue
			}
			if c.kinds[i] == text {
				value = quote(value)
			}
			o.print(", ", quote(c.names[i]), ": ", value)
		}
		o.print("}")
		separator = ","
	}
	o.people.reserve("id")
	o.ties.reserve("direction", "directed", "undirected")
	o.print("{\n  \"directed\": ", strconv.FormatBool(o.g.Directed()), ",\n  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [")
	for v, values := range o.eachPerson() {
		object(`"id": `+quote(o.g.ID(v)), &o.people, values)
	}
	o.print("\n  ],\n  \"links\": [")
	separator = ""
	for t, values := range o.eachTie() {
		object(`"source": `+quote(o.g.ID(t.From))+`, "target": `+quote(o.g.ID(t.To)), &o.ties, values)
	}
	o.print("\n  ]\n}\n")
}
