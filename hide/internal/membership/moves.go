package membership

import (
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// mover proposes edits at one person. One edit seldom changes any run, so beside single edits it proposes whole moves,
// which spend the budget on leaving one community for another. Each chain needs its own.
type mover struct {
	person int32
	// partition is one of the original network, and communities lists its people by label.
	partition   community.Partition
	communities [][]int32
}

func newMover(t *task.Task, partition community.Partition) *mover {
	m := &mover{person: t.Target()}
	m.follow(partition)
	return m
}

// follow makes proposals go by another partition.
func (m *mover) follow(partition community.Partition) {
	m.partition = partition
	m.communities = make([][]int32, slices.Max(partition)+1)
	for v, label := range partition {
		m.communities[label] = append(m.communities[label], int32(v))
	}
}

// A proposal is one of so many equally likely draws. Each constant is the first draw past its kind.
const (
	cutOneTie  = 2
	joinHosts  = 5
	joinAnyone = 6
	wholeMove  = 10
)

// Propose implements [anneal.Proposer].
func (m *mover) Propose(p *anneal.Proposal, near int32) {
	switch kind := p.Random.IntN(wholeMove); {
	case kind < cutOneTie:
		p.OfferCut(m.person, p.ContactOf(m.person))
	case kind < joinHosts:
		p.OfferTie(m.person, m.beside(p, m.currentHost(p, near)))
	case kind < joinAnyone:
		p.OfferTie(m.person, m.newHost(p))
	default:
		m.move(p, m.newHost(p))
	}
}

// currentHost picks someone whom the plan befriends, or else someone whom it might.
func (m *mover) currentHost(p *anneal.Proposal, near int32) int32 {
	if len(p.Kept()) > 0 {
		if e := rng.Pick(p.Random, p.Kept()); e.Adds() {
			return e.Other(m.person)
		}
	}
	if near != edit.Nobody && m.partition[near] != m.partition[m.person] {
		return near
	}
	return m.newHost(p)
}

// newHost picks someone, most often outside the person's community: a contact or a contact's contact, anyone,
// or a member of any community, however small.
func (m *mover) newHost(p *anneal.Proposal) int32 {
	const tries = 5
	host := m.person
	for try := 0; try < tries && m.partition[host] == m.partition[m.person]; try++ {
		switch p.Random.IntN(4) {
		case 0:
			host = p.ContactOf(m.person)
		case 1:
			host = p.ContactOf(p.ContactOf(m.person))
		case 2:
			host = p.Anyone()
		default:
			if members := rng.Pick(p.Random, m.communities); len(members) > 0 {
				host = rng.Pick(p.Random, members)
			}
		}
	}
	return host
}

// beside picks someone in the host's community, most often within two steps of the host.
func (m *mover) beside(p *anneal.Proposal, host int32) int32 {
	v := p.ContactOf(host)
	if p.OneIn(2) {
		v = p.ContactOf(v)
	}
	if m.partition[v] != m.partition[host] || p.OneIn(4) {
		return rng.Pick(p.Random, m.communities[m.partition[host]])
	}
	return v
}

// move offers to cut some ties that lead elsewhere than to the host's community, those to the person's own first,
// and to add ties around the host. That replaces the current set, and most often spends the whole budget.
func (m *mover) move(p *anneal.Proposal, host int32) {
	const spareTies, triesForEach = 4, 3
	contacts := slices.DeleteFunc(p.Network.Contacts(m.person), func(v int32) bool {
		return m.partition[v] == m.partition[host]
	})
	rng.Shuffle(p.Random, contacts)
	isStranger := func(v int32) int { return bit.If(m.partition[v] != m.partition[m.person]) }
	slices.SortStableFunc(contacts, func(a, b int32) int { return isStranger(a) - isStranger(b) })

	size := min(p.Budget, 2*p.Network.Degree(m.person)+spareTies)
	if p.OneIn(3) {
		size = 1 + p.Random.IntN(size)
	}
	cuts := p.Random.IntN(min(len(contacts), size) + 1)
	if p.OneIn(3) {
		cuts = min(len(contacts), size-1)
	}
	p.Reset(nil)
	for _, v := range contacts[:cuts] {
		p.OfferCut(m.person, v)
	}
	for try := 0; len(p.Offered()) < size && try < triesForEach*size; try++ {
		p.OfferTie(m.person, m.beside(p, host))
	}
}
