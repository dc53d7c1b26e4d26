package anneal

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Proposal collects the edits that a [Proposer] offers in one step, and helps it to pick people.
type Proposal struct {
	Rules *edit.Rules
	// Network is the one before any of the search's edits.
	Network *graph.Graph
	Random  *rand.Rand
	// Budget is the most edits in a set.
	Budget int

	kept, offered []edit.Edit
}

// NewProposal returns an empty proposal.
func NewProposal(rules *edit.Rules, random *rand.Rand, budget int) *Proposal {
	return &Proposal{Rules: rules, Network: rules.Network(), Random: random, Budget: budget}
}

// Reset starts a proposal of edits to join those given.
func (p *Proposal) Reset(kept []edit.Edit) {
	p.kept = append(p.kept[:0], kept...)
	p.offered = p.offered[:0]
}

// Kept returns the edits that the offered ones would join.
func (p *Proposal) Kept() []edit.Edit { return p.kept }

// Offered returns the edits offered so far.
func (p *Proposal) Offered() []edit.Edit { return p.offered }

// Offer proposes to remove a tie if it is there and to add it if not. It reports whether that is open and new.
func (p *Proposal) Offer(from, to int32) bool {
	e, open := p.Rules.Flip(from, to)
	sameTie := func(other edit.Edit) bool { return other.Tie == e.Tie }
	if !open || slices.ContainsFunc(p.kept, sameTie) || slices.ContainsFunc(p.offered, sameTie) {
		return false
	}
	p.offered = append(p.offered, e)
	return true
}

// OfferAllowed proposes one of the listed additions, of which there must be some.
func (p *Proposal) OfferAllowed() {
	t := rng.Pick(p.Random, p.Rules.AllowedAdditions())
	p.Offer(t.From, t.To)
}

// OfferTie proposes a new tie between two people, in a random direction, and reports whether it is open and new.
func (p *Proposal) OfferTie(a, b int32) bool {
	if p.Network.Directed() && p.OneIn(2) {
		a, b = b, a
	}
	if p.Network.Has(a, b) {
		return false
	}
	return p.Offer(a, b)
}

// OfferCut proposes to end what ties two people, and reports whether any of that is open and new.
// Of a mutual pair it ends both ways half of the time, and otherwise one.
func (p *Proposal) OfferCut(a, b int32) bool {
	spared := p.Random.IntN(4)
	offered := false
	for way, t := range [2]graph.Tie{{From: a, To: b}, {From: b, To: a}} {
		if !p.Network.Has(t.From, t.To) || way == spared && p.Network.Has(t.To, t.From) {
			continue
		}
		offered = p.Offer(t.From, t.To) || offered
	}
	return offered
}

// OneIn is true once in so many calls, at random.
func (p *Proposal) OneIn(calls int) bool { return p.Random.IntN(calls) == 0 }

// Anyone picks a person uniformly.
func (p *Proposal) Anyone() int32 { return p.Random.Int32N(int32(p.Network.Len())) }

// ContactOf picks the other end of one of v's ties, or v if there is none.
func (p *Proposal) ContactOf(v int32) int32 {
	if p.Network.Degree(v) == 0 {
		return v
	}
	at, successors := p.Random.IntN(p.Network.Degree(v)), p.Network.Out(v)
	if at < len(successors) {
		return successors[at]
	}
	return p.Network.In(v)[at-len(successors)]
}

// Favouring picks from people, who must not be empty, with odds that fall as 1 over their place in the list.
func (p *Proposal) Favouring(people []int32) int32 {
	place := int(portable.Pow(float64(len(people)+1), p.Random.Float64()))
	return people[min(place, len(people))-1]
}
