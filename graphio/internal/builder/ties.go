package builder

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// ties holds the ties in the file's order, with repeats and self-loops, which Finish drops.
type ties struct {
	listed     []graph.Tie
	directions []Direction // of each of listed
	// zeroWeights counts the ties that were left out for a weight of 0.
	zeroWeights int
}

// TieCount returns the number of ties listed so far.
func (b *Builder) TieCount() int { return len(b.listed) }

// ReserveTies makes room for up to count more ties.
func (b *Builder) ReserveTies(count int) {
	count = min(count, b.opts.MaxEdges)
	b.listed = slices.Grow(b.listed, count)
	b.directions = slices.Grow(b.directions, count)
}

// Tie adds a tie with its attributes, unless its weight is 0.
func (b *Builder) Tie(from, to int32, direction Direction, fields []attribute.Field) error {
	row := len(b.listed)
	if err := b.checkCancelled(row); err != nil {
		return err
	}
	if err := b.CheckTies(row + 1); err != nil {
		return err
	}
	weightAt, weight := findWeight(fields)
	if weightAt >= 0 {
		if weight == 0 {
			b.zeroWeights++
			return nil
		}
		b.tieAttributes.Set(row, attribute.Weight, spellWeight(fields[weightAt].Value, weight))
	}
	for i, f := range fields {
		if len(f.Value) > input.MaxToken {
			return input.ErrLongToken
		}
		if i != weightAt {
			b.tieAttributes.Set(row, f.Name, f.Value)
		}
	}
	b.listed = append(b.listed, graph.Tie{From: from, To: to})
	b.directions = append(b.directions, direction)
	return nil
}

// findWeight returns the index and the value of the field that is a tie's weight. The index is -1 if none is.
func findWeight(fields []attribute.Field) (at int, weight float64) {
	for _, name := range []string{attribute.Weight, "value"} {
		for i, f := range fields {
			if !strings.EqualFold(f.Name, name) {
				continue
			}
			if weight, ok := table.Weight(f.Value); ok {
				return i, weight
			}
		}
	}
	return -1, 0
}

// spellWeight keeps the file's spelling of a weight if every format can hold it, unlike "1,5" or "yes".
func spellWeight(spelling string, weight float64) string {
	if lex.IsPlainNumber(spelling) {
		return spelling
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}

// TieByID adds a tie between people whom the file must list somewhere.
func (b *Builder) TieByID(source, target string, direction Direction, fields []attribute.Field) error {
	from, err := b.Refer(source)
	if err != nil {
		return err
	}
	to, err := b.Refer(target)
	if err != nil {
		return err
	}
	return b.Tie(from, to, direction, fields)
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

// ParseWeight reads a cell that must be a weight.
func ParseWeight(cell string) (float64, error) {
	weight, ok := table.Weight(cell)
	if !ok {
		return 0, fmt.Errorf("the weight %s is not a number", input.Quote(cell))
	}
	return weight, nil
}

// MatrixCell adds a tie for a number or an x. A cell that is 0 or missing is no tie, and is not worth a note.
func (b *Builder) MatrixCell(from, to int32, cell string) error {
	weight, isNumber := table.Weight(cell)
	if isNumber && weight == 0 || !isNumber && table.Missing(cell) {
		return nil
	}
	if cell == "x" || cell == "X" {
		cell = "1"
	}
	return b.WeightedTie(from, to, Unstated, cell)
}
