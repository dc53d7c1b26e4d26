package fresh

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// Peers are the others in a person's community, in increasing order.
type Peers []int32

// PeersIn returns a person's peers in a partition.
func PeersIn(partition community.Partition, person int32) Peers {
	var peers Peers
	for v, label := range partition {
		if label == partition[person] && int32(v) != person {
			peers = append(peers, int32(v))
		}
	}
	return peers
}

// PeersOf returns a person's peers in each run on g.
func PeersOf(ctx context.Context, g *graph.Graph, person int32, r Runs) ([]Peers, error) {
	return Summarise(ctx, g, r, func(p community.Partition) Peers { return PeersIn(p, person) })
}

// Similarity returns 2|A ∩ B|/(|A| + |B|). It is 0 for someone who is alone in either.
func Similarity(a, b Peers) float64 {
	shared := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			shared++
			i++
			j++
		}
	}
	return float64(2*shared) / float64(max(len(a)+len(b), 1))
}

// Chance returns the share of all pairs of an old run and a new one whose similarity is at most tau.
// The two lists must come from independent runs.
func Chance(old, now []Peers, tau float64) float64 {
	hidden := 0
	for _, a := range old {
		for _, b := range now {
			if Similarity(a, b) <= tau {
				hidden++
			}
		}
	}
	return float64(hidden) / float64(len(old)*len(now))
}
