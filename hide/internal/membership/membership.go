// Package membership plans the fewest edits at one person that take them out of their community.
package membership

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Settings are those of a plan for a membership, with every default filled in.
type Settings struct {
	Detector community.Detector
	// Before is what the detector finds in the original network, with the task's seed.
	Before community.Partition
	// Tau is the highest [Similarity] that counts as hidden.
	Tau float64
}

// Similarity returns 2|A ∩ B|/(|A| + |B|) for a person's communities in two partitions, with the person left out
// of both. It is 0 for someone who is alone.
func Similarity(before, after community.Partition, person int32) float64 {
	inBefore, inAfter, inBoth := 0, 0, 0
	for v := range after {
		if int32(v) == person {
			continue
		}
		was, is := before[v] == before[person], after[v] == after[person]
		if was {
			inBefore++
		}
		if is {
			inAfter++
		}
		if was && is {
			inBoth++
		}
	}
	return float64(2*inBoth) / float64(max(inBefore+inAfter, 1))
}

// Search anneals until the person is hidden, drops what it can, and tries again with one edit fewer.
// Under a random detector it asks for two more seeds besides the task's. If it fails, it returns the nearest miss.
func Search(ctx context.Context, t *task.Task, s Settings) task.Outcome {
	const (
		evaluationsPerSeed = 1500
		// A chain has the time of so many runs of the detector, within these bounds in seconds.
		runs, leastSeconds, mostSeconds = 300, 0.7, 30
		temperature                     = 0.15
	)
	now := analyst.NewPartitioner(ctx).Detect(t.Network, s.Detector, t.Seed)
	if now == nil || Similarity(s.Before, now, t.Target()) <= s.Tau {
		return task.Outcome{}
	}
	seeds := []uint64{t.Seed}
	if s.Detector.Random() {
		seeds = append(seeds, rng.Derive(t.Seed, "membership", 1), rng.Derive(t.Seed, "membership", 2))
	}
	meter := t.Meter("search", 1)
	defer meter.Finish()
	seconds := s.Detector.Seconds(t.Network)
	work := t.Work(float64(evaluationsPerSeed*len(seeds)), seconds, min(max(leastSeconds, runs*seconds), mostSeconds))
	best := anneal.Best(anneal.RunChains(ctx, t, func(c *anneal.Chain, _ int) anneal.Solution {
		return c.Fewest(anneal.Objective{
			Proposer: propose.NewRelocator(t, s.Before),
			Scorer:   &scorer{s, t.Target(), seeds, seconds, analyst.NewPartitioner(ctx)},
		}, nil, work, temperature)
	}))
	return task.Outcome{Edits: edit.NewFeasibility(t.Rules).Sequence(best.Edits)}
}

// scorer rates how far the similarity lies above τ, under each seed.
type scorer struct {
	Settings
	person      int32
	seeds       []uint64
	seconds     float64
	partitioner *analyst.Partitioner
}

// Score implements [anneal.Scorer].
func (s *scorer) Score(t *anneal.Trial, needed float64) float64 {
	const (
		costOfMiss = 0.25
		// Any miss on the task's own seed outweighs all on the others.
		otherSeedsWeight = 0.1
	)
	value, weight := float64(anneal.Met), 1.0
	for _, seed := range s.seeds {
		t.Charge(s.seconds)
		after := s.partitioner.Detect(t.Network(), s.Detector, seed)
		if after == nil {
			return anneal.Unacceptable
		}
		if excess := Similarity(s.Before, after, s.person) - s.Tau; excess > 0 {
			value -= float64(weight * (excess + costOfMiss))
		}
		if value < needed {
			break
		}
		weight = otherSeedsWeight
	}
	return value
}
