package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Labels are the ids of a matrix's rows and columns.
type Labels struct {
	Rows, Columns []string
	// OneMode says that rows and columns are the same people.
	OneMode bool
}

// Labels matches the columns to the rows, given the first cell of every row. A side with no labels
// takes those of the other if the matrix is square, and else is numbered from 1.
func (m *Matrix) Labels(firstCells []string) (Labels, error) {
	square := len(firstCells) == m.Width
	l := Labels{Rows: firstCells, Columns: slices.Clone(m.ColumnLabels)}
	if m.FirstColumn == 0 {
		l.Rows = numbersTo(len(firstCells))
		if square && l.Columns != nil {
			l.Rows = l.Columns
		}
	}
	if l.Columns == nil {
		l.Columns = numbersTo(m.Width)
		if square {
			l.Columns = l.Rows
		}
	}
	matches := respell(l.Columns, l.Rows)
	l.OneMode = square && matches == m.Width

	// Numbers can coincide on two sides; names do so only in a matrix that has lost rows.
	named := m.ColumnLabels != nil && m.FirstColumn == 1 && lex.SmallNumber(l.Rows[0]) < 0
	if !l.OneMode && named && 2*matches > len(l.Rows) {
		return Labels{}, fmt.Errorf("the matrix has %d rows and %d columns, and only %d of their labels agree; "+
			"it seems cut off or mistyped, at %s", len(l.Rows), m.Width, matches, input.Quote(l.unmatched()))
	}
	return l, cmp.Or(checkDistinct(l.Rows), checkDistinct(l.Columns))
}

// unmatched returns the first label that only one side has.
func (l Labels) unmatched() string {
	sides := map[string]int{}
	labels := slices.Concat(l.Rows, l.Columns)
	for _, label := range labels {
		sides[label]++
	}
	at := slices.IndexFunc(labels, func(label string) bool { return sides[label] != 2 })
	return labels[max(at, 0)]
}

func numbersTo(count int) []string {
	labels := make([]string, count)
	for i := range labels {
		labels[i] = strconv.Itoa(i + 1)
	}
	return labels
}

func checkDistinct(labels []string) error {
	seen := map[string]bool{}
	for _, label := range labels {
		if seen[label] {
			return fmt.Errorf("two rows or two columns of the matrix have the label %s", input.Quote(label))
		}
		seen[label] = true
	}
	return nil
}

// respell gives each column the spelling of the row with the same label, and counts those that have one.
func respell(columns, rows []string) (matches int) {
	exact := map[string]bool{}
	byFolded := map[string]string{}
	for _, label := range rows {
		exact[label] = true
		byFolded[foldLabel(label)] = label
	}
	for j, label := range columns {
		if exact[label] {
			matches++
		} else if spelling, found := byFolded[foldLabel(label)]; found {
			columns[j] = spelling
			matches++
		}
	}
	return matches
}

// foldLabel lets a row's label match its column's in another letter case, or as R respells it: X7 for 7,
// and Ann.Lee for Ann Lee.
func foldLabel(label string) string {
	if rest, found := strings.CutPrefix(label, "X"); found && lex.SmallNumber(rest) >= 0 {
		return rest
	}
	return strings.ReplaceAll(strings.ToLower(label), ".", " ")
}

// labelsMatch reports whether the rows have distinct labels, most of which some column has too.
func labelsMatch(body []table.Row, columns []string) bool {
	known := map[string]bool{}
	for _, label := range columns {
		known[foldLabel(label)] = true
	}
	matches := 0
	for _, row := range body {
		if row.Cells[0] != "" && known[foldLabel(row.Cells[0])] {
			matches++
		}
	}
	return 2*matches > len(body) && distinctRowLabels(body)
}

func distinctRowLabels(body []table.Row) bool {
	var labels []string
	for _, row := range body {
		if row.Cells[0] != "" {
			labels = append(labels, row.Cells[0])
		}
	}
	return lex.CleanAndDistinct(labels)
}

// areConsecutive recognises three or more labels such as 1, 2, 3.
func areConsecutive(labels []string) bool {
	for i, label := range labels {
		if lex.SmallNumber(label) != lex.SmallNumber(labels[0])+i {
			return false
		}
	}
	return len(labels) > 2
}

// misplacedLabels returns a later column that has no header and holds only names from the header, or 0.
func misplacedLabels(head []table.Row) int {
	if len(head) <= 2 || head[0].Filled() <= 2 {
		return 0
	}
	top := head[0].Cells
	for column := 1; column < len(top); column++ {
		holdsLabel := func(row table.Row) bool {
			return row.Cell(column) != "" && slices.Contains(top, row.Cell(column))
		}
		if top[column] == "" && every(head[1:], holdsLabel) {
			return column
		}
	}
	return 0
}
