package builder

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// weights are gathered whether or not they were asked for, so that a network can be weighed after it was read.
type weights struct {
	// totals has the weight of each listed tie, with the repeats that were merged into it.
	// It ends at the last one that is not 1, so a file without weights needs none.
	totals []float64
	// withWeight and withoutWeight count the ties that gave a weight, and those that did not.
	withWeight, withoutWeight int
	// zeroWeights counts the ties that were left out for a weight of 0.
	zeroWeights int
	// badWeight is the first fault that matters only once weights are used.
	badWeight error
}

// Weighted reports whether the caller has asked for weights.
func (b *Builder) Weighted() bool { return b.opts.Weighted }

// findWeight returns the index and the value of the field that is a tie's weight. If none is, they are -1 and 1.
func (b *Builder) findWeight(fields []attribute.Field) (at int, weight float64) {
	if len(fields) == 0 {
		return -1, 1
	}
	names := []string{attribute.Weight, "value"}
	if b.opts.Weight != "" && !b.ColumnsChosen {
		names = []string{b.opts.Weight}
	}
	for rank, name := range names {
		spelledSo := attribute.Has(fields, name) // then "Weight" is another attribute
		for i, f := range fields {
			if f.Name != name && (spelledSo || !strings.EqualFold(f.Name, name)) {
				continue
			}
			if weight, ok := table.Weight(f.Value); ok {
				return i, weight
			}
			if rank == 0 {
				b.RejectWeight(f.Value)
			}
		}
	}
	return -1, 1
}

// RejectWeight records a weight that is no number, unless it is a mark for a missing value.
// NaN is no such mark here: it comes from a calculation that went wrong.
func (b *Builder) RejectWeight(cell string) {
	if b.badWeight == nil && (!table.Missing(cell) || strings.EqualFold(cell, "nan")) {
		_, err := ParseWeight(cell)
		b.badWeight = input.At(b.Line, err)
	}
}

// ParseWeight reads a cell that must be a weight.
func ParseWeight(cell string) (float64, error) {
	if weight, ok := table.Weight(cell); ok {
		return weight, nil
	}
	if number, _ := strconv.ParseFloat(cell, 64); math.IsInf(number, 0) {
		return 0, fmt.Errorf("the weight %s is not a number of finite size", input.Quote(cell))
	}
	return 0, fmt.Errorf("the weight %s is not a number", input.Quote(cell))
}

// spellWeight keeps the file's spelling of a weight if every format can hold it, unlike "1,5" or "yes".
func spellWeight(spelling string, weight float64) string {
	if lex.IsPlainNumber(spelling) {
		return spelling
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}

// total returns the weight of a listed tie.
func (w *weights) total(row int) float64 {
	if row < len(w.totals) {
		return w.totals[row]
	}
	return 1
}

func (w *weights) setTotal(row int, total float64) {
	if row >= len(w.totals) && total == 1 {
		return
	}
	if row >= cap(w.totals) {
		w.totals = slices.Grow(w.totals, row+1)
	}
	for len(w.totals) <= row {
		w.totals = append(w.totals, 1)
	}
	w.totals[row] = total
}

// checkWeightFound fails if the caller named an attribute of weights that no tie has.
func (b *Builder) checkWeightFound() error {
	if b.opts.Weight == "" || b.ColumnsChosen || b.withWeight+b.zeroWeights > 0 || len(b.listed) == 0 {
		return nil
	}
	if b.badWeight != nil {
		return b.badWeight
	}
	return option.Errorf("%s names %s, but %s",
		option.Named("Weight"), input.Quote(b.opts.Weight), b.tieAttributeList())
}

func (b *Builder) tieAttributeList() string {
	if names := b.tieAttributes.UsedNames(); len(names) > 0 {
		return fmt.Sprintf("the ties' attributes are %q", names)
	}
	return "the ties have no attributes"
}

// weigh returns the network to analyse, given the plain one and the ties that it was made from. It also returns
// the way to the weighted network if the file has weights or repeats, and else nil.
func (b *Builder) weigh(plain *graph.Graph, given []graph.Tie, reversed []int32) (*graph.Graph, *Weighing, error) {
	weighing := &Weighing{
		weights: b.weights, ids: b.ids, ties: given, reversed: reversed,
		directed: plain.Directed(), isMatrix: b.SquareMatrix || b.SparseMatrix,
	}
	evidence := b.evidenceOfWeights(plain, given)
	g := plain
	if b.opts.Weighted {
		weighted, notes, err := weighing.Graph()
		if err != nil {
			return nil, nil, err
		}
		g = weighted
		b.AddNotes(notes...)
	}
	switch {
	case evidence == "" && b.opts.Weighted && b.withWeight == 0:
		b.Doubt("The file has neither weights nor repeated ties, so all ties weigh the same. "+
			"Pass %s if a column or attribute holds weights.", option.Named("Weight"))
	case evidence != "" && !b.opts.Weighted:
		b.Note("The file has %s, which an analyst could use to tell close ties from passing ones. "+
			"Pass %s to count them.", evidence, option.Named("Weighted"))
	}
	if evidence == "" {
		return g, nil, nil
	}
	return g, weighing, nil
}

// evidenceOfWeights says in words why ties may differ in weight, or returns "" if they cannot.
func (b *Builder) evidenceOfWeights(plain *graph.Graph, given []graph.Tie) string {
	repeats := b.countRepeats(plain, given)
	if repeats == plain.TieCount() && !plain.Directed() {
		if mutual, _ := countMutual(len(b.ids), b.listed); mutual == repeats {
			repeats = 0 // every tie is listed once each way
		}
	}
	switch {
	case b.withWeight > 0 && len(b.totals) > 0:
		return "weights"
	case repeats > 0:
		return "repeated ties"
	}
	return ""
}

// Weighing is what it takes to make the weighted network.
type Weighing struct {
	weights
	ids []string
	// ties are those listed, and then the reverses of those at the rows in reversed.
	ties     []graph.Tie
	reversed []int32
	directed bool
	isMatrix bool
}

// Graph adds up the weights, and drops each tie whose total is not positive.
func (w *Weighing) Graph() (*graph.Graph, []option.Text, error) {
	if w.badWeight != nil {
		return nil, nil, w.badWeight
	}
	ties := w.ties
	listed := len(ties) - len(w.reversed)
	totals := make([]float64, len(ties))
	for row := range listed {
		totals[row] = w.total(row)
	}
	for i, row := range w.reversed {
		totals[listed+i] = totals[row]
	}
	if w.isMatrix && !w.directed && w.isSymmetric(ties) {
		for row, t := range ties {
			if t.From > t.To {
				totals[row] = 0 // the other half of the matrix says the same
			}
		}
	}
	var notes []option.Text
	if slices.ContainsFunc(totals, func(total float64) bool { return total <= 0 }) {
		var dropped int
		ties, totals, dropped = positiveTotals(ties, totals, w.directed)
		if dropped > 0 {
			count := words.Count(dropped, "tie")
			notes = append(notes, option.Textf("Dropped %s whose total weight is not positive.", count))
		}
	}
	if slices.Contains(totals, math.Inf(1)) {
		return nil, nil, fmt.Errorf("the weights add up to more than %.0g; scale them down", math.MaxFloat64)
	}
	if w.withWeight > 0 && w.withoutWeight > 0 {
		notes = append(notes, option.Textf("A row without a weight counts 1; the file has %d.", w.withoutWeight))
	}
	g, err := graph.NewWeighted(w.ids, ties, totals, w.directed)
	return g, notes, err
}

// isSymmetric reports whether every pair has the same total both ways.
func (w *weights) isSymmetric(listed []graph.Tie) bool {
	sums := map[graph.Tie]float64{}
	for row, t := range listed {
		sums[t] += w.total(row)
	}
	for t, sum := range sums {
		if sums[graph.Tie{From: t.To, To: t.From}] != sum {
			return false
		}
	}
	return true
}

// positiveTotals lists each tie once with its total, in the order of first mention, if that total is positive.
func positiveTotals(
	ties []graph.Tie, weights []float64, directed bool,
) (kept []graph.Tie, totals []float64, dropped int) {
	// cancelled is the share of a tie's gross weight below which its total is only rounding, as in 0.1 + 0.2 - 0.3.
	const cancelled = 1e-12
	type sum struct {
		tie           graph.Tie
		net, rounding float64
	}
	var sums []sum
	place := map[graph.Tie]int{}
	for row, t := range ties {
		if t.From == t.To {
			continue
		}
		if !directed && t.From > t.To {
			t = graph.Tie{From: t.To, To: t.From}
		}
		at, seen := place[t]
		if !seen {
			at = len(sums)
			place[t] = at
			sums = append(sums, sum{tie: t})
		}
		sums[at].net += weights[row]
		sums[at].rounding += float64(math.Abs(weights[row]) * cancelled)
	}
	for _, s := range sums {
		if s.net > s.rounding {
			kept = append(kept, s.tie)
			totals = append(totals, s.net)
		}
	}
	return kept, totals, len(sums) - len(kept)
}
