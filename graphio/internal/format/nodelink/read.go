// Package nodelink reads and writes node-link JSON.
//
//	{"directed": false,
//	 "nodes": [{"id": "a", "age": 31}, {"id": "b"}],
//	 "links": [{"source": "a", "target": "b", "weight": 2}]}
//
// There is no standard, so the reader takes the spellings of NetworkX (also its adjacency form), d3, Kumu,
// Cytoscape.js, graphology and the JSON Graph Format, and a bare list of pairs. They differ in what the lists are
// called, in what they wrap around them, and in whether a tie names people by id, by name or by their place in the
// list. Keys are case-sensitive: "Source" is an end only where there is no "source".
package nodelink

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
)

var (
	// Signature matches an object with a first key, or an array of objects or arrays.
	Signature = regexp.MustCompile(`^\s*(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$|$)|\[\s*([\[{]|\]\s*$|$))`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`^\s*[\[{]`)
)

type reader struct {
	b        *builder.Builder
	file     *jsontext.File
	mustList bool // a tie may name only listed people
	hasIDs   bool // some listed person has an id
	listed   int
	byName   map[string]int32

	// Scratch space.
	members jsontext.Object
	fields  []attribute.Field
}

// Read adds the people and ties of a JSON file to b.
func Read(b *builder.Builder, text string) error {
	file, err := jsontext.Open(b, text, false)
	if err != nil {
		return err
	}
	r := &reader{b: b, file: file, byName: map[string]int32{}}
	for document := range file.Values() {
		file.Seek(document)
		err = r.readDocument(document)
	}
	return err
}

func (r *reader) readDocument(document jsontext.Value) error {
	if document.IsArray() {
		return r.readTies(document)
	}
	root, err := r.findGraph(document.Members())
	if err != nil {
		return err
	}
	adjacency := root.Get("adjacency")
	ties := root.Get("links", "edges", "connections")
	if !ties.IsArray() && !adjacency.IsContainer() {
		if mapsContacts(root) {
			return r.readContacts(root)
		}
		return errors.New(`the JSON has no list of ties called "links", "edges" or "connections"`)
	}
	if edges := root.Exactly("edges"); edges.IsArray() && edges.Raw != ties.Raw {
		r.b.Note(`The file has both "links" and "edges", and they differ. Only "links" was read.`)
		r.b.LeaveOut(`the list "edges"`)
	}
	people := root.Get("nodes", "elements", "vertices")
	if err := r.readPeople(people, root.Get("nodes").Is(people)); err != nil {
		return err
	}
	if err := r.describeNetwork(root, adjacency, ties, people, root.Exactly("edges")); err != nil {
		return err
	}
	if err := r.readAdjacency(adjacency); err != nil {
		return err
	}
	return r.readTies(ties)
}

// findGraph looks inside the wrappers of the JSON Graph Format and Cytoscape.js for the object with the lists.
func (r *reader) findGraph(root jsontext.Object) (jsontext.Object, error) {
	outer := builder.Unstated
	for _, key := range []string{"graph", "elements"} {
		wrapper := root.Get(key)
		if root.Get("nodes").IsContainer() {
			break
		}
		if inner := wrapper.Members(); inner.Get("nodes", "edges").IsContainer() {
			outer = builder.DirectionOf(root.Get("directed").Text())
			if err := r.describeNetwork(root, wrapper); err != nil {
				return nil, err
			}
			root = inner
		}
	}
	stated := cmp.Or(root.Get("directed").Text(), root.Get("options").Members().Get("type").Text())
	r.b.Declared = cmp.Or(builder.DirectionOf(stated), outer)
	return root, nil
}

// describeNetwork keeps NetworkX's "graph", and whatever else stands beside the lists.
func (r *reader) describeNetwork(root jsontext.Object, lists ...jsontext.Value) error {
	for _, member := range root {
		own := jsontext.Object{member}
		switch {
		case slices.ContainsFunc(lists, member.Is) || slices.Contains(settings, strings.ToLower(member.Key)):
			continue
		case member.Key == "graph" || slices.Contains(attributeWrappers, member.Key):
			own = member.Members()
		}
		for _, value := range own {
			if err := r.b.DescribeNetwork(value.Field()); err != nil {
				return err
			}
		}
	}
	return nil
}

var (
	// settings say how to read the file, and are no attributes.
	settings = []string{"directed", "multigraph", "options"}
	// attributeWrappers are the keys under which some tools put a person's or a tie's values.
	attributeWrappers = []string{"data", "attributes", "metadata", "properties"}
)

// flatten returns an item's members, with those of its wrappers after its own. They last until the next call.
func (r *reader) flatten(item jsontext.Value) jsontext.Object {
	members := r.members[:0].AppendMembers(item)
	isWrapper := func(v jsontext.Value) bool { return v.IsObject() && slices.Contains(attributeWrappers, v.Key) }
	own := len(members)
	for _, member := range members[:own] {
		if isWrapper(member) {
			members = members.AppendMembers(member)
		}
	}
	kept := slices.DeleteFunc(members[:own], isWrapper)
	r.members = append(kept, members[own:]...)
	return r.members
}

// fieldsExcept returns the members that have not been used otherwise. They last until the next call.
func (r *reader) fieldsExcept(members jsontext.Object, used ...jsontext.Value) []attribute.Field {
	r.fields = r.fields[:0]
	for _, member := range members {
		if !slices.ContainsFunc(used, member.Is) {
			r.fields = append(r.fields, member.Field())
		}
	}
	return r.fields
}
