package link

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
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
	stillTied := func(a, b int32) bool {
		isCut := func(e edit.Edit) bool { return e.Tie == p.Rules.Pair(a, b) }
		return p.Network.Has(a, b) && !slices.ContainsFunc(p.Kept(), isCut)
	}
	var common []int32
	for _, v := range p.Network.Out(pair.From) {
		if stillTied(pair.From, v) && stillTied(pair.To, v) {
			common = append(common, v)
		}
	}
	return common
}
