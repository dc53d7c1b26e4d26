package hide

import (
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// recoveryChain is the objective of one chain.
type recoveryChain struct {
	personMoves
	r       *recovery
	lacking []int32 // people on whom the current plan has too little influence
	reached []int32 // everyone, those whom it reaches most first
}

func (c *recoveryChain) score(needed float64) float64 {
	c.spent += c.r.seconds
	result := c.r.searched.measure(c.view)
	value := -c.r.searched.deficit(result)
	if value >= needed {
		if c.lacking = c.r.searched.missed(result); c.lacking != nil {
			c.reached = c.p.sortedBy(c.withinReach(c.g.Len()), func(v int32) float64 { return result.Each[v] })
		}
	}
	return value
}

func (c *recoveryChain) propose(near int32) {
	from, to := c.target, c.stranger()
	if len(c.lacking) > 0 && c.random.IntN(4) > 0 {
		if to = rng.Pick(c.random, c.lacking); c.random.IntN(3) == 0 {
			to = c.contactOf(to)
		}
	}
	// Someone who may not be tied to the target, or is already, can be helped only through others.
	if c.lacking != nil && !c.mayAdd(from, to) && c.random.IntN(4) > 0 {
		from = c.favouring(c.reached)
	} else if !c.mayAdd(from, to) || c.random.IntN(3) == 0 {
		if from = rng.Pick(c.random, []int32{c.contact(), c.contact(), c.anyone(), near}); from == nobody {
			from = c.stranger()
		}
		if c.random.IntN(3) == 0 {
			to = c.contact()
		}
	}
	c.offer(from, to)
}

// grow adds the best of some proposals, again and again, until the requirement is met or nothing helps.
func (c *recoveryChain) grow(most int) {
	const patience = 6
	width, limit := int(min(max(0.15*c.p.Effort/c.r.seconds, 24), 400)), c.spent+20*max(c.p.Effort, 1)
	for stalls := 0; c.value < 0 && len(c.current) < most && stalls < patience && c.spent < limit && c.p.ctx.Err() == nil; {
		c.trial, c.offered = append(c.trial[:0], c.current...), c.offered[:0]
		for tries := 0; len(c.offered) < width && tries < 8*width; tries++ {
			if c.propose(nobody); len(c.allowedList) > 0 {
				t := rng.Pick(c.random, c.allowedList)
				c.offer(t.From, t.To)
			}
		}
		best := attempt{value: math.Inf(-1)}
		for _, m := range c.offered {
			if moves := append(slices.Clone(c.current), m); c.load(moves) {
				if value := c.score(math.Inf(1)); value > best.value {
					best = attempt{moves, value}
				}
			}
		}
		// A threshold may need several ties before any shows, so an addition that does no harm is taken too.
		if stalls++; best.value > c.value+1e-9 {
			stalls = 0
		}
		if best.value >= c.value {
			c.jump(c, best.moves)
		}
	}
}

// solve returns the fewest additions found, of at most so many, that meet the requirement on the searched worlds.
func (r *recovery) solve(start []move, most int, work float64) attempt {
	return bestOf(runChains(r.planner, func(base *chain, _ int) attempt {
		c := &recoveryChain{personMoves: personMoves{base, r.around}, r: r}
		c.jump(c, start)
		whole := -c.value
		if c.grow(most); c.value < 0 {
			c.budget = min(most, len(c.current)+6)
		}
		if work == 0 || r.impossible {
			return c.trim(c)
		}
		return c.fewest(c, c.current, work, 0.1*whole/float64(max(len(c.current), 1)))
	}))
}

func (r *recovery) search() ([]move, error) {
	meter := parallel.NewMeter(r.Progress, "search", 1)
	defer meter.Finish()
	if r.reported.deficit(r.reported.measure(r.g)) == 0 {
		return nil, nil
	}
	most := r.budget
	if r.impossible {
		most = min(most, 12)
	}
	r.calibrate(r.g, 0)
	found := r.solve(nil, most, r.workFor(6000, r.seconds, 3))
	// A plan that passed on the searched worlds by luck is topped up.
	for try := 1; try <= 8 && found.value >= 0 && len(found.moves) < most; try++ {
		g := r.with(found.moves)
		if r.reported.deficit(r.reported.measure(g)) == 0 {
			break
		}
		r.searched.worlds.Seed = rng.Derive(r.Seed, "recovery", try)
		r.calibrate(g, float64(try))
		found = r.solve(found.moves, most, 0)
	}
	return newSketch(r.rules).sequence(found.moves), nil
}

// calibrate shifts the searched requirement by how the searched worlds misjudge g beside many more, and adds a margin.
func (r *recovery) calibrate(g *graph.Graph, caution float64) {
	finer := r.reported
	finer.worlds.Seed = rng.Derive(r.searched.worlds.Seed, "finer")
	rough, fine := r.searched.measure(g), finer.measure(g)
	if rough.Runs == 0 {
		return
	}
	if r.reported.total > 0 {
		r.searched.total = r.reported.total + rough.Mean - fine.Mean + float64(caution*fine.CI95/2)
	}
	r.searched.each, r.searched.leeway = slices.Clone(r.reported.each), 0
	for v, need := range r.reported.each {
		if need > 0 {
			allowance := (2 - caution) * math.Sqrt(need*(1-need)/float64(fine.Runs))
			r.searched.each[v] = min(max(need+rough.Each[v]-fine.Each[v]-float64(allowance), 0), 1)
		}
	}
}

// enumerate tries every set smaller than the best that a quick search finds.
func (r *recovery) enumerate() ([]move, error) {
	if r.impossible || r.reported.deficit(r.reported.measure(r.g)) == 0 {
		return r.search()
	}
	candidates, count := r.additions(min(r.budget, r.g.Len()), min(r.maxPlans(), 2e6))
	if candidates == nil && count > 0 {
		return nil, r.tooManyPlans(countPlans(count, min(r.budget, 2)))
	}
	if r.plan.Settings.Model == influence.IC {
		// Under IC no addition does harm, so all of them together are the most that can be had.
		if all := r.with(candidates); r.reported.deficit(r.reported.measure(all)) > 0 {
			return r.search()
		}
	}
	most := min(r.budget, len(candidates))
	affordable := 0
	for affordable < most && countPlans(count, affordable+1) <= r.maxPlans() {
		affordable++
	}
	r.calibrate(r.g, 0)
	meets := func(g *graph.Graph) bool { return r.reported.deficit(r.reported.measure(g)) == 0 }
	known := r.solve(nil, min(most, affordable+1), r.workFor(1000, r.seconds, 0.2))
	if meets(r.with(known.moves)) {
		most = len(known.moves) - 1
	}
	plans := countPlans(count, most)
	if plans > r.maxPlans() {
		return nil, r.tooManyPlans(countPlans(count, affordable+1))
	}
	r.warnIfSlow(plans*r.seconds, fmt.Sprintf("Trying %.0f plans", plans), "Use --strategy search for a quick answer.")
	value := func(g *graph.Graph) float64 {
		rough := r.searched.measure(g)
		if r.searched.deficit(rough) <= 2*rough.CI95 && (rough.Runs == 0 || meets(g)) {
			return 0
		}
		return -1
	}
	best := enumeration{planner: r.planner, candidates: candidates, most: most, newValue: func() func(*graph.Graph) float64 { return value }}.best()
	if best.value < 0 {
		return newSketch(r.rules).sequence(known.moves), nil
	}
	return best.moves, nil
}
