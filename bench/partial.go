package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/partial"
)

const partialBudget = 15

// heldOutNetworks are those on which partial views are judged. The model was fitted to none of them.
const heldOutNetworks = `paper/madrid.csv paper/wtc.csv benchmark/dolphins.gml benchmark/polbooks.gml
	benchmark/football.gml benchmark/lesmiserables.gml benchmark/words.mtx paper/698.edges:lcc paper/0.edges:lcc
	paper/33097148.edges:directed:lcc`

// releasedFromWhole adds to releasedRanks, with the same command, and --directed for the last.
var releasedFromWhole = map[string]judgedRanks{
	"wtc.csv":                     {3, 9, 9},
	"lesmiserables.gml":           {1, 6, 3},
	"words.mtx":                   {1, 4, 4},
	"698.edges:lcc":               {3, 3, 3},
	"33097148.edges:directed:lcc": {2, 2, 2},
}

// partialResults collects what the plans from one kind of counts achieve on the whole networks.
type partialResults struct {
	gains, kept []float64
	ranges      coverage
}

// partialPlans plans from the most exposed person's circle, and judges each plan on the whole network.
func partialPlans(ctx context.Context, b *bench) {
	results := map[counting]*partialResults{}
	var releaseGains, roamGains, times []float64
	header("network", "circle", "ranks", "the release, from the whole", "ROAM", "counts", "from the circle",
		"its ranges", "influence kept", "seconds")
	for name, g := range b.networks(ctx, cmp.Or(b.partialNetworks, heldOutNetworks)) {
		opts := hide.Options{Seed: b.seed, ScoredRounds: 1, Settings: hide.Settings{Budget: new(partialBudget)}}
		c := circleOf(g, must(hide.MostExposed(ctx, g, opts)))
		before := trueRanks(ctx, g, c.person)
		gain := func(r judgedRanks) float64 { return math.Log(r.obscurity() / before.obscurity()) }
		release := cmp.Or(releasedFromWhole[name], releasedRanks[name])
		roam := trueRanks(ctx, carriedOut(must(hide.ROAM(ctx, g, c.person, opts)), g), c.person)
		releaseGains = append(releaseGains, gain(release))
		roamGains = append(roamGains, gain(roam))

		for _, how := range b.countings() {
			asked := c.options(how, b.seed)
			plan, took := timedPlan(func() (*hide.Plan, error) { return hide.Node(ctx, c.file, 0, asked) })
			edited := carriedOut(plan, g)
			after, kept := trueRanks(ctx, edited, c.person), leastKept(ctx, g, edited, c.person)
			results[how] = cmp.Or(results[how], new(partialResults))
			r := results[how]
			r.gains = append(r.gains, gain(after))
			r.kept = append(r.kept, kept)
			r.ranges.addFigures(plan.Before, before)
			r.ranges.addFigures(plan.After, after)
			times = append(times, took)
			fmt.Printf("| %s | %d of %d | %s | %s | %s | %s | %s | %s | %.0f%% | %.1f |\n", name, c.file.Len(), g.Len(),
				before, release, roam, how, after, likelyRanks(plan.After), 100*kept, took)
		}
	}
	if times == nil {
		return
	}
	header(slices.Concat([]string{"counts", "share of the release's gain", "influence kept"}, coverageColumns)...)
	for _, how := range b.countings() {
		r := results[how]
		fmt.Printf("| %s | %.0f%% | %.1f%% | %s |\n",
			how, 100*mean(r.gains)/mean(releaseGains), 100*mean(r.kept), r.ranges.cells())
	}
	fmt.Printf("\nROAM gets %.0f%% of the release's gain.\n\n", 100*mean(roamGains)/mean(releaseGains))
	for _, target := range []struct {
		counting
		share float64
	}{{exactCounts, 0.75}, {roughCounts, 0.6}} {
		r, with := results[target.counting], "with "+string(target.counting)+" counts, "
		if r == nil {
			continue
		}
		b.atLeast(with+"share of the release's gain in log obscurity", mean(r.gains)/mean(releaseGains), target.share)
		b.atLeast(with+"gain, times ROAM's", mean(r.gains)/mean(roamGains), 1)
		b.atLeast(with+"influence kept under the model that keeps less", mean(r.kept), 0.87)
		b.atLeast(with+"share of ranges that hold the true rank", r.ranges.share(), 0.7)
		b.atMost(with+"high over low", geometricMean(r.ranges.widths), 4)
	}
	b.atMost("seconds for the slowest plan", slices.Max(times), 15)
}

// countings are those that the flag names, or all.
func (b *bench) countings() []counting {
	if b.partialCounts == "" {
		return countings
	}
	return []counting{counting(b.partialCounts)}
}

// leastKept returns the share of a person's influence that is left, under the model that keeps less.
func leastKept(ctx context.Context, before, after *graph.Graph, person int32) float64 {
	unseen := influence.Options{Runs: 50_000, Seed: 987654321}
	least := math.Inf(1)
	for _, model := range influence.Models() {
		had := must(influence.Estimate(ctx, before, person, model, unseen)).Mean
		least = min(least, must(influence.Estimate(ctx, after, person, model, unseen)).Mean/had)
	}
	return least
}

func likelyRanks(f hide.Figures) string {
	d, c, b := f.Likely[centrality.ByDegree], f.Likely[centrality.ByCloseness], f.Likely[centrality.ByBetweenness]
	return fmt.Sprintf("%d–%d, %d–%d, %d–%d", d.Low, d.High, c.Low, c.High, b.Low, b.High)
}

const largeHeldOutNetworks = `benchmark/email-Eu-core.txt:undirected:lcc records/collegemsg.txt.gz:undirected:lcc
	records/bitcoin-alpha.csv:undirected:lcc benchmark/facebook_combined.txt benchmark/wiki-Vote.txt:undirected:lcc
	benchmark/CA-CondMat.txt:undirected:lcc benchmark/Email-Enron.txt:undirected:lcc`

// partialRanges compares ranges with the true ranks for people of several degrees of exposure. It needs no search.
func partialRanges(ctx context.Context, b *bench) {
	header(slices.Concat([]string{"networks", "people", "counts"}, coverageColumns)...)
	for _, set := range [][2]string{{"small", heldOutNetworks}, {"large", largeHeldOutNetworks}} {
		// The first is for the most exposed person, and the second for the others.
		tallies := map[counting]*[2]coverage{}
		for _, g := range b.networks(ctx, set[1]) {
			truth := everyonesRanks(ctx, g)
			for place, person := range owners(g, truth) {
				c := circleOf(g, person)
				for _, how := range b.countings() {
					tallies[how] = cmp.Or(tallies[how], new([2]coverage))
					likely := must(hide.RankPartial(ctx, c.file, new(int32(0)), c.options(how, b.seed)))
					for i, m := range centrality.DefaultMeasures() {
						tallies[how][min(place, 1)].add(likely.Ranks[m][0], truth[i][person])
					}
				}
			}
		}
		for place, people := range []string{"most exposed", "others"} {
			for _, how := range b.countings() {
				if tallies[how] != nil {
					fmt.Printf("| %s | %s | %s | %s |\n", set[0], people, how, tallies[how][place].cells())
				}
			}
		}
	}
}

// partialScale times plans for a circle of 100 in ever larger populations, and compares ranks from draws that model
// the far part with those from draws that build everyone.
func partialScale(ctx context.Context, b *bench) {
	const circleSize = 100
	g := b.network(ctx, "benchmark/email-Eu-core.txt:undirected:lcc")
	if g == nil {
		return
	}
	person := int32(0)
	for v := range int32(g.Len()) {
		if abs(g.Degree(v)+1-circleSize) < abs(g.Degree(person)+1-circleSize) {
			person = v
		}
	}
	c := circleOf(g, person)

	header("population", "built", "middle ranks")
	const population, draws = 8000, 21
	known := partial.Knowledge{Population: population, Counts: c.counts(exactCounts, 0)}
	view := must(partial.New(ctx, c.file, known, partial.Fitted()))
	var obscurities []float64
	for _, size := range []partial.Size{partial.FiguresSize, {Fewest: population, Most: population}} {
		how := partial.ForFigures(b.seed, 0)
		how.Size, how.Fewest, how.Most = size, draws, draws
		sample := must(view.Sample(ctx, how))
		var middles judgedRanks
		for i, standings := range must(sample.Standings(ctx, c.file, centrality.DefaultMeasures(), []int32{0})) {
			_, middles[i], _ = standings[0].Range()
		}
		obscurities = append(obscurities, middles.obscurity())
		fmt.Printf("| %d | %d | %s |\n", population, sample.Wholes[0].Graph.Len(), middles)
	}

	header("circle", "population", "ranges before", "after", "seconds")
	var times []float64
	for _, population := range []int{3000, 1_000_000} {
		opts := c.options(exactCounts, b.seed)
		opts.Population = population
		plan, took := timedPlan(func() (*hide.Plan, error) { return hide.Node(ctx, c.file, 0, opts) })
		times = append(times, took)
		fmt.Printf("| %d | %d | %s | %s | %.1f |\n",
			c.file.Len(), population, likelyRanks(plan.Before), likelyRanks(plan.After), took)
	}
	fmt.Println()
	b.atMost("factor between the obscurities from modelling the far part and from building it",
		slices.Max(obscurities)/slices.Min(obscurities), 1.5)
	b.atMost("seconds for a circle of 100", slices.Max(times), 15)
	b.atMost("time for a million people, times that for 3,000", times[1]/times[0], 1.5)
}

func abs(x int) int { return max(x, -x) }
