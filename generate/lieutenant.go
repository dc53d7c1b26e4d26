package generate

import (
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Lieutenant builds Waniek et al.'s network that hides its leader. The leader is tied to two
// groups of k lieutenants, each lieutenant to all of the other group, and each of the remaining
// members to c lieutenants of each group, so that lieutenants' degrees differ by at most 1.
//
// With f = ⌊c(n−2k−1)/k⌋, if f > k−1 and f² > 4ck then every lieutenant outranks the leader
// by degree, closeness and betweenness (their Theorem 5).
//
// Person 0 is "leader", people 1 to 2k are "lieutenant-a1" to "lieutenant-bk", and the rest are
// "member-1" onwards. The seed picks each member's lieutenants among the least busy.
func Lieutenant(n, k, c int, seed uint64) (*graph.Graph, error) {
	members := n - 2*k - 1
	tieCount := float64(float64(k)*(float64(k)+2)) + float64(2*float64(c)*float64(members))
	if err := checkSize(n, tieCount); err != nil {
		return nil, err
	}
	if k < 1 || k > (n-1)/2 {
		return nil, fmt.Errorf(
			"k must be at least 1 and leave room for a leader and 2k lieutenants among %d people, not %d",
			n,
			k,
		)
	}
	if c < 1 || c > k {
		return nil, fmt.Errorf("c must be between 1 and k (%d), not %d", k, c)
	}
	ids := []string{"leader"}
	var ties []graph.Tie
	for i := range 2 * k {
		ids = append(ids, fmt.Sprintf("lieutenant-%c%d", 'a'+i/k, 1+i%k))
		ties = append(ties, tie(0, 1+i))
	}
	for i := range k * k {
		ties = append(ties, tie(1+i/k, 1+k+i%k))
	}
	for member := 1; len(ids) < n; member++ {
		ids = append(ids, fmt.Sprint("member-", member))
	}
	for group := range 2 {
		// Deal the lieutenants like cards, so that each is used once before any is used again.
		r := rng.New(seed, "lieutenant", group)
		deck, dealt := r.Perm(k), 0
		for member := 2*k + 1; member < n; member++ {
			for held := range c {
				if dealt == k {
					// Reshuffle, but keep those whom this member holds out of their remaining draws.
					rng.Shuffle(r, deck[:k-held])
					rng.Shuffle(r, deck[c-held:])
					dealt = 0
				}
				ties = append(ties, tie(1+group*k+deck[dealt], member))
				dealt++
			}
		}
	}
	return graph.New(ids, ties, false)
}
