package tabular

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// batchSize is how many rows have their people looked up together: enough for the cache misses to overlap.
const batchSize = 128

// cellCost is charged to the file's allowance for the time that a cell takes, even if nothing of it is kept.
const cellCost = 8

// tieReader reads a table with a tie in each row.
type tieReader struct {
	Source
	layout.Ties
	b *builder.Builder

	rows         int // that named anyone
	loneRows     int // that named one person only
	narrowest    int // the fewest cells in any of those rows
	blankSources int // that named only a second person
	// pairs counts the pairs of people that were named, loops those of one person, and unmarked those of a census
	// that are not tied.
	pairs, loops, unmarked int

	// allowsShortcut says that nothing about the table keeps a row from being ordinary.
	allowsShortcut bool

	weights numbers
	counts  []numbers // for each of Counts

	// Scratch space.
	ends   []string
	fields []attribute.Field
}

func (r *tieReader) read() error {
	r.allowsShortcut = r.Skip == nil && !r.TwoMode && r.Separators == "" && !r.b.HasWindow() &&
		r.Width > max(r.From, r.To)
	r.weights = r.numbersIn(r.Weight)
	for _, column := range r.Counts {
		r.counts = append(r.counts, r.numbersIn(column))
	}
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
	r.noteRowsWithoutTies()
	r.doubtResult()
	return nil
}

func (r *tieReader) numbersIn(column int) numbers {
	return numbers{b: r.b, table: r.Table, first: column, last: column, start: r.Start}
}

func (r *tieReader) noteRowsWithoutTies() {
	if r.loneRows > 0 && !r.Hints.Template {
		r.b.Note("%s with no second person gave a person but no tie.", words.Count(r.loneRows, "row"))
	}
	if r.blankSources > 1 && !r.Hints.Template {
		r.b.Doubt("%d rows have nobody in %s. If a gap there means the person above, as merged cells do, fill it in.",
			r.blankSources, r.Describe(r.From))
	}
	if r.unmarked > 0 {
		r.b.Note("Dropped %s with no mark, which means no tie.", words.Count(r.unmarked, "row"))
	}
}

func (r *tieReader) readBatch(batch []table.Row) error {
	ends := r.ends[:0]
	furtherCells := 0
	for _, row := range batch {
		ends = append(ends, row.Cell(r.From), row.Cell(r.To))
		furtherCells += max(len(row.Cells)-2, 0)
	}
	r.ends = ends
	if err := r.b.Charge(cellCost * int64(furtherCells)); err != nil {
		return err
	}
	known := r.b.FindAll(ends)
	for i := range batch {
		row := &batch[i]
		r.b.Line = row.Line
		var err error
		if from, to := known[2*i], known[2*i+1]; from >= 0 && to >= 0 && r.isOrdinary(row) {
			err = r.readOrdinaryRow(row, from, to)
		} else {
			err = r.readRow(*row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isOrdinary reports whether a row whose two cells are known people needs none of the checks of readRow.
// Most rows of a large table are so.
func (r *tieReader) isOrdinary(row *table.Row) bool {
	return r.allowsShortcut && len(row.Cells) == r.Width && r.narrowest == r.Width &&
		r.IsLiteral(row.Cells[r.From]) && r.IsLiteral(row.Cells[r.To]) && (row.Raw == "" || row.Raw != r.HeaderRow.Raw)
}

func (r *tieReader) readOrdinaryRow(row *table.Row, from, to int32) error {
	r.rows++
	direction, err := r.directionOf(row)
	if err != nil {
		return err
	}
	if err := r.collectFields(row); err != nil {
		return err
	}
	return r.tie(row, from, to, direction)
}

func (r *tieReader) readRow(row table.Row) error {
	if err := r.b.Step(); err != nil { // even a row that gives no tie takes time
		return err
	}
	if !r.Hints.Plain && r.skips(row, row.Cell(r.From), row.Cell(r.To)) {
		return nil
	}
	if err := r.checkWidth(row); err != nil {
		return err
	}
	r.rows++
	source, target := r.Person(row, r.From), r.Person(row, r.To)
	if r.b.HasWindow() && (source != "" && target != "" || row.Cell(r.Time) != "") {
		if inside, err := r.b.InWindow(r.ColumnName(r.Time), row.Cell(r.Time)); !inside || err != nil {
			return err
		}
	}
	direction, err := r.directionOf(&row)
	if err != nil {
		return err
	}
	if source == "" || target == "" {
		return r.readLonePerson(source, target, direction)
	}
	if r.TwoMode {
		source, target = builder.LeftSide+source, builder.RightSide+target
	}
	from, err := r.b.Person(source)
	if err != nil {
		return err
	}
	if err := r.collectFields(&row); err != nil {
		return err
	}
	contacts := []string{target}
	if r.Separators != "" {
		contacts = layout.SplitPeople(target, r.Separators)
	}
	for _, contact := range contacts {
		to, err := r.b.Person(contact)
		if err != nil {
			return err
		}
		if err := r.tie(&row, from, to, direction); err != nil {
			return err
		}
	}
	return nil
}

// readLonePerson reads a row in which one end, or both, is nobody.
func (r *tieReader) readLonePerson(source, target string, direction builder.Direction) error {
	if source == "" && target == "" {
		return nil
	}
	r.loneRows++
	if source == "" {
		r.blankSources++
	}
	// A directed network with no ties has only such rows to say so.
	if direction == builder.Directed && r.b.TieCount() == 0 {
		r.b.Declared = builder.Directed
	}
	_, err := r.b.Person(source + target)
	return err
}

// tie adds a tie with the fields that have been collected, unless the row of a census has no mark.
func (r *tieReader) tie(row *table.Row, from, to int32, direction builder.Direction) error {
	r.pairs++
	if from == to {
		r.loops++
	}
	for _, column := range r.Relations {
		if _, ok := layout.Mark(row.Cell(column)); !ok {
			return fmt.Errorf("the table lists every pair, and %s says who is tied, but here it has %s, "+
				"which is neither a number nor yes or no", r.Describe(column), input.Quote(row.Cell(column)))
		}
	}
	if r.Relations != nil && !layout.HasMark(*row, r.Relations) {
		r.unmarked++
		return nil
	}
	if r.Counts == nil {
		return r.b.Tie(from, to, direction, r.fields)
	}
	return r.b.CountedTie(from, to, direction, r.fields, r.count(row))
}

// count adds up the columns that stand in for a weight. It is 1 if they are all missing.
func (r *tieReader) count(row *table.Row) float64 {
	total, given := 0.0, false
	for i, column := range r.Counts {
		cell := r.counts[i].respell(row.Cell(column))
		strength, ok := layout.Mark(cell)
		if !ok || table.Missing(cell) {
			r.b.RejectWeight(cell)
		} else if strength > 0 || r.Relations == nil {
			total += strength
			given = true
		}
	}
	if !given {
		return 1
	}
	return total
}

func (r *tieReader) directionOf(row *table.Row) (builder.Direction, error) {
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
func (r *tieReader) collectFields(row *table.Row) error {
	r.fields = r.fields[:0]
	if len(row.Cells) == 2 {
		return nil
	}
	if dictionary := r.Dictionary(*row); dictionary != "" {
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
			r.fields = append(r.fields, attribute.Field{Name: r.attributeName(column), Value: cell})
		} else if err := r.collectWeight(r.weights.respell(cell)); err != nil {
			return err
		}
	}
	return nil
}

// attributeName keeps a column from being taken for the weight where the user has chosen another,
// or called it the time.
func (r *tieReader) attributeName(column int) string {
	name := r.ColumnName(column)
	overruled := r.Hints.Weight != "" || column == r.Time
	if overruled && (strings.EqualFold(name, attribute.Weight) || strings.EqualFold(name, "value")) {
		return "original_" + name
	}
	return name
}

func (r *tieReader) collectWeight(cell string) error {
	if table.Missing(cell) || layout.IsMissingMark(cell) {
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
