package xlsx

import (
	"cmp"
	"errors"
	"iter"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

// maxDigits is the most that Excel keeps of a whole number. A longer one is stored as text.
const maxDigits = 15

// Write writes a sheet of ties called Edges, and a sheet of people called Nodes.
func Write(o *output.View) error {
	g := o.Graph
	if max(g.Len(), g.TieCount()) >= workbook.MaxRows {
		return errors.New("a sheet holds about a million rows, which is too few; write CSV instead")
	}
	if err := cmp.Or(o.People.CheckDense(g.Len()), o.Ties.CheckDense(g.TieCount())); err != nil {
		return err
	}
	o.People.Reserve("id", "vertex")
	// With no ties, only the rows of lone people can give the direction.
	withLonePeople := g.TieCount() == 0
	err := workbook.Write(o.W,
		workbook.NewSheet{Name: "Edges", Rows: asCells(o.TieRows(withLonePeople))},
		workbook.NewSheet{Name: "Nodes", Rows: asCells(peopleRows(o))})
	o.NoteLeftOut("A workbook", nil, nil, o.Network.Names)
	o.NoteAsText("A workbook", attribute.Nested, attribute.Markup, attribute.Escaped)
	return err
}

func peopleRows(o *output.View) iter.Seq[[]attribute.Cell] {
	return func(yield func([]attribute.Cell) bool) {
		cells := append(output.Header("id"), output.Header(o.People.Names...)...)
		if !yield(cells) {
			return
		}
		for v, row := range o.EachPerson() {
			cells = o.People.AppendDense(append(cells[:0], o.IDCell(v)), row)
			if !yield(cells) {
				return
			}
		}
	}
}

func asCells(rows iter.Seq[[]attribute.Cell]) iter.Seq[[]workbook.Cell] {
	return func(yield func([]workbook.Cell) bool) {
		var cells []workbook.Cell
		for row := range rows {
			cells = cells[:0]
			for _, value := range row {
				cells = append(cells, asCell(value))
			}
			if !yield(cells) {
				return
			}
		}
	}
}

var dateTypes = map[string]workbook.Type{
	time.DateOnly: workbook.Day, time.DateTime: workbook.DayAndTime, time.TimeOnly: workbook.TimeOfDay,
}

func asCell(value attribute.Cell) workbook.Cell {
	cell := workbook.Cell{Text: value.Value}
	switch {
	case value.Kind.IsInteger() && len(strings.TrimPrefix(value.Value, "-")) > maxDigits:
	case value.Kind.IsNumber() && attribute.IsFinite(value.Value):
		cell.Type = workbook.Number
	case value.Kind == attribute.Boolean:
		cell.Type = workbook.Boolean
	case value.Kind == attribute.Date:
		moment, layout, _ := attribute.ParseDate(value.Value)
		cell.Moment = moment
		cell.Type = dateTypes[layout]
	}
	return cell
}
