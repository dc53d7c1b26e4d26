package partial

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// viewOf returns what a person of a whole network knows, with exact counts. They are number 0 in the file.
func viewOf(whole *graph.Graph, person int32, population int, model Model) *View {
	members := append([]int32{person}, whole.Contacts(person)...)
	known := Knowledge{Population: population, Counts: map[int32]int{}}
	for i, v := range members {
		known.Counts[int32(i)] = whole.Degree(v)
	}
	return must(New(ctx, whole.Subgraph(members), known, model))
}

func sampleOf(v *View, size Size, draws, threads int) *Sample {
	how := Sampling{Seed: 1, Size: size, Sources: 128, Fewest: draws, Most: draws, Threads: threads}
	return must(v.Sample(ctx, how))
}

func TestADrawAgreesWithWhatIsKnown(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := testnet.Any(2, 12).Draw(t, "file")
		owner := Owner(file, nil, nil)
		if file.Degree(owner) == 0 {
			t.Skip("no tie")
		}
		outsiders := rapid.SampledFrom([]int{0, 1, 2, 30, 1_000_000}).Draw(t, "outsiders")
		known := Knowledge{Owner: owner, Population: file.Len() + outsiders, Counts: map[int32]int{}}
		for v := range int32(file.Len()) {
			if more := rapid.SampledFrom([]int{-1, 0, 1, 7, 1 << 30}).Draw(t, "unseen"); more >= 0 {
				known.Counts[v] = file.Degree(v) + more
			}
		}
		view := must(New(ctx, file, known, Fitted()))
		whole := view.Draw(rapid.Uint64().Draw(t, "seed"), Size{Ties: 100, Fewest: 40, Most: 60, MostTies: 500})
		g := whole.Graph
		if g.Len()+whole.far != known.Population || g.Directed() != file.Directed() ||
			g.Degree(owner) != file.Degree(owner) {
			t.Fatalf("%d built and %d far, and the owner has %d ties", g.Len(), whole.far, g.Degree(owner))
		}
		for a := range int32(file.Len()) {
			for b := range int32(file.Len()) {
				isKnown := file.Has(a, b) || view.inCircle[a] || view.inCircle[b] || outsiders == 0
				if isKnown && g.Has(a, b) != file.Has(a, b) {
					t.Fatalf("the pair %d, %d differs from the file", a, b)
				}
			}
		}
		for _, m := range centrality.DefaultMeasures() {
			field := whole.Field(g, m, must(centrality.Scores(ctx, g, m, centrality.Options{})))
			for v, rank := range field.ranks() {
				if !(rank >= 1 && rank <= float64(known.Population)) || rank != field.Rank(int32(v)) {
					t.Fatalf("by %s, %d ranks %g or %g of %d", m, v, rank, field.Rank(int32(v)), known.Population)
				}
			}
		}
	})
}

func TestCountsThatAreBelievedAreMet(t *testing.T) {
	model := Fitted()
	model.CountError = 0
	for _, whole := range []*graph.Graph{must(generate.ScaleFree(200, 3, 1)), testnet.Random(100, 600, true, 1)} {
		view := viewOf(whole, 5, whole.Len(), model)
		g := view.Draw(1, FiguresSize).Graph
		for v, count := range view.Counts {
			if g.Degree(v) != count {
				t.Errorf("%d has %d ties, not %d", v, g.Degree(v), count)
			}
		}
		if len(g.Components()) != 1 {
			t.Errorf("the draw has %d components", len(g.Components()))
		}
	}
}

func TestAFileOfEveryoneGivesItsOwnRanks(t *testing.T) {
	g := must(generate.ScaleFree(30, 2, 1))
	sample := sampleOf(must(New(ctx, g, Knowledge{Population: g.Len()}, Fitted())), FiguresSize, 5, 1)
	people := []int32{0, 7, 29}
	for i, standings := range must(sample.Standings(ctx, g, centrality.KnownMeasures(), people)) {
		scores := must(centrality.Scores(ctx, g, centrality.KnownMeasures()[i], centrality.Options{}))
		for at, v := range people {
			low, _, high := standings[at].Range()
			if want := centrality.Rank(scores, v); low != want || high != want || standings[at].Score() != scores[v] {
				t.Errorf("measure %d: %d ranks %d to %d, not %d", i, v, low, high, want)
			}
		}
	}
}

func common(g *graph.Graph, a, b, from int32) (count int) {
	for _, v := range g.Out(a) {
		if v >= from && g.Has(b, v) {
			count++
		}
	}
	return count
}

// The circle is two cliques of five with the owner between them, and each contact has ten unseen ties.
func TestDrawsHaveTrianglesAndCloseContactsShareOutsiders(t *testing.T) {
	const known = 11
	var ties []graph.Tie
	counts := map[int32]int{}
	together := func(a, b int32) bool { return (a <= 5) == (b <= 5) }
	for a := int32(1); a < known; a++ {
		ties = append(ties, graph.Tie{To: a})
		counts[a] = 15
		for b := a + 1; b < known; b++ {
			if together(a, b) {
				ties = append(ties, graph.Tie{From: a, To: b})
			}
		}
	}
	view := must(New(ctx, testnet.Numbered(known, ties, false), Knowledge{Population: 300, Counts: counts}, Fitted()))
	var close, apart, closed, paths int
	for _, whole := range sampleOf(view, FiguresSize, 20, 0).Wholes {
		g := whole.Graph
		for a := int32(1); a < known; a++ {
			for b := a + 1; b < known; b++ {
				if together(a, b) {
					close += common(g, a, b, known)
				} else {
					apart += common(g, a, b, known)
				}
			}
		}
		for v := int32(known); int(v) < g.Len(); v++ {
			paths += g.Degree(v) * (g.Degree(v) - 1)
			for _, w := range g.Out(v) {
				closed += common(g, v, w, 0)
			}
		}
	}
	// Ties at random would close 15 in 300 of the paths.
	if clustering := float64(closed) / float64(paths); close < 4*apart || clustering < 0.15 {
		t.Errorf("close contacts share %d outsiders, the others %d, and the clustering is %.2f",
			close, apart, clustering)
	}
}

func TestOutsidersHaveFewerTiesThanContacts(t *testing.T) {
	whole := must(generate.ScaleFree(1000, 3, 1))
	view := viewOf(whole, 0, whole.Len(), Fitted())
	ofContacts, ofOutsiders := 0.0, []float64{}
	for _, count := range view.Counts {
		ofContacts += float64(count) / float64(len(view.Counts))
	}
	for _, w := range sampleOf(view, FiguresSize, 9, 0).Wholes {
		ofOutsiders = append(ofOutsiders, 2*float64(w.Graph.TieCount())/float64(w.Graph.Len()))
	}
	if got := median(ofOutsiders); got < 4 || got > 9 || ofContacts < 18 {
		t.Errorf("the mean is %.1f ties where it is really 6, and the contacts' is %.1f", got, ofContacts)
	}
}

func TestModellingTheFarPartAgreesWithBuildingIt(t *testing.T) {
	const population = 2400
	whole := must(generate.ScaleFree(population, 2, 1))
	var logRatios []float64
	for _, person := range []int32{10, 60} {
		view := viewOf(whole, person, population, Fitted())
		var middles [2][]float64
		var reach [2]float64
		for i, built := range []int{600, population} {
			sample := sampleOf(view, Size{Fewest: built, Most: built}, 15, 0)
			for _, standings := range must(sample.Standings(ctx, view.File, centrality.DefaultMeasures(), []int32{0})) {
				middles[i] = append(middles[i], median(standings[0].Ranks))
			}
			r := must(sample.Reach(ctx, view.File, 0, influence.LT, influence.Options{Runs: 64}))
			reach[i] = r.Result(r).Mean
		}
		modelled, built := append(middles[0], reach[0]), append(middles[1], reach[1])
		for i := range built {
			logRatios = append(logRatios, math.Log(modelled[i]/built[i]))
		}
		t.Logf("person %d: ranks and influence are %.0f if modelled, and %.0f if built", person, modelled, built)
	}
	// One median of so few draws is itself off by half. Without the far part, each figure would be four times too low.
	if mean, deviation := meanAndDeviation(logRatios); math.Abs(mean) > math.Log(1.5) || deviation > math.Log(1.7) {
		t.Errorf("they differ by a factor of %.2f on average, give or take one of %.2f",
			math.Exp(mean), math.Exp(deviation))
	}
}

func TestAMillionPeopleAreNotBuilt(t *testing.T) {
	whole := must(generate.ScaleFree(500, 3, 1))
	few := viewOf(whole, 3, 5000, Fitted()).Draw(1, FiguresSize).Graph
	many := viewOf(whole, 3, 1_000_000, Fitted()).Draw(1, FiguresSize).Graph
	if few.Len() != many.Len() || many.TieCount() > few.TieCount()*11/10 {
		t.Errorf("%d people and %d ties, against %d and %d", many.Len(), many.TieCount(), few.Len(), few.TieCount())
	}
}

func TestWeightsAndThreadsChangeNoTie(t *testing.T) {
	view := viewOf(must(generate.ScaleFree(80, 3, 1)), 4, 80, Fitted())
	ties := slices.Collect(view.File.Ties())
	weights := make([]float64, len(ties))
	for i := range weights {
		weights[i] = float64(1 + i%3)
	}
	file := must(graph.NewWeighted(view.ids[:view.File.Len()], ties, weights, false))
	weighted := sampleOf(must(New(ctx, file, view.Knowledge, Fitted())), FiguresSize, 4, 3)
	for i, plain := range sampleOf(view, FiguresSize, 4, 1).Wholes {
		g := weighted.Wholes[i].Graph
		if !reflect.DeepEqual(slices.Collect(g.Ties()), slices.Collect(plain.Graph.Ties())) {
			t.Errorf("draw %d differs", i)
		}
		for tie := range g.Ties() {
			weight := g.Weight(tie.From, tie.To)
			if int(tie.To) < file.Len() && weight != file.Weight(tie.From, tie.To) ||
				!slices.Contains(weights, weight) {
				t.Fatalf("%v weighs %g", tie, weight)
			}
		}
	}
}

func TestChangesToTheFileReachADraw(t *testing.T) {
	file := graph.FromPairs([][2]string{{"me", "a"}, {"me", "b"}, {"me", "c"}, {"a", "b"}}, false)
	view := must(New(ctx, file, Knowledge{Population: 20}, Fitted()))
	draft := graph.NewDraft(file)
	draft.Remove(0, 1)
	draft.Add(3, 2)
	whole := view.Draw(1, FiguresSize)
	after := whole.After(view.ChangesTo(draft.View()))
	if after.Has(0, 1) || !after.Has(2, 3) || after.TieCount() != whole.Graph.TieCount() || !whole.Graph.Has(0, 1) {
		t.Error("the changes were not made, or not to a copy")
	}
}

func TestWhatCannotBeTrueIsRefusedOrNoted(t *testing.T) {
	file := graph.FromPairs([][2]string{{"me", "a"}, {"me", "b"}, {"a", "b"}, {"c", "c"}}, false)
	for want, known := range map[string]Knowledge{
		"the file alone has 4 people":                   {Population: 3},
		`gives "a" 1 tie, but the file already shows 2`: {Population: 9, Counts: map[int32]int{1: 1}},
		`"c" has no tie`:                                {Owner: 3, Population: 9},
		"is capped: a (50 to 7)":                        {Population: 9, Counts: map[int32]int{1: 50, 2: 7}},
		"their own count of 5 is not used":              {Population: 9, Counts: map[int32]int{0: 5}},
	} {
		view, err := New(ctx, file, known, Fitted())
		said := ""
		if err != nil {
			said = err.Error()
		} else if len(view.Notes) == 1 {
			said = view.Notes[0].String()
		}
		if !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
}

func TestAContactWithoutACountIsWorthAsking(t *testing.T) {
	view := viewOf(must(generate.ScaleFree(200, 3, 1)), 8, 200, Fitted())
	delete(view.Counts, 4)
	if got := sampleOf(view, FiguresSize, 5, 1).WorthAsking(nil); !slices.Equal(got, []int32{4}) {
		t.Errorf("got %v", got)
	}
}

func TestRangesRoundOutwards(t *testing.T) {
	var s Standing
	for rank := 40; rank > 0; rank-- {
		s.Ranks = append(s.Ranks, float64(rank))
	}
	if low, mid, high := s.Range(); low != 4 || mid != 20 || high != 37 {
		t.Errorf("got %d, %d, %d", low, mid, high)
	}
}

func TestNormalTail(t *testing.T) {
	for z := -4.0; z < 9; z += 0.25 {
		if got, want := normalTail(z), math.Erfc(z/math.Sqrt2)/2; math.Abs(got/want-1) > 0.003 {
			t.Errorf("at %g: %g, not %g", z, got, want)
		}
	}
}
