package person

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/partial"
)

// PartialView is what a search needs besides the task, if the task's network is only one person's surroundings.
type PartialView struct {
	// Reported are the draws of the plan's figures. The search checks the floors on them, and never the person's ranks.
	Reported *partial.Sample
	// Harmless, if not nil, is a further test that the winner must pass.
	Harmless func(edited *graph.Graph) bool
}

// The budget of work of a search on a partial view, in estimated seconds at an effort of 1.
const (
	// A chain takes mostChainSeconds, less figuresInOverhead times the cost of one set of figures,
	// which is about what the finals and the figures will take. It has leastChainSeconds whatever they cost.
	mostChainSeconds, leastChainSeconds, figuresInOverhead = 7.5, 2.5, 5
	evaluationsPerEdit                                     = 4000
	// secondRunShare is the part of that which goes to refining the first winner.
	secondRunShare = 0.45
	// partialScoringSeconds is left for the figures of each round, which use all cores.
	partialScoringSeconds = 5
)

// SearchPartial is [Search], or [UntilRank] if the settings have a rank, for the mean over whole networks that agree
// with a partial view. The task's network is the file, so edits involve known people only and cut none of them off.
//
// Within a budget it is two runs of the same kind, of which the second refines the winner of the first.
// It uses three sets of draws, and so cannot fit itself to the accidents of any.
//
//  1. Each chain has a few small ones, and replaces some at every stage. It scores a plan on one after another,
//     and gives up once the plan is clearly behind. See race.go.
//  2. The finals rank the chains' plans, and those made by rule, on more and larger draws. See partialfinals.go.
//  3. The plan's figures come from a third set.
func SearchPartial(ctx context.Context, t *task.Task, settings Settings, view PartialView) (task.Outcome, error) {
	s, err := newPartialSearch(ctx, t, settings, view)
	if err != nil {
		return task.Outcome{}, err
	}
	var outcome task.Outcome
	if settings.UntilRank > 0 {
		outcome = s.untilRank(s, s.cautiousRanks, view.Reported.Population)
	} else {
		outcome = s.withinBudget()
	}
	outcome.ScoringSeconds = partialScoringSeconds
	return outcome, nil
}

// partialSearch is what all runs on one view share. The chains only read it.
type partialSearch struct {
	problem
	PartialView
	rankings []ranking
	// judges are the draws of the finals, and startScores the person's median scores in them, for each ranking.
	judges      *partial.Sample
	startScores []float64
	floors      []partialFloor
	// chainSeconds is a chain's work at an effort of 1.
	chainSeconds float64
}

func newPartialSearch(ctx context.Context, t *task.Task, settings Settings, view PartialView) (*partialSearch, error) {
	const judgingSeconds, fewestJudges, mostJudges = 0.04, 12, 96
	s := &partialSearch{
		problem:     problem{ctx, t, settings, circleWithUnseen(t, settings.ROAM.Unseen)},
		PartialView: view, rankings: rankingsOf(t.Network, settings.Measures),
	}
	how := partial.ForFigures(rng.Derive(t.Seed, "finals"), t.Threads)
	how.Seconds = judgingSeconds * min(t.Effort, 1)
	how.Fewest, how.Most = fewestJudges, mostJudges
	var err error
	s.judges, err = view.Reported.View.Sample(ctx, how)
	if err != nil {
		return nil, err
	}
	start, err := s.standings(t.Network)
	if err != nil {
		return nil, err
	}
	for _, standing := range start {
		s.startScores = append(s.startScores, standing.Score())
	}
	err = s.measureFloors()
	figures := view.Reported.AllRankingSeconds(settings.Measures)
	figures += float64(float64(len(s.floors)) * view.Reported.ReachSeconds(0))
	s.chainSeconds = max(mostChainSeconds-float64(figuresInOverhead*figures), leastChainSeconds)
	return s, err
}

// circleWithUnseen orders the contacts by what they are thought to have, where [propose.NewCircle] goes by the file.
func circleWithUnseen(t *task.Task, unseen []float64) *propose.Circle {
	g, target := t.Network, t.Target()
	contacts := g.Contacts(target)
	mutual := make([]float64, g.Len())
	for _, v := range contacts {
		for tie := range edit.TiesAt(g, v) {
			mutual[edit.OtherEnd(tie, v)]++
		}
	}
	ties := func(v int32) float64 { return t.Degree(v) + unseen[v] }
	tiesBeyond := func(v int32) float64 { return ties(v) - mutual[v] }
	// A contact who knows few of the others is the only way to most of their outsiders.
	pathsCarried := func(v int32) float64 { return tiesBeyond(v) / (1 + mutual[v]) }

	circle := propose.NewCircle(t)
	for i, key := range []func(int32) float64{ties, tiesBeyond, pathsCarried} {
		circle.Contacts[i] = t.SortedBy(contacts, key)
	}
	circle.Strangers = t.SortedBy(circle.Strangers, ties)
	return circle
}

func (s *partialSearch) withinBudget() task.Outcome {
	t := s.task
	const runs = 2
	meter := t.Meter("search", runs*stagesPerRun)
	defer meter.Finish()
	first := runSettings{budget: t.Budget, effort: t.Effort, meter: meter}
	if len(t.Start) > 0 {
		first.starts = [][]edit.Edit{t.Start}
	}
	var plans [][]edit.Edit
	if s.chainSeconds == leastChainSeconds {
		plans = s.candidates(first, false) // a further set of finals would take too long
	} else {
		second := first
		first.effort, second.effort = (1-secondRunShare)*t.Effort, secondRunShare*t.Effort
		second.number, second.starts = 1, [][]edit.Edit{s.choose(s.candidates(first, false)).edits}
		plans = s.candidates(second, true)
	}
	best := s.trim(s.choose(plans))
	outcome := task.Outcome{Edits: s.order(best.edits)}
	s.reportMissedFloors(best, &outcome)

	start := s.middleRanks(t.Original)
	movesARank := func(ranks []int) bool { return anyRises(start, ranks) }
	if t.Budget > 0 && !movesARank(s.middleRanks(edit.Applied(t.Network, best.edits))) {
		const fewerJudges = 12 // a rough answer will do, and it takes some dozens of rankings
		rough := *s
		rough.judges = s.judges.First(fewerJudges)
		start = rough.middleRanks(t.Original)
		if needed := len(s.shortestOpening(rough.middleRanks, movesARank)); needed > 0 {
			outcome.EditsNeeded = max(needed, t.Budget+1)
		}
	}
	return outcome
}

// run implements [searcher].
func (s *partialSearch) run(r runSettings) winner { return s.trim(s.choose(s.candidates(r, false))) }

// candidates returns the plans for the finals. If it refines, both chains go on from the run's own starts.
// Otherwise one starts from nothing, and one from the best of those and of the plans made by rule.
func (s *partialSearch) candidates(r runSettings, refines bool) [][]edit.Edit {
	t := *s.task
	t.Budget, t.Effort = r.budget, r.effort
	t.Seed = rng.Derive(t.Seed, "run", r.number)
	starts := r.starts
	if !refines {
		starts = s.plansByRule(&t, r.starts)
	}
	var plans [][]edit.Edit
	if t.Budget > 0 {
		plans = slices.Concat(anneal.RunChains(s.ctx, &t, func(c *anneal.Chain, number int) [][]edit.Edit {
			return s.runChain(&t, c, starts, number == 0 && !refines, r.meter)
		})...)
	}
	// The chains have weighed the other starts. The first two are no plan and ROAM's, or the plan to refine,
	// and are heard so that the result is no worse.
	const alwaysHeard = 2
	return slices.Concat(plans, starts[:min(len(starts), alwaysHeard)])
}

// order implements [searcher].
func (s *partialSearch) order(edits []edit.Edit) []edit.Edit {
	const seconds, fewestDraws, mostDraws = 0.8, 2, 12
	chain := anneal.SpareChain(s.ctx, s.task)
	narrowest := (len(edits)*len(edits) + 1) / 2
	available := seconds * min(s.task.Effort, 1)
	var draws []*chainDraw
	each := 0.0
	for len(draws) < fewestDraws || len(draws) < mostDraws && each*float64(narrowest) < available/2 {
		d := s.newChainDraw(chain.Random.Uint64())
		d.goal = 0
		draws = append(draws, d)
		each += d.rankingSeconds
	}
	return chain.SequenceForEarlyGain(edits, func(t *anneal.Trial) float64 {
		changes, sum := s.Reported.ChangesTo(t.Network()), 0.0
		for _, d := range draws {
			sum += d.obscurity(changes.MadeIn(d.draft))
		}
		return sum
	}, int(available/each))
}
