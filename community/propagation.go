package community

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// sameSupport is the relative difference within which the weights behind two labels are equal, as 0.1 + 0.2 and 0.3.
const sameSupport = 1e-10

// propagator is the scratch memory of label propagation.
type propagator[W weight] struct {
	tally[W]
	order  nodeQueue
	labels []int32
	// settled marks those who hold the one commonest label. They are passed over until a contact changes.
	settled []bool
}

// propagateLabels follows Raghavan, Albert and Kumara, "Near linear time algorithm to detect community
// structures in large-scale networks" (2007).
//
// Everyone starts with a label of their own. In each pass everyone, in random order, draws one of the
// commonest labels among their contacts. It ends once everyone holds one of those. People who share a label
// but are not joined through it are then parted. A pass takes O(m) time, and a few passes are usual.
// With weights, each contact counts as much as the tie to them weighs.
func propagateLabels(r *run) []int32 {
	if r.net.unit {
		return r.Workspace.byCount.propagator.propagate(r, r.counts())
	}
	return r.Workspace.byWeight.propagator.propagate(r, r.net)
}

func (p *propagator[W]) propagate(r *run, net *weighted[W]) []int32 {
	random := rng.New(r.Seed, "labels")
	p.labels = identity(p.labels, net.len())
	p.settled = buffer.Zeroed(p.settled, net.len())
	p.reset(net.len())
	for r.ctx.Err() == nil {
		p.pass(net, random)
		if p.isStable(net) {
			break
		}
	}
	return connectedParts(r.net, p.labels)
}

func (p *propagator[W]) pass(net *weighted[W], random *rand.Rand) {
	labels, settled := p.labels, p.settled
	p.order.fill(net.len(), random)
	for _, v := range p.order.ring {
		if settled[v] || net.degree[v] == 0 {
			continue
		}
		choices, _ := p.commonest(net, v)
		label := choices[0]
		settled[v] = len(choices) == 1
		if !settled[v] {
			label = rng.Pick(random, choices)
		}
		if label != labels[v] {
			labels[v] = label
			for _, w := range net.contacts(v) {
				settled[w] = bit.If(settled[w])&bit.If(labels[w] == label) != 0
			}
		}
	}
}

// isStable reports whether everyone holds one of the commonest labels among their contacts.
func (p *propagator[W]) isStable(net *weighted[W]) bool {
	for v, settled := range p.settled {
		if settled {
			continue
		}
		if _, holdsOne := p.commonest(net, int32(v)); !holdsOne {
			return false
		}
	}
	return true
}

// commonest returns the commonest labels among v's contacts, which last until the next call.
func (p *propagator[W]) commonest(net *weighted[W], v int32) (choices []int32, holdsOne bool) {
	p.addRow(net, v, p.labels)
	own, most := p.sum[p.labels[v]], W(0)
	for _, label := range p.touched {
		most = max(most, p.sum[label])
	}
	enough := most - W(float64(most)*sameSupport)
	choices, count := p.touched, 0
	for _, label := range choices {
		choices[count] = label
		count += bit.If(p.sum[label] >= enough)
		p.sum[label] = 0
	}
	p.touched = p.touched[:0]
	return choices[:count], own >= enough
}
