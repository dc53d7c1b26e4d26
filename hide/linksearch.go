package hide

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
)

// linkChain is the objective of one chain: the mean AUC, negated.
//
// Scoring every pair is slow, and a few edits hardly shift the other pairs' scores. So a trial is first
// judged by the hidden ties' scores among those that the others had at the start, and only in a small network in full.
type linkChain struct {
	*chain
	hidden     []graph.Tie
	background *background
	scanner    similarity.Scanner
	// fullSeconds is the cost of a full score, or 0 if that is too slow.
	fullSeconds float64
	// bias is the full score less the quick one, for the current set.
	bias float64
}

// background is a sample of the scores of the absent pairs that have a common contact.
type background struct {
	sorted [similarity.Indices][]float64
	// scoring is the share of absent pairs that they stand for.
	scoring float64
}

func (p *planner) sampleBackground(hidden int) *background {
	b, stride := new(background), 1+int(scanSeconds(p.g)/0.05)
	_ = new(similarity.Scanner).Scan(p.ctx, p.g, stride, func(_ graph.Tie, scores *similarity.Scores) { // the planner looks at the context
		for i, score := range scores {
			b.sorted[i] = append(b.sorted[i], score)
		}
	})
	for _, scores := range b.sorted {
		slices.Sort(scores)
	}
	b.scoring = min(float64(stride*len(b.sorted[0]))/max(similarity.Others(p.g, hidden), 1), 1)
	return b
}

func (b *background) meanAUC(scores similarity.Scores) (auc float64) {
	if scores[0] == 0 {
		return (1 - b.scoring) / 2
	}
	for i, score := range scores {
		below, atMost := similarity.Place(b.sorted[i], score)
		auc += float64(below+atMost) / float64(2*max(len(b.sorted[i]), 1)*len(scores))
	}
	return 1 - b.scoring + float64(b.scoring*auc)
}

func (c *linkChain) score(needed float64) float64 {
	quick := 0.0
	for _, t := range c.hidden {
		quick -= c.background.meanAUC(similarity.Of(c.view, t)) / float64(len(c.hidden))
		c.spent += 8e-7 + 3e-8*float64(c.view.Degree(t.From))
	}
	if c.fullSeconds == 0 {
		return quick
	}
	if quick+c.bias+0.004 < needed {
		return quick + c.bias
	}
	c.spent += c.fullSeconds
	auc, _, _ := c.scanner.Expose(c.p.ctx, c.view, c.hidden) // the planner looks at the context
	full := 0.0
	for _, x := range auc {
		full -= x / similarity.Indices
	}
	if full >= needed {
		c.bias = full - quick
	}
	return full
}

func (c *linkChain) propose(near int32) {
	t := rng.Pick(c.random, c.hidden)
	if at := slices.IndexFunc(c.hidden, func(t graph.Tie) bool { return t.From == near || t.To == near }); at >= 0 && c.random.IntN(2) == 0 {
		t = c.hidden[at]
	}
	end := func() int32 { return rng.Pick(c.random, []int32{t.From, t.To}) }
	uncut := func(a, b int32) bool {
		return c.g.Has(a, b) && !slices.ContainsFunc(c.trial, func(m move) bool { return m.Tie == c.pair(a, b) })
	}
	common := slices.DeleteFunc(slices.Clone(c.g.Out(t.From)), func(w int32) bool { return !uncut(t.From, w) || !uncut(t.To, w) })
	switch kind := c.random.IntN(10); {
	case kind < 4 && len(common) <= c.budget:
		// Most of the gain comes only with the last common contact.
		for _, w := range common {
			c.offer(end(), w)
		}
	case kind < 6 && len(common) > 0:
		c.offer(end(), rng.Pick(c.random, common))
	case kind < 7:
		v := end()
		c.offer(v, c.contactOf(v))
	case kind < 8:
		c.offerTie(end(), c.anyone())
	default:
		c.offerTie(end(), c.contactOf(c.anyone())) // favours people with many ties
	}
}

func (p *planner) searchLinks(hidden []graph.Tie) []move {
	const stages = 30
	b, full := p.sampleBackground(len(hidden)), scanSeconds(p.g)
	work := p.workFor(1500*float64(p.budget), min(full, 1e-4), 2)
	newChain := func(base *chain) *linkChain {
		c := &linkChain{chain: base, hidden: hidden, background: b}
		if full < 1e-3 {
			c.fullSeconds = full
		}
		return c
	}
	starts := [chains][]move{nil, p.greedily(hidden, closedTriadRemoval)}
	meter := parallel.NewMeter(p.Progress, "search", chains*stages)
	defer meter.Finish()
	best := bestOf(runChains(p, func(base *chain, number int) attempt {
		c, best := newChain(base), attempt{value: math.Inf(-1)}
		keeper := &recorder{objective: c, chain: base, best: &best}
		c.jump(keeper, starts[number])
		hot := 0.06 / float64(len(hidden))
		c.cool(keeper, work, hot, hot/60, stages, meter, func(int) {})
		c.jump(c, best.moves)
		return c.trim(c)
	}))
	c := newChain(p.newChain(chains))
	return c.byImportance(best.moves, func() float64 { return c.score(math.Inf(-1)) })
}
