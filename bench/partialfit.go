package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/partial"
)

// fittingNetworks are the only ones that the model of the unknown part is fitted to. No other suite on partial views
// uses them.
const fittingNetworks = `benchmark/karate.gml paper/1684.edges:lcc paper/134943586.edges:undirected:lcc
	paper/314316607.edges:directed:lcc paper/113455290791279442483.edges:undirected:lcc
	records/sociopatterns-highschool2012.tsv.gz:lcc records/enron-employees.csv.gz:undirected:lcc
	records/montagna-meetings.tsv:lcc ../formats/asoiaf-book1-edges.csv:lcc ../formats/networkx-quakers.gexf:lcc
	../formats/crisis-edges.csv:undirected:lcc ../formats/celegansneural.gml:undirected:lcc
	../formats/soc-wiki-Vote.mtx:lcc ../formats/eies48.dl:undirected:lcc`

// fittingCase is one person's circle, with the true ranks before and after ROAM's plan.
type fittingCase struct {
	circle
	counting counting
	edited   *graph.Graph
	truths   [2]judgedRanks
	// place is 0 for the most exposed person. They weigh most, since such people need a plan most.
	place int
}

func (b *bench) fittingCases(ctx context.Context) []fittingCase {
	var cases []fittingCase
	network := 0
	for _, g := range b.networks(ctx, fittingNetworks) {
		network++
		for place, person := range owners(g, everyonesRanks(ctx, g)) {
			c := fittingCase{circle: circleOf(g, person), counting: exactCounts, place: place}
			opts := hide.Options{ScoredRounds: 1, Settings: hide.Settings{Budget: new(partialBudget), Runs: 64}}
			plan := must(hide.ROAM(ctx, c.file, 0, opts))
			c.edited = must(plan.Apply(c.file))
			c.truths = [2]judgedRanks{trueRanks(ctx, g, person), trueRanks(ctx, carriedOut(plan, g), person)}
			cases = append(cases, c)
			if place == 0 {
				c.counting = countings[1+network%2]
				cases = append(cases, c)
			}
		}
	}
	return cases
}

// fitPartial fits the prediction of missing counts by least squares, and moves each other parameter of the model
// in turn while that lowers the quantile loss of the ranges. It starts from the model that is in use.
func fitPartial(ctx context.Context, b *bench) {
	cases := b.fittingCases(ctx)
	if cases == nil {
		return
	}
	model := partial.Fitted()
	fitUnseen(ctx, cases, &model)
	best := b.rangeLoss(ctx, cases, model, true)
	for range b.fittingPasses {
		for _, p := range parametersOf(&model) {
			// A smaller gain than this share may be the luck of the draws.
			const leastGain = 0.01
			for _, step := range []float64{p.step, -p.step} {
				*p.value += step
				loss := math.Inf(1)
				if *p.value >= p.least {
					loss = b.rangeLoss(ctx, cases, model, false)
				}
				if loss < (1-leastGain)*best {
					best = loss
					fmt.Printf("- %s to %.2f: loss %.4f\n", p.name, *p.value, loss)
					break
				}
				*p.value -= step
			}
		}
	}
	if b.fittingPasses > 0 {
		b.rangeLoss(ctx, cases, model, true)
	}
	fmt.Printf("\nThe model: %+.2f\n", model)
}

type parameter struct {
	name        string
	value       *float64
	step, least float64
}

func parametersOf(m *partial.Model) []parameter {
	free := math.Inf(-1)
	return []parameter{
		{"shift", &m.Shift.Mean, 0.15, free},
		{"widening", &m.Widening.Mean, 0.1, free},
		{"paradox", &m.Paradox.Mean, 0.25, 0},
		{"smoothing", &m.Smoothing, 0.2, 0.2},
		{"owner's weight", &m.OwnerWeight, 0.3, 0.1},
		{"error of counts", &m.CountError, 0.15, 0},
		{"closure", &m.Closure.Mean, 0.5, free},
		{"mixing", &m.Mixing.Mean, 0.7, free},
		{"volume", &m.Volume.Mean, 0.5, free},
		{"deviation of shift", &m.Shift.Deviation, 0.15, 0},
		{"deviation of paradox", &m.Paradox.Deviation, 0.2, 0},
		{"deviation of mixing", &m.Mixing.Deviation, 0.5, 0},
	}
}

func (c fittingCase) view(ctx context.Context, model partial.Model, seed uint64) *partial.View {
	known := partial.Knowledge{Population: c.whole.Len(), Counts: c.counts(c.counting, seed)}
	return must(partial.New(ctx, c.file, known, model))
}

// fitUnseen gives each circle the same weight, however many contacts it has.
func fitUnseen(ctx context.Context, cases []fittingCase, model *partial.Model) {
	cases = slices.DeleteFunc(slices.Clone(cases), func(c fittingCase) bool { return c.counting != exactCounts })
	unseen := func(c fittingCase, contact int) float64 {
		return math.Log1p(float64(c.ties[contact+1] - c.file.Degree(int32(contact+1))))
	}
	var clues, targets []float64
	for _, c := range cases {
		rows := c.view(ctx, *model, 0).Clues()
		weight := 1 / math.Sqrt(float64(len(rows)))
		for contact, row := range rows {
			for _, clue := range row {
				clues = append(clues, weight*clue)
			}
			targets = append(targets, weight*unseen(c, contact))
		}
	}
	factors := mat.NewVecDense(partial.ClueCount, model.Unseen[:])
	design := mat.NewDense(len(targets), partial.ClueCount, clues)
	must(0, factors.SolveVec(design, mat.NewVecDense(len(targets), targets)))

	var circleErrors, variances []float64
	for _, c := range cases {
		var errors []float64
		for contact, row := range c.view(ctx, *model, 0).Clues() {
			errors = append(errors, unseen(c, contact)-mat.Dot(factors, mat.NewVecDense(partial.ClueCount, row[:])))
		}
		if len(errors) > 1 {
			circleErrors = append(circleErrors, mean(errors))
			variances = append(variances, stat.Variance(errors, nil))
		}
	}
	model.CircleError, model.PersonError = stat.StdDev(circleErrors, nil), math.Sqrt(mean(variances))
}

// rangeLoss returns the mean quantile loss of the three percentiles, in log ranks, and can show the coverage.
func (b *bench) rangeLoss(ctx context.Context, cases []fittingCase, model partial.Model, show bool) float64 {
	const draws = 41
	tallies := map[string]*coverage{}
	var groups []string
	var losses, weights []float64
	for number, c := range cases {
		how := partial.ForFigures(b.seed+uint64(number), 0)
		how.Size, how.Fewest, how.Most = partial.SearchSize, draws, draws
		sample := must(c.view(ctx, model, b.seed).Sample(ctx, how))
		for when, g := range []*graph.Graph{c.file, c.edited} {
			for i, standings := range must(sample.Standings(ctx, g, centrality.DefaultMeasures(), []int32{0})) {
				var r hide.Range
				r.Low, r.Mid, r.High = standings[0].Range()
				truth := c.truths[when][i]
				losses = append(losses, quantileLoss(0.1, r.Low, truth)+quantileLoss(0.5, r.Mid, truth)+
					quantileLoss(0.9, r.High, truth))
				weights = append(weights, 1/float64(1+min(c.place, 1)))

				group := fmt.Sprintf("%s | %s | %s", []string{"first", "near the top", "well down"}[c.place],
					c.counting, centrality.DefaultMeasures()[i])
				if tallies[group] == nil {
					tallies[group] = new(coverage)
					groups = append(groups, group)
				}
				tallies[group].add(r, truth)
			}
		}
	}
	loss := stat.Mean(losses, weights)
	if show {
		header(slices.Concat([]string{"person", "counts", "measure"}, coverageColumns)...)
		slices.Sort(groups)
		for _, group := range groups {
			fmt.Printf("| %s | %s |\n", group, tallies[group].cells())
		}
		fmt.Printf("\n- loss %.4f\n", loss)
	}
	return loss
}

// quantileLoss is least, on average, for an estimate that is the true quantile (Koenker and Bassett 1978).
func quantileLoss(quantile float64, estimate, truth int) float64 {
	miss := math.Log(float64(truth) / float64(estimate))
	return max(quantile*miss, (quantile-1)*miss)
}
