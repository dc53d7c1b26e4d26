package membership

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// walkSteps is about the width of a community.
const walkSteps = 3

// walker finds a person's surroundings: the chance that a short random walk from them ends at each person.
// The walk ignores direction, and follows a tie in proportion to its weight. The zero value is ready to use.
type walker struct{ now, next []float64 }

// surroundings returns a slice that the next call overwrites.
func (w *walker) surroundings(g *graph.Graph, person int32) []float64 {
	w.now = buffer.Zeroed(w.now, g.Len())
	w.now[person] = 1
	for range walkSteps {
		w.next = buffer.Zeroed(w.next, g.Len())
		for v := range int32(g.Len()) {
			if w.now[v] == 0 || g.Degree(v) == 0 {
				continue
			}
			perWeight := w.now[v] / g.Strength(v)
			w.spread(perWeight, g.Out(v), g.OutWeights(v))
			if g.Directed() {
				w.spread(perWeight, g.In(v), g.InWeights(v))
			}
		}
		w.now, w.next = w.next, w.now
	}
	return w.now
}

func (w *walker) spread(perWeight float64, contacts []int32, weights []float64) {
	for i, v := range contacts {
		if weights == nil {
			w.next[v] += perWeight
		} else {
			w.next[v] += float64(perWeight * weights[i])
		}
	}
}

// overlap returns how much of the old surroundings, one for each reading, the person still has in g: from 0 to 1.
func (w *walker) overlap(g *graph.Graph, person int32, old [][]float64) float64 {
	shared := 0.0
	for i, reading := range analyst.Readings(g) {
		for v, chance := range w.surroundings(reading.Of(g), person) {
			shared += min(chance, old[i][v])
		}
	}
	return shared / float64(len(old))
}
