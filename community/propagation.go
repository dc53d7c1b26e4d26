package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// sameSupport is the relative difference within which the weights behind two labels are equal,
	// as 0.1 + 0.2 and 0.3.
	sameSupport = 1e-10
	// calmShare is the share of people whose labels change in a pass, below which shuffling everyone takes longer
	// than the visits do.
	calmShare = 1.0 / 16
)

// propagator is the scratch memory of label propagation.
type propagator[W weight] struct {
	tally[W]
	order  []int32
	labels []int32
	// lead is, for each person, at most the weight behind their label less that behind any other.
	lead []W
}

// propagateLabels follows Raghavan, Albert and Kumara, "Near linear time algorithm to detect community
// structures in large-scale networks" (2007).
//
// Everyone starts with a label of their own. In each pass everyone, in random order, draws one of the
// commonest labels among their contacts. It ends once everyone holds one of those. People who share a label
// but are not joined through it are then parted. A pass takes O(m) time, and a few passes are usual.
// With weights, each contact counts as much as the tie to them weighs.
//
// A visit notes by how much the person's label leads, and each change among their contacts adjusts that. While the lead
// is positive they could only draw the label that they hold, so they are passed over. In a large network in which few
// labels still change, those people count as having come first in the pass, and only the others are shuffled.
// If it also has hubs, and no weights, [hubPropagator] takes over.
func propagateLabels(r *run) []int32 {
	if r.net.unit && r.net.isLarge() && hasHubs(r.net) {
		return connectedParts(r.net, r.Workspace.hubPropagator.propagate(r))
	}
	if r.net.unit {
		return r.Workspace.byCount.propagator.propagate(r, r.counts())
	}
	return r.Workspace.byWeight.propagator.propagate(r, r.net)
}

func (p *propagator[W]) propagate(r *run, net *weighted[W]) []int32 {
	random := rng.NewStream(r.Seed, "labels")
	p.labels = identity(p.labels, net.len())
	p.order = buffer.Sized(p.order, net.len())
	p.lead = buffer.Sized(p.lead, net.len())
	for v, degree := range net.degree {
		p.lead[v] = -W(degree)
		if degree == 0 {
			p.lead[v] = 1 // for good
		}
	}
	p.reset(net.len())
	for changes := net.len(); r.ctx.Err() == nil; {
		order := p.order
		if net.isLarge() && float64(changes) < calmShare*float64(net.len()) {
			order = p.unsettled()
			rng.Shuffle(random.Rand, order)
		} else {
			random.Permute(order)
		}
		changes = p.pass(net, order, random)
		if p.isStable(net) {
			break
		}
	}
	return connectedParts(r.net, p.labels)
}

// unsettled lists the people who might draw another label.
func (p *propagator[W]) unsettled() []int32 {
	people := p.order
	count := 0
	for v, lead := range p.lead {
		people[count] = int32(v) // always written, but kept only if unsettled, which spares a branch
		count += bit.If(lead <= 0)
	}
	return people[:count]
}

// pass lets each of the people draw a label, and returns how many drew another.
func (p *propagator[W]) pass(net *weighted[W], people []int32, random *rng.Stream) (changes int) {
	labels, leads := p.labels, p.lead
	for _, v := range people {
		if leads[v] > 0 {
			continue
		}
		choices, lead := p.commonest(net, v)
		leads[v] = lead
		label := choices[0]
		if len(choices) > 1 {
			label = rng.Pick(random.Rand, choices)
		}
		from := labels[v]
		if label == from {
			continue
		}
		labels[v] = label
		changes++
		// A contact's lead rises by the tie if v took their label, and else falls by it: twice, if v left their label.
		contacts, weights := net.row(v)
		weights = weights[:len(contacts)]
		for i, w := range contacts {
			leads[w] += W(weights[i] * W(2*bit.If(labels[w] == label)-1-bit.If(labels[w] == from)))
		}
	}
	return changes
}

// isStable reports whether everyone holds one of the commonest labels among their contacts.
func (p *propagator[W]) isStable(net *weighted[W]) bool {
	for v, lead := range p.lead {
		if lead >= 0 {
			continue
		}
		if choices, _ := p.commonest(net, int32(v)); !slices.Contains(choices, p.labels[v]) {
			return false
		}
	}
	return true
}

// commonest returns the commonest labels among v's contacts, which last until the next call, and the least by which
// each of them leads the others.
func (p *propagator[W]) commonest(net *weighted[W], v int32) (choices []int32, lead W) {
	contacts, weights := net.row(v)
	weights = weights[:len(contacts)]
	sum, labels := p.sum, p.labels[:len(p.sum)]
	touched := p.touched[:cap(p.touched)]
	if len(contacts) == 1 {
		touched[0] = labels[contacts[0]]
		return touched[:1], weights[0]
	}
	// This is [tally.addRow], but for finding the greatest sum on the way.
	var most, next W
	count := 0
	for i, w := range contacts {
		label := labels[w]
		had := sum[label]
		touched[count] = label
		count += bit.If(had == 0)
		sum[label] = had + weights[i]
		most = max(most, had+weights[i])
	}
	enough := most - W(float64(most)*sameSupport)
	chosen := 0
	for _, label := range touched[:count] {
		support := sum[label]
		sum[label] = 0
		touched[chosen] = label
		chosen += bit.If(support >= enough)
		next = max(next, W(support*W(bit.If(support < enough))))
	}
	next = max(next, W(most*W(bit.If(chosen > 1))))
	return touched[:chosen], (enough - next) - (most - enough)
}
