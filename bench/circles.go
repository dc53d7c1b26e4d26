package main

import (
	"context"
	"fmt"
	"math"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/kernel/exposure"
)

// circle is what one person of a real network can know of it.
type circle struct {
	whole *graph.Graph
	// person is the owner's number in the whole network. In the file it is 0.
	person int32
	file   *graph.Graph
	// ties holds the true count of each person of the file.
	ties []int
}

func circleOf(whole *graph.Graph, person int32) circle {
	members := append([]int32{person}, whole.Contacts(person)...)
	c := circle{whole: whole, person: person, file: whole.Subgraph(members)}
	for _, v := range members {
		c.ties = append(c.ties, whole.Degree(v))
	}
	return c
}

// counting says how well the owner knows their contacts' counts.
type counting string

const (
	exactCounts counting = "exact"
	roughCounts counting = "rough"
	noCounts    counting = "none"
)

var countings = []counting{exactCounts, roughCounts, noCounts}

// counts returns the contacts' counts. A rough one is off by a log-normal factor, but is no less than the file shows.
func (c circle) counts(how counting, seed uint64) map[int32]int {
	const deviation = 0.3
	if how == noCounts {
		return nil
	}
	counts, random := map[int32]int{}, rng.New(seed, "rough counts "+c.file.ID(0))
	for v := int32(1); int(v) < len(c.ties); v++ {
		counts[v] = c.ties[v]
		if how == roughCounts {
			rough := float64(c.ties[v]) * math.Exp(deviation*random.NormFloat64())
			counts[v] = max(int(math.Round(rough)), c.file.Degree(v))
		}
	}
	return counts
}

// options are those of a plan from the circle.
func (c circle) options(how counting, seed uint64) hide.Options {
	return hide.Options{
		Seed: seed, Counts: c.counts(how, seed),
		Settings: hide.Settings{Population: c.whole.Len(), Budget: new(partialBudget)},
	}
}

// carriedOut returns the whole network after a plan that was made from a part of it.
func carriedOut(plan *hide.Plan, whole *graph.Graph) *graph.Graph { return must(plan.Apply(whole)) }

// everyonesRanks has a list for each default measure. Past some thousands of people they are estimates.
func everyonesRanks(ctx context.Context, g *graph.Graph) [][]int {
	const sources = 4096
	var ranks [][]int
	for _, m := range centrality.DefaultMeasures() {
		scores := must(centrality.Scores(ctx, g, m, centrality.Options{Samples: sources}))
		ranks = append(ranks, centrality.Ranks(scores))
	}
	return ranks
}

func trueRanks(ctx context.Context, g *graph.Graph, person int32) judgedRanks {
	ranks := everyonesRanks(ctx, g)
	return judgedRanks{ranks[0][person], ranks[1][person], ranks[2][person]}
}

// owners returns the most exposed person, and then one from near the top and one from well down.
func owners(g *graph.Graph, ranks [][]int) []int32 {
	const nearTop, wellDown = 25, 4 // one in so many people is more exposed
	order := exposure.Order(g, ranks, 1)
	return []int32{order[0], order[max(len(order)/nearTop, 2)], order[len(order)/wellDown]}
}

// coverage tallies how ranges compare with the true ranks.
type coverage struct {
	// widths holds each range's high over low.
	widths []float64
	// tooObscure counts the ranges that promised more obscurity than there was, and tooExposed the opposite.
	tooObscure, tooExposed int
}

func (c *coverage) add(r hide.Range, truth int) {
	c.widths = append(c.widths, float64(r.High)/float64(r.Low))
	if truth < r.Low {
		c.tooObscure++
	}
	if truth > r.High {
		c.tooExposed++
	}
}

func (c *coverage) addFigures(f hide.Figures, truth judgedRanks) {
	for i, m := range centrality.DefaultMeasures() {
		c.add(f.Likely[m], truth[i])
	}
}

func (c *coverage) share() float64 {
	return 1 - float64(c.tooObscure+c.tooExposed)/float64(len(c.widths))
}

// cells fills the columns of coverageColumns.
func (c *coverage) cells() string {
	percent := 100 / float64(len(c.widths))
	return fmt.Sprintf("%d | %.0f%% | %.0f%% | %.0f%% | %.1f", len(c.widths), 100*c.share(),
		percent*float64(c.tooObscure), percent*float64(c.tooExposed), geometricMean(c.widths))
}

var coverageColumns = []string{"ranges", "hold the truth", "truth more exposed", "truth less exposed", "high over low"}
