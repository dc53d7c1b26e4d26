// Package neo4j reads the JSON that Neo4j exports.
//
//	{"type":"node","id":"0","labels":["User"],"properties":{"name":"Ann"}}
//	{"type":"relationship","id":"7","label":"KNOWS","start":{"id":"0"},"end":{"id":"1"},"properties":{}}
//
// APOC writes these records one to a line, in an array, under "nodes" and "rels" as lists or by their ids, or, for
// a query, anywhere inside each row. So the whole file is searched for them, and one that comes again is skipped.
// The records of Neo4j Browser ("identity") and of the HTTP API ("startNode") are found in the same way.
// Every relationship has a direction.
package neo4j

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/internal/file/input"
)

var (
	// record matches the keys with which each program starts a node or a relationship.
	record = regexp.MustCompile(`^\s*[\[{](?s:.*?)(` +
		`"type"\s*:\s*"node"\s*,\s*"id"\s*:\s*"?[\w:-]+"?\s*(,\s*"(labels|properties)"|\}\s*\n\s*\{)|` +
		`"(identity|id)"\s*:\s*"?[\w:-]+"?\s*,\s*("elementId"\s*:\s*"[^"]*"\s*,\s*)?"labels"\s*:\s*\[[^\]]*\]\s*,\s*"(properties|type)"|` +
		`"identity"\s*:\s*\d+\s*,\s*"start"|"type"\s*:\s*"relationship"|"rels"\s*:\s*[\[{])`)
	// nodeLink matches the keys of node-link JSON, whose people may well have been taken from Neo4j.
	nodeLink = regexp.MustCompile(`"(links|edges|connections|adjacency)"\s*:\s*\[\s*[\[{\]]`)
)

// Recognise reports whether a text, of which head is the start, holds Neo4j's records.
func Recognise(head, text string) bool {
	return record.MatchString(head) && !isNodeLink(text)
}

// isNodeLink looks for a list of ties under one of the names that node-link JSON has for it.
func isNodeLink(text string) bool {
	const lookAhead = 200 // bytes, for a key and the space after it
	for _, key := range []string{`"links"`, `"edges"`, `"connections"`, `"adjacency"`} {
		if at := strings.Index(text, key); at >= 0 && nodeLink.MatchString(text[at:min(at+lookAhead, len(text))]) {
			return true
		}
	}
	return false
}

type reader struct {
	b    *builder.Builder
	file *jsontext.File
	// described holds the people whose properties have been read, and related the ids of the relationships that have.
	described map[int32]bool
	related   map[string]bool
}

// Read adds the nodes and relationships of a file to b.
func Read(b *builder.Builder, text string) error {
	file, err := jsontext.Open(b, text, true)
	if err != nil {
		return err
	}
	b.Declared = builder.Directed
	r := &reader{b: b, file: file, described: map[int32]bool{}, related: map[string]bool{}}
	for value := range file.Values() {
		if err := r.search(value, 1); err != nil {
			return err
		}
	}
	if b.PeopleCount() == 0 {
		return errors.New("the JSON holds none of Neo4j's nodes or relationships; " +
			"export those themselves, not only their properties")
	}
	return nil
}

// maxSearchDepth is deeper than any export puts a record. Each level walks over the text once more.
const maxSearchDepth = 10

func (r *reader) search(value jsontext.Value, depth int) error {
	if !value.IsContainer() {
		return nil
	}
	if depth > maxSearchDepth {
		r.b.Note("Values nested deeper than %d levels were not searched for nodes and relationships.", maxSearchDepth)
		return nil
	}
	members := value.Members()
	id := members.Exactly("id", "identity")
	start, end := members.Exactly("start", "startNode"), members.Exactly("end", "endNode")
	kind := members.Exactly("type").Text()
	r.file.Seek(value)
	switch {
	case kind == "relationship" || id.Exists() && start.Exists() && end.Exists() && kind != "":
		return r.readRelationship(members, start, end)
	case id.Exists() && (kind == "node" || members.Exactly("labels").IsArray()):
		_, err := r.readNode(members)
		return err
	}
	for item := range value.Items() {
		if err := r.search(item, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// idOf also takes the drivers' form of an integer, {"low": 7, "high": 0}.
func idOf(v jsontext.Value) string {
	parts := v.Members()
	if high := parts.Exactly("high").Text(); high != "" && high != "0" {
		return high + ":" + parts.Exactly("low").Text()
	}
	return input.Clean(cmp.Or(v.Text(), parts.Exactly("low").Text()))
}

func (r *reader) readNode(node jsontext.Object) (int32, error) {
	v, err := r.b.Person(idOf(node.Exactly("id", "identity")))
	if err != nil || r.described[v] {
		return v, err
	}
	properties := node.Exactly("properties")
	r.described[v] = properties.Exists()
	var fields []attribute.Field
	if labels := node.Exactly("labels"); labels.IsArray() {
		fields = append(fields, labels.Field())
	}
	return v, r.b.Describe(v, appendProperties(fields, properties)...)
}

func appendProperties(fields []attribute.Field, properties jsontext.Value) []attribute.Field {
	for _, property := range properties.Members() {
		fields = append(fields, property.Field())
	}
	return fields
}

// readEnd reads one end of a relationship: a node, or only its id.
func (r *reader) readEnd(end jsontext.Value) (int32, error) {
	if node := end.Members(); node.Exactly("id", "identity").Exists() {
		return r.readNode(node)
	}
	if id := idOf(end); id != "" {
		return r.b.Person(id)
	}
	return 0, errors.New(`a relationship lacks its "start" or its "end"`)
}

func (r *reader) readRelationship(members jsontext.Object, start, end jsontext.Value) error {
	from, badStart := r.readEnd(start)
	to, badEnd := r.readEnd(end)
	id := idOf(members.Exactly("id", "identity"))
	if err := cmp.Or(badStart, badEnd); err != nil || r.related[id] {
		return err
	}
	r.related[id] = id != ""
	fields := []attribute.Field{
		{Name: "id", Value: id, Kind: attribute.Key},
		{Name: "label", Value: members.Exactly("label", "type").Text(), Kind: attribute.Text},
	}
	return r.b.Tie(from, to, builder.Directed, appendProperties(fields, members.Exactly("properties")))
}
