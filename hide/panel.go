package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// judge is one run of a detector, and its share of the score.
type judge struct {
	detector community.Detector
	weight   float64
	seconds  float64
	seed     uint64
	// shuffled runs it on the people in another order.
	shuffled bool
}

// panel returns judges, the quickest first, that stand for the detectors within so many seconds each.
// A random detector gets several. Infomap makes one trial, and Leiden stands in for spinglass, which has the same optimum.
func (p *planner) panel(affordable float64, seeds int) []judge {
	var judges []judge
	for _, d := range p.Against {
		if d == community.Spinglass {
			d = community.Leiden
		}
		seconds, count := d.Seconds(p.g), 1
		if d == community.Infomap {
			seconds /= 10
		}
		// Greedy is not random, but breaks its many ties by the order of people, and other tools break them otherwise.
		if d.Random() || d == community.Greedy && len(p.Against) > 1 {
			count = min(max(int(affordable/4/seconds), 1), seeds)
		}
		for i := 0; i < count && seconds <= affordable; i++ {
			judges = append(judges, judge{detector: d, weight: 1 / float64(count), seconds: seconds + 2e-8*float64(p.g.Len()), shuffled: i%2 == 1})
		}
	}
	if judges == nil {
		judges = []judge{{detector: community.Louvain, weight: 1, seconds: community.Louvain.Seconds(p.g)}}
	}
	total := 0.0
	for _, j := range judges {
		total += j.weight
	}
	for i := range judges {
		judges[i].weight /= total
	}
	slices.SortStableFunc(judges, func(a, b judge) int { return cmp.Compare(a.seconds/a.weight, b.seconds/b.weight) })
	return judges
}

func panelSeconds(judges []judge) (seconds float64) {
	for _, j := range judges {
		seconds += j.seconds
	}
	return seconds
}

// groupChain is the objective of one chain: the mean μ over a panel.
type groupChain struct {
	relocator
	judges    []judge
	workspace community.Workspace
	// outlook, if not nil, is added to the score with a weight of its own.
	outlook *outlook
	// verdicts are the judges' μ for the current set, and latest those for the trial.
	verdicts, latest []float64
	// The network with its people in another order.
	shuffled        *graph.Draft
	place, newGroup []int32
}

func (p *planner) newGroupChain(base *chain, judges []judge) *groupChain {
	return &groupChain{relocator: newRelocator(base), judges: slices.Clone(judges), verdicts: make([]float64, len(judges)), latest: make([]float64, len(judges))}
}

// redraw gives the judges new seeds, and the people a new order. It may thin the outsiders' ties too.
func (c *groupChain) redraw(thin bool) {
	for i := range c.judges {
		c.judges[i].seed = c.random.Uint64()
	}
	if !slices.ContainsFunc(c.judges, func(j judge) bool { return j.shuffled }) {
		return
	}
	order := make([]int32, c.g.Len())
	c.place, c.newGroup = make([]int32, c.g.Len()), nil
	for v, at := range c.random.Perm(len(order)) {
		order[at], c.place[v] = int32(v), int32(at)
	}
	for _, v := range c.anchors {
		c.newGroup = append(c.newGroup, c.place[v])
	}
	c.shuffled = graph.NewDraft(c.g.Subgraph(order))
	if thin && len(c.p.Against) > 1 {
		c.thinOutsiders()
	}
}

// thinOutsiders drops some ties among outsiders from the shuffled network. That shifts the borders of their
// communities as another detector's would be, so that a plan cannot lean on exactly where these ones draw them.
func (c *groupChain) thinOutsiders() {
	const share = 0.15
	view := c.shuffled.View()
	for t := range c.g.Ties() {
		from, to := c.place[t.From], c.place[t.To]
		if !c.isAnchor[t.From] && !c.isAnchor[t.To] && c.random.Float64() < share && min(view.Degree(from), view.Degree(to)) > 2 {
			c.shuffled.Remove(from, to)
		}
	}
	c.shuffled = graph.NewDraft(view)
}

func (c *groupChain) score(needed float64) (value float64) {
	// hope is how much the judges yet to speak might raise their μ by.
	const hope = 0.03
	const blend = 0.3 // the outlook's weight
	if c.shuffled != nil {
		c.shuffled.Rewind(0)
		for _, m := range c.trial {
			move{Tie: graph.Tie{From: c.place[m.From], To: c.place[m.To]}, add: m.add}.apply(c.shuffled)
		}
	}
	prospect := 0.0
	if c.outlook != nil {
		value = float64(blend * c.outlook.score(0))
	}
	for i, j := range c.judges {
		prospect += float64(j.weight * (c.verdicts[i] + hope))
	}
	if value+prospect < needed-hope {
		return value + prospect
	}
	var partition community.Partition
	guide := c.random.IntN(len(c.judges))
	for i, j := range c.judges {
		g, group := c.view, c.anchors
		if j.shuffled {
			g, group = c.shuffled.View(), c.newGroup
		}
		found, err := community.Detect(c.p.ctx, g, j.detector, community.Options{Seed: j.seed, Threads: 1, Trials: 1, Workspace: &c.workspace})
		if err != nil {
			return math.Inf(-1)
		}
		if !j.shuffled && (partition == nil || i <= guide) {
			partition = found.Partition
		}
		c.spent += j.seconds
		c.latest[i] = c.p.mu(found.Partition, group)
		value += float64(j.weight * c.latest[i])
		if prospect -= float64(j.weight * (c.verdicts[i] + hope)); value+prospect < needed && i >= len(c.judges)/3 {
			return min(value+prospect, math.Nextafter(needed, -1))
		}
	}
	if value >= needed {
		copy(c.verdicts, c.latest)
		c.partition = partition
	}
	return value
}
