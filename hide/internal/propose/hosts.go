package propose

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// anyHost picks anyone, or under a limit on reach, which closes most people, one whom the member may befriend.
func (r *Relocator) anyHost(p *anneal.Proposal, member int32) int32 {
	if p.Rules.Reach() == 0 {
		return p.Anyone()
	}
	hosts, known := r.hosts[member]
	if !known {
		hosts = hostsWithinReach(p, member)
		r.hosts[member] = hosts
	}
	if len(hosts) == 0 {
		return member // to whom no tie can be offered
	}
	return rng.Pick(p.Random, hosts)
}

// hostsWithinReach searches breadth first. In a large network it stops at the nearest few thousand.
func hostsWithinReach(p *anneal.Proposal, member int32) []int32 {
	const mostSeen = 5000
	var hosts []int32
	seen, rim := map[int32]bool{member: true}, []int32{member}
	for step := 0; step < p.Rules.Reach() && len(rim) > 0; step++ {
		var next []int32
		for _, v := range rim {
			for _, w := range p.Network.Contacts(v) {
				if seen[w] || len(seen) > mostSeen && step > 0 {
					continue
				}
				seen[w] = true
				next = append(next, w)
				if mayTie(p, member, w) {
					hosts = append(hosts, w)
				}
			}
		}
		rim = next
	}
	return hosts
}

// mayTie reports whether a tie may be added in either direction.
func mayTie(p *anneal.Proposal, a, b int32) bool {
	return p.Rules.MayAdd(a, b) || p.Network.Directed() && p.Rules.MayAdd(b, a)
}
