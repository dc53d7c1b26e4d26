package person

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// proposer suggests the moves that lower a person's centrality.
type proposer struct{ circle *propose.Circle }

// A proposal is one of so many equally likely draws. Each constant is the first draw past its kind.
const (
	endTie    = 7
	introduce = 18
	befriend  = 20
)

// mostProposed is the most edits in one proposal.
const mostProposed = 3

// fewTies is the most that a contact may have for the loss of one to be likely to cut them off.
const fewTies = 2

// Propose implements [anneal.Proposer].
func (m proposer) Propose(p *anneal.Proposal, near int32) {
	target, contact := m.circle.Target, near
	if contact == edit.Nobody || contact == target {
		contact = m.circle.Contact(p)
	}
	if p.Network.Weighted() && m.offerRemovals(p, contact) {
		return
	}
	switch kind := p.Random.IntN(befriend); {
	case p.Rules.Actor() == edit.Nobody && kind%2 == 0:
		m.anywhere(p, contact)
	case kind < endTie:
		ended := p.OfferCut(target, contact)
		if ended && (p.Network.Degree(contact) <= fewTies || p.OneIn(3)) {
			p.OfferTie(contact, m.circle.Contact(p))
		}
	case kind < introduce:
		p.OfferTie(contact, m.circle.Contact(p))
	default:
		m.befriendStranger(p, contact)
	}
}

// offerRemovals suggests ending one tie or two, as often as the plan so far ends ties, and reports whether it did.
//
// In a log most weight lies in a few ties, and a new one of median weight changes little. The plan is then mostly
// a choice of which ties to end within the floor on strength, and trading one for two is a step that it needs.
func (m proposer) offerRemovals(p *anneal.Proposal, contact int32) bool {
	removals := 0
	for _, e := range p.Kept() {
		if !e.Adds() {
			removals++
		}
	}
	const otherDraws = 2 // keep some chance of any move
	if p.Random.IntN(len(p.Kept())+otherDraws) >= removals {
		return false
	}
	p.OfferCut(m.circle.Target, contact)
	if p.OneIn(2) {
		p.OfferCut(m.circle.Target, m.circle.Contact(p))
	}
	return true
}

// befriendStranger gains influence, or a new person to whom the contact can be introduced.
func (m proposer) befriendStranger(p *anneal.Proposal, contact int32) {
	target, stranger := m.circle.Target, m.circle.Stranger(p)
	if p.Network.Has(target, stranger) {
		return
	}
	if offered := p.Offer(target, stranger); !offered {
		return
	}
	switch {
	case p.OneIn(2):
		p.OfferTie(stranger, contact)
	case p.OneIn(2):
		p.OfferCut(target, contact)
	}
}

// anywhere suggests an edit that is not the person's own to make.
func (m proposer) anywhere(p *anneal.Proposal, v int32) {
	if p.OneIn(2) {
		v = m.circle.Stranger(p)
	}
	if p.OneIn(2) {
		p.OfferTie(v, m.circle.Stranger(p))
		return
	}
	w := p.ContactOf(v)
	if ended := p.OfferCut(v, w); ended && p.OneIn(3) {
		p.OfferTie(rng.Pick(p.Random, []int32{v, w}), p.Anyone())
	}
}
