package person

import (
	"cmp"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
	"github.com/graphveil/graphveil/internal/partial"
)

// chainDraw is one guess at the whole network, on which one chain scores plan after plan.
type chainDraw struct {
	search *partialSearch
	whole  *partial.Whole
	draft  *graph.Draft
	ranker *analyst.Ranker
	// goal is the rank that is enough, or 0 if none is.
	goal float64
	// startScores are the target's before any edit, for each ranking.
	startScores []float64

	worlds    *spread.Rules
	field     spread.MeanField
	simulator spread.Simulator
	// starts has an entry for each floor, once [chainDraw.measureStart] has been called.
	starts []startingInfluence

	// The estimated costs of one call of obscurity and of shares.
	rankingSeconds, sharesSeconds float64
}

// startingInfluence is the influence before any edit.
type startingInfluence struct {
	// waves is how long the mean field runs, and reading is what it then shows.
	waves   int
	reading float64
	// simulated is the sum over the first calibrationBlocks blocks of worlds.
	simulated float64
}

const calibrationBlocks = 2

func (s *partialSearch) newChainDraw(seed uint64) *chainDraw {
	// Some draws must pass the goal for the middle one to reach it.
	const goalMargin = 1.5
	whole := s.Reported.Draw(seed, partial.SearchSize)
	d := &chainDraw{
		search: s, whole: whole, draft: graph.NewDraft(whole.Graph),
		ranker: analyst.NewRanker(s.ctx, s.task.Target(), 0, whole.Seed),
		goal:   goalMargin * float64(s.settings.UntilRank),
	}
	for _, r := range s.rankings {
		g, samples := r.reading.Of(whole.Graph), d.sources(r.measure)
		d.rankingSeconds += analyst.RankingSeconds(g, []centrality.Measure{r.measure}, samples) + cost.SoftRank(g)
		d.startScores = append(d.startScores, cmp.Or(d.scores(r, whole.Graph).Scores[s.task.Target()], 1))
	}
	return d
}

// sources returns how many a measure is estimated from: one batch of its kernel, unless two would make it exact.
func (d *chainDraw) sources(m centrality.Measure) int {
	batch := cost.ShortestPaths.Batch
	if m == centrality.ByCloseness && !d.whole.Graph.Weighted() {
		batch = cost.Distances.Batch
	}
	if !m.Describe().Sampled || float64(d.whole.Graph.Len()) <= 2*batch {
		return 0
	}
	return int(batch)
}

func (d *chainDraw) scores(r ranking, g *graph.Graph) *partial.Field {
	d.ranker.Options.Samples = d.sources(r.measure)
	return d.whole.Field(r.reading.Of(g), r.measure, r.scores(d.ranker, g))
}

// obscurity is the smooth value of [obscurityRater.rate], among the whole population.
func (d *chainDraw) obscurity(g *graph.Graph) float64 {
	target, known := d.search.task.Target(), d.search.task.Network.Len()
	sum := 0.0
	for i, r := range d.search.rankings {
		field, contrast := d.scores(r, g), r.measure.Describe().Contrast
		own := field.Scores[target]
		outsiders := addRivals(0, field.Scores[known:], own, contrast)
		soft := softRank(field.Scores[:known], target, contrast) + outsiders + field.FarAbove(target, outsiders)
		rank, relative := field.Rank(target), own/d.startScores[i]
		if d.goal > 0 {
			soft = min(soft, d.goal)
			if rank >= d.goal {
				rank, soft, relative = d.goal, d.goal, 0
			}
		}
		sum += float64(rankWeight*portable.Log(rank)) + float64(softRankWeight*portable.Log(soft))
		sum -= float64(scoreWeight * relative)
	}
	return sum / float64(len(d.search.rankings))
}

// measureStart prepares for reading influence, and returns the estimated seconds that it took.
func (d *chainDraw) measureStart() (seconds float64) {
	s, g := d.search, d.whole.Graph
	rules := s.settings.Worlds.Rules
	d.worlds = spread.NewRules(g, d.whole.Seed, *rules.Chance, rules.Chances,
		spread.Reading(rules.Thresholds), rules.FixedThresholds)
	for _, f := range s.floors {
		simulated, took := d.simulate(g, f)
		start := startingInfluence{simulated: simulated}
		// Any interval will do: it says that the influence is not exact.
		truth := influence.Result{Mean: simulated / (calibrationBlocks * spread.BlockSize), CI95: 1}
		d.field.Start(g, s.task.Target())
		start.waves = wavesToReach(truth, usualWaves, func() float64 {
			start.reading = d.wave(g, f)
			return start.reading
		})
		d.starts = append(d.starts, start)
		d.sharesSeconds += float64(float64(start.waves) * cost.MeanFieldWave(f.reading.Of(g)))
		seconds += took
	}
	return seconds + d.sharesSeconds
}

func (d *chainDraw) wave(g *graph.Graph, f partialFloor) float64 {
	if f.model == influence.LT {
		return d.field.Threshold(f.reading.Of(g), d.worlds, d.search.task.Target())
	}
	return d.field.Cascade(f.reading.Of(g), d.worlds, d.search.task.Target())
}

// shares gives, for each floor, the share of the influence that the mean field says is left in g.
func (d *chainDraw) shares(g *graph.Graph, shares []float64) {
	for i, f := range d.search.floors {
		shares[i] = 1
		if d.starts[i].reading == 0 {
			continue
		}
		d.field.Start(g, d.search.task.Target())
		for range d.starts[i].waves {
			shares[i] = d.wave(g, f) / d.starts[i].reading
		}
	}
}

// simulate returns the people reached, summed over the worlds of the first blocks, and the estimated seconds.
func (d *chainDraw) simulate(g *graph.Graph, f partialFloor) (reached, seconds float64) {
	run, blockSeconds := d.simulator.Cascade, cost.CascadeBlock
	if f.model == influence.LT {
		run, blockSeconds = d.simulator.Threshold, cost.ThresholdBlock
	}
	for block := range calibrationBlocks {
		if err := run(d.search.ctx, f.reading.Of(g), d.worlds, d.search.task.Target(), block); err != nil {
			break
		}
		reached += float64(d.simulator.Total())
		seconds += blockSeconds(d.simulator.Steps(), len(d.simulator.Reached()))
	}
	return reached, seconds
}
