package delimited

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/table"
)

const (
	// splitters are the characters at which the reader might split a cell.
	splitters     = "\t\n\r\",;|"
	byteOrderMark = "\ufeff"
)

// WriteEdgeList writes a tie to a line, with its weight. Comments give the direction and the people with no tie.
func WriteEdgeList(o *output.View) error {
	g := o.Graph
	direction := "Undirected"
	if g.Directed() {
		direction = "Directed"
	}
	o.Print("# ", direction, edgeListMark, "\n")
	for v := range int32(g.Len()) {
		if g.Degree(v) == 0 {
			o.Print(aloneMark, strconv.Quote(g.ID(v)), "\n")
		}
	}
	for t, row := range o.EachTie() {
		o.Print(edgeListWord(g.ID(t.From)), " ", edgeListWord(g.ID(t.To)))
		if o.WeightColumn >= 0 {
			o.Print(" ", cmp.Or(row.Get(o.WeightColumn), "1"))
		}
		o.Print("\n")
	}
	o.NoteLeftOut("An edge list", o.People.Names, o.Ties.Except(o.WeightName()), o.Network.Names)
	return nil
}

// edgeListWord quotes an id that would be split, or taken for a comment or for Excel's hint of a separator.
func edgeListWord(id string) string {
	if strings.ContainsAny(id, " "+splitters) || startsWithAny(id, "#", "%", "sep=", byteOrderMark) {
		return quote(id)
	}
	return id
}

// WriteCSV writes a table of ties with commas.
func WriteCSV(o *output.View) error { return writeTable(o, ",") }

// WriteTSV writes a table of ties with tabs.
func WriteTSV(o *output.View) error { return writeTable(o, "\t") }

func writeTable(o *output.View, separator string) error {
	if err := o.Ties.CheckDense(o.Graph.TieCount() + o.Graph.Len()); err != nil {
		return err
	}
	isHeader := true
	for row := range o.TieRows(true) {
		for i := range row {
			cell := row[i].Value
			if !o.Verbatim {
				cell = table.SafeCell(cell)
			}
			// Quotes tell a person's name from a repeated header, a total or a unit.
			misleading := i == 0 && !isHeader && (cell == "source" || table.IsTotal(cell) || table.IsUnit(row[i].Value))
			misleading = misleading || i < 2 && layout.NeedsQuotes(row[i].Value, row[0].Value)
			if misleading || strings.ContainsAny(cell, splitters) || startsWithAny(cell, "#", byteOrderMark) {
				cell = quote(cell)
			}
			if i > 0 {
				o.Print(separator)
			}
			o.Print(cell)
		}
		o.Print("\n")
		isHeader = false
	}
	o.NoteLeftOut("A table of ties", o.People.Names, nil, o.Network.Names)
	o.NoteUntyped("A table of ties", &o.Ties)
	return nil
}

func quote(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

func startsWithAny(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
