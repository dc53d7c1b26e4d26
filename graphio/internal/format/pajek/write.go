package pajek

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes a .net file, with the network's name, people's positions, and ties' weights and labels.
// What else a Pajek file said of how they are drawn goes back in its place.
func Write(o *output.View) error {
	if name := o.Network.Row(0).Get(o.Network.Find("name")); name != "" {
		o.Print("*Network ", lex.EscapeEntities(name, confusesReaders), "\n")
	}
	ofPeople := writeVertices(o)
	ofTies := writeTies(o)
	o.NoteLeftOut("Pajek", o.People.Except(ofPeople...), o.Ties.Except(ofTies...), o.Network.Except("name"))
	return nil
}

// writeVertices returns the attributes that it has written.
func writeVertices(o *output.View) (written []string) {
	var position []int
	for _, name := range []string{"x", "y", "z"} {
		column := o.People.FindNumeric(name)
		if column < 0 || name == "z" && !o.SameFormat {
			break
		}
		position = append(position, column)
		written = append(written, name)
	}
	if len(position) == 1 {
		position, written = nil, nil
	}
	keys := map[string]string{}
	if o.SameFormat {
		keys = ownKeys(vertexKeys, nil)
		keys[shapeName] = ""
	}
	o.Print("*Vertices ", strconv.Itoa(o.Graph.Len()), "\n")
	for v, row := range o.EachPerson() {
		o.Print(number(v), " ", quote(o.Graph.ID(v)))
		writePosition(o, row, position)
		writeParameters(o, &o.People, row, keys)
	}
	return appendWritten(written, &o.People, keys)
}

func writePosition(o *output.View, row output.Row, columns []int) {
	var values []string
	for _, column := range columns {
		value := row.Get(column)
		if value == "" || !attribute.IsFinite(value) {
			break
		}
		values = append(values, value)
	}
	if len(values) > 1 {
		o.Print(" ", strings.Join(values, " "))
	}
}

// writeTies returns the attributes that it has written.
func writeTies(o *output.View) (written []string) {
	if o.Graph.Directed() {
		o.Print("*Arcs\n")
	} else {
		o.Print("*Edges\n")
	}
	keys := map[string]string{"label": "l"}
	if o.SameFormat {
		keys = ownKeys(tieKeys, tieNames)
	}
	written = appendWritten(nil, &o.Ties, keys)
	needsWeights := o.WeightColumn >= 0 || len(written) > 0 // other programs take the third word for one
	for t, row := range o.EachTie() {
		o.Print(number(t.From), " ", number(t.To))
		if needsWeights {
			o.Print(" ", cmp.Or(row.Get(o.WeightColumn), "1"))
		}
		writeParameters(o, &o.Ties, row, keys)
	}
	return append(written, o.WeightName())
}

// ownKeys maps the names of attributes to Pajek's keys. Times have none.
func ownKeys(keys []string, names map[string]string) map[string]string {
	byName := map[string]string{intervalsName: ""}
	for _, key := range keys {
		byName[cmp.Or(names[key], key)] = key
	}
	return byName
}

func appendWritten(written []string, c *output.Columns, keys map[string]string) []string {
	for _, name := range c.Names {
		if _, has := keys[name]; has {
			written = append(written, name)
		}
	}
	return written
}

// writeParameters ends a line with the values that have keys: a shape first, and times last.
func writeParameters(o *output.View, c *output.Columns, row output.Row, keys map[string]string) {
	bare := func(name string, fits func(string) bool) {
		if _, has := keys[name]; has && fits(row.Get(c.Find(name))) {
			o.Print(" ", row.Get(c.Find(name)))
		}
	}
	bare(shapeName, func(shape string) bool { return slices.Contains(shapes, strings.ToLower(shape)) })
	for _, cell := range row {
		key := keys[c.Names[cell.Column]]
		if key == "" {
			continue
		}
		value := cell.Value
		if key == "l" || strings.ContainsFunc(value, needsQuotes) {
			value = quote(value)
		}
		o.Print(" ", key, " ", value)
	}
	bare(intervalsName, func(times string) bool {
		return strings.HasPrefix(times, "[") && strings.Trim(times, "[]0123456789,-*") == ""
	})
	o.Print("\n")
}

func number(v int32) string { return strconv.Itoa(int(v) + 1) }

func quote(text string) string { return `"` + lex.EscapeEntities(text, confusesReaders) + `"` }

func needsQuotes(r rune) bool {
	return r != '.' && r != '-' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// confusesReaders picks the characters that other programs take for an escape or for the end of a line.
func confusesReaders(r rune) bool { return r == '\\' || r != ' ' && unicode.IsSpace(r) }
