package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// tableReader reads ties from delimited text or from a sheet.
type tableReader struct {
	*builder
	table  *table.Table
	header Header
	// plain says that every row is a tie, as in a KONECT file.
	plain   bool
	twoMode bool
	// skip, if not nil, leaves out the rows that NodeXL is told to skip.
	skip func(row table.Row, names []string, from, to string) bool

	layout
	fields      []field
	numbers     []int
	rows, alone int
	narrowest   int
}

func (r *tableReader) read() error {
	head := r.table.Head()
	if len(head) == 0 {
		for _, err := range r.table.Rows() {
			return err
		}
		return nil
	}
	if shape, found := r.findMatrix(head); found {
		return r.readMatrix(shape)
	} else if r.format == MatrixCSV {
		return input.Errorf(head[0].Line, "this is not a matrix: its cells are not all numbers")
	}
	if column := misplacedLabels(head); column > 0 && len(r.opts.Columns) == 0 {
		return input.At(head[0].Line, option.Errorf("this looks like a matrix with its rows' labels in column %d; move them to the first column, or pass %s if it is a list of ties", column+1, option.Named("Columns")))
	}
	if err := r.findLayout(head); err != nil {
		return input.At(head[0].Line, err)
	}
	if err := r.readRows(); err != nil {
		return err
	}
	if r.alone > 0 && r.skip == nil {
		r.note("%s with no second person gave a person but no tie.", words.Count(r.alone, "row"))
	}
	return nil
}

// readRows reads in batches, and looks up a batch's people together first. In a large network each
// look misses the cache, and made together the misses overlap.
func (r *tableReader) readRows() error {
	const batchSize = 128
	room := min(r.table.MostRows(), r.opts.MaxEdges)
	r.ties, r.ways = slices.Grow(r.ties, room), slices.Grow(r.ways, room)
	var batch []table.Row
	var cells []string
	flush := func() error {
		r.prefetch(batch)
		for _, row := range batch {
			r.line = row.Line
			if err := r.readRow(row); err != nil {
				return err
			}
		}
		batch, cells = batch[:0], cells[:0]
		return nil
	}
	seen := 0
	for row, err := range r.table.Rows() {
		if err != nil {
			return cmp.Or(flush(), err)
		}
		if seen++; seen <= r.start {
			continue
		}
		cells = append(cells, row.Cells...)
		row.Cells = cells[len(cells)-len(row.Cells):]
		if batch = append(batch, row); len(batch) == batchSize {
			if err := flush(); err != nil {
				return err
			}
		}
	}
	return flush()
}

func (r *tableReader) prefetch(batch []table.Row) {
	r.numbers = r.numbers[:0]
	for _, row := range batch {
		r.numbers = append(r.numbers, smallNumber(row.Cell(r.from)), smallNumber(row.Cell(r.to)))
	}
	for i, number := range r.numbers {
		if uint(number) < uint(len(r.byNumber)) {
			r.numbers[i] = int(r.byNumber[number])
		}
	}
}

func (r *tableReader) readRow(row table.Row) error {
	source, target := row.Cell(r.from), row.Cell(r.to)
	if !r.plain && r.notATie(row, source, target) {
		return nil
	}
	if err := r.checkWidth(row, source, target); err != nil {
		return err
	}
	r.rows++
	if r.twoMode {
		source, target = leftSide+source, rightSide+target
	}
	w, err := r.wayOf(row)
	if err != nil {
		return err
	}
	from, err := r.person(source)
	if err != nil {
		return err
	}
	if target == "" {
		if r.alone++; w == oneWay && len(r.ties) == 0 {
			r.declared = oneWay
		}
		return nil
	}
	to, err := r.person(target)
	if err != nil {
		return err
	}
	if err := r.collectFields(row); err != nil {
		return err
	}
	return r.tie(from, to, w, r.fields)
}

// notATie recognises units, totals, repeated headers and notes in the margin.
func (r *tableReader) notATie(row table.Row, source, target string) bool {
	switch {
	case r.skip != nil:
		return source+target == "" || r.skip(row, r.names, source, target)
	case r.names != nil && source == r.headerRow.Cell(r.from) && row.Raw != "" && row.Raw == r.headerRow.Raw:
		r.note("A repeat of the header was skipped.")
	case r.names != nil && source == "" && target == "":
		r.note("Rows that name nobody were skipped.")
	case r.isTotal(row, source, target):
		r.note("A row of totals was skipped.")
	default:
		return false
	}
	return true
}

func (r *tableReader) isTotal(row table.Row, source, target string) bool {
	if r.rows == 0 || !table.IsTotal(row.Cells[0]) || r.vouchesFor(row) {
		return false
	}
	_, sourceKnown := r.find(source)
	_, targetKnown := r.find(target)
	_, sum := table.Number(target)
	return !sourceKnown && (target == "" || sum && (!targetKnown || r.numericIDs))
}

func (r *tableReader) checkWidth(row table.Row, source, target string) error {
	width := len(row.Cells)
	if r.table.Separator == 0 {
		width = max(width, r.width) // a sheet does not store a row's last, empty cells
	}
	switch {
	case source == "" || width <= max(r.from, r.to):
		return fmt.Errorf("a tie needs two people, but this row has only %s; complete the row or remove it", input.Quote(strings.Join(row.Cells, " ")))
	case (target == "" && r.alone == 0 && !r.ownLayout || width < r.narrowest && r.names != nil) && r.table.EndsAbruptly(row):
		return errors.New("the last row is incomplete, so the file seems cut off; complete the row or remove it")
	case width > r.width && !r.plain && r.table.Separator != 0 && r.tooWide(row):
		return option.Errorf("this row has %d cells, but the first has %d; quote any name that holds the separator, or pass %s to say which two hold the people", width, r.width, option.Named("Columns"))
	}
	if r.rows == 0 || width < r.narrowest {
		r.narrowest = width
	}
	return nil
}

// tooWide reports whether a row's extra cells suggest that it was split in the wrong place.
func (r *tableReader) tooWide(row table.Row) bool {
	extra := table.Row{Cells: row.Cells[r.width:]}
	if extra.Filled() == 0 || len(r.opts.Columns) > 0 || r.dictionary(row) != "" {
		return false
	}
	_, number := table.Number(extra.Cells[0])
	return r.names != nil || r.width > 2 || extra.Filled() > 1 || !number
}

// dictionary returns the {…} that NetworkX writes after a tie, if the row has one.
func (r *tableReader) dictionary(row table.Row) string {
	if r.names != nil || !strings.HasPrefix(row.Cell(2), "{") {
		return ""
	}
	return strings.Join(row.Cells[2:], " ")
}

var dictionaryEntry = regexp.MustCompile(`'([^']*)':\s*(?:'([^']*)'|([^,}\s]+))`)

func (r *tableReader) collectFields(row table.Row) error {
	r.fields = r.fields[:0]
	if len(row.Cells) == 2 {
		return nil
	}
	if dictionary := r.dictionary(row); dictionary != "" {
		for _, entry := range dictionaryEntry.FindAllStringSubmatch(dictionary, -1) {
			r.fields = append(r.fields, field{entry[1], entry[2] + entry[3]})
		}
		return nil
	}
	for column, cell := range row.Cells {
		switch {
		case cell == "" || column == r.from || column == r.to || column == r.direction || column < r.rowNames:
		case column != r.weight:
			r.fields = append(r.fields, field{r.columnName(column), cell})
		case !table.Missing(cell):
			x, ok := table.Weight(cell)
			if !ok {
				return fmt.Errorf("the weight %s is not a number", input.Quote(cell))
			}
			name := weightName
			if x == 0 && r.direction >= 0 && table.Column(r.names, "id") >= 0 {
				r.note("Rows of weight 0 were kept as ties, because each has its own Id and Type, as Gephi gives only to ties.")
				name = "original_weight"
			}
			r.fields = slices.Insert(r.fields, 0, field{name, cell})
		}
	}
	return nil
}

func (r *tableReader) wayOf(row table.Row) (way, error) {
	if r.direction < 0 {
		return unstated, nil
	}
	w, ok := parseWay(row.Cell(r.direction))
	if !ok {
		return 0, fmt.Errorf("a tie's type is %s, but it must be Directed or Undirected", input.Quote(row.Cell(r.direction)))
	}
	return w, nil
}

func parseWay(word string) (way, bool) {
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "directed", "true":
		return oneWay, true
	case "undirected", "mutual", "false":
		return bothWays, true
	}
	return unstated, word == ""
}
