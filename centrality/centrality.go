// Package centrality scores how much each person stands out in a network, and ranks them.
//
// Every measure returns one score for each person, by number, and the same bits on any number of threads.
// All but coreness use the weights of a network that has them, divided by [graph.Graph.MeanWeight].
package centrality

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/paths"
	"github.com/graphveil/graphveil/internal/kernel/perron"
)

// Options are the settings that all measures share. The zero value is exact and uses all cores.
type Options struct {
	// Samples, if positive and below the number of people, estimates closeness and
	// betweenness from that many sources. See [SuggestSamples]. From fewer than a few thousand, a rank can be off
	// twofold or more, and by betweenness most of the central people seem less so than they are.
	Samples int
	// Exact lists people whose own closeness is exact even so.
	Exact []int32
	// Seed picks the sampled sources.
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Workspace, if not nil, saves allocating scratch memory on every call.
	Workspace *Workspace
	// Progress, if not nil, is called as work proceeds, one call at a time, with the measure's name.
	Progress func(phase string, done, total int)
}

// Workspace is scratch memory for one call at a time. The zero value is ready to use.
type Workspace struct {
	paths    paths.Scratch
	weighted paths.Weighted
	perron   perron.Scratch
	walk     walk
}

func (o Options) workspace() *Workspace {
	if o.Workspace == nil {
		return new(Workspace)
	}
	return o.Workspace
}

func (o Options) job(m Measure) paths.Job {
	return paths.Job{Threads: o.Threads, Phase: string(m), Progress: o.Progress}
}

// plainIfEven returns g without its weights if they all equal the mean. The plain kernels are faster,
// and equal weights then give the unweighted scores to the last bit.
func plainIfEven(g *graph.Graph) *graph.Graph {
	if !g.Weighted() {
		return g
	}
	for v := range int32(g.Len()) {
		for _, weight := range g.OutWeights(v) {
			if weight != g.MeanWeight() {
				return g
			}
		}
	}
	return g.Unweighted()
}
