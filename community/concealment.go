package community

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/mu"
)

// DefaultAlpha weighs the two parts of μ equally.
const DefaultAlpha = 0.5

// Concealment says how well a partition hides a group. Mu, Spread, Crowd and Deception run from 0,
// exposed, to 1.
type Concealment struct {
	// Mu is α·Spread + (1 − α)·Crowd, the μ of Waniek et al.
	Mu float64 `json:"mu"`
	// Spread, μ′, is high where the members are thinly spread over many communities.
	Spread float64 `json:"spread"`
	// Crowd, μ″, is the share of all other people who are in a community with some member.
	Crowd float64 `json:"crowd"`
	// Deception, after Fionda and Pirrò (2018), falls also as members lose touch with each other.
	Deception float64 `json:"deception"`
	// Found is how well the best-matching community matches the group: 2|Cᵢ ∩ C| / (|Cᵢ| + |C|), where 1 is wholly
	// exposed. It is 0 only in stored figures that did not measure it.
	Found float64 `json:"found,omitempty"`
	// Together is the number of members in that community.
	Together int `json:"together,omitempty"`
	// Split lists the communities that hold members, those with most first.
	Split []Share `json:"split"`
}

// Share is one community's part of a group.
type Share struct {
	Members int `json:"members"`
	Size    int `json:"size"`
}

// CheckGroup returns an error unless the group has some but not all of g's people, each once.
func CheckGroup(g *graph.Graph, group []int32) error {
	if err := g.Check(group...); err != nil {
		return err
	}
	sorted := slices.Sorted(slices.Values(group))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return fmt.Errorf("%q is in the group twice", g.ID(sorted[i]))
		}
	}
	switch len(group) {
	case 0:
		return errors.New("the group is empty; name at least one member")
	case g.Len():
		return errors.New("the group is everyone in the network, so there is nobody to hide among")
	}
	return nil
}

// Conceal measures how well p hides a group. With T the communities that hold a member of C,
//
//	μ′ = (|T| − 1) / (max(|p| − 1, 1) · max over T of |Cᵢ ∩ C|)
//	μ″ = Σ over T of |Cᵢ \ C| / (n − |C|)
//
// The paper sums μ″ over all communities, which is always 1; its prose and example need T.
func Conceal(g *graph.Graph, p Partition, group []int32, alpha float64) (Concealment, error) {
	if err := cmp.Or(p.check(g.Len()), CheckGroup(g, group)); err != nil {
		return Concealment{}, err
	}
	if !(alpha >= 0 && alpha <= 1) {
		return Concealment{}, fmt.Errorf("alpha must be between 0 and 1, not %g", alpha)
	}
	var c Concealment
	counts := mu.Counts(p, group)
	c.Mu, c.Spread, c.Crowd = mu.Of(counts, alpha)
	c.Found, c.Together = mu.Found(counts)
	for _, count := range counts {
		if count.Members > 0 {
			c.Split = append(c.Split, Share{count.Members, count.People})
		}
	}
	slices.SortFunc(c.Split, func(a, b Share) int { return cmp.Or(b.Members-a.Members, b.Size-a.Size) })
	purity := 0.0
	for _, share := range c.Split {
		purity += float64(share.Members) / float64(share.Size)
	}
	size := float64(len(group))
	touched := float64(len(c.Split))
	most := float64(c.Split[0].Members)
	reach := 1 - float64(countPieces(g, group)-1)/max(size-1, 1)
	c.Deception = reach * (2 - most/size - purity/touched) / 2
	return c, nil
}

// countPieces counts the weak components of the members' own subgraph.
func countPieces(g *graph.Graph, group []int32) (pieces int) {
	unvisited := make([]bool, g.Len())
	for _, v := range group {
		unvisited[v] = true
	}
	var stack []int32
	for _, root := range group {
		if !unvisited[root] {
			continue
		}
		pieces++
		stack = append(stack, root)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if unvisited[v] {
				unvisited[v] = false
				stack = append(stack, g.Out(v)...)
				stack = append(stack, g.In(v)...)
			}
		}
	}
	return pieces
}
