package tabular

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// batchSize is how many rows have their people prefetched together: enough for the cache misses to overlap,
// and few enough that the entries are still cached when they are used.
const batchSize = 128

// tieReader reads a table with a tie in each row.
type tieReader struct {
	Source
	layout.Ties
	b *builder.Builder

	rows      int // that named anyone
	loneRows  int // that named one person only
	narrowest int // the fewest cells in any of those rows

	// Scratch space.
	ends   []string
	fields []attribute.Field
}

func (r *tieReader) read() error {
	r.b.ColumnsChosen = true
	r.b.ReserveTies(r.Table.MostRows())
	var batch []table.Row
	var cells []string // copies of the batch's cells, which the table reuses
	seen := 0
	for row, err := range r.Table.AllRows() {
		if err != nil {
			return cmp.Or(r.readBatch(batch), err) // the earlier fault is the one to report
		}
		seen++
		if seen <= r.Start {
			continue
		}
		cells = append(cells, row.Cells...)
		row.Cells = cells[len(cells)-len(row.Cells):]
		batch = append(batch, row)
		if len(batch) == batchSize {
			if err := r.readBatch(batch); err != nil {
				return err
			}
			batch, cells = batch[:0], cells[:0]
		}
	}
	if err := r.readBatch(batch); err != nil {
		return err
	}
	if r.loneRows > 0 && !r.Hints.Template {
		r.b.Note("%s with no second person gave a person but no tie.", words.Count(r.loneRows, "row"))
	}
	return nil
}

func (r *tieReader) readBatch(batch []table.Row) error {
	ends := r.ends[:0]
	for _, row := range batch {
		ends = append(ends, row.Cell(r.From), row.Cell(r.To))
	}
	r.ends = ends
	r.b.Prefetch(ends)
	for _, row := range batch {
		r.b.Line = row.Line
		if err := r.readRow(row); err != nil {
			return err
		}
	}
	return nil
}

func (r *tieReader) readRow(row table.Row) error {
	source, target := row.Cell(r.From), row.Cell(r.To)
	if !r.Hints.Plain && r.skips(row, source, target) {
		return nil
	}
	if err := r.checkWidth(row, source, target); err != nil {
		return err
	}
	r.rows++
	if r.b.HasWindow() && target != "" {
		if inside, err := r.b.InWindow(r.ColumnName(r.Time), row.Cell(r.Time)); !inside || err != nil {
			return err
		}
	}
	if r.TwoMode {
		source, target = builder.LeftSide+source, builder.RightSide+target
	}
	direction, err := r.directionOf(row)
	if err != nil {
		return err
	}
	from, err := r.b.Person(source)
	if err != nil {
		return err
	}
	if target == "" {
		r.loneRows++
		// A directed network with no ties has only such rows to say so.
		if direction == builder.Directed && r.b.TieCount() == 0 {
			r.b.Declared = builder.Directed
		}
		return nil
	}
	to, err := r.b.Person(target)
	if err != nil {
		return err
	}
	if err := r.collectFields(row); err != nil {
		return err
	}
	return r.b.Tie(from, to, direction, r.fields)
}

func (r *tieReader) directionOf(row table.Row) (builder.Direction, error) {
	if r.Direction < 0 {
		return builder.Unstated, nil
	}
	cell := row.Cell(r.Direction)
	direction, ok := builder.ParseDirection(cell)
	if !ok {
		return 0, fmt.Errorf("a tie's type is %s, but it must be Directed or Undirected", input.Quote(cell))
	}
	return direction, nil
}

// dictionaryEntry matches 'name': 'text' or 'name': 3 in a Python dictionary.
var dictionaryEntry = regexp.MustCompile(`'([^']*)':\s*(?:'([^']*)'|([^,}\s]+))`)

// collectFields puts the attributes of a row's tie in r.fields, the weight first.
func (r *tieReader) collectFields(row table.Row) error {
	r.fields = r.fields[:0]
	if len(row.Cells) == 2 {
		return nil
	}
	if dictionary := r.Dictionary(row); dictionary != "" {
		for _, entry := range dictionaryEntry.FindAllStringSubmatch(dictionary, -1) {
			r.fields = append(r.fields, attribute.Field{Name: entry[1], Value: entry[2] + entry[3]})
		}
		return nil
	}
	for column, cell := range row.Cells {
		if cell == "" || column == r.From || column == r.To || column == r.Direction || column < r.FirstColumn {
			continue
		}
		if column != r.Weight {
			r.fields = append(r.fields, attribute.Field{Name: r.ColumnName(column), Value: cell})
		} else if err := r.collectWeight(cell); err != nil {
			return err
		}
	}
	return nil
}

func (r *tieReader) collectWeight(cell string) error {
	if table.Missing(cell) {
		r.b.RejectWeight(cell)
		return nil
	}
	weight, err := builder.ParseWeight(cell)
	if err != nil {
		return err
	}
	field := attribute.Field{Name: attribute.Weight, Value: cell}
	if weight == 0 && r.Direction >= 0 && table.Column(r.Names, "id") >= 0 {
		r.b.Note("Rows of weight 0 were kept as ties, " +
			"because each has its own Id and Type, as Gephi gives only to ties.")
		field.Name = "original_weight"
	}
	r.fields = slices.Insert(r.fields, 0, field)
	return nil
}
