package link

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
)

// The search's budget of work. All times are estimated seconds for one chain, at an effort of 1.
const (
	evaluationsPerEdit = 1500
	// Most evaluations are settled by the quick score, so none counts for more than mostPerEvaluation.
	mostPerEvaluation, mostSeconds = 1e-4, 2
	// affordableScan is the most that a full score may take.
	affordableScan = 1e-3
	stages         = 30
	// hotPerPlan is the first temperature, times the number of hidden ties.
	hotPerPlan, coolingFactor = 0.06, 60
	// A search that resumes an earlier one gets this share of the work, and of the first temperature.
	resumedWork, resumedHeat = 0.25, 0.5
)

// Search lowers the hidden ties' mean AUC over all the indices, as far as that of guessing and no further.
//
// One chain anneals from nothing, and one from the plan of [CTR]. Each keeps the best set that it met,
// and drops the edits that add nothing to it. The steps of the better set are ordered so that stopping early
// keeps the most.
//
// What is left of an earlier plan takes the place of nothing, and the result is no worse than that.
// resumes says that it is most of that plan, and makes the search short and cool.
func Search(ctx context.Context, t *task.Task, hidden []graph.Tie, resumes bool) task.Outcome {
	if t.Budget > 0 && isAtChance(ctx, t.Network, hidden) {
		var outcome task.Outcome
		outcome.Notef("The ties already look no likelier than chance, so no step is needed.")
		noteCommonContacts(&outcome, t.Network, hidden)
		return outcome
	}
	background, scan := sampleBackground(ctx, t.Network, len(hidden)), cost.LinkScan(t.Network)
	newScorer := func() *aucScorer {
		s := &aucScorer{ctx: ctx, hidden: hidden, background: background}
		if scan < affordableScan {
			s.fullSeconds = scan
		}
		return s
	}
	starts := [anneal.Chains][]edit.Edit{t.Start, greedily(ctx, t, hidden, rateClosedTriads)}
	hot := hotPerPlan / float64(len(hidden))
	schedule := anneal.Schedule{
		Work:   t.Work(float64(evaluationsPerEdit*t.Budget), min(scan, mostPerEvaluation), mostSeconds),
		Stages: stages, Hot: hot, Cold: hot / coolingFactor, Meter: t.Meter("search", anneal.Chains*stages),
	}
	if resumes {
		schedule.Work = float64(resumedWork * schedule.Work)
		schedule.Hot *= resumedHeat
	}
	defer schedule.Meter.Finish()
	best := anneal.Best(anneal.RunChains(ctx, t, func(c *anneal.Chain, number int) anneal.Solution {
		scorer := newScorer()
		recorder := anneal.NewRecorder(scorer)
		if feasible := c.Jump(recorder, starts[number]); !feasible {
			c.Jump(recorder, nil)
		}
		c.Cool(anneal.Objective{Proposer: proposer{hidden}, Scorer: recorder}, schedule)
		c.Jump(scorer, recorder.Best.Edits)
		return c.Trim(scorer)
	}))
	outcome := task.Outcome{Edits: order(ctx, t, best.Edits, newScorer())}
	if len(t.Start) > 0 && aucAfter(ctx, t, t.Start, hidden) < aucAfter(ctx, t, outcome.Edits, hidden) {
		outcome.Edits = t.Start // in a large network the chains saw only an estimate
	}
	edited := edit.Applied(t.Network, outcome.Edits)
	if best.Value > -guessingAUC && len(outcome.Edits) < t.Budget && isAtChance(ctx, edited, hidden) {
		outcome.Notef("The plan stops after %s, since the ties then look no likelier than chance.",
			words.Count(len(outcome.Edits), "step"))
		noteCommonContacts(&outcome, edited, hidden)
	}
	return outcome
}

// noteCommonContacts warns that a mean at chance may still leave some ties easy to guess.
func noteCommonContacts(outcome *task.Outcome, g *graph.Graph, hidden []graph.Tie) {
	var pairs []string
	for _, pair := range hidden {
		if commonContacts := similarity.Of(g, pair)[0]; commonContacts > 0 {
			pairs = append(pairs, g.ID(pair.From)+" – "+g.ID(pair.To))
		}
	}
	if pairs != nil && len(hidden) > 1 {
		outcome.Notef("That is a mean. The ends of %s still share a contact; to hide one tie fully, plan for it alone.",
			words.List(pairs))
	}
}

// aucAfter returns the mean AUC after some edits, or that of guessing if it is lower.
func aucAfter(ctx context.Context, t *task.Task, edits []edit.Edit, hidden []graph.Tie) float64 {
	return max(fullAUC(ctx, new(similarity.Scanner), edit.Applied(t.Network, edits), hidden), guessingAUC)
}

func isAtChance(ctx context.Context, g *graph.Graph, hidden []graph.Tie) bool {
	return fullAUC(ctx, new(similarity.Scanner), g, hidden) <= guessingAUC
}

// order returns the steps with the most gain first, and without those that follow once the ties are at chance.
func order(ctx context.Context, t *task.Task, edits []edit.Edit, s *aucScorer) []edit.Edit {
	const orderingSeconds = 0.2
	each := max(s.fullSeconds, float64(len(s.hidden))*cost.LinkScores(t.Network.Degree(t.Targets[0])))
	chain := anneal.SpareChain(ctx, t)
	edits = chain.SequenceForEarlyGain(edits, func(trial *anneal.Trial) float64 {
		return -max(s.meanAUC(trial), guessingAUC)
	}, int(min(t.Effort, 1)*orderingSeconds/each))
	for done := 1; done < len(edits); done++ {
		if feasible := chain.Trial.Load(edits[:done]); feasible && s.meanAUC(chain.Trial) <= guessingAUC {
			return edits[:done]
		}
	}
	return edits
}
