package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/table"
)

// ties holds the ties in the file's order, with repeats and self-loops, which Finish drops.
type ties struct {
	listed     []graph.Tie
	directions []Direction // of each of listed
	// directionAssumed says that the ties are undirected only because nothing says otherwise.
	directionAssumed bool
}

// TieCount returns the number of ties listed so far.
func (b *Builder) TieCount() int { return len(b.listed) }

// ReserveTies makes room for up to count more ties.
func (b *Builder) ReserveTies(count int) {
	count = min(count, b.opts.MaxEdges)
	b.listed = slices.Grow(b.listed, count)
	b.directions = slices.Grow(b.directions, count)
}

// Tie adds a tie with its attributes, unless its weight is 0 or its time lies outside the window.
// A format that says when a tie exists gives those spans; otherwise its time is among the attributes.
func (b *Builder) Tie(from, to int32, direction Direction, fields []attribute.Field, spans ...Span) error {
	if b.HasWindow() && !b.ColumnsChosen {
		if inside, err := b.tieInWindow(fields, spans); !inside || err != nil {
			return err
		}
	}
	weightAt, weight := b.findWeight(fields)
	switch {
	case weightAt < 0:
		b.withoutWeight++
	case weight == 0:
		b.zeroWeights++
		return b.Step()
	default:
		b.withWeight++
	}
	return b.addTie(from, to, direction, fields, weightAt, weight)
}

// CountedTie adds a tie whose weight the reader has worked out from its attributes, which all stay as they are.
// A count of 0 removes the tie only where weights are used.
func (b *Builder) CountedTie(from, to int32, direction Direction, fields []attribute.Field, count float64) error {
	b.withWeight++
	return b.addTie(from, to, direction, fields, -1, count)
}

// addTie takes the index of the field that holds the weight, or -1.
func (b *Builder) addTie(
	from, to int32, direction Direction, fields []attribute.Field, weightAt int, weight float64,
) error {
	row := len(b.listed)
	if err := b.Step(); err != nil {
		return err
	}
	tie := graph.Tie{From: from, To: to}
	if b.mergeRepeat(tie, direction, weight) {
		return nil
	}
	if err := cmp.Or(b.CheckTies(row+1), b.Charge(tieCost-stepCost)); err != nil {
		return err
	}
	b.setTotal(row, weight)
	if weightAt >= 0 {
		b.setWeight(row, fields[weightAt], weight)
	}
	for i, f := range fields {
		keep, err := b.checkLength(f)
		if err != nil {
			return err
		}
		if weightAt >= 0 && f.Name == attribute.Weight {
			f.Name = attribute.UnusedWeight // another attribute was chosen
		}
		if keep && i != weightAt {
			b.setTieAttribute(row, f)
		}
	}
	if row == cap(b.listed) {
		b.ReserveTies(row) // doubling copies far less than append does
	}
	b.listed = append(b.listed, tie)
	b.directions = append(b.directions, direction)
	return nil
}

// setWeight stores a weight under the one name that all formats share, and remembers the file's.
func (b *Builder) setWeight(row int, given attribute.Field, weight float64) {
	stored := attribute.Field{Name: attribute.Weight, Value: spellWeight(given.Value, weight)}
	if given.Kind.IsNumber() {
		stored.Kind = given.Kind
	}
	if b.Document.WeightName == "" && b.opts.Weight == "" { // a chosen one would not be found again unasked
		b.Document.WeightName = strings.Clone(given.Name)
	}
	b.setTieAttribute(row, stored)
}

func (b *Builder) setTieAttribute(row int, f attribute.Field) {
	if b.firstRow != nil {
		f.Value = strings.Clone(f.Value) // few rows of a log are kept, so a copy lets most of its text be freed
	}
	b.store(&b.tieAttributes, row, f)
}

// TieByID adds a tie between people whom the file must list somewhere.
func (b *Builder) TieByID(source, target string, direction Direction, fields []attribute.Field, spans ...Span) error {
	from, err := b.Refer(source)
	if err != nil {
		return err
	}
	to, err := b.Refer(target)
	if err != nil {
		return err
	}
	return b.Tie(from, to, direction, fields, spans...)
}

// WeightedTie adds a tie whose only attribute is its weight, which must be a number or "".
func (b *Builder) WeightedTie(from, to int32, direction Direction, weight string) error {
	if weight == "" {
		return b.Tie(from, to, direction, nil)
	}
	if _, err := ParseWeight(weight); err != nil {
		return err
	}
	return b.Tie(from, to, direction, []attribute.Field{{Name: attribute.Weight, Value: weight}})
}

// IsMatrixTie reports whether a cell of a matrix is neither 0 nor missing.
func IsMatrixTie(cell string) bool {
	if cell == "0" || cell == "0.0" || cell == "" { // nearly all are, so these come first
		return false
	}
	weight, isNumber := table.Weight(cell)
	if isNumber {
		return weight != 0
	}
	return !table.Missing(cell)
}

// MatrixCell adds a tie for a number or an x. A cell that is no tie is not worth a note.
func (b *Builder) MatrixCell(from, to int32, cell string) error {
	if !IsMatrixTie(cell) {
		return nil
	}
	if cell == "x" || cell == "X" {
		cell = "1"
	}
	return b.WeightedTie(from, to, Unstated, cell)
}
