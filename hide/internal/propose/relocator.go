package propose

import (
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Relocator proposes edits that pull a member out of their community and into another.
// The group may be of one. Each chain needs its own.
type Relocator struct {
	// Partition is a recent one of the chain's network. A scorer that finds one may put it here.
	Partition community.Partition
	// members have the fewest ties first, since those are the cheapest to move.
	members []int32
	// hosts holds, where there is a limit on reach, those whom each member may befriend.
	hosts map[int32][]int32
}

// NewRelocator returns one for the task's targets.
func NewRelocator(t *task.Task, partition community.Partition) *Relocator {
	fewestTies := func(v int32) float64 { return -t.Degree(v) }
	return &Relocator{Partition: partition, members: t.SortedBy(t.Targets, fewestTies), hosts: map[int32][]int32{}}
}

// A proposal is one of so many equally likely draws. Each constant is the first draw past its kind.
const (
	cutOneTie = 3
	addOneTie = 6
	wholeMove = 10
)

// Propose implements [anneal.Proposer].
func (r *Relocator) Propose(p *anneal.Proposal, near int32) {
	member, host := near, near
	if near == edit.Nobody || !p.Rules.IsAnchor(near) {
		member = r.PickMember(p)
	}
	if near == edit.Nobody || p.Rules.IsAnchor(near) {
		host = r.PickHost(p, member)
		// Most often, follow up on a move that the member has begun.
		begun := slices.IndexFunc(p.Kept(), func(e edit.Edit) bool { return e.Adds() && e.Touches(member) })
		if begun >= 0 && !p.OneIn(3) {
			host = r.Beside(p, member, p.Kept()[begun].Other(member))
		}
	}
	switch kind := p.Random.IntN(wholeMove); {
	case kind < cutOneTie:
		p.OfferCut(member, p.ContactOf(member))
	case kind < addOneTie:
		p.OfferTie(member, host)
	default:
		r.Relocate(p, member, host)
	}
}

// PickMember picks one of the members, most often one with few ties.
func (r *Relocator) PickMember(p *anneal.Proposal) int32 {
	if p.OneIn(3) {
		return rng.Pick(p.Random, r.members)
	}
	return p.Favouring(r.members)
}

// PickHost picks an outsider, most often in a community that has no member yet. Larger ones come up more.
func (r *Relocator) PickHost(p *anneal.Proposal, member int32) int32 {
	const mostRedraws = 12
	if p.OneIn(6) {
		return p.ContactOf(p.ContactOf(member))
	}
	host := r.anyHost(p, member)
	for redraws := p.Random.IntN(mostRedraws); redraws > 0 && r.holdsMember(p, r.Partition[host]); redraws-- {
		host = r.anyHost(p, member)
	}
	if p.OneIn(2) {
		return r.Beside(p, member, host) // more often someone with many ties
	}
	return host
}

// holdsMember also counts the communities that one of a group is on the way to.
func (r *Relocator) holdsMember(p *anneal.Proposal, community int32) bool {
	isInside := func(v int32) bool { return r.Partition[v] == community }
	leadsInside := func(e edit.Edit) bool { return e.Adds() && (isInside(e.From) || isInside(e.To)) }
	return slices.ContainsFunc(r.members, isInside) || len(r.members) > 1 && slices.ContainsFunc(p.Kept(), leadsInside)
}

// Beside picks someone for the member one or two steps from the host in the host's community, or else the host.
func (r *Relocator) Beside(p *anneal.Proposal, member, host int32) int32 {
	const tries = 6
	fits := func(v int32) bool {
		return v != host && r.Partition[v] == r.Partition[host] && (p.Rules.Reach() == 0 || mayTie(p, member, v))
	}
	for range tries {
		v := p.ContactOf(host)
		if p.OneIn(2) {
			v = p.ContactOf(v)
		}
		if fits(v) {
			return v
		}
	}
	// Those of a community who are within reach need not be near each other.
	for try := 0; try < 2*tries && p.Rules.Reach() > 0; try++ {
		if v := r.anyHost(p, member); fits(v) {
			return v
		}
	}
	return host
}

// Relocate offers enough cuts and ties for the host's community to hold more of the member's contacts
// than any other, give or take one.
func (r *Relocator) Relocate(p *anneal.Proposal, member, host int32) {
	margin := p.Random.IntN(3) - 1
	contacts := p.Network.Contacts(member)
	rng.Shuffle(p.Random, contacts)
	destination := r.Partition[host]
	// rival is the other community that holds most of the contacts.
	rival, ties := r.Partition[member], map[int32]int{}
	for _, v := range contacts {
		own := r.Partition[v]
		ties[own]++
		if own != destination && (ties[own] > ties[rival] || rival == destination) {
			rival = own
		}
	}
	needed := min(max(ties[rival]-ties[destination]+1+margin, 1), p.Budget)

	// Half of all moves cut every tie that they can before they add any; the rest mix the two.
	cutChance := 2 * float64(p.Random.Float64())
	made := 0
	if p.OfferTie(member, host) {
		made++
	}
	for _, v := range contacts {
		wanted := made < needed && r.Partition[v] == rival && p.Random.Float64() < cutChance
		if wanted && p.OfferCut(member, v) {
			made++
		}
	}
	const triesForEach = 3
	for try := 0; made < needed && try < triesForEach*needed; try++ {
		if p.OfferTie(member, r.Beside(p, member, host)) {
			made++
		}
	}
}

// TieInto offers a member so many ties: to the host, and to others in the host's community.
func (r *Relocator) TieInto(p *anneal.Proposal, member, host int32, ties int) {
	const triesForEach = 3
	made := 0
	for try, next := 0, host; made < ties && try < triesForEach*ties; try++ {
		if p.OfferTie(member, next) {
			made++
		}
		next = r.Beside(p, member, host)
	}
}
