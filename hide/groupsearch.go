package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// searchGroup anneals on forecasts first, and then on the detectors themselves.
func (p *planner) searchGroup() []move {
	affordable := max(40*community.Louvain.Seconds(p.g), 1.5e-3)
	judges := p.panel(min(affordable, 0.25), max(2, 8/len(p.Against)))
	each := panelSeconds(judges)
	work := p.workFor(1000*float64(p.budget), each, 4+min(100*max(each-0.01, 0), 16))
	stages := int(min(max(work/each/40, 1), 40))
	p.noteUnsearched(judges)
	p.scoringSeconds = max(work-3.5, 1.5)
	meter := parallel.NewMeter(p.Progress, "search", chains*stages)
	finalists := slices.Concat(runChains(p, func(base *chain, _ int) (finalists [][]move) {
		c := p.newGroupChain(base, judges)
		if o := c.sketchByForecast(work / 4); len(p.Against) > 1 {
			c.outlook = o
		}
		hot := 0.06 / math.Sqrt(float64(max(p.budget, 1)*len(judges))) * min(work/each/float64(200*max(p.budget, 1)), 1)
		best := attempt{value: math.Inf(-1)}
		keeper := &recorder{objective: c, chain: base, best: &best}
		c.cool(keeper, work, hot, hot/8, stages, meter, func(stage int) {
			if stage > 0 {
				finalists = append(finalists, best.moves)
			}
			best.value = math.Inf(-1)
			c.redraw(3*stage < 2*stages) // the last stages fit the plan to the network as it is
		})
		return append(finalists, best.moves)
	})...)
	moves := p.chooseForGroup(append(finalists, nil), work)
	meter.Finish()
	return moves
}

// sketchByForecast anneals on forecasts a few times over, and makes current the result that the judges like best.
func (c *groupChain) sketchByForecast(work float64) *outlook {
	const restarts = 4
	var partitions []community.Partition
	for _, d := range distinctDetectors(c.judges) {
		found, err := community.Detect(c.p.ctx, c.g, d, community.Options{Seed: c.random.Uint64(), Threads: 1, Trials: 1, Workspace: &c.workspace})
		if err == nil && len(partitions) < 5 {
			partitions = append(partitions, found.Partition)
		}
	}
	if partitions == nil || c.g.TieCount() == 0 {
		return nil
	}
	o, hot := newOutlook(&c.relocator, partitions), 0.15/float64(max(c.budget, 1))
	c.redraw(false)
	var sketches []attempt
	for range restarts {
		c.current = nil
		c.cool(o, work/restarts, hot, hot/20, 20, nil, func(int) { c.partition = rng.Pick(c.random, partitions) })
		c.jump(c, c.current)
		sketches = append(sketches, attempt{c.current, c.value})
	}
	c.current = bestOf(sketches).moves
	return o
}

func (p *planner) noteUnsearched(judges []judge) {
	unsearched := slices.DeleteFunc(slices.Clone(p.Against), func(d community.Detector) bool {
		return d == community.Spinglass || slices.ContainsFunc(judges, func(j judge) bool { return j.detector == d })
	})
	if len(unsearched) > 0 {
		p.note("At this size, %s cannot be run at each step of a search. The plan was searched against %s, and scored against all.",
			words.List(unsearched), words.Count(len(distinctDetectors(judges)), "quicker detector"))
	}
}

func distinctDetectors(judges []judge) (detectors []community.Detector) {
	for _, j := range judges {
		detectors = append(detectors, j.detector)
	}
	return distinct(detectors)
}

// chooseForGroup halves the finalists again and again, each time with new seeds, and trims and orders the winner.
func (p *planner) chooseForGroup(finalists [][]move, work float64) []move {
	judges := p.panel(max(work/200, community.Louvain.Seconds(p.g)), 4)
	affordable := max(int(work/4/panelSeconds(judges)), 3)
	attempts := make([]attempt, 0, len(finalists))
	// Later stages are the better ones, so where not all can be heard they are.
	stages := (len(finalists) - 1) / chains
	for i, moves := range finalists {
		if late := i == len(finalists)-1 || stages-i%max(stages, 1) <= max(affordable/2/chains, 1); late {
			attempts = append(attempts, attempt{moves: moves})
		}
	}
	for round := 0; len(attempts) > 1 && p.ctx.Err() == nil; round++ {
		runChains(p, func(base *chain, number int) bool {
			c := p.newGroupChain(base, judges)
			c.random = p.random("finals", round)
			c.redraw(false)
			for i := number; i < len(attempts); i += chains {
				c.jump(c, attempts[i].moves)
				attempts[i].value += c.value
			}
			return true
		})
		slices.SortStableFunc(attempts, func(a, b attempt) int { return cmp.Or(cmp.Compare(b.value, a.value), len(a.moves)-len(b.moves)) })
		attempts = attempts[:(len(attempts)+1)/2]
	}
	c, moves := p.newGroupChain(p.newChain(chains), judges), attempts[0].moves
	if 2*len(moves) > affordable {
		return c.sequence(moves)
	}
	// Among noisy judges a useless edit cannot be told from a slightly useful one, so only those that change nothing are dropped.
	c.redraw(false)
	value := func(moves []move) float64 {
		if !c.jump(c, moves) {
			return math.Inf(-1)
		}
		return c.value
	}
	whole, without := value(moves), map[graph.Tie]float64{}
	for i := len(moves) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(moves), i, i+1)
		if without[moves[i].Tie] = value(fewer); math.Abs(without[moves[i].Tie]-whole) < 1e-12 {
			moves = fewer
		}
	}
	return c.sequence(slices.SortedStableFunc(slices.Values(moves), func(a, b move) int { return cmp.Compare(without[a.Tie], without[b.Tie]) }))
}
