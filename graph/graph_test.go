package graph_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// tieSet is the plain twin of a network's adjacency: both directions of an undirected tie are in it.
type tieSet map[graph.Tie]bool

func (s tieSet) set(t graph.Tie, directed, present bool) {
	s[t] = present
	if !directed {
		s[graph.Tie{From: t.To, To: t.From}] = present
	}
}

func checkHolds(t *rapid.T, g *graph.Graph, want tieSet) {
	count := 0
	for v := range int32(g.Len()) {
		var out, in []int32
		for w := range int32(g.Len()) {
			if want[graph.Tie{From: v, To: w}] {
				out = append(out, w)
			}
			if want[graph.Tie{From: w, To: v}] {
				in = append(in, w)
			}
		}
		if !slices.Equal(g.Out(v), out) || !slices.Equal(g.In(v), in) {
			t.Fatalf("person %d has out %v and in %v, want %v and %v", v, g.Out(v), g.In(v), out, in)
		}
		count += len(out)
	}
	if !g.Directed() {
		count /= 2
	}
	if listed := len(slices.Collect(g.Ties())); g.TieCount() != count || listed != count {
		t.Fatalf("%d ties counted and %d listed, want %d", g.TieCount(), listed, count)
	}
}

func TestEditsAndUndoMatchASetOfPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.Int32Range(1, 12).Draw(t, "n")
		directed := rapid.Bool().Draw(t, "directed")
		anyTie := rapid.Custom(func(t *rapid.T) graph.Tie {
			return graph.Tie{From: rapid.Int32Range(0, n-1).Draw(t, "from"), To: rapid.Int32Range(0, n-1).Draw(t, "to")}
		})
		ties := rapid.SliceOf(anyTie).Draw(t, "ties")
		first := tieSet{}
		for _, tie := range ties {
			first.set(tie, directed, tie.From != tie.To)
		}
		g := testnet.Numbered(int(n), ties, directed)
		draft, history := graph.NewDraft(g), []tieSet{first}
		frozen, whenFrozen := draft.Freeze(), first
		t.Repeat(map[string]func(*rapid.T){
			"edit": func(t *rapid.T) {
				tie := anyTie.Draw(t, "tie")
				add := rapid.Bool().Draw(t, "add")
				next := maps.Clone(history[len(history)-1])
				edit := draft.Remove
				if add {
					edit = draft.Add
				}
				possible := next[tie] != add && tie.From != tie.To
				if edit(tie.From, tie.To) != possible {
					t.Fatalf("the edit should report %v", possible)
				}
				if possible {
					next.set(tie, directed, add)
					history = append(history, next)
				}
			},
			"rewind": func(t *rapid.T) {
				keep := rapid.IntRange(0, draft.Edits()).Draw(t, "keep")
				draft.Rewind(keep)
				history = history[:keep+1]
			},
			"freeze": func(*rapid.T) {
				frozen = draft.Freeze()
				whenFrozen = history[len(history)-1]
			},
			"": func(t *rapid.T) {
				checkHolds(t, draft.View(), history[len(history)-1])
				checkHolds(t, frozen, whenFrozen)
				checkHolds(t, g, first)
			},
		})
	})
}

func TestALargeNetworkHoldsItsTies(t *testing.T) {
	const n = 10_000 // several blocks of rows, the last one short
	random := rand.New(rand.NewPCG(testnet.Seed(), 2))
	for _, directed := range []bool{false, true} {
		var ties []graph.Tie
		want := tieSet{}
		for range 5 * n {
			tie := graph.Tie{From: random.Int32N(n), To: random.Int32N(n)}
			ties = append(ties, tie)
			if tie.From != tie.To {
				want.set(tie, directed, true)
			}
		}
		g := testnet.Numbered(n, ties, directed)
		out := tieSet{}
		in := tieSet{}
		for v := range int32(n) {
			for _, w := range g.Out(v) {
				out[graph.Tie{From: v, To: w}] = true
			}
			for _, u := range g.In(v) {
				in[graph.Tie{From: u, To: v}] = true
			}
		}
		if !maps.Equal(out, want) || !maps.Equal(in, want) {
			t.Errorf("the rows differ from the ties given (directed %v)", directed)
		}
	}
}

func TestNewRefusesBadInput(t *testing.T) {
	if _, err := graph.New([]string{"a", "b", "a"}, nil, false); err == nil || !strings.Contains(err.Error(), `"a"`) {
		t.Errorf("a repeated id gave %v", err)
	}
	for _, tie := range []graph.Tie{{From: 0, To: 1}, {From: -1, To: 0}} {
		if _, err := graph.New([]string{"a"}, []graph.Tie{tie}, false); err == nil {
			t.Errorf("%v was accepted", tie)
		}
	}
}

func TestIdsAreStrings(t *testing.T) {
	if g := graph.FromPairs([][2]string{{"007", "7"}}, false); g.Len() != 2 || g.TieCount() != 1 {
		t.Errorf("got %d people and %d ties", g.Len(), g.TieCount())
	}
}

func TestLookupSuggestsTheNearestIds(t *testing.T) {
	g := graph.FromPairs([][2]string{{"Jean Valjean", "Javert"}, {"Cosette", "Marius"}}, false)
	suggestions := map[string]string{
		"Javret": `"Javert"`, "valjean": `"Jean Valjean"`, "COSETTE": `"Cosette"`, "Gavroche": "no id is close",
	}
	for typed, want := range suggestions {
		if _, err := g.Lookup(typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Lookup(%q) gave %v, want a mention of %s", typed, err, want)
		}
	}
}

func TestDirectedDegreeAndContacts(t *testing.T) {
	g := testnet.Parse("a>b>a c>a")
	if g.Degree(0) != 3 || !slices.Equal(g.Contacts(0), []int32{1, 2}) || g.Undirected().TieCount() != 2 {
		t.Errorf("degree %d, contacts %v, %d undirected ties", g.Degree(0), g.Contacts(0), g.Undirected().TieCount())
	}
}

func TestComponents(t *testing.T) {
	g := testnet.Parse("x>y z a>b c>b")
	if got, want := g.Components(), [][]int32{{0, 1}, {2}, {3, 4, 5}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("components are %v, want %v", got, want)
	}
	if largest := g.LargestComponent(); largest.Len() != 3 || largest.ID(0) != "a" || !largest.Has(2, 1) ||
		largest.Has(1, 2) {
		t.Errorf("the largest component has ties %v", slices.Collect(largest.Ties()))
	}
}

func TestConnectAddsOneTieForEachExtraComponent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(0, 20).Draw(t, "g")
		joined := g.Connect(rapid.Uint64().Draw(t, "seed"))
		if len(joined.Components()) > 1 || joined.TieCount() != g.TieCount()+max(len(g.Components())-1, 0) {
			t.Fatalf("%d components and %d ties", len(joined.Components()), joined.TieCount())
		}
		for tie := range g.Ties() {
			if !joined.Has(tie.From, tie.To) {
				t.Fatalf("%v was lost", tie)
			}
		}
	})
}
