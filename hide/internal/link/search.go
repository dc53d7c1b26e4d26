package link

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/cost"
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
)

// Search lowers the hidden ties' mean AUC over all the indices. One chain anneals from nothing, and one from the plan
// of [CTR]. Each keeps the best set that it met, and drops the edits that add nothing to it.
func Search(ctx context.Context, t *task.Task, hidden []graph.Tie) task.Outcome {
	background, scan := sampleBackground(ctx, t.Network, len(hidden)), cost.LinkScan(t.Network)
	newScorer := func() *aucScorer {
		s := &aucScorer{ctx: ctx, hidden: hidden, background: background}
		if scan < affordableScan {
			s.fullSeconds = scan
		}
		return s
	}
	starts := [anneal.Chains][]edit.Edit{nil, greedily(ctx, t, hidden, rateClosedTriads)}
	hot := hotPerPlan / float64(len(hidden))
	schedule := anneal.Schedule{
		Work:   t.Work(float64(evaluationsPerEdit*t.Budget), min(scan, mostPerEvaluation), mostSeconds),
		Stages: stages, Hot: hot, Cold: hot / coolingFactor, Meter: t.Meter("search", anneal.Chains*stages),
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
	scorer := newScorer()
	return task.Outcome{Edits: anneal.SpareChain(ctx, t).SequenceByLoss(best.Edits, func(trial *anneal.Trial) float64 {
		return scorer.Score(trial, anneal.Unacceptable)
	})}
}
