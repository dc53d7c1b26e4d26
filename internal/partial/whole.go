package partial

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Whole is one guess at the whole network. It never changes, and is safe for concurrent use.
type Whole struct {
	// Graph has the known people and then the outsiders who are built. No id of theirs may reach a user.
	Graph *graph.Graph
	// Seed is for whatever else is random about this draw, such as sampled sources.
	Seed uint64

	view *View
	// far counts the outsiders who are not built.
	far     int
	degrees degrees
	// unbuilt counts each person's ties that the built part has no room for.
	unbuilt []int
	// mostTies are those of the built outsiders, the highest first.
	mostTies []float64
}

// Size says how much of a large population a draw builds.
type Size struct {
	// Ties is about how many are built, unless the circle needs more room.
	Ties float64
	// Fewest and Most bound the outsiders, and MostTies the ties whatever room the circle needs.
	Fewest, Most int
	MostTies     float64
}

// mostBuilt is the most outsiders that any size may ask for.
const mostBuilt = 10_000

// The sizes of draws for a search, which scores each thousands of times, and for figures.
var (
	SearchSize  = Size{Ties: 3000, Fewest: 150, Most: 500, MostTies: 12_000}
	FiguresSize = Size{Ties: 15_000, Fewest: 300, Most: 2000, MostTies: 60_000}
)

// outsiders returns how many to build, given their mean ties and the sum of the known people's unseen ones.
// A large, close-knit circle stands out more in a small built part than in a large one. So the room that it gets
// varies from draw to draw, and the ranges show that doubt too.
func (s Size) outsiders(meanTies, unseen float64, r *rand.Rand) int {
	const (
		// The built part must not be so small that everyone in it is tied to everyone, or to the circle.
		peoplePerTie, fewestEnds, mostEnds = 4, 3, 12
	)
	endsPerUnseen := fewestEnds + float64((mostEnds-fewestEnds)*r.Float64())
	room := max(2*s.Ties/meanTies, peoplePerTie*meanTies, endsPerUnseen*unseen/meanTies)
	return rounded(min(room, 2*s.MostTies/meanTies), s.Fewest, min(s.Most, mostBuilt))
}

// Draw makes one guess. It has the file's direction and weights, and the same ties with weights as without.
func (v *View) Draw(seed uint64, size Size) *Whole {
	r := rng.New(seed, "whole network")
	known := v.File.Len()
	ties := v.drawTies(r)
	w := &Whole{Seed: seed, view: v, degrees: v.drawDegrees(ties, r)}

	var loose []int
	var like []int32
	unseen := 0.0
	for person := range int32(known) {
		loose = append(loose, ties[person]-v.File.Degree(person))
		like = append(like, person)
		unseen += float64(loose[person])
	}
	built := min(v.Outsiders(), size.outsiders(w.degrees.mean(), unseen, r))
	w.far = v.Outsiders() - built
	for range built {
		count, model := w.degrees.draw(r)
		loose = append(loose, count)
		like = append(like, model)
		w.mostTies = append(w.mostTies, float64(count))
	}
	slices.SortFunc(w.mostTies, func(a, b float64) int { return cmp.Compare(b, a) })
	w.unbuilt = make([]int, len(loose))
	for person, count := range loose {
		loose[person] = w.buildable(count, v.tiesPerPair()*built)
		if w.far > 0 {
			w.unbuilt[person] = count - loose[person]
		}
	}
	w.Graph = v.build(len(loose), v.wire(ties, loose, like, r), like, r)
	return w
}

// buildable returns how many of a person's unseen ties to build, where there is room for so many.
// Where there is a far part it squeezes the highest counts, so that they keep their order.
func (w *Whole) buildable(count, room int) int {
	if w.far == 0 {
		return min(count, w.view.tiesPerPair()*w.view.Population)
	}
	free, rest := float64(float64(room)/4), float64(float64(room)/2)
	excess := float64(count) - free
	if excess <= 0 {
		return count
	}
	return int(free + excess/(1+excess/rest))
}

// build adds the invented ties to the file's. Each takes the weight of a tie of someone whom one of its ends is like.
func (v *View) build(people int, invented []graph.Tie, like []int32, r *rand.Rand) *graph.Graph {
	file := v.File
	ties := slices.AppendSeq(make([]graph.Tie, 0, file.TieCount()+len(invented)), file.Ties())
	if !file.Weighted() {
		g, _ := graph.New(v.ids[:people], append(ties, invented...), file.Directed()) // the ids are distinct
		return g
	}
	var weights []float64
	for _, t := range ties {
		weights = append(weights, file.Weight(t.From, t.To))
	}
	for _, t := range invented {
		own := rng.Pick(r, [][]float64{file.OutWeights(like[t.From]), file.InWeights(like[t.To])})
		if len(own) == 0 {
			own = weights[:file.TieCount()]
		}
		weights = append(weights, rng.Pick(r, own))
	}
	ties = append(ties, invented...)
	g, err := graph.NewWeighted(v.ids[:people], ties, weights, file.Directed())
	if err != nil {
		// The weights are too large to add up, so the invented ties get the file's least.
		least := slices.Min(weights) / float64(len(weights))
		for i := file.TieCount(); i < len(weights); i++ {
			weights[i] = least
		}
		g, _ = graph.NewWeighted(v.ids[:people], ties, weights, file.Directed())
	}
	g, _ = g.WithNewTieWeight(file.NewTieWeight()) // that weight is a valid one
	return g
}

// Changes are the differences between the file and another network of the same people.
type Changes struct {
	removed, added []graph.Tie
	weights        []float64
	// isPlain is set if the other network has no weights.
	isPlain bool
}

// ChangesTo compares the file with an edited copy, which may also have lost its weights.
func (v *View) ChangesTo(edited *graph.Graph) Changes {
	c := Changes{isPlain: !edited.Weighted()}
	for from := range int32(v.File.Len()) {
		if slices.Equal(v.File.Out(from), edited.Out(from)) {
			continue
		}
		isOwn := func(to int32) bool { return edited.Directed() || from < to }
		for _, to := range v.File.Out(from) {
			if isOwn(to) && !edited.Has(from, to) {
				c.removed = append(c.removed, graph.Tie{From: from, To: to})
			}
		}
		for _, to := range edited.Out(from) {
			if isOwn(to) && !v.File.Has(from, to) {
				c.added = append(c.added, graph.Tie{From: from, To: to})
				c.weights = append(c.weights, edited.Weight(from, to))
			}
		}
	}
	return c
}

// MadeIn returns a draft of a whole network with these changes in place of any earlier ones.
func (c Changes) MadeIn(draft *graph.Draft) *graph.Graph {
	draft.Rewind(0)
	for _, t := range c.removed {
		draft.Remove(t.From, t.To)
	}
	for i, t := range c.added {
		draft.AddWeighted(t.From, t.To, c.weights[i])
	}
	if c.isPlain {
		return draft.View().Unweighted()
	}
	return draft.View()
}

// After returns a copy of the network with the changes made.
func (w *Whole) After(c Changes) *graph.Graph { return c.MadeIn(graph.NewDraft(w.Graph)) }
