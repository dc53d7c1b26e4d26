package gml

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes GML in ASCII, with the names that people go by as labels. Its ids must be integers. If the file's own
// are not, people are numbered and those are kept as original_id.
func Write(o *output.View) error {
	ids, textIDs := chooseIDs(o)
	label := ownLabels(o, ids)
	for _, c := range []*output.Columns{&o.People, &o.Ties, &o.Network} {
		renameAsKeys(c)
	}
	reserve(o, label, textIDs != nil)
	directed := "0"
	if o.Graph.Directed() {
		directed = "1"
	}
	o.Print("graph [\n  directed ", directed, "\n")
	writeRow(o, "  ", &o.Network, o.Network.Row(0))
	for v, row := range o.EachPerson() {
		o.Print("  node [\n    id ", ids[v], "\n")
		if label < 0 {
			o.Print("    label ", quote(o.Graph.ID(v)), "\n")
		}
		if textIDs != nil {
			o.Print("    ", textIDKey, " ", quote(textIDs[v]), "\n")
		}
		writeRow(o, "    ", &o.People, row)
		o.Print("  ]\n")
	}
	for t, row := range o.EachTie() {
		o.Print("  edge [\n    source ", ids[t.From], "\n    target ", ids[t.To], "\n")
		writeRow(o, "    ", &o.Ties, row)
		o.Print("  ]\n")
	}
	o.Print("]\n")
	if !o.SameFormat {
		o.NoteAsText("GML", attribute.Boolean, attribute.Date, attribute.Markup, attribute.Escaped)
	}
	return nil
}

const textIDKey = "original_id"

// chooseIDs returns everyone's number, and the file's own ids if they are worth keeping and are no numbers.
func chooseIDs(o *output.View) (numbers, textIDs []string) {
	own, matter := o.TakeOwnIDs()
	isText := func(id string) bool {
		number, err := strconv.ParseInt(id, 10, 32)
		return err != nil || strconv.FormatInt(number, 10) != id
	}
	if !slices.ContainsFunc(own, isText) {
		return own, nil
	}
	for v := range own {
		numbers = append(numbers, strconv.Itoa(v))
	}
	if !matter {
		return numbers, nil
	}
	o.Notef("GML's ids are integers, so the file's own are in the attribute %q.", textIDKey)
	return numbers, own
}

// ownLabels returns the column that is written as the label, or -1 if people's names are. Labels that are no names
// stay only from GML to GML, since NetworkX reads no file in which they repeat, and only if an id or another
// attribute holds the names.
func ownLabels(o *output.View, ids []string) int {
	for v, id := range ids {
		if o.NameColumn < 0 && id != o.Graph.ID(int32(v)) {
			return -1
		}
	}
	column := o.People.Find("label")
	if o.SameFormat || column == o.NameColumn {
		return column
	}
	return -1
}

// reserve renames the attributes that a reader would take for GML's own keys.
func reserve(o *output.View, label int, hasTextIDs bool) {
	if hasTextIDs {
		o.People.ReserveExactly(textIDKey)
	}
	if column := o.People.Find("id"); column >= 0 {
		o.People.Rename(column, "attribute_id")
	}
	if label < 0 {
		o.People.ReserveExactly("label")
	}
	o.Ties.ReserveExactly("source", "target")
	o.Ties.Reserve("directed")
	o.Network.Reserve("directed", "multigraph", "node", "edge")
}

var notInKey = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// asKey returns a letter, and then letters, digits and underscores.
func asKey(name string) string {
	key := notInKey.ReplaceAllString(name, "_")
	if key == "" || !unicode.IsLetter(rune(key[0])) {
		key = "a" + key
	}
	return key
}

func renameAsKeys(c *output.Columns) {
	for i, name := range c.Names {
		c.Rename(i, asKey(name))
	}
}

func writeRow(o *output.View, indent string, c *output.Columns, row output.Row) {
	for _, cell := range row {
		key := c.Names[cell.Column]
		if cell.Kind == attribute.Nested {
			o.Print(indent[1:])
			writeNested(o, key, jsontext.Of(cell.Value), 0)
			o.Print("\n")
			continue
		}
		if key == "label" && c == &o.People && !o.SameFormat {
			cell.Kind = attribute.Text
		}
		o.Print(indent, key, " ", spell(cell.Value, cell.Kind), "\n")
	}
}

// deepest is the most levels of a value that are written as lists. Anything deeper is JSON in a string.
const deepest = 8

// writeNested writes an object as a list, and an array as its key again and again, each after a space.
func writeNested(o *output.View, key string, value jsontext.Value, depth int) {
	switch {
	case !value.IsContainer():
		f := value.Field()
		o.Print(" ", key, " ", spell(f.Value, f.Kind))
	case depth == deepest || value.Raw == "[]":
		o.Print(" ", key, " ", quote(value.Raw))
	case value.IsObject():
		o.Print(" ", key, " [")
		for member := range value.Items() {
			writeNested(o, asKey(member.Key), member, depth+1)
		}
		o.Print(" ]")
	default:
		writeArray(o, key, slices.Collect(value.Items()), depth)
	}
}

func writeArray(o *output.View, key string, items []jsontext.Value, depth int) {
	const longestRepeatedKey = 100 // bytes; a longer one would swell the file
	if len(key) > longestRepeatedKey {
		key = key[:longestRepeatedKey]
	}
	if len(items) == 1 {
		o.Print(" ", key, " ", quote(listStart))
	}
	for _, item := range items {
		if item.IsArray() { // GML has no list of lists
			o.Print(" ", key, " ", quote(item.Raw))
		} else {
			writeNested(o, key, item, depth+1)
		}
	}
}

// notFinite are the spellings that both NetworkX and igraph read.
var notFinite = map[string]string{attribute.NaN: "NAN", attribute.Infinity: "+INF", attribute.NegativeInfinity: "-INF"}

func spell(value string, kind attribute.Kind) string {
	switch {
	case !kind.IsNumber():
		return quote(value)
	case kind.IsInteger():
		return value
	case !attribute.IsFinite(value):
		return notFinite[value]
	}
	return attribute.WithPoint(value) // which a real must have
}

// quote uses the named entities for & and ", which are the only ones that igraph decodes.
// All else beyond ASCII is numbered, as NetworkX demands.
func quote(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '&' || r == '"' }) {
		return `"` + s + `"`
	}
	numbered := lex.EscapeEntities(s, func(r rune) bool { return r > '~' || r == '&' })
	return `"` + namedEntities.Replace(numbered) + `"`
}

var namedEntities = strings.NewReplacer("&#38;", "&amp;", "&#34;", "&quot;")
