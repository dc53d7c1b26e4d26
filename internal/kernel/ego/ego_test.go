package ego

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

var ctx = context.Background()

// plainPaths is the plain twin of every search here. It never enters avoided.
func plainPaths(g *graph.Graph, from, avoided int32) []paths {
	found := slices.Repeat([]paths{noPaths}, g.Len())
	found[from] = paths{0, 1}
	for queue := []int32{from}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, w := range g.Out(v) {
			if w != avoided && found[w].length == far {
				found[w].length = found[v].length + 1
				queue = append(queue, w)
			}
			if found[w].length == found[v].length+1 {
				found[w].count += found[v].count
			}
		}
	}
	return found
}

// plainScores works from the definitions, in the edited network itself.
func plainScores(g *graph.Graph, ego int32) (scores Scores) {
	others, fromEgo := float64(g.Len()-1), plainPaths(g, ego, -1)
	scores.Closeness = plainCloseness(g, ego, ego)
	for from := range int32(g.Len()) {
		if from == ego {
			continue
		}
		found := plainPaths(g, from, -1)
		for to, all := range found {
			if int32(to) != ego && all.length < far && found[ego].length+fromEgo[to].length == all.length {
				scores.Betweenness += found[ego].count * fromEgo[to].count / all.count / (others * (others - 1))
			}
		}
	}
	return scores
}

// plainCloseness is v's to everyone but the ego.
func plainCloseness(g *graph.Graph, v, ego int32) (closeness float64) {
	others, sum := float64(g.Len()-1), 0.0
	for w, p := range plainPaths(g, v, -1) {
		if int32(w) != ego && p.length > 0 && p.length < far {
			sum += float64(p.length)
			closeness += 1 / float64(p.length) / others
		}
	}
	if !g.Directed() && sum > 0 {
		return others / sum
	}
	return closeness
}

func everyoneBut(g *graph.Graph, ego int32) (people []int32) {
	for v := range int32(g.Len()) {
		if v != ego {
			people = append(people, v)
		}
	}
	return people
}

func allPairs(g *graph.Graph, ego int32) (pairs []Pair) {
	search := newPairSearch(g, ego)
	for _, from := range everyoneBut(g, ego) {
		for _, to := range everyoneBut(g, ego) {
			if from != to {
				pairs = append(pairs, Pair{From: from, To: to, Weight: 1, avoiding: search.between(from, to)})
			}
		}
	}
	return pairs
}

func TestScoresAgreeWithTheEditedNetwork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const ego, mostEdits = 0, 5
		n, seed := rapid.IntRange(4, 18).Draw(t, "people"), rapid.Uint64().Draw(t, "seed")
		g := testnet.Random(n, rapid.IntRange(n/2, 3*n).Draw(t, "ties"), rapid.Bool().Draw(t, "directed"), seed)
		random := rand.New(rand.NewPCG(seed, 1))
		portals := everyoneBut(g, ego)[:2+random.IntN(n-2)]
		model, err := NewModel(ctx, g, Design{
			Ego: ego, Portals: portals, Rivals: portals, People: everyoneBut(g, ego), Pairs: allPairs(g, ego),
			MostRemovals: mostEdits,
		})
		if err != nil {
			t.Fatal(err)
		}
		scorer := model.NewScorer()
		for range 12 {
			draft, introductions := graph.NewDraft(g), 0
			var flipped []graph.Tie
			for range random.IntN(mostEdits + 1) {
				a, b := int32(random.IntN(len(portals)+1)), int32(random.IntN(2)*random.IntN(len(portals)+1))
				if random.IntN(2) == 0 {
					a, b = b, a
				}
				isOwn := a == ego || b == ego
				switch {
				case g.Has(a, b) != draft.View().Has(a, b):
					continue
				case draft.Add(a, b):
				case !isOwn || !draft.Remove(a, b):
					continue
				}
				if !isOwn {
					introductions++
				}
				flipped = append(flipped, graph.Tie{From: a, To: b})
			}
			got, want := scorer.Score(slices.Values(flipped)), plainScores(draft.View(), ego)
			const rounding = 1e-9
			excess := got.Betweenness - want.Betweenness
			if math.Abs(got.Closeness-want.Closeness) > rounding || excess < -rounding ||
				introductions < 2 && excess > rounding {
				t.Fatalf("after flipping %v: got %v, want %v", flipped, got, want)
			}
			for i, got := range scorer.RivalCloseness() {
				want := plainCloseness(draft.View(), portals[i], ego)
				if introductions <= 2 && math.Abs(got-want) > rounding {
					t.Fatalf("after flipping %v, the closeness of %d is %v, not %v", flipped, portals[i], want, got)
				}
			}
			if fresh := model.NewScorer().Score(slices.Values(flipped)); fresh != got {
				t.Fatalf("earlier sets changed the scores from %v to %v", fresh, got)
			}
			if random.IntN(2) == 0 {
				scorer.Keep()
			}
		}
	})
}

func TestARowThatSparesTheLastLevelsIsExact(t *testing.T) {
	g, _ := generate.ScaleFree(40_000, 6, 1)
	const ego = 3
	wanted := everyoneBut(g, ego)[39_700:]
	search := newSearch(g, ego)
	for _, from := range []int32{0, 500, 39_999} {
		search.start(away, from)
		want := plainPaths(g, from, ego)
		for i, got := range search.row(wanted) {
			if got != want[wanted[i]] {
				t.Fatalf("from %d to %d: got %v, want %v", from, wanted[i], got, want[wanted[i]])
			}
		}
		if len(search.order) > g.Len()*9/10 {
			t.Errorf("the search from %d reached %d people", from, len(search.order))
		}
	}
}

func TestSampledPairsEstimateBetweennessOnAnyThreads(t *testing.T) {
	scaleFree, _ := generate.ScaleFree(400, 3, 1)
	ring, _ := generate.SmallWorld(300, 4, 0.01, 1)
	for name, g := range map[string]*graph.Graph{
		"scale-free": scaleFree, "ring": ring, "directed": testnet.Random(300, 1200, true, 1),
	} {
		const ego = 5
		sampling := Sampling{Pairs: 2000, MostSteps: math.MaxInt, Seed: 1, Threads: 1}
		pairs, _ := SamplePairs(ctx, g, ego, sampling)
		model, _ := NewModel(ctx, g, Design{Ego: ego, Pairs: pairs})
		got, want := model.NewScorer().scores().Betweenness, plainScores(g, ego).Betweenness
		if math.Abs(got/want-1) > 0.15 {
			t.Errorf("%s: betweenness is %g, and the sample gives %g", name, want, got)
		}
		sampling.Threads = 3
		if again, _ := SamplePairs(ctx, g, ego, sampling); !slices.Equal(again, pairs) {
			t.Errorf("%s: threads changed the sample", name)
		}
	}
}

func TestAnEgoWithoutTiesHasNoPairs(t *testing.T) {
	g, _ := graph.New([]string{"a", "b", "c"}, []graph.Tie{{From: 1, To: 2}}, false)
	if pairs, err := SamplePairs(ctx, g, 0, Sampling{Pairs: 10, MostSteps: 100}); len(pairs) > 0 || err != nil {
		t.Errorf("got %v, %v", pairs, err)
	}
}
