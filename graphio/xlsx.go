package graphio

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// readWorkbook reads a sheet of ties or a matrix, and a sheet of people if there is one.
func readWorkbook(b *builder, workbook []byte) error {
	sheets, err := table.Sheets(b.ctx, workbook)
	if err != nil {
		return err
	}
	people := table.FindSheet(sheets, "nodes vertices people elements")
	ties, err := chooseSheet(b, sheets, people)
	if err != nil {
		return err
	}
	r := &tableReader{builder: b, table: ties.Table, header: b.opts.Header}
	directedness := nodeXLSetting(sheets, "Graph Directedness")
	nodeXL := directedness != "" && table.KnownHeader(ties.Head()) >= 0
	skipped := map[string]bool{}
	describe := func() {}
	if people != nil && people != ties {
		if describe, err = readPeopleSheet(b, people, nodeXL, skipped); err != nil {
			return inSheet(people, b.line, err)
		}
	}
	if nodeXL {
		b.declared, _ = parseWay(directedness)
		r.skip = func(row table.Row, names []string, from, to string) bool {
			skip := isSkip(row.Cell(table.Column(names, "visibility"))) || skipped[from] || skipped[to]
			if skip {
				b.note("Rows whose Visibility is Skip were left out, as NodeXL does.")
			}
			return skip
		}
	}
	if err := r.read(); err != nil {
		return inSheet(ties, b.line, err)
	}
	describe()
	return nil
}

func inSheet(sheet *table.Sheet, line int, err error) error {
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		line, err = placed.Line, placed.Err
	}
	return input.Errorf(line, "in sheet %s, %w", input.Quote(sheet.Name), err)
}

func isSkip(visibility string) bool {
	return strings.EqualFold(visibility, "skip") || visibility == "0"
}

func chooseSheet(b *builder, sheets []table.Sheet, people *table.Sheet) (*table.Sheet, error) {
	names := table.SheetNames(sheets)
	if b.opts.Sheet != "" {
		at := namedColumn(names, b.opts.Sheet)
		if at < 0 {
			at = smallNumber(b.opts.Sheet) - 1
		}
		if at < 0 || at >= len(sheets) {
			return nil, option.Errorf("there is no sheet %s with anything on it; %s takes one of %q", input.Quote(b.opts.Sheet), option.Named("Sheet"), names)
		}
		return &sheets[at], nil
	}
	if named := table.FindSheet(sheets, "edges ties links connections edgelist"); named != nil {
		return named, nil
	}
	best, bestScore := &sheets[0], -1
	for i := range sheets {
		sheet, head, score := &sheets[i], sheets[i].Head(), 0
		for _, merit := range []bool{!sheet.Hidden, sheet != people, table.KnownHeader(head) >= 0, head[len(head)-1].Filled() > 1} {
			if score *= 2; merit {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = sheet, score
		}
	}
	if len(sheets) > 1 {
		b.note("Ties were read from the sheet %s, of %d. Pass %s to choose another.", input.Quote(best.Name), len(sheets), option.Named("Sheet"))
	}
	return best, nil
}

// nodeXLSetting returns the cell to the right of a setting's name on NodeXL's hidden sheet.
func nodeXLSetting(sheets []table.Sheet, name string) string {
	if misc := table.FindSheet(sheets, "misc"); misc != nil {
		for row := range misc.Rows() {
			if at := slices.Index(row.Cells, name); at >= 0 {
				return row.Cell(at + 1)
			}
		}
	}
	return ""
}

// readPeopleSheet adds the people on a sheet. NodeXL shows most of them only if they have a tie,
// so attributes are set by the function returned, once the ties are known.
func readPeopleSheet(b *builder, sheet *table.Sheet, nodeXL bool, skipped map[string]bool) (describe func(), err error) {
	var rows []table.Row
	var names []string
	id, visibility := -1, -1
	for row := range sheet.Rows() {
		b.line = row.Line
		if id < 0 {
			names, id = row.Cells, table.Column(row.Cells, "vertex "+table.PersonWords)
			if nodeXL {
				visibility = table.Column(names, "visibility")
			}
			continue
		}
		rows = append(rows, row)
		switch shown := strings.ToLower(row.Cell(visibility)); {
		case isSkip(shown):
			skipped[row.Cell(id)] = true
		case row.Cell(id) != "" && (!nodeXL || slices.Contains([]string{"show", "hide", "2", "4"}, shown)):
			if _, err := b.person(row.Cell(id)); err != nil {
				return nil, err
			}
		}
	}
	if id < 0 {
		b.note("The sheet %s has no column called id or name, and was left out.", input.Quote(sheet.Name))
	}
	return func() {
		for _, row := range rows {
			if v, known := b.find(row.Cell(id)); known {
				for column, name := range names {
					if column != id {
						b.personAttributes.set(int(v), name, row.Cell(column))
					}
				}
			}
		}
	}, nil
}

func writeWorkbook(o *output) error {
	if max(o.g.Len(), o.g.TieCount()) >= excelize.TotalRows {
		return errors.New("a sheet holds about a million rows, which is too few; write CSV instead")
	}
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName("Sheet1", "Edges"); err != nil {
		return err
	}
	if _, err := file.NewSheet("Nodes"); err != nil {
		return err
	}
	o.people.reserve("id", "vertex")
	people := func(yield func([]string) bool) {
		if yield(append([]string{"id"}, o.people.except()...)) {
			for v, values := range o.eachPerson() {
				if !yield(append([]string{o.g.ID(v)}, values...)) {
					return
				}
			}
		}
	}
	if err := errors.Join(writeSheet(file, "Edges", 2, o.tieRows(o.g.TieCount() == 0)), writeSheet(file, "Nodes", 1, people)); err != nil {
		return err
	}
	return file.Write(o.w)
}

var unsafeInCell = regexp.MustCompile(`_x[0-9a-fA-F]{4}|[\x01-\x08\x0b-\x1f]`)

// escapeCell writes control characters as _x0001_, and protects text that already looks like that.
func escapeCell(cell string) string {
	return unsafeInCell.ReplaceAllStringFunc(cell, func(match string) string { return fmt.Sprintf("_x%04X_%s", match[0], match[1:]) })
}

// writeSheet stores the first idColumns as text, so that no id is rounded or run as a formula.
func writeSheet(file *excelize.File, name string, idColumns int, rows iter.Seq[[]string]) error {
	line := 0
	for row := range rows {
		line++
		for column, cell := range row {
			at, err := excelize.CoordinatesToCellName(column+1, line)
			number, notNumber := strconv.ParseFloat(cell, 64)
			switch {
			case err != nil || cell == "":
			case len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars:
				err = fmt.Errorf("%s is too long for a cell; write CSV instead", input.Quote(cell))
			case column >= idColumns && notNumber == nil && isPlainNumber(cell) && len(cell) <= 15:
				err = file.SetCellFloat(name, at, number, -1, 64)
			default:
				err = file.SetCellStr(name, at, escapeCell(cell))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
