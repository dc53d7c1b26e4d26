package community

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// drawingPasses is the number of passes after which people keep a label that draws with another. Each change then
	// puts more ties inside labels, so the changes must end.
	drawingPasses = 64
	// scrambler spreads labels over all 32 bits, and unscrambler is its inverse modulo 2³².
	scrambler, unscrambler = 0x9e3779b1, 0x0e8b2f51
	// neverVisited is a lead that no changes among contacts can raise to 0.
	neverVisited = math.MinInt32 / 2
	// rowsFetchedTogether is how many people's ties are brought into the cache at once.
	rowsFetchedTogether = 32
)

// hubPropagator is label propagation for a large network that has hubs and no weights.
//
// Many people there are torn between two labels for good, and would draw again in every pass. So after the first pass,
// a person is visited only once changes among their contacts may have left their label behind. The order is that in
// which this happens to them, which the first pass has made random.
type hubPropagator struct {
	holders []holder
	// votes holds the floor plus the count of each label. The floor rises after each count, which spares clearing them.
	votes []uint32
	floor uint32
	// due lists the people of this pass, and next those of the following one. Some may have caught up again.
	due, next []int32
	// fetched keeps the compiler from dropping the reads of [hubPropagator.prefetch].
	fetched int32
}

// holder is a person's label, and at most the number of contacts by which it leads any other.
type holder struct{ label, lead int32 }

// propagate returns the labels, which last until the next call.
func (p *hubPropagator) propagate(r *run) []int32 {
	net, random := r.net, rng.NewStream(r.Seed, "labels")
	p.holders = buffer.Sized(p.holders, net.len())
	for v := range p.holders {
		p.holders[v] = holder{label: int32(v), lead: neverVisited}
	}
	p.votes, p.floor = buffer.Zeroed(p.votes, net.len()), 0
	p.due, p.next = buffer.Sized(p.due, net.len()), buffer.Sized(p.next, net.len())
	random.Permute(p.due)
	for pass := 0; len(p.due) > 0 && r.ctx.Err() == nil; pass++ {
		p.next = p.next[:0]
		for people := range slices.Chunk(p.due, rowsFetchedTogether) {
			p.prefetch(net, people)
			for _, v := range people {
				if contacts := net.contacts(v); p.holders[v].lead < 0 && len(contacts) > 0 {
					p.visit(v, contacts, random.Uint32(), pass < drawingPasses)
				}
			}
		}
		p.due, p.next = p.next, p.due
	}
	labels := buffer.Sized(p.due, net.len())
	for v, h := range p.holders {
		labels[v] = h.label
	}
	return labels
}

// prefetch reads the start of each person's row. A loop that does nothing else waits for all of them at once.
func (p *hubPropagator) prefetch(net *network, people []int32) {
	var sum int32
	for _, v := range people {
		sum += net.to[min(int(net.start[v]), len(net.to)-1)] + p.holders[v].lead
	}
	p.fetched += sum
}

// visit gives v one of the commonest labels among their contacts, and lists those whom a change may leave behind.
func (p *hubPropagator) visit(v int32, contacts []int32, draw uint32, drawsAgain bool) {
	holders := p.holders
	from := holders[v].label
	label, lead := p.commonest(contacts, draw)
	holders[v].lead = lead
	if label == from || !drawsAgain && p.votes[from] == p.floor {
		return
	}
	holders[v].label = label
	count := len(p.next)
	next := slices.Grow(p.next, len(contacts))
	next = next[:cap(next)]
	for _, w := range contacts {
		// A contact's lead rises if v took their label, and else falls: twice, if v left their label.
		h := &holders[w]
		before := h.lead
		h.lead += int32(2*bit.If(h.label == label) - 1 - bit.If(h.label == from))
		next[count] = w // always written, but kept only if the lead has just turned negative
		count += bit.If(h.lead&^before < 0)
	}
	p.next = next[:count]
}

// commonest returns one of the commonest labels among some people, and by how many it leads any other.
// The draw puts all labels in a random order, which decides among equals. Afterwards the floor is that label's votes.
func (p *hubPropagator) commonest(people []int32, draw uint32) (label, lead int32) {
	if p.floor > math.MaxInt32 {
		clear(p.votes)
		p.floor = 0
	}
	holders, votes, floor := p.holders, p.votes[:len(p.holders)], p.floor
	// The leader has their votes in the high half, and their place in the draw's order in the low half.
	leader, runnerUp := uint64(floor)<<32, floor
	for _, w := range people {
		label := holders[w].label
		count := max(votes[label], floor) + 1
		votes[label] = count
		if count <= uint32(leader>>32) {
			runnerUp = max(runnerUp, count)
		}
		leader = max(leader, uint64(count)<<32|uint64(uint32(label)*scrambler^draw))
	}
	p.floor = uint32(leader >> 32)
	return int32((uint32(leader) ^ draw) * unscrambler), int32(p.floor - runnerUp)
}
