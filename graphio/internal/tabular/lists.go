package tabular

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/table"
)

// readLists reads a person and their contacts from each row, and counts the rows.
func readLists(b *builder.Builder, t *table.Table, l *layout.Lists) (rows int, err error) {
	seen, nameless := 0, 0
	for row, err := range t.AllRows() {
		if err := cmp.Or(err, b.Step()); err != nil {
			return 0, err
		}
		seen++
		b.Line = row.Line
		person := l.IDs.Person(row, l.Person)
		switch {
		case seen <= l.Start:
		case l.HasHeader() && slices.Equal(row.Cells, l.HeaderRow.Cells):
			b.Note("A repeat of the header was skipped.")
		case rows > 0 && isTotalOfLists(b, l, row):
			b.Note("A row of totals was skipped.")
		case person == "":
			nameless++
		default:
			rows++
			if err := readList(b, l, row, person); err != nil {
				return 0, err
			}
		}
	}
	if nameless > 0 {
		b.Doubt("Skipped %s with nobody in %s.", words.Count(nameless, "row"), l.Describe(l.Person))
	}
	return rows, nil
}

func isTotalOfLists(b *builder.Builder, l *layout.Lists, row table.Row) bool {
	if !table.IsTotal(row.Cells[0]) || b.Knows(row.Cells[0]) {
		return false
	}
	return l.NumericIDs || !slices.ContainsFunc(row.Cells[1:], b.Knows)
}

func readList(b *builder.Builder, l *layout.Lists, row table.Row, person string) error {
	if b.HasWindow() {
		if inside, err := b.InWindow(l.ColumnName(l.Time), row.Cell(l.Time)); !inside || err != nil {
			return err
		}
	}
	from, err := b.Person(person)
	if err != nil {
		return err
	}
	last := l.Contacts[len(l.Contacts)-1]
	for column, cell := range row.Cells {
		_, listed := slices.BinarySearch(l.Contacts, column)
		// A cell past the header is one more contact than the form had room for.
		isContact := listed || column > last && (l.Open || last == l.Width-1)
		switch {
		case column == l.Person || column < l.FirstColumn:
		case isContact && column != l.Time:
			err = tieTo(b, from, l.IDs.Person(row, column))
		case !layout.IsMissingMark(cell):
			b.SetAttribute(from, l.ColumnName(column), cell)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// tieTo does nothing if the contact is nobody.
func tieTo(b *builder.Builder, from int32, contact string) error {
	if contact == "" {
		return nil
	}
	to, err := b.Person(contact)
	if err != nil {
		return err
	}
	return b.Tie(from, to, builder.Unstated, nil)
}
