package group

import (
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// pull says how a community draws a person. With k ties, of which k_in lead into it, they gain
// perTieInto·k_in − perTie·k by joining. Each family of detectors has a rule of that form.
type pull struct{ perTieInto, perTie float64 }

// tieEnds sums the weights at the ends of ties, in units of the mean weight.
type tieEnds struct {
	// all is a community's volume, and leaving the part of it whose ties lead to other communities.
	all, leaving float64
}

func (e *tieEnds) add(weight float64, leaves bool) {
	e.all += weight
	if leaves {
		e.leaving += weight
	}
}

// pullsOf returns the pull of each slot's community, scaled so that a tie into one gains 1 on average.
func pullsOf(g *graph.Graph, run detectorRun, partition community.Partition, slotOf []int32, followed int) []pull {
	var whole tieEnds
	ends := make([]tieEnds, followed)
	for t := range g.Ties() {
		weight, leaves := g.Weight(t.From, t.To)/g.MeanWeight(), partition[t.From] != partition[t.To]
		for _, v := range [2]int32{t.From, t.To} {
			whole.add(weight, leaves)
			if slot := slotOf[v]; slot != notFollowed {
				ends[slot].add(weight, leaves)
			}
		}
	}
	pulls, mean := make([]pull, followed), 0.0
	for slot, own := range ends {
		pulls[slot] = pullUnder(run, own, whole)
		mean += pulls[slot].perTieInto / float64(followed)
	}
	for slot, p := range pulls {
		pulls[slot] = pull{p.perTieInto / mean, p.perTie / mean}
	}
	return pulls
}

func pullUnder(run detectorRun, own, whole tieEnds) pull {
	switch run.detector {
	case community.Walktrap, community.LabelPropagation:
		// A person's walks, like their label, follow the majority of their ties, whatever the community's size.
		return pull{perTieInto: 1}
	case community.Infomap:
		// Joining changes the community's exits by k − 2·k_in and its volume by k. These are the slopes of the map
		// equation in the two. One more tie is counted as leaving, so that they are finite for a whole component.
		exits, allExits := own.leaving+1, whole.leaving+2
		codebook := exits + own.all + 1
		perExit := portable.Log(allExits * codebook / (exits * exits))
		return pull{perTieInto: 2 * perExit, perTie: perExit + portable.Log(codebook)}
	}
	// The gain in modularity is k_in − γ·k·Σ_tot/2m.
	return pull{perTieInto: 1, perTie: run.resolution * own.all / max(whole.all, 1)}
}
