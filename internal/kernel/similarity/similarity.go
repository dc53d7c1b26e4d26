// Package similarity scores pairs of people by the local indices of link prediction, which package linkpred defines.
//
// Every index is a function of two degrees and of three sums over the pair's common contacts, and is 0 if there
// are none. So a scan follows each path of two ties and adds to the sums of its ends, in O(Σ degree²) time,
// and all other pairs are counted without being visited.
package similarity

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// Indices is the number of indices.
const Indices = 9

// Scores holds a pair's score by each index, in the order of linkpred.Indices.
type Scores [Indices]float64

// overlap sums over a pair's common contacts.
type overlap struct{ count, perLogDegree, perDegree float64 }

// through is what one common contact of this degree adds.
func through(degree int) overlap {
	return overlap{1, 1 / portable.Log(float64(degree)), 1 / float64(degree)}
}

func (o *overlap) add(p overlap) {
	*o = overlap{o.count + p.count, o.perLogDegree + p.perLogDegree, o.perDegree + p.perDegree}
}

func (o overlap) scores(a, b float64) Scores {
	c := o.count
	if c == 0 {
		return Scores{}
	}
	return Scores{
		c,                  // common neighbours
		c / math.Sqrt(a*b), // Salton
		c / (a + b - c),    // Jaccard
		2 * c / (a + b),    // Sørensen
		c / min(a, b),      // hub promoted
		c / max(a, b),      // hub depressed
		c / (a * b),        // Leicht, Holme and Newman
		o.perLogDegree,     // Adamic and Adar
		o.perDegree,        // resource allocation
	}
}

// Of scores two different people of an undirected network.
func Of(g *graph.Graph, pair graph.Tie) Scores {
	var o overlap
	for _, w := range g.Out(pair.From) {
		if g.Has(pair.To, w) {
			o.add(through(g.Degree(w)))
		}
	}
	return o.scores(float64(g.Degree(pair.From)), float64(g.Degree(pair.To)))
}

// Scanner is scratch memory for one call at a time. The zero value is ready.
type Scanner struct {
	overlaps []overlap // of the person at hand with each other
	weights  []overlap // [through] of each degree, once needed
	touched  []int32
}

// Scan visits each absent pair that has a common contact, and whose lower number is a multiple of stride.
// All other absent pairs score 0.
func (s *Scanner) Scan(
	ctx context.Context,
	g *graph.Graph,
	stride int,
	visit func(pair graph.Tie, scores *Scores),
) error {
	if len(s.overlaps) != g.Len() {
		s.overlaps = make([]overlap, g.Len())
		s.weights = make([]overlap, g.Len()+1)
	}
	var scores Scores
	for v := int32(0); int(v) < g.Len(); v += int32(stride) {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.touched = s.touched[:0]
		for _, middle := range g.Out(v) {
			row := g.Out(middle)
			if s.weights[len(row)].count == 0 {
				s.weights[len(row)] = through(len(row))
			}
			for i := len(row) - 1; row[i] > v; i-- {
				if s.overlaps[row[i]].count == 0 {
					s.touched = append(s.touched, row[i])
				}
				s.overlaps[row[i]].add(s.weights[len(row)])
			}
		}
		for _, w := range g.Out(v) {
			s.overlaps[w] = overlap{}
		}
		for _, w := range s.touched {
			if o := s.overlaps[w]; o.count > 0 {
				scores = o.scores(float64(g.Degree(v)), float64(g.Degree(w)))
				s.overlaps[w] = overlap{}
				visit(graph.Tie{From: v, To: w}, &scores)
			}
		}
	}
	return nil
}

// Place returns how many of the sorted scores lie below x, and how many below or level with it.
// Scores within a relative 1e-9 are level, so that the order of a sum cannot part them.
func Place(sorted []float64, x float64) (below, atMost int) {
	count := func(bound float64) int {
		low, high := 0, len(sorted)
		for low < high {
			if middle := (low + high) / 2; sorted[middle] < bound {
				low = middle + 1
			} else {
				high = middle
			}
		}
		return low
	}
	const (
		sameScore = 1e-9   // relative
		aboveZero = 1e-300 // makes a score of 0 level with itself
	)
	below = count(x * (1 - sameScore))
	top := float64(x*(1+sameScore)) + aboveZero
	if below == len(sorted) || sorted[below] >= top {
		return below, below
	}
	return below, count(top)
}

// Others returns the number of absent pairs that are not hidden ties.
func Others(g *graph.Graph, hidden int) float64 {
	return float64(float64(g.Len())*float64(g.Len()-1)/2) - float64(g.TieCount()+hidden)
}

// Expose returns the AUC and the average precision of the hidden ties, which must be distinct and absent.
func (s *Scanner) Expose(ctx context.Context, g *graph.Graph, hidden []graph.Tie) (auc, precision Scores, err error) {
	var sorted [Indices][]float64
	// reaching[i][k] counts the other pairs that score as high as exactly k hidden ties do, or higher.
	var reaching [Indices][]float64
	// beaten[i] counts the cases in which a hidden tie outscores another pair, a draw as a half.
	var beaten [Indices]float64
	isEnd := make([]bool, g.Len())
	isHidden := make(map[graph.Tie]bool, len(hidden))
	for _, t := range hidden {
		isEnd[min(t.From, t.To)] = true
		isHidden[graph.Tie{From: min(t.From, t.To), To: max(t.From, t.To)}] = true
		for i, score := range Of(g, t) {
			sorted[i] = append(sorted[i], score)
		}
	}
	for i := range sorted {
		slices.Sort(sorted[i])
		reaching[i] = make([]float64, len(hidden)+1)
	}
	tally := func(scores *Scores, pairs float64) {
		for i, score := range scores {
			below, atMost := Place(sorted[i], score)
			beaten[i] += float64(pairs * float64(2*len(hidden)-below-atMost) / 2)
			reaching[i][atMost] += pairs
		}
	}
	others := Others(g, len(hidden))
	unscored := others
	err = s.Scan(ctx, g, 1, func(pair graph.Tie, scores *Scores) {
		if !isEnd[pair.From] || !isHidden[pair] {
			tally(scores, 1)
			unscored--
		}
	})
	tally(new(Scores), unscored)
	for i := range auc {
		auc[i] = 0.5
		if others > 0 {
			auc[i] = beaten[i] / others / float64(len(hidden))
		}
		rivals := 0.0
		for k := len(hidden) - 1; k >= 0; k-- {
			rivals += reaching[i][k+1]
			below, _ := Place(sorted[i], sorted[i][k])
			found := float64(len(hidden) - below)
			precision[i] += found / (found + rivals) / float64(len(hidden))
		}
	}
	return auc, precision, err
}
