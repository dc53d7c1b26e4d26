package xlsx

import (
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

// mostHeaderRows is how far down a sheet the names of its columns may stand.
const mostHeaderRows = 15

// columnKinds returns the kinds that a sheet's text does not show, by the names of the columns. Which row holds
// the names is not known here, so every cell near the top counts as one. The sheet may be nil.
func columnKinds(sheet *workbook.Sheet) map[string]attribute.Kind {
	if sheet == nil {
		return nil
	}
	kinds := map[string]attribute.Kind{}
	head := sheet.Head()
	for _, row := range head[:min(len(head), mostHeaderRows)] {
		for column, name := range row.Cells {
			switch stored := sheet.Columns[column]; {
			case name == attribute.Weight:
			case stored&workbook.AsDate != 0:
				kinds[name] = attribute.Date
			case stored == workbook.DigitsAsText:
				kinds[name] = attribute.Text
			}
		}
	}
	return kinds
}

// hasNumericIDs reports whether the columns in which people stand hold numbers, and no digits as text.
func hasNumericIDs(b *builder.Builder, ties *workbook.Sheet) bool {
	var stored workbook.Stored
	head := ties.Head()
	for column := range ties.Columns {
		people := 0
		for _, row := range head {
			if b.Knows(row.Cell(column)) {
				people++
			}
		}
		if 2*people >= len(head) {
			stored |= ties.Columns[column]
		}
	}
	return stored&(workbook.AsNumber|workbook.DigitsAsText) == workbook.AsNumber
}

// noteBlanked warns of the cells whose values the workbook does not have. The sheet may be nil.
func noteBlanked(b *builder.Builder, sheet *workbook.Sheet) {
	if sheet == nil {
		return
	}
	if found := sheet.Errors; found.Count > 0 {
		b.Doubt("The sheet %s has %s with an error such as #N/A, the first in row %d. Each was read as empty: nobody.",
			input.Quote(sheet.Name), words.Count(found.Count, "cell"), found.FirstLine)
	}
	if found := sheet.Uncalculated; found.Count > 0 {
		b.Doubt("The sheet %s has %s with no saved result, the first in row %d. Each was read as empty. "+
			"Save the workbook again in a spreadsheet to have them calculated.",
			input.Quote(sheet.Name), words.Count(found.Count, "formula"), found.FirstLine)
	}
}
