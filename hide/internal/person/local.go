package person

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/ego"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// localLandscape rates a plan from its edits alone, in a time that does not grow with the network.
//
// The person's own closeness and betweenness come from package ego, and are placed among everyone else's as those
// were at the last ranking (fields.go). Near the top, the closeness of some rivals is followed too (witnesses.go).
// Degrees are exact. Influence is the mean field's at the last focus, plus the effect of each edit that differs.
// Edits involve only the few hundred people who are likeliest to matter (portals.go).
type localLandscape struct {
	*search
	model     *ego.Model
	narrowed  *propose.Circle
	witnesses []witness

	// fields has an entry for each measure, and sensitivities one for each surrogate.
	fields        []field
	sensitivities []*spread.Sensitivity
	// anchorEdits are those at which the sensitivities hold, and anchors counts the calls that changed them.
	anchorEdits []edit.Edit
	anchors     int
	// rankings is how often a run may rank everyone anew, and ranked how often it has.
	rankings, ranked int
	// sampler makes those rankings, unless it is nil and the judge does.
	sampler *analyst.Ranker
}

// canBeLocal reports whether a local landscape covers all that the task allows, and is the quicker.
func (s *search) canBeLocal() bool {
	const leastRankingSeconds = 4e-4
	t := s.task
	isNotModelled := func(m centrality.Measure) bool { return !slices.Contains(centrality.DefaultMeasures(), m) }
	if t.Network.Weighted() || slices.ContainsFunc(s.settings.Measures, isNotModelled) {
		return false
	}
	if t.Rules.Actor() == edit.Nobody || t.Rules.Listed() || t.Rules.GuardSeconds() > 0 {
		return false
	}
	return t.Network.Degree(t.Target()) > 0 && cost.ShortestPaths.Seconds(t.Network, 0) > leastRankingSeconds
}

// newLocalLandscape makes one for a run, that covers the given plans.
func newLocalLandscape(s *search, t *task.Task, plans [][]edit.Edit) (*localLandscape, error) {
	const (
		fewestPairs, usualPairs, mostPairs = 512, 2048, 8192
		// The search for pairs may look at so many ties for each that it keeps.
		stepsPerPair = 40_000
	)
	g := t.Network
	l := &localLandscape{search: s}
	design := ego.Design{Ego: t.Target(), MostRemovals: t.Budget, Threads: t.Threads}
	if slices.Contains(s.settings.Measures, centrality.ByCloseness) {
		design.People = s.samplePeople()
		l.witnesses = s.chooseWitnesses()
	}
	design.Portals, l.narrowed = s.choosePortals(t, plans)
	for _, w := range l.witnesses {
		design.Rivals = append(design.Rivals, w.person)
		if !slices.Contains(design.Portals, w.person) {
			design.Portals = append(design.Portals, w.person)
		}
	}
	var err error
	if slices.Contains(s.settings.Measures, centrality.ByBetweenness) {
		pairs := min(max(int(usualPairs*t.Effort), fewestPairs), mostPairs)
		design.Pairs, err = ego.SamplePairs(s.ctx, g, t.Target(), ego.Sampling{
			Pairs: pairs, MostSteps: stepsPerPair * pairs, Seed: rng.Derive(t.Seed, "pairs"), Threads: t.Threads,
		})
		if err != nil {
			return nil, err
		}
	}
	l.model, err = ego.NewModel(s.ctx, g, design)
	if err != nil {
		return nil, err
	}
	for _, m := range s.settings.Measures {
		l.fields = append(l.fields, field{measure: m})
	}
	l.rankEveryone(nil, g)
	l.planRankings(t.Effort)
	l.focus(nil, g)
	return l, s.ctx.Err()
}

// holds reports whether the model was made for plans like this one.
func (l *localLandscape) holds(edits []edit.Edit) bool {
	return len(edits) <= l.model.MostRemovals && !slices.ContainsFunc(edits, l.leavesOut)
}

func (l *localLandscape) leavesOut(e edit.Edit) bool {
	return !l.model.Covers(e.From) || !l.model.Covers(e.To)
}

// forClimb has nothing to copy, since a run on this landscape is one climb.
func (l *localLandscape) forClimb(*task.Task) landscape { return l }

func (l *localLandscape) proposer() anneal.Proposer { return proposer{l.narrowed} }

func (l *localLandscape) evaluationSeconds() float64 {
	const usual = 25e-6
	return usual
}

func (l *localLandscape) shape(budget int, effort float64) runShape {
	const (
		localStages = 24
		// At the usual allowance a run rates so many plans for each edit, up to a most, and has these seconds for
		// simulating and for running the mean field forwards and backwards.
		evaluationsPerEdit, mostEdits        = 1600, 100
		calibratingSeconds, anchoringSeconds = 1.0, 0.5
		// Each chain holds a copy of the network, and all of them may hold so many ties.
		mostTies = 8_000_000
	)
	g, allowance := l.task.Network, l.allowance(effort)
	shape := runShape{
		climbs: 1, chains: min(max(mostTies/max(g.TieCount(), 1), anneal.Chains), mostChains), stages: localStages,
		anchors: localStages, calibrating: allowance * calibratingSeconds, judging: usualJudging,
		evaluations: allowance * evaluationsPerEdit * float64(min(budget, mostEdits)),
	}
	shape.evaluations *= float64(shape.chains) / mostChains
	shape.walking = shape.evaluations * l.evaluationSeconds()
	anchoring := 0.0
	for _, surrogate := range l.surrogates {
		anchoring += float64(2 * surrogate.readingSeconds(g))
	}
	if anchoring > 0 {
		shape.anchors = int(min(max(allowance*anchoringSeconds/anchoring, 1), localStages))
	}
	return shape
}

// allowance multiplies a run's work. The figures of a larger network take longer anyway, so it may as well be
// searched for a little longer. It is about the effort where a ranking takes a thirtieth of a second.
func (l *localLandscape) allowance(effort float64) float64 {
	const factor, exponent, most = 2, 0.2, 2.5
	return float64(effort * min(factor*portable.Pow(l.judge.seconds, exponent), most))
}

// planRankings decides how often a run ranks everyone anew, and whether from a sample.
func (l *localLandscape) planRankings(effort float64) {
	const seconds, sampledSources = 0.2, 256
	each := l.judge.seconds
	if sampled := analyst.RankingSeconds(l.task.Network, l.settings.Measures, sampledSources); 2*sampled < each {
		each = sampled
		l.sampler = analyst.NewRanker(l.ctx, l.task.Target(), sampledSources, rng.Derive(l.task.Seed, "rivals"))
		l.sampler.Options.Threads = l.task.Threads
	}
	l.rankings = int(l.allowance(effort) * seconds / each)
}

func (l *localLandscape) anchor(edits []edit.Edit, g *graph.Graph, progress float64) {
	// The rankings are spread over the run, and none is left for its very end.
	if float64(l.ranked+1) <= progress*float64(l.rankings+1) && l.ranked < l.rankings {
		l.ranked++
		l.rankEveryone(edits, g)
	}
}

// canSpareFocus holds where that is slow, and the edits lie so far above every floor that it cannot matter.
func (l *localLandscape) canSpareFocus(edits []edit.Edit) bool {
	const slowSeconds = 0.01
	reader := &localEvaluator{localLandscape: l}
	for i, surrogate := range l.surrogates {
		if !surrogate.isFarAboveFloor(reader.linearReading(edits, i)) {
			return false
		}
	}
	return cost.MeanFieldWave(l.task.Network) > slowSeconds/usualWaves
}

// focus finds the sensitivities of influence in g.
func (l *localLandscape) focus(edits []edit.Edit, g *graph.Graph) {
	if l.anchors > 0 && (edit.Hash(edits) == edit.Hash(l.anchorEdits) || l.canSpareFocus(edits)) {
		return
	}
	l.anchors++
	l.anchorEdits = slices.Clone(edits)
	l.sensitivities = make([]*spread.Sensitivity, len(l.surrogates))
	// This is not cut short when the context ends, since the evaluators need every entry.
	_ = parallel.For(context.WithoutCancel(l.ctx), l.task.Threads, len(l.surrogates), func(_, i int) error {
		s := l.surrogates[i]
		l.sensitivities[i] = spread.NewSensitivity(g, s.baseline.Rules(), s.target, s.model == influence.LT, s.waves,
			l.model.Portals)
		return nil
	})
}
