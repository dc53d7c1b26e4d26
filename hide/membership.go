package hide

import (
	"cmp"
	"context"
	"math"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Membership plans the fewest edits at one person that take them out of their community under one detector.
//
// With the person left out of both, their old community A and new one B must have 2|A ∩ B|/(|A| + |B|) ≤ τ,
// or they must be alone. Nobody loses a path that they had.
// Under a random detector, the search asks this of two more seeds besides opts.Seed.
func Membership(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	p, err := newPlanner(ctx, g, MembershipGoal, []int32{target}, opts)
	if err != nil {
		return nil, err
	}
	p.anchor(p.targets)
	p.setBudget(12, 0)
	if len(p.Against) == 0 {
		p.Against = []community.Detector{community.Louvain}
	}
	p.plan.Settings.Against, p.plan.Settings.Tau = p.Against, cmp.Or(p.Tau, new(0.5))
	seconds := p.detectionSeconds()
	before, err := community.Detect(ctx, g, p.Against[0], p.detectorOptions())
	if err != nil {
		return nil, err
	}
	m := &membership{p, p.Against[0], before.Partition, []uint64{p.Seed}}
	if m.detector.Random() {
		m.seeds = append(m.seeds, rng.Derive(p.Seed, "membership", 1), rng.Derive(p.Seed, "membership", 2))
	}
	plan, err := p.finish(m.search(seconds), seconds, m.figures)
	if err == nil && !*plan.After.Hidden {
		p.fallShort("No plan was found that takes %q out of their community under %s: the similarity is %.2f, above τ = %g. Raise the budget, the effort or τ.",
			g.ID(target), m.detector, *plan.After.Similarity, *plan.Settings.Tau)
	}
	return plan, err
}

type membership struct {
	*planner
	detector community.Detector
	before   community.Partition
	seeds    []uint64
}

// similarity is 0 for someone who is alone.
func (m *membership) similarity(after community.Partition) float64 {
	target, both, sizes := m.targets[0], 0, 0
	for v := range after {
		was, is := m.before[v] == m.before[target], after[v] == after[target]
		if int32(v) == target || !was && !is {
			continue
		}
		if sizes++; was && is {
			both, sizes = both+1, sizes+1
		}
	}
	return 2 * float64(both) / float64(max(sizes, 1))
}

func (m *membership) figures(g *graph.Graph) (Figures, error) {
	after := m.before
	if g != m.original {
		found, err := community.Detect(m.ctx, g, m.detector, m.detectorOptions())
		if err != nil {
			return Figures{}, err
		}
		after = found.Partition
	}
	similarity := m.similarity(after)
	nmi, err := community.NMI(m.before, after)
	return Figures{Similarity: &similarity, Hidden: new(similarity <= *m.plan.Settings.Tau), NMI: &nmi}, err
}

// membershipChain is the objective of one chain.
type membershipChain struct {
	relocator
	m         *membership
	seconds   float64
	workspace community.Workspace
}

func (c *membershipChain) score(needed float64) (value float64) {
	weight := 1.0
	for _, seed := range c.m.seeds {
		c.spent += c.seconds
		found, err := community.Detect(c.p.ctx, c.view, c.m.detector, community.Options{Seed: seed, Threads: 1, Workspace: &c.workspace})
		if err != nil {
			return math.Inf(-1)
		}
		// Any miss on the plan's own seed outweighs all on the others.
		if excess := c.m.similarity(found.Partition) - *c.p.plan.Settings.Tau; excess > 0 {
			value -= float64(weight * (excess + 0.25))
		}
		if weight = 0.1; value < needed {
			break
		}
	}
	return value
}

func (m *membership) search(seconds float64) []move {
	if start, err := m.figures(m.g); err != nil || *start.Hidden {
		return nil
	}
	meter := parallel.NewMeter(m.Progress, "search", 1)
	defer meter.Finish()
	work := m.workFor(1500*float64(len(m.seeds)), seconds, min(max(0.7, 300*seconds), 30))
	best := bestOf(runChains(m.planner, func(base *chain, _ int) attempt {
		c := &membershipChain{relocator: newRelocator(base), m: m, seconds: seconds}
		c.partition = m.before
		return c.fewest(c, nil, work, 0.15)
	}))
	return newSketch(m.rules).sequence(best.moves)
}
