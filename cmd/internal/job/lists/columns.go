package lists

import (
	"slices"

	"github.com/graphveil/graphveil/internal/file/table"
)

// mostTitleRows is how far down a header is looked for.
const mostTitleRows = 12

// findColumns returns the number of rows above the data. If a header names them, it also returns
// the columns of the people and then of the value.
func (r Reader) findColumns(head []table.Row, s shape) (toSkip int, columns []int) {
	for i, row := range head[:min(len(head), mostTitleRows)] {
		if r.startsWithPerson(row, s) {
			break
		}
		columns := headerColumns(row.Cells, s)
		if columns == nil {
			continue
		}
		if i+1 == len(head) {
			return i + 1, columns
		}
		below := head[i+1]
		// Gephi's tables have both an Id and a Label, and either may be the one that is known.
		label := table.Column(row.Cells, "label name")
		if s.people == 1 && label >= 0 && r.knows(below.Cell(label)) {
			columns[0] = label
		}
		if first := below.Cell(columns[0]); table.IsUnit(first) && !r.knows(first) {
			return i + 2, columns
		}
		return i + 1, columns
	}
	return r.unknownHeaderRows(head, s), nil
}

func (r Reader) startsWithPerson(row table.Row, s shape) bool {
	return r.knows(r.cells(row, s, nil)[0])
}

// unknownHeaderRows counts the rows down to a header whose words are unknown, or returns 0 if there is none.
// A list of single people has none, since it could not be told from a mistyped name.
func (r Reader) unknownHeaderRows(head []table.Row, s shape) int {
	if len(head) < 2 || s.people == 1 && !s.hasValue() {
		return 0
	}
	titles := table.TitleRows(head)
	rows := head[titles:]
	if r.startsWithPerson(rows[0], s) {
		return 0
	}
	wordOverNumbers := s.hasValue() && !table.Numeric(rows[:1], s.people) && table.Numeric(rows[1:], s.people)
	if wordOverNumbers || table.LooksLikeHeader(rows) {
		return titles + 1
	}
	return 0
}

// headerColumns returns the columns of the people and then of the value, or nil if names is no header that it knows.
func headerColumns(names []string, s shape) []int {
	columns := []int{table.Column(names, table.PersonWords+" group v1 x")}
	if s.people == 2 {
		from, to, found := table.EndColumns(names)
		if !found {
			return nil
		}
		columns = []int{from, to}
	}
	if s.hasValue() {
		// Where all columns but one are named, that one is settled too.
		value := table.Column(names, s.valueWords)
		switch {
		case value < 0 && len(names) == s.people+1:
			value = firstColumnNotIn(columns)
		case value >= 0 && columns[0] < 0 && len(names) == 2:
			columns[0] = firstColumnNotIn([]int{value})
		}
		columns = append(columns, value)
	}
	if slices.Contains(columns, -1) {
		return nil
	}
	return columns
}

func firstColumnNotIn(taken []int) int {
	column := 0
	for slices.Contains(taken, column) {
		column++
	}
	return column
}
