package cost

import (
	"math/bits"

	"github.com/graphveil/graphveil/graph"
)

// Detector is the cost of one run of a community detector on n people and m ties, as a sum of terms.
// Each figure is in nanoseconds. A network has e = m + 4n entries, and its size is e·log₂ n.
type Detector struct {
	PerPerson float64 // times n
	PerTie    float64 // times m
	PerSize   float64 // times the size
	// PerSizeAndPass is times the size and the passes, of which a large network needs more.
	PerSizeAndPass      float64
	PerPersonAndTie     float64 // times n·m
	PerPersonAndEntry   float64 // times n·e
	PerPersonAndTiePair float64 // times n·m²
}

// The costs of the detectors, with their default settings.
var (
	LeadingEigenvector = Detector{PerSizeAndPass: 85}
	GirvanNewman       = Detector{PerPersonAndTie: 100, PerPersonAndTiePair: 0.6}
	Walktrap           = Detector{PerSize: 25, PerPersonAndEntry: 2.6}
	Louvain            = Detector{PerSizeAndPass: 6}
	Greedy             = Detector{PerSize: 10, PerPersonAndTie: 0.08}
	Infomap            = Detector{PerSizeAndPass: 800}
	Spinglass          = Detector{PerPerson: 7e5, PerTie: 3e3}
	Leiden             = Detector{PerSizeAndPass: 15}
	LabelPropagation   = Detector{PerSize: 5}
)

// Seconds estimates the time on g.
func (d Detector) Seconds(g *graph.Graph) float64 {
	const (
		perCall = 2000 // nanoseconds
		// A large network with no clear communities takes a further pass for each so many people, up to a most.
		peoplePerPass, mostFurtherPasses = 10_000, 5
	)
	n, m := float64(g.Len()), float64(g.TieCount())
	e := float64(entries(g))
	size := e * float64(bits.Len(uint(g.Len()+1)))
	passes := 1 + min(n/peoplePerPass, mostFurtherPasses)
	nanoseconds := float64(d.PerPerson*n) +
		float64(d.PerTie*m) +
		float64(d.PerSize*size) +
		float64(d.PerSizeAndPass*size*passes) +
		float64(d.PerPersonAndTie*n*m) +
		float64(d.PerPersonAndEntry*n*e) +
		float64(d.PerPersonAndTiePair*n*m*m)
	return (nanoseconds + perCall) / 1e9
}
