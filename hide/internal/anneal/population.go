package anneal

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Population is several chains that walk side by side, and between stages give the work of those that lag to those
// that lead ("go with the winners", Aldous and Vazirani 1994). Each chain can have a core to itself.
type Population struct {
	ctx     context.Context
	threads int
	Chains  []*Chain
}

// NewPopulation returns so many chains, each with no edits.
func NewPopulation(ctx context.Context, t *task.Task, size int) *Population {
	p := &Population{ctx: ctx, threads: t.Threads}
	for number := range size {
		p.Chains = append(p.Chains, NewChain(ctx, t, t.Random("population", number)))
	}
	return p
}

// Each calls do for every chain, from several threads, unless the context ends.
func (p *Population) Each(do func(number int, c *Chain)) {
	_ = parallel.For(p.ctx, p.threads, len(p.Chains), func(_, number int) error {
		do(number, p.Chains[number])
		return nil
	})
}

// inOrder returns the chains with the best current set first.
func (p *Population) inOrder() []*Chain {
	return slices.SortedStableFunc(slices.Values(p.Chains), func(a, b *Chain) int {
		return Compare(a.Current, b.Current)
	})
}

// Leader returns a copy of the best current set.
func (p *Population) Leader() Solution { return p.inOrder()[0].Snapshot() }

// Resample moves so many of the last chains to the sets of the first.
func (p *Population) Resample(count int) {
	chains := p.inOrder()
	for i := range min(count, len(chains)/2) {
		chains[len(chains)-1-i].Current = chains[i].Snapshot()
	}
}

// Walk scores the current set anew, and then takes steps at one temperature for so many estimated seconds.
func (c *Chain) Walk(o Objective, temperature, seconds float64) {
	limit := c.Trial.spent + seconds
	c.Jump(o, c.Current.Edits)
	c.walk(o, temperature, limit, Unattainable)
}
