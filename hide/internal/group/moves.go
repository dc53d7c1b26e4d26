package group

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// moves proposes edits for a group. To the relocator's it adds those that change several edits together,
// which single steps would seldom reach, since each alone does harm.
type moves struct {
	*propose.Relocator
}

// A proposal is one of so many equally likely draws. Each constant is the first draw past its kind.
const (
	redirect   = 3
	exchange   = 4
	startAnew  = 6
	joinUp     = 7
	relocation = 16
)

// Propose implements [anneal.Proposer].
func (m moves) Propose(p *anneal.Proposal, near int32) {
	kind := p.Random.IntN(relocation)
	if near != edit.Nobody {
		kind = relocation
	}
	switch {
	case kind < redirect:
		m.redirect(p)
	case kind < exchange:
		m.exchange(p)
	case kind < startAnew:
		m.startAnew(p)
	case kind < joinUp:
		m.joinUp(p)
	default:
		m.Relocator.Propose(p, near)
	}
}

// memberOf returns a member at one end of an edit.
func memberOf(p *anneal.Proposal, e edit.Edit) int32 {
	if !p.Rules.IsAnchor(e.From) || p.Rules.IsAnchor(e.To) && p.OneIn(2) {
		return e.To
	}
	return e.From
}

// withdraw takes back the new ties of a member who has some, and returns the member and the other ends.
func withdraw(p *anneal.Proposal) (member int32, hosts []int32) {
	const tries = 4
	for try := 0; try < tries && len(p.Kept()) > 0; try++ {
		picked := rng.Pick(p.Random, p.Kept())
		if !picked.Adds() {
			continue
		}
		member = memberOf(p, picked)
		p.Reset(slices.DeleteFunc(p.Kept(), func(e edit.Edit) bool {
			isTheirs := e.Adds() && e.Touches(member)
			if isTheirs {
				hosts = append(hosts, e.Other(member))
			}
			return isTheirs
		}))
		break
	}
	return member, hosts
}

// redirect sends a member's new ties to another community.
func (m moves) redirect(p *anneal.Proposal) {
	member, hosts := withdraw(p)
	if hosts != nil {
		m.TieInto(p, member, m.PickHost(p, member), len(hosts))
	}
}

// exchange lets two members change destinations.
func (m moves) exchange(p *anneal.Proposal) {
	first, firstHosts := withdraw(p)
	second, secondHosts := withdraw(p)
	if firstHosts != nil && secondHosts != nil {
		m.TieInto(p, first, secondHosts[0], len(firstHosts))
		m.TieInto(p, second, firstHosts[0], len(secondHosts))
	}
}

// startAnew takes back all of a member's edits, and moves them or another member to the same place.
func (m moves) startAnew(p *anneal.Proposal) {
	member, hosts := withdraw(p)
	if hosts == nil {
		return
	}
	p.Reset(slices.DeleteFunc(p.Kept(), func(e edit.Edit) bool { return e.Touches(member) }))
	if !p.OneIn(3) {
		member = m.PickMember(p)
	}
	m.Relocate(p, member, hosts[0])
}

// joinUp ties several members into one community, so that a detector may merge theirs with it.
func (m moves) joinUp(p *anneal.Proposal) {
	members := p.Rules.Anchors()
	member := rng.Pick(p.Random, members)
	host := m.PickHost(p, member)
	if p.OneIn(2) {
		host = p.ContactOf(p.ContactOf(member))
	}
	for range 1 + p.Random.IntN(max(p.Budget/2, 1)) {
		member := rng.Pick(p.Random, members)
		p.OfferTie(member, m.Beside(p, member, host))
	}
}
