package hide

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/fresh"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// How many runs of one detector a chance rests on. Times are estimated seconds.
const (
	// A detector gets the runs that chanceSeconds pay for, up to mostChanceRuns, whose standard error is under 0.04.
	chanceSeconds, mostChanceRuns = 0.3, 160
	// A slow one still gets soundChanceRuns, as far as slowChanceSeconds pay for them, and never under two.
	soundChanceRuns, slowChanceSeconds = 12, 4
	// The steps before the last get a share of those runs, and chanceRoundsSeconds in all.
	roundRunsDivisor, chanceRoundsSeconds = 6, 2.5
)

// chanceGauge gives a membership's figures, from runs whose seeds and orders no search draws.
type chanceGauge struct {
	*request
	ctx context.Context
	// edits are all of the plan's.
	edits []edit.Edit
	old   map[oldKey]detections
}

type oldKey struct {
	detector community.Detector
	weighted bool
}

// detections are what a detector finds in one network: in fresh runs, and with the plan's seed and order.
type detections struct {
	peers   []fresh.Peers
	asGiven community.Partition
}

func newChanceGauge(ctx context.Context, r *request, edits []edit.Edit) *chanceGauge {
	return &chanceGauge{request: r, ctx: ctx, edits: slices.Concat(r.done, edits), old: map[oldKey]detections{}}
}

func (c *chanceGauge) runSeconds(d community.Detector) float64 {
	return d.Seconds(c.task.Original) + cost.Rebuild(c.task.Original)
}

// runs is the number for the start and the end of the plan. A low effort lowers it.
func (c *chanceGauge) runs(d community.Detector) int {
	each := c.runSeconds(d)
	ample := c.Effort * min(chanceSeconds/each, mostChanceRuns)
	const leastSoundEffort = 0.1
	sound := min(slowChanceSeconds/each, soundChanceRuns) * min(c.Effort/leastSoundEffort, 1)
	return int(min(max(ample, sound, 2), mostChanceRuns))
}

func (c *chanceGauge) roundRuns(d community.Detector) int { return max(c.runs(d)/roundRunsDivisor, 1) }

// roundSeconds estimates the figures of a step before the last.
func (c *chanceGauge) roundSeconds() float64 {
	seconds := 0.0
	for _, d := range c.Against {
		seconds += float64(float64(c.roundRuns(d)+1) * c.runSeconds(d))
	}
	return seconds
}

// madeIn counts the plan's edits that g has had.
func (c *chanceGauge) madeIn(g *graph.Graph) int {
	made := 0
	for _, e := range c.edits {
		if g.Has(e.From, e.To) == e.Adds() {
			made++
		}
	}
	return made
}

// figures takes the original network, or that after some of the edits, in either reading.
func (c *chanceGauge) figures(g *graph.Graph) (Figures, error) {
	f := Figures{
		Chance: map[community.Detector]float64{}, ChanceRuns: map[community.Detector]int{},
		MeanChance: new(0.0), NMI: new(0.0),
	}
	var inFreshRuns, asGiven []similarityShare
	for _, d := range c.Against {
		seen, err := c.observe(g, d)
		if err != nil {
			return f, err
		}
		hidden := 0
		for _, similarity := range seen.similarities {
			if similarity <= *c.Tau {
				hidden++
			}
			inFreshRuns = append(inFreshRuns, similarityShare{similarity, 1 / float64(len(seen.similarities))})
		}
		asGiven = append(asGiven, similarityShare{seen.asGiven, 1})
		f.Chance[d] = float64(hidden) / float64(len(seen.similarities))
		f.ChanceRuns[d] = seen.runs
		*f.MeanChance += f.Chance[d]
		*f.NMI += seen.nmi
	}
	*f.MeanChance /= float64(len(c.Against))
	*f.NMI /= float64(len(c.Against))
	f.Similarity = new(max(medianSimilarity(inFreshRuns), medianSimilarity(asGiven)))
	f.Hidden = new(*f.Similarity <= *c.Tau && *f.MeanChance >= leastChance)
	return f, nil
}

// observation is what one detector makes of one network.
type observation struct {
	runs int
	// similarities are those of every pair of an old run and an independent new one.
	similarities []float64
	// asGiven and nmi compare the two runs with the plan's seed and order.
	asGiven, nmi float64
}

func (c *chanceGauge) observe(g *graph.Graph, d community.Detector) (observation, error) {
	old, err := c.oldRuns(d, g.Weighted())
	if err != nil {
		return observation{}, err
	}
	made := c.madeIn(g)
	now := old
	switch made {
	case 0:
	case len(c.edits):
		now, err = c.run(g, d, c.runs(d), "chance after")
	default:
		now, err = c.run(g, d, c.roundRuns(d), "chance after")
	}
	if err != nil {
		return observation{}, err
	}

	seen, person := observation{runs: len(now.peers)}, c.task.Target()
	for i, was := range old.peers {
		for j, is := range now.peers {
			if made > 0 || i != j {
				seen.similarities = append(seen.similarities, fresh.Similarity(was, is))
			}
		}
	}
	seen.asGiven = fresh.Similarity(fresh.PeersIn(old.asGiven, person), fresh.PeersIn(now.asGiven, person))
	seen.nmi, err = community.NMI(old.asGiven, now.asGiven)
	return seen, err
}

func (c *chanceGauge) oldRuns(d community.Detector, weighted bool) (detections, error) {
	key, g := oldKey{d, weighted}, c.task.Original
	if old, known := c.old[key]; known {
		return old, nil
	}
	if !weighted {
		g = g.Unweighted()
	}
	old, err := c.run(g, d, c.runs(d), "chance before")
	c.old[key] = old
	return old, err
}

func (c *chanceGauge) run(g *graph.Graph, d community.Detector, count int, purpose string) (detections, error) {
	found, err := community.Detect(c.ctx, g, d, c.detectorOptions())
	if err != nil {
		return detections{}, err
	}
	peers, err := fresh.PeersOf(c.ctx, g, c.task.Target(), fresh.Runs{
		Detector: d, Resolution: c.Resolution, Count: count,
		Seed: rng.Derive(c.Seed, purpose+" "+string(d)), Threads: c.Threads,
	})
	return detections{peers, found.Partition}, err
}

// similarityShare is a similarity, with the share of one detector's runs that it stands for.
type similarityShare struct{ similarity, share float64 }

// medianSimilarity returns the least similarity that half of all the shares do not pass. It sorts the list.
func medianSimilarity(list []similarityShare) float64 {
	const rounding = 1e-9
	slices.SortFunc(list, func(a, b similarityShare) int {
		return cmp.Or(cmp.Compare(a.similarity, b.similarity), cmp.Compare(a.share, b.share))
	})
	total, below := 0.0, 0.0
	for _, entry := range list {
		total += entry.share
	}
	for _, entry := range list {
		below += entry.share
		if 2*below+rounding >= total {
			return entry.similarity
		}
	}
	return 1
}
