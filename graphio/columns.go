package graphio

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// layout says what a table's rows and columns hold. A column that is absent is -1.
type layout struct {
	start     int // the number of rows above the first tie
	headerRow table.Row
	names     []string // nil without a header
	width     int

	from, to, weight, direction int
	rowNames                    int // 1 if the first column only numbers the rows, as from R and pandas
	numericIDs                  bool
	ownLayout                   bool // the header starts as this package writes it
}

func (l *layout) columnName(column int) string {
	if column < len(l.names) && l.names[column] != "" {
		return l.names[column]
	}
	return "column" + strconv.Itoa(column+1)
}

// vouchesFor reports whether a row that looks like totals or units starts with a known person, or is quoted as this package quotes those.
func (r *tableReader) vouchesFor(row table.Row) bool {
	_, isPerson := r.find(row.Cells[0])
	return isPerson || r.ownLayout && strings.HasPrefix(row.Raw, `"`)
}

func (r *tableReader) findLayout(head []table.Row) error {
	r.findHeader(head)
	body := head[r.start:]
	if r.names == nil {
		r.width = len(body[0].Cells)
	} else {
		r.width = len(r.names)
		shifted := len(body) > 0 && !slices.ContainsFunc(body, func(row table.Row) bool { return len(row.Cells) != r.width+1 })
		if shifted && countsRows(body) {
			r.names, r.width = slices.Insert(r.names, 0, ""), r.width+1
		}
		if r.names[0] == "" && r.width > 2 {
			r.rowNames = 1
		}
	}
	if err := r.findEnds(body); err != nil {
		return err
	}
	if r.names != nil && len(body) > 0 && r.isUnitsRow(body) {
		r.note("The row below the header was skipped as units.")
		r.start, body = r.start+1, body[1:]
	}
	if last := len(body) - 1; last > 0 && table.IsTotal(body[last].Cells[0]) {
		body = body[:last]
	}
	r.numericIDs = table.Numeric(body, r.from) && table.Numeric(body, r.to)
	r.findWeightAndDirection(body)
	return nil
}

// countsRows reports whether the first column holds rising whole numbers.
func countsRows(body []table.Row) bool {
	previous := -1
	for _, row := range body {
		number := smallNumber(row.Cells[0])
		if number <= previous {
			return false
		}
		previous = number
	}
	return true
}

func (r *tableReader) findHeader(head []table.Row) {
	if r.header == NoHeader {
		return
	}
	at := table.KnownHeader(head)
	if at < 0 && len(r.opts.Columns) > 0 {
		at = slices.IndexFunc(head, func(row table.Row) bool {
			return smallNumber(r.opts.Columns[0]) < 0 && namedColumn(row.Cells, r.opts.Columns[0]) >= 0 && namedColumn(row.Cells, r.opts.Columns[1]) >= 0
		})
	}
	if titles := table.TitleRows(head); at < 0 && r.header == WithHeader {
		at = titles
	} else if at < 0 && table.LooksLikeHeader(head[titles:]) {
		at = titles
		r.note("The row %s was read as a header. Pass %s if it is a tie.", input.Quote(strings.Join(head[at].Cells, ", ")), option.Set("Header", "NoHeader"))
	}
	if at < 0 {
		if titles := table.TitleRows(head); titles > 0 && (r.table.Separator == 0 || len(head[0].Cells) > 1 || head[titles].Line > head[titles-1].Line+1) {
			r.note("Skipped %s above the first tie as a title, starting with %s.", words.Count(titles, "row"), input.Quote(head[0].Cells[0]))
			r.start = titles
		}
		r.noteDoubtfulFirstRow(head[r.start:])
		return
	}
	if at > 0 && r.skip == nil {
		r.note("Skipped %s above the header.", words.Count(at, "row"))
	}
	r.start, r.headerRow, r.names = at+1, head[at], slices.Clone(head[at].Cells)
	r.ownLayout = at == 0 && head[at].Cell(0) == "source" && head[at].Cell(1) == "target"
}

// noteDoubtfulFirstRow speaks up if neither of the first two people is ever named again.
func (r *tableReader) noteDoubtfulFirstRow(head []table.Row) {
	first := head[0]
	if len(head) < 3 || len(first.Cells) < 2 || table.Numeric(head[:1], 0) {
		return
	}
	for _, row := range head[1:] {
		if slices.Contains(row.Cells, first.Cells[0]) || slices.Contains(row.Cells, first.Cells[1]) {
			return
		}
	}
	r.note("The first row, %s, was read as a tie. Pass %s if it names the columns.", input.Quote(strings.Join(first.Cells, ", ")), option.Set("Header", "WithHeader"))
}

func namedColumn(names []string, name string) int {
	name = input.Clean(name)
	return slices.IndexFunc(names, func(cell string) bool { return cell != "" && strings.EqualFold(cell, name) })
}

func (r *tableReader) findEnds(body []table.Row) error {
	if len(r.opts.Columns) > 0 {
		return r.useGivenColumns()
	}
	var known bool
	if r.from, r.to, known = table.EndColumns(r.names); known {
		return nil
	}
	r.from, r.to = r.rowNames, r.rowNames+1
	if r.width-r.rowNames <= 2 || r.plain || len(body) == 0 || r.dictionary(body[0]) != "" {
		return nil
	}
	// The same people turn up at both ends of ties.
	if shared(body, r.from, r.to) == 0 {
		best := 1
		for from := r.rowNames; from < min(r.width, 12); from++ {
			for to := from + 1; to < min(r.width, 12); to++ {
				if common := shared(body, from, to); common > best && !table.Numeric(body, from) {
					best, r.from, r.to = common, from, to
				}
			}
		}
	}
	if r.names != nil || r.to != 1 || r.width > 3 || !table.Numeric(body, 2) {
		r.note("Ties were read from columns %d and %d. Pass %s to choose others.", r.from+1, r.to+1, option.Named("Columns"))
	}
	return nil
}

// shared counts the values that occur in both columns.
func shared(body []table.Row, a, b int) int {
	inFirst, common := map[string]bool{}, 0
	for _, row := range body {
		inFirst[row.Cell(a)] = row.Cell(a) != ""
	}
	for _, row := range body {
		if inFirst[row.Cell(b)] {
			inFirst[row.Cell(b)], common = false, common+1
		}
	}
	return common
}

func (r *tableReader) useGivenColumns() error {
	for i, end := range []*int{&r.from, &r.to} {
		name := r.opts.Columns[i]
		if *end = namedColumn(r.names, name); *end >= 0 {
			continue
		}
		if *end = smallNumber(strings.TrimSpace(name)) - 1; *end < 0 || *end >= r.width {
			if r.names == nil {
				return option.Errorf("there is no column %s; the table has no header, so give %s numbers from 1 to %d", input.Quote(name), option.Named("Columns"), r.width)
			}
			return fmt.Errorf("there is no column %s; the columns are %s", input.Quote(name), input.Quote(strings.Join(r.names, ", ")))
		}
	}
	if r.from == r.to {
		return option.Errorf("%s names column %d twice", option.Named("Columns"), r.from+1)
	}
	return nil
}

func (r *tableReader) isUnitsRow(body []table.Row) bool {
	source, target := body[0].Cell(r.from), body[0].Cell(r.to)
	if !table.IsUnit(source) || !table.IsUnit(target) || source != "" && target == "" || r.vouchesFor(body[0]) {
		return false
	}
	return !slices.ContainsFunc(body[1:], func(row table.Row) bool { return row.Cell(r.from) != "" && table.IsUnit(row.Cell(r.from)) })
}

func (r *tableReader) findWeightAndDirection(body []table.Row) {
	r.direction = table.Column(r.names, "type direction directed")
	stated := func(row table.Row) bool { w, _ := parseWay(row.Cell(r.direction)); return w != unstated }
	unknown := func(row table.Row) bool { _, ok := parseWay(row.Cell(r.direction)); return !ok }
	if !slices.ContainsFunc(body, stated) || slices.ContainsFunc(body, unknown) {
		r.direction = -1
	}

	r.weight = table.Column(r.names, "weight weights edgeweight gewicht poids peso value strength")
	if r.weight < 0 && (r.names == nil || r.width-r.rowNames == 3) {
		// A lone further column of numbers is a weight, unless its name says otherwise.
		for r.weight = r.rowNames; r.weight == r.from || r.weight == r.to; {
			r.weight++
		}
		if r.weight < len(r.names) && table.Column(r.names[r.weight:r.weight+1], notWeights) == 0 || r.weight < r.from && countsRows(body) {
			r.weight = -1
		}
	}
	someNumber := slices.ContainsFunc(body, func(row table.Row) bool { _, ok := table.Weight(row.Cell(r.weight)); return ok })
	if r.weight == r.from || r.weight == r.to || !someNumber && r.width > 2 || r.names == nil && (r.width > 2 || len(r.opts.Columns) > 0) && !table.Numeric(body, r.weight) {
		r.weight = -1
	}
}

const notWeights = "id edgeid key index row time timestamp t date year month week day hour step wave round period start end type kind label layer group class category"
