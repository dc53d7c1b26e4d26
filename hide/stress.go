package hide

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Fragility is what [Stress] finds. A search may miss a shorter or a better plan, so its counts of edits
// are upper bounds and its concealments lower bounds.
type Fragility struct {
	Version  int                  `json:"version"`
	Top      int                  `json:"top"`
	Budget   int                  `json:"budget"`
	Measures []centrality.Measure `json:"measures"`
	// Estimated is set if closeness and betweenness come from sampled sources.
	Estimated bool                                     `json:"estimated"`
	People    []PersonFragility                        `json:"people"`
	Detectors map[community.Detector]DetectorFragility `json:"detectors"`
}

// PersonFragility says how easily one person leaves the top, by each measure.
type PersonFragility struct {
	ID    string                     `json:"id"`
	Ranks map[centrality.Measure]int `json:"ranks"`
	// Edits is 0 where they are outside the top already, and nil where no plan within the budget was found.
	Edits map[centrality.Measure]*int `json:"edits"`
	// Plans holds a plan for each count above 0.
	Plans map[centrality.Measure]*Plan `json:"plans"`
}

// DetectorFragility says how well a detector's own communities can hide from it.
type DetectorFragility struct {
	// Mu is the mean concealment that the plans reach.
	Mu float64 `json:"mu"`
	// Plans are for the communities at the quartiles of size, each with the whole budget.
	Plans []*Plan `json:"plans"`
}

// Stress finds how few edits overturn an analyst's findings. It takes the top people, those with the
// lowest sum of ranks, and for each measure seeks the fewest of their own moves that rank them below the top.
// For each detector, it seeks the concealment that its communities can buy with the budget, 12 by default.
// It sets no floor on influence.
func Stress(ctx context.Context, g *graph.Graph, top int, opts Options) (*Fragility, error) {
	if top < 1 {
		return nil, fmt.Errorf("the top must hold at least 1 person, not %d", top)
	}
	progress := opts.Progress
	opts.Strategy, opts.Budget, opts.ScoredRounds, opts.Progress = BySearch, cmp.Or(opts.Budget, new(12)), 1, nil
	if err := opts.Check(NodeGoal); err != nil {
		return nil, err
	}
	if opts.Measures = distinct(opts.Measures); opts.Measures == nil {
		opts.Measures = centrality.DefaultMeasures()
	}
	if opts.Against = distinct(opts.Against); opts.Against == nil {
		opts.Against = QuickDetectors(g)
	}
	f := &Fragility{Version: planVersion, Top: top, Budget: *opts.Budget, Measures: opts.Measures, Detectors: map[community.Detector]DetectorFragility{}}
	f.Estimated = opts.centralityOptions(0).Estimated(g, centrality.ByCloseness)
	people, ranks, err := topPeople(ctx, g, top, opts)
	if err != nil {
		return nil, err
	}
	meter := parallel.NewMeter(progress, "stress", len(people)*len(opts.Measures)+len(opts.Against))
	for _, v := range people {
		person := PersonFragility{g.ID(v), map[centrality.Measure]int{}, map[centrality.Measure]*int{}, map[centrality.Measure]*Plan{}}
		for _, m := range opts.Measures {
			if person.Ranks[m], person.Edits[m] = ranks[m][v], new(0); ranks[m][v] <= top {
				plan, err := leaveTop(ctx, g, v, m, top, opts)
				if err != nil {
					return nil, err
				}
				if person.Edits[m] = nil; plan != nil {
					person.Edits[m], person.Plans[m] = new(len(plan.Edits)), plan
				}
			}
			meter.Add(1)
		}
		f.People = append(f.People, person)
	}
	for _, d := range opts.Against {
		if f.Detectors[d], err = stressDetector(ctx, g, d, opts); err != nil {
			return nil, err
		}
		meter.Add(1)
	}
	meter.Finish()
	return f, nil
}

func topPeople(ctx context.Context, g *graph.Graph, top int, opts Options) ([]int32, map[centrality.Measure][]int, error) {
	ranks, sums, people := map[centrality.Measure][]int{}, make([]int, g.Len()), make([]int32, g.Len())
	for _, m := range opts.Measures {
		scores, err := centrality.Scores(ctx, g, m, centrality.Options{Samples: opts.Samples, Seed: opts.Seed, Threads: opts.Threads})
		if err != nil {
			return nil, nil, err
		}
		ranks[m] = centrality.Ranks(scores)
		for v, rank := range ranks[m] {
			sums[v], people[v] = sums[v]+rank, int32(v)
		}
	}
	slices.SortStableFunc(people, func(a, b int32) int { return sums[a] - sums[b] })
	return people[:min(top, len(people))], ranks, nil
}

// topChain is the objective of one chain: how far the target is from having so many people above them.
type topChain struct {
	personMoves
	ranker *ranker
	top    int
}

func (c *topChain) score(float64) float64 {
	c.spent += c.ranker.seconds + 1e-8*float64(c.g.Len())
	scores := c.ranker.scores(c.view, c.ranker.measures[0])
	if centrality.Rank(scores, c.target) > c.top {
		return 0
	}
	own, rivals := scores[c.target], make([]float64, c.top+1) // the highest, in rising order after a spare place
	for v, score := range scores {
		if int32(v) != c.target && score > rivals[1] {
			at, _ := slices.BinarySearch(rivals[1:], score)
			copy(rivals, rivals[1:at+1])
			rivals[at] = score
		}
	}
	gap := 1e-3
	for i, rival := range rivals[1:] {
		gap += max(1-rival/cmp.Or(own, 1), 0) / float64(1+3*i)
	}
	return -gap
}

// leaveTop returns nil if it finds no plan.
func leaveTop(ctx context.Context, g *graph.Graph, target int32, m centrality.Measure, top int, opts Options) (*Plan, error) {
	opts.Measures = []centrality.Measure{m}
	p, err := newPlanner(ctx, g, NodeGoal, []int32{target}, opts)
	if err != nil || top >= g.Len() {
		return nil, err
	}
	p.setUpPerson()
	p.setBudget(0, 0)
	around := p.survey(target)
	starts := append(p.openings(around), nil)
	best := bestOf(runChains(p, func(base *chain, number int) attempt {
		c := &topChain{personMoves{base, around}, p.newRanker(target, opts.Measures, opts.Samples), top}
		var tried []attempt
		for _, start := range starts[(len(starts)-1)*number:] {
			c.jump(c, start)
			tried = append(tried, attempt{start, c.value})
		}
		whole := math.Abs(c.value)
		return c.fewest(c, bestOf(tried).moves, p.workFor(15000, c.ranker.seconds+3e-6, 1+min(100*c.ranker.seconds, 10)), 0.15*whole/float64(max(p.budget, 1)))
	}))
	if err := ctx.Err(); err != nil || best.value < 0 {
		return nil, err
	}
	return p.finishPerson(newSketch(p.rules).sequence(best.moves))
}

func stressDetector(ctx context.Context, g *graph.Graph, d community.Detector, opts Options) (DetectorFragility, error) {
	f := DetectorFragility{Plans: []*Plan{}}
	found, err := community.Detect(ctx, g, d, opts.detectorOptions())
	if err != nil {
		return f, err
	}
	groups := slices.DeleteFunc(found.Partition.Communities(), func(c []int32) bool { return len(c) < 2 || len(c) == g.Len() })
	if len(groups) == 0 {
		return f, nil
	}
	opts.Against, opts.Effort = []community.Detector{d}, 0.15*cmp.Or(opts.Effort, 1)
	quartiles := distinct([]int{len(groups) / 4, len(groups) / 2, 3 * len(groups) / 4})
	for _, at := range quartiles {
		plan, err := Group(ctx, g, groups[at], opts)
		if err != nil {
			return f, err
		}
		f.Mu, f.Plans = f.Mu+*plan.After.Mean/float64(len(quartiles)), append(f.Plans, plan)
	}
	return f, nil
}
