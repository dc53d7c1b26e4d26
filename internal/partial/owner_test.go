package partial

import (
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graph"
)

// fromLetters reads ties such as "ab ac".
func fromLetters(ties string, directed bool) *graph.Graph {
	var pairs [][2]string
	for tie := range strings.FieldsSeq(ties) {
		pairs = append(pairs, [2]string{tie[:1], tie[1:]})
	}
	return graph.FromPairs(pairs, directed)
}

func TestBuiltAround(t *testing.T) {
	for _, c := range []struct {
		name, ties, owner string
		directed          bool
	}{
		{"nobody", "", "", false},
		{"too few to tell", "ma mb mc", "", false},
		{"a star", "am bm cm dm", "m", false},
		{"a circle", "ab ma mb mc md cd", "m", false},
		{"followers and followed", "ma mb cm dm ab", "m", true},
		{"a friend who knows everyone", "ma mb mc md mz za zb zc zd", "m", false},
		{"contacts' other contacts", "ma mb mc md ab cd ax by cz", "m", false},
		{"a hub who misses someone", "ma mb mc md ab cd ax", "", false},
		{"a clique", "ab ac ad ae bc bd be cd ce de", "", false},
		{"a hub in a whole network", "ma mb mc md ab cd ax by cz xy", "", false},
		{"a tree", "ma mb mc md ax by cz", "", false},
	} {
		g, got := fromLetters(c.ties, c.directed), ""
		if owner, found := BuiltAround(g); found {
			got = g.ID(owner)
		}
		if got != c.owner {
			t.Errorf("%s: got %q, want %q", c.name, got, c.owner)
		}
	}
}

func TestOwner(t *testing.T) {
	for _, c := range []struct {
		name, ties, named, counted, owner string
	}{
		{"a contact is named", "ma mb mc ab", "a", "", "m"},
		{"either could be", "ma mb ab", "b", "", "b"},
		{"one of those has other ties", "ma mb mz za zb", "", "m", "z"},
		{"a contact's list is longer than the owner's", "ma mb ab aw ax ay az bv", "m", "", "m"},
		{"a mailbox", "ma mb mc md me mf mg mh bc ax ay xy", "a", "", "m"},
		{"no circle at all", "ab bc cd de ef fg", "c", "", "c"},
	} {
		g, counts := fromLetters(c.ties, false), map[int32]int{}
		var named *int32
		if v, given := g.Index(c.named); given {
			named = &v
		}
		if v, given := g.Index(c.counted); given {
			counts[v] = 99
		}
		if got := g.ID(Owner(g, counts, named)); got != c.owner {
			t.Errorf("%s: got %s, want %s", c.name, got, c.owner)
		}
	}
}
