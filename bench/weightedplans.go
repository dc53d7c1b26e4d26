package main

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/hide"
)

const weightedPlanNetworks = `montagna-meetings.tsv sociopatterns-hospital.tsv.gz eies-messages.csv
	sociopatterns-highschool2012.tsv.gz`

// weightedPlans gives the person most exposed by weight 10 edits, first with no floor on influence and then
// with the default.
func weightedPlans(ctx context.Context, b *bench) {
	for _, floor := range []*float64{new(0.0), nil} {
		var byWeight, plain []float64
		header("network", "ranks by weight", "without weights", "strength kept", "seconds")
		for file, whole := range b.records(ctx, weightedPlanNetworks) {
			g := whole.LargestComponent()
			opts := hide.Options{Seed: b.seed, Settings: hide.Settings{Budget: new(10), KeepIC: floor, KeepLT: floor}}
			target := must(hide.MostExposed(ctx, g, opts))
			plan, took := timedPlan(func() (*hide.Plan, error) { return hide.Node(ctx, g, target, opts) })
			after := must(plan.Apply(g))
			r := ranksByIgraph(ctx, target, g, after, g.Unweighted(), after.Unweighted())
			byWeight = append(byWeight, r[1].obscurity()/r[0].obscurity())
			plain = append(plain, r[3].obscurity()/r[2].obscurity())
			fmt.Printf("| %s | %s → %s | %s → %s | %.0f%% | %.1f |\n",
				file, r[0], r[1], r[2], r[3], 100*after.Strength(target)/g.Strength(target), took)
		}
		fmt.Println()
		switch {
		case byWeight == nil:
		case floor == nil:
			fmt.Printf("- with the default floors, obscurity rises %.2f times by weight and %.2f times without\n",
				geometricMean(byWeight), geometricMean(plain))
		default:
			b.atLeast("with no floor on influence, the rise in obscurity by weight", geometricMean(byWeight), 3.3)
			b.atLeast("and without weights", geometricMean(plain), 5)
		}
	}
}
