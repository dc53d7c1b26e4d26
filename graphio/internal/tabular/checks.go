package tabular

import (
	"errors"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// skips reports whether a row holds no tie, being a repeated header, a remark in the margin or a total, and notes it.
func (r *tieReader) skips(row table.Row, source, target string) bool {
	nobody := source == "" && target == ""
	switch {
	case r.Skip != nil:
		return nobody || r.Skip(row, r.Names, source, target)
	case r.HasHeader() && row.Raw != "" && row.Raw == r.HeaderRow.Raw && source == r.HeaderRow.Cell(r.From):
		r.b.Note("A repeat of the header was skipped.")
	case nobody && (r.HasHeader() || r.Width > 2):
		r.b.Note("Rows that name nobody were skipped.")
	case r.isTotal(row, source, target):
		r.b.Note("A row of totals was skipped.")
	default:
		return false
	}
	return true
}

// isTotal tells a row of totals from a tie of someone who is called Total.
func (r *tieReader) isTotal(row table.Row, source, target string) bool {
	if r.rows == 0 || !table.IsTotal(row.Cells[0]) {
		return false
	}
	if r.QuotesAName(row) || r.b.Knows(row.Cells[0]) || r.b.Knows(source) {
		return false
	}
	_, isNumber := table.Number(target)
	isSum := isNumber && (r.NumericIDs || !r.b.Knows(target))
	return target == "" || isSum
}

// checkWidth refuses a row that has too few cells or too many.
func (r *tieReader) checkWidth(row table.Row) error {
	target := row.Cell(r.To)
	width := len(row.Cells)
	if r.Table.IsSheet() {
		width = max(width, r.Width) // a sheet does not store a row's last, empty cells
	}
	if width <= max(r.From, r.To) || row.Cell(r.From) == "" && target == "" {
		return option.Errorf("a tie needs two people, but this row has only %s; complete the row or remove it%s",
			input.Quote(strings.Join(row.Cells, " ")), r.orLists())
	}
	firstLoneRow := target == "" && r.loneRows == 0 && !r.OwnHeader
	narrowerThanAll := width < r.narrowest && r.HasHeader() && !r.Commented
	if (firstLoneRow || narrowerThanAll) && row.Unended {
		return errors.New("the last row is incomplete, so the file seems cut off; complete the row or remove it")
	}
	if width > r.Width && r.splitWrongly(row) {
		return option.Errorf("this row has %d cells, but the first has %d; quote any name that holds the separator, "+
			"or pass %s to say which two hold the people%s", width, r.Width, option.Named("Columns"), r.orLists())
	}
	if r.rows == 0 || width < r.narrowest {
		r.narrowest = width
	}
	return nil
}

// orLists ends an error about a row's length, which is no fault in a list of contacts.
func (r *tieReader) orLists() option.Text {
	if !r.Guessed {
		return option.Textf("")
	}
	return option.Textf(". If each row is a person and their contacts, pass %s", option.Set("Layout", layout.ListRows))
}

// splitWrongly reports whether a row's extra cells suggest that a name in it holds the separator.
func (r *tieReader) splitWrongly(row table.Row) bool {
	if r.Hints.Plain || r.Table.IsSheet() || len(r.Hints.Columns) > 0 {
		return false
	}
	extra := table.Row{Cells: row.Cells[r.Width:]}
	if extra.Filled() == 0 || r.Dictionary(row) != "" {
		return false
	}
	_, isNumber := table.Number(extra.Cells[0])
	optionalWeight := (!r.HasHeader() || r.Commented) && r.Width <= 2 && extra.Filled() == 1 && isNumber
	return !optionalWeight
}
