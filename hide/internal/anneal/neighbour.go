package anneal

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// A step starts with one of so many equally likely draws. Each constant is the first draw past its kind of step.
const (
	justDrop        = 1  // drop one edit
	dropPerson      = 3  // drop all of one person's edits, and propose anywhere
	replaceAnywhere = 5  // drop one edit, and propose anywhere
	replaceNearby   = 10 // drop one edit, and propose at one of its people
	justPropose     = 20
)

// proposalTries is how often a proposer is asked before a step is given up.
const proposalTries = 4

// neighbour returns a set of edits near the current one, in a slice that the next call reuses, and whether it differs.
func (p *Proposal) neighbour(proposer Proposer, current []edit.Edit) (edits []edit.Edit, differs bool) {
	p.Reset(current)
	near := edit.Nobody
	kind := p.Random.IntN(justPropose)
	if len(p.kept) > 0 && kind < replaceNearby {
		person := p.endOf(p.dropOne())
		switch {
		case kind < justDrop:
			return p.kept, true
		case kind < dropPerson:
			p.dropAllAt(person)
		case kind >= replaceAnywhere:
			near = person
		}
	}

	// Where few additions are allowed, a proposer would seldom hit on one.
	if len(p.Rules.AllowedAdditions()) > 0 && p.OneIn(2) {
		p.OfferAllowed()
	}
	for try := 0; len(p.offered) == 0 && try < proposalTries; try++ {
		proposer.Propose(p, near)
	}
	p.spareStrength()
	p.makeRoom()
	p.kept = append(p.kept, p.offered...)
	return p.kept, len(p.offered) > 0
}

// spareStrength drops removals until the offered edits take no target below their floor on strength.
// Once a plan has spent what the floor allows, a heavy tie could otherwise never be traded for lighter ones.
func (p *Proposal) spareStrength() {
	if p.Rules.Weakened(p.offered) != edit.Nobody {
		p.offered = p.offered[:0]
		return
	}
	for {
		target := p.Rules.Weakened(p.kept, p.offered)
		if target == edit.Nobody {
			return
		}
		// Each of the target's removals goes with odds that rise with its weight.
		chosen, total := -1, 0.0
		for at, e := range p.kept {
			if e.Adds() || !e.Touches(target) {
				continue
			}
			weight := p.Network.Weight(e.From, e.To)
			total += weight
			if p.Random.Float64()*total < weight {
				chosen = at
			}
		}
		if chosen < 0 {
			return
		}
		p.kept = slices.Delete(p.kept, chosen, chosen+1)
	}
}

// makeRoom drops edits until those kept and those offered fit the budget.
func (p *Proposal) makeRoom() {
	p.offered = p.offered[:min(len(p.offered), p.Budget)]
	for len(p.kept)+len(p.offered) > p.Budget {
		dropped := p.dropOne()
		// The edits of one anchor work together, so it is often best to drop them all.
		if len(p.Rules.Anchors()) > 1 && p.OneIn(2) {
			anchor := dropped.From
			if !p.Rules.IsAnchor(anchor) {
				anchor = dropped.To
			}
			p.dropAllAt(anchor)
		}
	}
}

// endOf picks one end of an edit, but never the actor, who is at the end of most.
func (p *Proposal) endOf(e edit.Edit) int32 {
	v := rng.Pick(p.Random, []int32{e.From, e.To})
	if v == p.Rules.Actor() {
		return e.Other(v)
	}
	return v
}

func (p *Proposal) dropOne() edit.Edit {
	at := p.Random.IntN(len(p.kept))
	dropped := p.kept[at]
	p.kept = slices.Delete(p.kept, at, at+1)
	return dropped
}

func (p *Proposal) dropAllAt(v int32) {
	p.kept = slices.DeleteFunc(p.kept, func(e edit.Edit) bool { return e.Touches(v) })
}
