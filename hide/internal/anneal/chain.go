package anneal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/cost"
)

var (
	// Unacceptable is below every score. As the score needed, it asks for a whole and exact score.
	Unacceptable = math.Inf(-1)
	// Unattainable is above every score. As the score needed, it tells a scorer that the set will not be accepted.
	Unattainable = math.Inf(1)
)

// Chain is one run of a search. It is not safe for concurrent use.
type Chain struct {
	ctx    context.Context
	Random *rand.Rand
	// Current is the set that was last accepted. Its slice of edits is reused.
	Current Solution
	// Trial holds the set that was last tried, and counts the chain's work.
	Trial *Trial
	// Proposal holds the chain's budget of edits.
	Proposal *Proposal
}

// NewChain returns a chain that starts from no edits.
func NewChain(ctx context.Context, t *task.Task, random *rand.Rand) *Chain {
	return &Chain{ctx: ctx, Random: random, Trial: NewTrial(t.Rules), Proposal: NewProposal(t.Rules, random, t.Budget)}
}

// Jump makes the edits the current set, if they can be carried out, and reports whether they can.
func (c *Chain) Jump(s Scorer, edits []edit.Edit) bool {
	if feasible := c.Trial.Load(edits); !feasible {
		return false
	}
	c.Current = Solution{slices.Clone(edits), s.Score(c.Trial, Unacceptable)}
	return true
}

// BestOf scores each of the sets that can be carried out, of which there must be one, and returns the best.
// It leaves the last as the current set.
func (c *Chain) BestOf(s Scorer, sets [][]edit.Edit) Solution {
	var scored []Solution
	for _, edits := range sets {
		if feasible := c.Jump(s, edits); feasible {
			scored = append(scored, c.Snapshot())
		}
	}
	return Best(scored)
}

// Snapshot returns a copy of the current set, which later steps leave alone.
func (c *Chain) Snapshot() Solution { return Solution{slices.Clone(c.Current.Edits), c.Current.Value} }

// walk takes Metropolis steps until the work spent reaches limit, or the value reaches enough.
func (c *Chain) walk(o Objective, temperature, limit, enough float64) {
	screener, screens := o.Scorer.(Screener)
	for c.Trial.spent < limit && c.Current.Value < enough && c.ctx.Err() == nil {
		if screens {
			c.screenedStep(o, screener, temperature)
		} else {
			c.step(o, temperature)
		}
	}
}

func (c *Chain) step(o Objective, temperature float64) {
	c.Trial.Charge(cost.AnnealingStep(len(c.Current.Edits)))
	edits, differs := c.Proposal.neighbour(o.Proposer, c.Current.Edits)
	if differs && c.Trial.Load(edits) {
		c.acceptIfEnough(o, edits, c.drawNeeded(temperature))
	}
}

func (c *Chain) screenedStep(o Objective, screener Screener, temperature float64) {
	c.Trial.Charge(cost.Proposing)
	edits, differs := c.Proposal.neighbour(o.Proposer, c.Current.Edits)
	needed := c.drawNeeded(temperature)
	if !differs || !screener.Screen(c.Trial, edits, needed) {
		return
	}
	c.Trial.Charge(cost.AnnealingStep(len(edits)))
	if feasible := c.Trial.Load(edits); !feasible {
		screener.Refused(edits)
		return
	}
	c.acceptIfEnough(o, edits, needed)
}

// drawNeeded returns the least score that this step accepts.
func (c *Chain) drawNeeded(temperature float64) float64 {
	return c.Current.Value - float64(temperature*portable.Exponential(c.Random))
}

func (c *Chain) acceptIfEnough(s Scorer, edits []edit.Edit, needed float64) {
	if value := s.Score(c.Trial, needed); value >= needed {
		c.Current = Solution{append(c.Current.Edits[:0], edits...), value}
	}
}

// Schedule says how a chain cools.
type Schedule struct {
	// Work is in estimated seconds. The stages share it equally.
	Work   float64
	Stages int
	// Hot and Cold are the temperatures of the first stage and the last. Those between fall geometrically.
	Hot, Cold float64
	// BeforeStage, if not nil, is called with the current set in the trial. It may draw new samples or seeds,
	// so that the chain cannot fit itself to one lucky draw. The current set is scored again after it.
	BeforeStage func(stage int)
	// Meter, if not nil, counts the stages.
	Meter *parallel.Meter
}

// Cool anneals from the current set.
func (c *Chain) Cool(o Objective, s Schedule) {
	start := c.Trial.spent
	for stage := 0; stage < s.Stages && c.ctx.Err() == nil; stage++ {
		if s.BeforeStage != nil {
			c.Trial.Load(c.Current.Edits)
			s.BeforeStage(stage)
		}
		c.Jump(o, c.Current.Edits)
		temperature := s.Hot * portable.Pow(s.Cold/s.Hot, float64(stage)/float64(max(s.Stages-1, 1)))
		c.walk(o, temperature, start+s.Work*float64(stage+1)/float64(s.Stages), Unattainable)
		s.Meter.Add(1)
	}
}

// Trim drops each edit of the current set without which its value is no lower, and returns what is left.
func (c *Chain) Trim(s Scorer) Solution {
	const rounding = 1e-12
	for at := len(c.Current.Edits) - 1; at >= 0 && c.ctx.Err() == nil; at-- {
		fewer := edit.Without(c.Current.Edits, at)
		if feasible := c.Trial.Load(fewer); !feasible {
			continue
		}
		needed := c.Current.Value - rounding
		if value := s.Score(c.Trial, needed); value >= needed {
			c.Current = Solution{fewer, value}
		}
	}
	return c.Snapshot()
}
