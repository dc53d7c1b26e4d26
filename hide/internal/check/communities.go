package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/fresh"
	"github.com/graphveil/graphveil/internal/cost"
)

func (r run) fresh() fresh.Runs {
	return fresh.Runs{
		Detector: r.method.detector(), Resolution: r.resolution, Count: r.count,
		Seed: r.seed, AsGiven: r.asGiven, Threads: r.threads,
	}
}

// Group is judged by found: how well the best-matching community matches it.
type Group struct {
	Members []int32
	Against []community.Detector
}

func (Group) scale() scale { return foundScale }

func (group Group) methods() (planned, others []method) {
	return plannedAndOthers(group.Against, community.Detectors())
}

func (Group) seconds(g *graph.Graph, m method) float64 {
	return 2 * (m.detector().Seconds(g) + cost.Rebuild(g))
}

func (Group) isRandom() bool { return true }

func (group Group) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		found, err := fresh.Summarise(ctx, g, r.fresh(), group.found)
		return foundScale.mean(found), err
	})
}

// found returns the highest 2|Cᵢ ∩ C|/(|Cᵢ| + |C|), or 0 without a partition.
func (group Group) found(partition community.Partition) float64 {
	if partition == nil {
		return 0
	}
	sizes, members := make([]int, len(partition)), make([]int, len(partition))
	for _, label := range partition {
		sizes[label]++
	}
	best := 0.0
	for _, v := range group.Members {
		label := partition[v]
		members[label]++
		best = max(best, float64(2*members[label])/float64(sizes[label]+len(group.Members)))
	}
	return best
}

func (group Group) inPartitions(before, after community.Partition) (float64, float64) {
	return group.found(before), group.found(after)
}

// amongChanged takes everyone with at least so many changes, at the number that matches the group best.
func (group Group) amongChanged(_ *graph.Graph, changes []float64) (float64, string, error) {
	best, finding := 0.0, "no member is among those whose ties changed"
	for _, least := range slices.Compact(slices.Sorted(slices.Values(changes))) {
		suspects, members := 0, 0
		for _, count := range changes {
			if count >= least {
				suspects++
			}
		}
		for _, v := range group.Members {
			if changes[v] >= least {
				members++
			}
		}
		match := float64(2*members) / float64(suspects+len(group.Members))
		if least > 0 && match > best {
			best = match
			finding = fmt.Sprintf("%d of the %d whose ties changed most are members, of a group of %d",
				members, suspects, len(group.Members))
		}
	}
	return best, finding, nil
}

// Membership is judged by the share of runs that leave a person out of their old community.
type Membership struct {
	Target  int32
	Against []community.Detector
	Tau     float64
}

func (Membership) scale() scale { return chanceScale }

func (m Membership) methods() (planned, others []method) {
	return plannedAndOthers(m.Against, community.Detectors())
}

func (Membership) seconds(g *graph.Graph, m method) float64 {
	return float64(3 * (m.detector().Seconds(g) + cost.Rebuild(g)))
}

func (Membership) isRandom() bool { return true }

func (m Membership) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	old, err := fresh.PeersOf(ctx, s.truth, m.Target, r.fresh().For("old community"))
	if err != nil {
		return 0, 0, err
	}
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		now, err := fresh.PeersOf(ctx, g, m.Target, r.fresh())
		return fresh.Chance(old, now, m.Tau), err
	})
}

func (m Membership) inPartitions(before, after community.Partition) (float64, float64) {
	old, now := []fresh.Peers{fresh.PeersIn(before, m.Target)}, []fresh.Peers{fresh.PeersIn(after, m.Target)}
	return fresh.Chance(old, old, m.Tau), fresh.Chance(old, now, m.Tau)
}

// amongChanged counts the person as hidden only if someone else changed more.
func (m Membership) amongChanged(edited *graph.Graph, changes []float64) (float64, string, error) {
	hidden := 0.0
	if centrality.Rank(changes, m.Target) > 1 {
		hidden = 1
	}
	return hidden, placeByChanges(edited, changes, m.Target), nil
}
