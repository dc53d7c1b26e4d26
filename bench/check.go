package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/samples"
)

// storedPlanChecks reads its plans from the tests' data, so it runs from the top of the repository.
func storedPlanChecks(ctx context.Context, b *bench) {
	g := must(samples.Open("lesmis"))
	check := func(name string) *hide.Assessment {
		file := must(os.Open("hide/testdata/v1-" + name + ".json"))
		defer file.Close()
		found := must(hide.Check(ctx, g, must(hide.ReadPlan(file)), hide.CheckOptions{Seed: b.seed}))
		header("trial of "+name, "before", "after", "holds")
		for _, t := range found.Trials {
			fmt.Printf("| %s | %.2f | %.2f | %t |\n", t.Title, t.Before, t.After, t.Holds)
		}
		fmt.Printf("\nThe plan %s: %s.\n\n", found.Verdict, found.Reason)
		return found
	}
	cosette := check("cosette-greedy")
	b.atLeast("the plan for Cosette under greedy fails (1 for yes)", float64(bit.If(cosette.Verdict == hide.Fails)), 1)
	isGavroche := func(person hide.Bystander) bool { return person.ID == "Gavroche" }
	named := slices.ContainsFunc(check("valjean-25").Bystanders, isGavroche)
	b.atLeast("Gavroche is named a bystander of the plan for Valjean (1 for yes)", float64(bit.If(named)), 1)
}
