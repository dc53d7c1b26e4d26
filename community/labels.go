package community

import "github.com/graphveil/graphveil/internal/base/rng"

// propagateLabels follows Raghavan, Albert and Kumara, "Near linear time algorithm to detect community
// structures in large-scale networks" (2007). In each pass everyone, in random order, draws one of the
// commonest labels among their contacts. It ends once everyone holds one of those.
func propagateLabels(r *run) []int32 {
	c, net, random := &r.Workspace.climber, r.net, rng.New(r.Seed, "labels")
	c.labels, c.grown = identity(c.labels, net.len()), zeroed(c.grown, net.len())
	// A settled person holds the one commonest label, and can be passed over until a contact changes.
	labels, settled := c.labels, c.grown
	c.reset(net.len())
	commonest := func(v int32) (choices []int32, holdsOne bool) {
		c.addRow(net, v, labels)
		own, most := c.sum[labels[v]], int32(0)
		for _, label := range c.touched {
			most = max(most, c.sum[label])
		}
		choices, count := c.touched, 0
		for _, label := range choices {
			choices[count] = label
			count += oneIf(c.sum[label] == most)
			c.sum[label] = 0
		}
		c.touched = c.touched[:0]
		return choices[:count], own == most
	}
	for done := false; !done && r.ctx.Err() == nil; {
		c.agenda.fill(net.len(), random)
		for _, v := range c.agenda.ring {
			if settled[v] || net.degree[v] == 0 {
				continue
			}
			choices, _ := commonest(v)
			label := choices[0]
			if settled[v] = len(choices) == 1; !settled[v] {
				label = rng.Pick(random, choices)
			}
			if label != labels[v] {
				labels[v] = label
				for _, w := range net.contacts(v) {
					settled[w] = oneIf(settled[w])&oneIf(labels[w] == label) != 0
				}
			}
		}
		done = true
		for v := int32(0); int(v) < net.len() && done; v++ {
			if !settled[v] {
				_, done = commonest(v)
			}
		}
	}
	return connectedParts(net, labels)
}
