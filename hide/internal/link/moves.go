package link

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// proposer suggests edits at the ends of one hidden tie.
type proposer struct{ hidden []graph.Tie }

// A proposal is one of so many equally likely draws. Each constant is the first draw past its kind.
const (
	cutAllCommon    = 4
	cutOneCommon    = 6
	cutAnyTie       = 7
	befriendAnyone  = 8
	befriendPopular = 10
)

// Propose implements [anneal.Proposer].
func (m proposer) Propose(p *anneal.Proposal, near int32) {
	pair := rng.Pick(p.Random, m.hidden)
	nearby := slices.IndexFunc(m.hidden, func(t graph.Tie) bool { return t.From == near || t.To == near })
	if nearby >= 0 && p.OneIn(2) {
		pair = m.hidden[nearby]
	}
	eitherEnd := func() int32 { return rng.Pick(p.Random, []int32{pair.From, pair.To}) }
	common := commonContactsLeft(p, pair)
	switch kind := p.Random.IntN(befriendPopular); {
	case kind < cutAllCommon && len(common) <= p.Budget:
		// Most of the gain comes only with the last common contact.
		for _, v := range common {
			p.Offer(eitherEnd(), v)
		}
	case kind < cutOneCommon && len(common) > 0:
		p.Offer(eitherEnd(), rng.Pick(p.Random, common))
	case kind < cutAnyTie:
		end := eitherEnd()
		p.Offer(end, p.ContactOf(end))
	case kind < befriendAnyone:
		p.OfferTie(eitherEnd(), p.Anyone())
	default:
		p.OfferTie(eitherEnd(), p.ContactOf(p.Anyone()))
	}
}

// commonContactsLeft lists the pair's common contacts whom the plan has not yet cut from either.
func commonContactsLeft(p *anneal.Proposal, pair graph.Tie) []int32 {
	var common []int32
	for a, b := p.Network.Out(pair.From), p.Network.Out(pair.To); len(a) > 0 && len(b) > 0; {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			common = append(common, a[0])
			a, b = a[1:], b[1:]
		}
	}
	for _, e := range p.Kept() {
		for _, end := range [2]int32{pair.From, pair.To} {
			if !e.Touches(end) {
				continue
			}
			if at, isCommon := slices.BinarySearch(common, e.Other(end)); isCommon {
				common = slices.Delete(common, at, at+1)
			}
		}
	}
	return common
}
