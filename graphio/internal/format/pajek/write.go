package pajek

import (
	"strconv"
	"unicode"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes a .net file, with people's positions and ties' weights.
func Write(o *output.View) error {
	x, y := o.People.FindNumeric("x"), o.People.FindNumeric("y")
	o.Print("*Vertices ", strconv.Itoa(o.Graph.Len()), "\n")
	for v, values := range o.EachPerson() {
		o.Print(number(v), ` "`, lex.EscapeEntities(o.Graph.ID(v), confusesReaders), `"`)
		if x >= 0 && y >= 0 && values[x] != "" && values[y] != "" {
			o.Print(" ", values[x], " ", values[y])
		}
		o.Print("\n")
	}
	if o.Graph.Directed() {
		o.Print("*Arcs\n")
	} else {
		o.Print("*Edges\n")
	}
	weight := o.Ties.FindNumeric(attribute.Weight)
	for t, values := range o.EachTie() {
		o.Print(number(t.From), " ", number(t.To))
		if weight >= 0 {
			o.Print(" ", values[weight])
		}
		o.Print("\n")
	}
	o.NoteLeftOut("Pajek", o.People.Except("x", "y"), o.Ties.Except(attribute.Weight))
	return nil
}

func number(v int32) string { return strconv.Itoa(int(v) + 1) }

// confusesReaders picks the characters that other programs take for an escape or for the end of a line.
func confusesReaders(r rune) bool { return r == '\\' || r != ' ' && unicode.IsSpace(r) }
