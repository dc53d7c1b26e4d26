package hide_test

import (
	"slices"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestTheSearchForTiesStopsAtChance(t *testing.T) {
	g := must(samples.Open("karate"))
	ties := slices.Collect(g.Ties())
	for first := 0; first < 40; first += 8 {
		plan := must(hide.Link(ctx, g, []graph.Tie{ties[first], ties[first+30]},
			hide.Options{Settings: hide.Settings{Budget: new(20), Effort: 0.05}}))
		atChance := slices.IndexFunc(plan.Rounds, func(r hide.Round) bool { return *r.MeanAUC <= 0.5 })
		if *plan.After.MeanAUC > 0.5 || atChance != len(plan.Edits)-1 {
			t.Errorf("%v: %d steps, of which %d reach chance", plan.Links, len(plan.Edits), atChance+1)
		}
	}
}

func TestTheTieThatIsCheapestToHideComesFirst(t *testing.T) {
	// a and b have three common contacts, and x and y one. The rest keeps everyone connected.
	g := testnet.Parse("a-b x-y a-c-b a-d-b a-e-b x-z-y c-f-g-h-i-j-k-l-x a-m-f b-n-g d-o-h e-p-i y-q-j z-r-k")
	hidden := []graph.Tie{{From: 0, To: 1}, {From: 2, To: 3}}
	plan := must(hide.Link(ctx, g, hidden, hide.Options{Settings: hide.Settings{Effort: 0.1}}))
	if first := plan.Edits[0]; len(plan.Edits) != 4 || first.Op != hide.Remove || first.To != "z" {
		t.Errorf("got %v", plan.Edits)
	}
	if held := plan.HiddenIn(must(plan.Apply(g))); !slices.Equal(held, hidden) {
		t.Errorf("the edited network holds %v", held)
	}

	half := *plan
	half.Edits = plan.Edits[:1]
	if worst := trialNamed(t, must(hide.Check(ctx, g, &half, brief)), "likeliest-tie"); worst.Holds ||
		worst.After < 0.9 {
		t.Errorf("a – b is as plain as ever, but: %+v", worst)
	}
}
