// Package community finds who belongs together in a network, and measures how well a group escapes that.
//
// Every detector takes any network and returns a partition of everyone, in which a person with no
// ties is alone. A seed fixes the result on any number of threads.
package community

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Detector names a method of community detection. Its settings are igraph's defaults.
type Detector string

const (
	// Eigenvector splits by the sign of the modularity matrix's leading eigenvector for as long
	// as modularity rises (Newman 2006). Each split takes some dozens of passes over its ties.
	Eigenvector Detector = "eigenvector"
	// Betweenness removes the tie on most shortest paths again and again, and keeps the components
	// with the best modularity (Newman and Girvan 2004). It follows direction, and takes O(nm²) time.
	Betweenness Detector = "betweenness"
	// Walktrap merges the neighbouring communities whose random walks of 4 steps are most alike, and keeps
	// the stage with the best modularity (Pons and Latapy 2005). It takes O(nm) time and up to O(n²) memory.
	Walktrap Detector = "walktrap"
	// Louvain moves people, and then whole communities, while modularity rises (Blondel et al. 2008).
	// It takes nearly linear time.
	Louvain Detector = "louvain"
	// Greedy merges the two communities that raise modularity most, while any do
	// (Clauset, Newman and Moore 2004). It takes from O(m log n) to O(nm) time.
	Greedy Detector = "greedy"
	// Infomap minimises the two-level map equation (Rosvall, Axelsson and Bergstrom 2009), and keeps the best
	// of 10 trials. It follows direction, and flow then teleports with chance 0.15. It takes nearly linear time.
	Infomap Detector = "infomap"
	// Spinglass anneals a Potts model of 25 spins with γ = 1 (Reichardt and Bornholdt 2006), in each
	// component by itself. It takes some thousands of passes over the people.
	Spinglass Detector = "spinglass"
	// Leiden is Louvain with a refinement that keeps communities connected, repeated until
	// modularity is stable to four decimals (Traag, Waltman and van Eck 2019). It takes nearly linear time.
	Leiden Detector = "leiden"
	// LabelPropagation lets one person after another adopt the commonest label among their contacts
	// (Raghavan, Albert and Kumara 2007). It takes nearly linear time.
	LabelPropagation Detector = "label-propagation"
)

// Detectors lists all nine: the seven of Waniek et al., then Leiden and label propagation.
func Detectors() []Detector {
	return []Detector{Eigenvector, Betweenness, Walktrap, Louvain, Greedy, Infomap, Spinglass, Leiden, LabelPropagation}
}

var algorithms = map[Detector]func(*run) []int32{
	Eigenvector: leadingEigenvector, Betweenness: girvanNewman, Walktrap: walktrap, Louvain: louvain, Greedy: fastGreedy,
	Infomap: infomap, Spinglass: spinglass, Leiden: leiden, LabelPropagation: propagateLabels,
}

// ParseDetector returns the detector with this name, in any letter case.
func ParseDetector(name string) (Detector, error) { return choice.Parse("detector", name, Detectors()) }

// Random reports whether the detector's result depends on the seed.
func (d Detector) Random() bool {
	return d == Louvain || d == Infomap || d == Spinglass || d == Leiden || d == LabelPropagation
}

// FollowsDirection reports whether the detector uses the direction of ties. The others ignore it.
func (d Detector) FollowsDirection() bool { return d == Infomap || d == Betweenness }

// Seconds guesses how long the detector takes on one core, to within a factor of a few.
// It depends on the size of g alone, so that choices based on it are the same on every machine.
func (d Detector) Seconds(g *graph.Graph) float64 {
	n, m := float64(g.Len()), float64(g.TieCount())
	size := (m + 4*n) * math.Ceil(math.Log2(n+2))
	// A large network with no clear communities takes many more passes.
	passes := 1 + min(n/10_000, 5)
	nanoseconds := map[Detector]float64{
		Eigenvector: 85 * size * passes, Betweenness: 0.6*n*m*m + 100*n*m, Walktrap: 2.6*n*(m+4*n) + 25*size, Louvain: 6 * size * passes, Greedy: 10*size + 0.08*n*m,
		Infomap: 800 * size * passes, Spinglass: 7e5*n + 3e3*m, Leiden: 15 * size * passes, LabelPropagation: 5 * size,
	}
	return (nanoseconds[d] + 2000) / 1e9
}

// Options are the settings of [Detect]. The zero value is the default.
type Options struct {
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Trials is the number of Infomap's attempts; 0 means 10.
	Trials int
	// Workspace, if not nil, saves allocating scratch memory on every call.
	Workspace *Workspace
	// Progress, if not nil, is called as work proceeds, one call at a time, with the detector's name.
	Progress func(phase string, done, total int)
}

// Workspace is scratch memory for one call at a time. The zero value is ready to use.
type Workspace struct {
	base     network
	climber  climber
	merger   merger
	splitter splitter
	walker   walker
	coders   []*coder
}

// Result is what a detector found.
type Result struct {
	Partition Partition
	// Modularity is that of the partition: Leicht and Newman's where the detector followed direction, else Newman's.
	Modularity float64
}

// run is one call of a detector.
type run struct {
	Options
	ctx   context.Context
	g     *graph.Graph
	net   *network // g without direction
	meter *parallel.Meter
}

// progressTicks is the total that every detector reports progress against.
const progressTicks = 1000

// Detect runs a detector on g.
func Detect(ctx context.Context, g *graph.Graph, d Detector, opts Options) (Result, error) {
	detect, known := algorithms[d]
	if !known {
		return Result{}, choice.Unknown("detector", d, Detectors())
	}
	if opts.Workspace == nil {
		opts.Workspace = new(Workspace)
	}
	r := &run{opts, ctx, g, &opts.Workspace.base, parallel.NewMeter(opts.Progress, string(d), progressTicks)}
	r.net.load(g)
	// A detector that is cancelled returns at once with whatever it has.
	labels := identity(nil, g.Len())
	if g.TieCount() > 0 {
		copy(labels, detect(r))
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	renumber(labels, make([]int32, len(labels)))
	r.meter.Finish()
	if d.FollowsDirection() {
		return Result{labels, modularity(g.Out, g.In, labels)}, nil
	}
	return Result{labels, modularity(r.net.contacts, r.net.contacts, labels)}, nil
}
