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
	PerPersonAndSweep   float64 // times n·[WeightedSweeps]
	// Weighted is the cost on a network with weights, if that differs.
	Weighted *Detector
}

// The costs of the detectors, with their default settings.
var (
	LeadingEigenvector = Detector{PerSizeAndPass: 85, Weighted: &Detector{PerSizeAndPass: 130}}
	GirvanNewman       = Detector{
		PerPersonAndTie: 100, PerPersonAndTiePair: 0.6,
		Weighted: &Detector{PerPersonAndTie: 120, PerPersonAndTiePair: 0.7},
	}
	Walktrap = Detector{
		PerSize: 25, PerPersonAndEntry: 2.6,
		Weighted: &Detector{PerSize: 27, PerPersonAndEntry: 2.9},
	}
	Louvain = Detector{PerSizeAndPass: 6}
	Greedy  = Detector{
		PerSize: 10, PerPersonAndTie: 0.08,
		Weighted: &Detector{PerSize: 12, PerPersonAndTie: 0.08},
	}
	Infomap          = Detector{PerSizeAndPass: 800, Weighted: &Detector{PerSizeAndPass: 880}}
	Spinglass        = Detector{PerPerson: 7e5, PerTie: 3e3, Weighted: &Detector{PerPersonAndSweep: 9e4, PerTie: 3e3}}
	Leiden           = Detector{PerSizeAndPass: 15, Weighted: &Detector{PerSizeAndPass: 18}}
	LabelPropagation = Detector{PerSize: 5, Weighted: &Detector{PerSize: 8}}
)

// WeightedSweeps is the number of sweeps that spinglass makes at each temperature over so many people with weighted
// ties. Order takes longer to spread through more people.
func WeightedSweeps(people int) int {
	const peoplePerSweep, most = 32, 12
	return min(max(people/peoplePerSweep, 1), most)
}

// Seconds estimates the time on g.
func (d Detector) Seconds(g *graph.Graph) float64 {
	const (
		perCall = 2000 // nanoseconds
		// A large network with no clear communities takes a further pass for each so many people, up to a most.
		peoplePerPass, mostFurtherPasses = 10_000, 5
	)
	if g.Weighted() && d.Weighted != nil {
		d = *d.Weighted
	}
	n, m := float64(g.Len()), float64(g.TieCount())
	e := float64(entries(g))
	size := e * float64(bits.Len(uint(g.Len()+1)))
	passes := 1 + min(n/peoplePerPass, mostFurtherPasses)
	nanoseconds := float64(d.PerPerson*n) +
		float64(d.PerPersonAndSweep*n*float64(WeightedSweeps(g.Len()))) +
		float64(d.PerTie*m) +
		float64(d.PerSize*size) +
		float64(d.PerSizeAndPass*size*passes) +
		float64(d.PerPersonAndTie*n*m) +
		float64(d.PerPersonAndEntry*n*e) +
		float64(d.PerPersonAndTiePair*n*m*m)
	return (nanoseconds + perCall) / 1e9
}
