package person

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/partial"
)

// partialFloor is the least share of influence that a plan may leave, on average over the draws.
type partialFloor struct {
	floor
	// reported and judged are the influence at the start in the two samples.
	reported, judged partial.Reach
}

func (s *partialSearch) measureFloors() error {
	for _, reading := range analyst.Readings(s.task.Original) {
		for _, model := range influence.Models() {
			f := partialFloor{floor: floor{model: model, reading: reading, keep: s.settings.Keep[model]}}
			if f.keep == 0 {
				continue
			}
			var errReported, errJudged error
			f.reported, errReported = s.reach(s.Reported, s.task.Original, f)
			f.judged, errJudged = s.reach(s.judges, s.task.Original, f)
			if err := cmp.Or(errReported, errJudged); err != nil {
				return err
			}
			if f.reported.Result(f.reported).Mean > 0 {
				s.floors = append(s.floors, f)
			}
		}
	}
	return nil
}

func (s *partialSearch) reach(in *partial.Sample, edited *graph.Graph, f partialFloor) (partial.Reach, error) {
	return in.Reach(s.ctx, f.reading.Of(edited), s.task.Target(), f.model, s.settings.Worlds)
}

// slack returns by how much the share that is kept lies above a floor, in one of the two samples.
func (s *partialSearch) slack(in *partial.Sample, edited *graph.Graph, f partialFloor) float64 {
	const rounding = 1e-9
	before := f.judged
	if in == s.Reported {
		before = f.reported
	}
	after, _ := s.reach(in, edited, f) // it fails only if the context ends
	share, _ := after.Kept(before)
	return share - f.keep + rounding
}

// standings returns the person's standing among the judges, for each ranking.
func (s *partialSearch) standings(edited *graph.Graph) ([]partial.Standing, error) {
	var all []partial.Standing
	for _, reading := range analyst.Readings(edited) {
		byMeasure, err := s.judges.Standings(s.ctx, reading.Of(edited), s.settings.Measures, s.task.Targets)
		if err != nil {
			return nil, err
		}
		all = append(all, slices.Concat(byMeasure...)...)
	}
	return all, nil
}

// A plan must reach its rank in the middle of the reported draws, which it never sees. So among the judges it must
// reach it at a lower percentile.
const middle, cautious = 0.5, 0.33

func (s *partialSearch) middleRanks(edited *graph.Graph) []int   { return s.ranksAt(middle, edited) }
func (s *partialSearch) cautiousRanks(edited *graph.Graph) []int { return s.ranksAt(cautious, edited) }

// ranksAt returns the rank at a percentile for each ranking, or zeros if there is none.
func (s *partialSearch) ranksAt(share float64, edited *graph.Graph) []int {
	ranks := make([]int, len(s.rankings))
	standings, _ := s.standings(edited)
	for i, standing := range standings {
		ranks[i] = standing.RankAt(share)
	}
	return ranks
}

// judge returns a plan's mean merit. One after which a measure is undefined has the least.
func (s *partialSearch) judge(edits []edit.Edit) finalist {
	standings, err := s.standings(edit.Applied(s.task.Network, edits))
	if err != nil {
		return finalist{edits: edits, merit: merit{logRank: math.Inf(-1)}}
	}
	goal, share := s.settings.UntilRank, 1/float64(len(standings))
	m := merit{meetsGoal: goal > 0}
	for i, standing := range standings {
		if goal > 0 && standing.RankAt(cautious) >= goal {
			m.logRank += float64(share * portable.Log(float64(goal)))
			continue
		}
		m.meetsGoal = false
		m.score += float64(share * standing.Score() / cmp.Or(s.startScores[i], 1))
		for _, rank := range standing.Ranks {
			if goal > 0 {
				rank = min(rank, float64(goal))
			}
			m.logRank += float64(share * portable.Log(rank) / float64(len(standing.Ranks)))
		}
	}
	return finalist{edits: edits, merit: m}
}

// passes reports whether a plan keeps the floors in both samples, and harms nobody.
func (s *partialSearch) passes(plan finalist) bool {
	edited := edit.Applied(s.task.Network, plan.edits)
	for _, sample := range []*partial.Sample{s.judges, s.Reported} {
		if slices.ContainsFunc(s.floors, func(f partialFloor) bool { return s.slack(sample, edited, f) < 0 }) {
			return false
		}
	}
	return s.Harmless == nil || len(plan.edits) == 0 || s.Harmless(edited)
}

// choose returns the best plan that passes, or else the one that comes nearest to the floors.
func (s *partialSearch) choose(plans [][]edit.Edit) winner {
	var finalists []finalist
	for i, edits := range plans {
		if !slices.ContainsFunc(plans[:i], func(other []edit.Edit) bool { return slices.Equal(other, edits) }) {
			finalists = append(finalists, s.judge(edits))
		}
	}
	slices.SortStableFunc(finalists, betterFirst)
	at := slices.IndexFunc(finalists, s.passes)
	if at < 0 {
		return winner{finalist: s.nearestMiss(finalists)}
	}
	best := finalists[at]
	// Where the chains misjudged the floors, a part of their best plan may still beat those that pass.
	if at > 0 && 2*len(best.edits) <= len(finalists[0].edits) {
		if part, found := s.longestPassingPart(finalists[0]); found && betterFirst(part, best) < 0 {
			best = part
		}
	}
	return winner{finalist: best, keepsFloors: true}
}

// longestPassingPart bisects for the most first steps of a plan that pass.
func (s *partialSearch) longestPassingPart(plan finalist) (part finalist, found bool) {
	steps := s.order(plan.edits)
	trial := anneal.NewTrial(s.task.Rules)
	passing, failing := 0, len(steps)
	for failing-passing > 1 {
		count := (passing + failing) / 2
		if trial.Load(steps[:count]) && s.passes(finalist{edits: steps[:count]}) {
			passing = count
		} else {
			failing = count
		}
	}
	return s.judge(steps[:passing]), passing > 0
}

// trim drops each edit without which the plan is no worse and still passes, as far as time allows.
func (s *partialSearch) trim(plan winner) winner {
	const seconds = 1.5
	each := s.judges.AllRankingSeconds(s.settings.Measures)
	checks := float64(len(s.floors)) * (s.judges.ReachSeconds(0) + s.Reported.ReachSeconds(0))
	trial, spent := anneal.NewTrial(s.task.Rules), 0.0
	for at := len(plan.edits) - 1; at >= 0 && spent < seconds*s.task.Effort && s.ctx.Err() == nil; at-- {
		fewer := edit.Without(plan.edits, at)
		if feasible := trial.Load(fewer); !feasible {
			continue
		}
		spent += each
		shorter := s.judge(fewer)
		if shorter.merit.compare(plan.merit) < 0 {
			continue
		}
		spent += float64(checks / 2) // most that fail do so early
		if s.passes(shorter) {
			plan = winner{finalist: shorter, keepsFloors: true}
		}
	}
	return plan
}

func (s *partialSearch) nearestMiss(finalists []finalist) finalist {
	best, bestSlack := finalists[0], math.Inf(-1)
	for _, plan := range finalists {
		edited, least := edit.Applied(s.task.Network, plan.edits), math.Inf(1)
		for _, f := range s.floors {
			least = min(least, s.slack(s.judges, edited, f))
		}
		if least > bestSlack {
			best, bestSlack = plan, least
		}
	}
	return best
}

// reportMissedFloors implements [searcher].
func (s *partialSearch) reportMissedFloors(best winner, outcome *task.Outcome) {
	if best.keepsFloors {
		return
	}
	var missed []option.Text
	for _, f := range s.floors {
		if s.slack(s.Reported, edit.Applied(s.task.Network, best.edits), f) < 0 {
			missed = append(missed, f.describe())
		}
	}
	fallShortOf(missed, outcome)
}
