package lists

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

func (r Reader) load(ctx context.Context, source io.Reader) (*table.Table, error) {
	var raw bytes.Buffer
	file, err := input.Load(ctx, io.TeeReader(source, &raw), "", "")
	if guessed := len(file.Notes) > 0; guessed && r.Encoding != "" {
		file, err = input.Load(ctx, &raw, "", r.Encoding)
	}
	if err != nil {
		return nil, err
	}
	if file.Workbook == nil {
		return table.FromText(file.Text), nil
	}
	sheets, err := workbook.Sheets(ctx, file.Workbook)
	if err != nil {
		return nil, err
	}
	return sheets[0].Table, nil
}

func (r Reader) knows(name string) bool {
	_, err := r.Lookup(name)
	return err == nil
}

// findColumns returns the number of rows above the data, and the columns of a header, if it finds one.
func (r Reader) findColumns(head []table.Row, s shape) (start int, columns []int) {
	const mostTitleRows = 12
	for i, row := range head[:min(len(head), mostTitleRows)] {
		if r.knows(r.cells(row, s, nil)[0]) {
			break
		}
		if columns := headerColumns(row.Cells, s); columns != nil {
			// Gephi's tables have both an Id and a Label, and either may be the one that is known.
			if other := table.Column(row.Cells, "label name"); s.people == 1 && other >= 0 && i+1 < len(head) && r.knows(head[i+1].Cell(other)) {
				columns[0] = other
			}
			if i+1 < len(head) && table.IsUnit(head[i+1].Cell(columns[0])) && !r.knows(head[i+1].Cell(columns[0])) {
				i++
			}
			return i + 1, columns
		}
	}
	if s.people == 2 || s.valueWords != "" {
		if titles := table.TitleRows(head); len(head) > 1 && !r.knows(r.cells(head[titles], s, nil)[0]) && overNumbers(head[titles:], s) {
			return titles + 1, nil
		}
	}
	return 0, nil
}

func headerColumns(names []string, s shape) []int {
	columns := []int{table.Column(names, table.PersonWords+" group v1 x")}
	if s.people == 2 {
		from, to, found := table.EndColumns(names)
		if columns = []int{from, to}; !found {
			return nil
		}
	}
	if s.valueWords != "" {
		value := table.Column(names, s.valueWords)
		if value < 0 && len(names) == s.people+1 {
			for value = 0; slices.Contains(columns, value); {
				value++
			}
		}
		if columns[0] < 0 && len(names) == 2 && table.Column(names, s.valueWords) >= 0 {
			columns[0] = 1 - value
		}
		columns = append(columns, value)
	}
	if slices.Contains(columns, -1) {
		return nil
	}
	return columns
}

// cells returns a row's people and then its value.
func (r Reader) cells(row table.Row, s shape, columns []int) []string {
	if s.people == 1 && s.valueWords == "" {
		return []string{r.onlyID(row, columns)}
	}
	cells := make([]string, s.people+min(len(s.valueWords), 1))
	for i := range cells {
		if cells[i] = row.Cell(i); columns != nil {
			cells[i] = row.Cell(columns[i])
		}
	}
	// In "Ann Lee 3" the value is the last word.
	if last := len(row.Cells) - 1; s.people == 1 && last > 1 && r.knows(strings.Join(row.Cells[:last], " ")) {
		return []string{strings.Join(row.Cells[:last], " "), row.Cells[last]}
	}
	return cells
}

// onlyID takes a whole line for a name, though it hold spaces or commas, unless a header says otherwise.
func (r Reader) onlyID(row table.Row, columns []int) string {
	whole, column := input.Clean(row.Raw), 0
	if columns != nil {
		column = columns[0]
	}
	if whole != "" && (r.knows(whole) || row.Filled() > 1 && columns == nil || !r.knows(row.Cell(column)) && !strings.Contains(whole, `"`) && column == 0) {
		return whole
	}
	return row.Cell(column)
}

// overNumbers reports whether the first row has a word where the others have their numbers.
func overNumbers(rows []table.Row, s shape) bool {
	return table.LooksLikeHeader(rows) || s.valueWords != "" && !table.Numeric(rows[:1], s.people) && table.Numeric(rows[1:], s.people)
}
