package hide_test

import (
	"slices"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func ranksOf(g *graph.Graph, v int32) (ranks []int) {
	for _, m := range centrality.DefaultMeasures() {
		ranks = append(ranks, centrality.Rank(must(centrality.Scores(ctx, g, m, centrality.Options{Threads: 1})), v))
	}
	return ranks
}

func TestRecoveryCanKeepTheRanks(t *testing.T) {
	g := must(samples.Open("karate"))
	opts := hide.Options{Settings: hide.Settings{Rounds: 4, Effort: 0.05}}
	first := must(hide.ROAM(ctx, g, 0, opts))
	won := ranksOf(must(first.Apply(g)), 0)
	opts.Done, opts.Model = first.Edits, influence.LT
	for _, opts.KeepRanks = range []bool{false, true} {
		ranks := ranksOf(must(must(hide.Recover(ctx, g, 0, hide.Requirement{AsBefore: true}, opts)).Apply(g)), 0)
		if kept := ranks[0] >= won[0] && ranks[1] >= won[1] && ranks[2] >= won[2]; kept != opts.KeepRanks {
			t.Errorf("with KeepRanks %v, the ranks go from %v to %v", opts.KeepRanks, won, ranks)
		}
	}
}

func TestUntilRankIsAsShortAsBruteForce(t *testing.T) {
	g := must(samples.Open("florentine"))
	target := must(g.Lookup("Medici"))
	for _, rank := range []int{1, 2, 3} {
		opts := hide.Options{Settings: hide.Settings{UntilRank: rank, Effort: 0.3, KeepIC: new(0.0), KeepLT: new(0.0)}}
		plan := must(hide.Node(ctx, g, target, opts))
		after := walkThrough(t, g, plan, opts, ownMoves(t, target))
		if slices.Min(ranksOf(after, target)) < rank || plan.Shortfall != "" || plan.Settings.Budget != nil {
			t.Fatalf("rank %d: %v reaches %v. %s", rank, plan.Edits, ranksOf(after, target), plan.Shortfall)
		}
		inCircle := func(tie graph.Tie) bool {
			own := tie.From == target || tie.To == target
			return own && g.Has(tie.From, tie.To) ||
				g.Has(target, tie.From) && g.Has(target, tie.To) && !g.Has(tie.From, tie.To)
		}
		bruteForce(g, opts, len(plan.Edits)-1, inCircle, func(edited *graph.Graph, edits int) {
			if edits < len(plan.Edits) && slices.Min(ranksOf(edited, target)) >= rank && keepsPaths(g, edited, nil) {
				t.Fatalf("rank %d takes %d edits, and not %d", rank, edits, len(plan.Edits))
			}
		})
	}
	for _, s := range []hide.Settings{{UntilRank: 16}, {UntilRank: 5, Budget: new(1), Effort: 0.1}} {
		if plan := must(hide.Node(ctx, g, target, hide.Options{Settings: s})); plan.Shortfall == "" {
			t.Errorf("rank %d is claimed for %v", s.UntilRank, plan.Edits)
		}
	}
}

func TestAPlanThatMovesNoRankSaysWhatWould(t *testing.T) {
	// The hub of a wheel of 20 is first by everything until few spokes are left.
	var ties []graph.Tie
	for v := range int32(20) {
		ties = append(ties, graph.Tie{To: v + 1}, graph.Tie{From: v + 1, To: (v+1)%20 + 1})
	}
	g := testnet.Numbered(21, ties, false)
	opts := hide.Options{Settings: hide.Settings{Budget: new(3), Effort: 0.05, KeepIC: new(0.0), KeepLT: new(0.0)}}
	needed := must(hide.Node(ctx, g, 0, opts)).EditsNeeded
	opts.Budget = &needed
	if enough := must(hide.Node(ctx, g, 0, opts)); needed <= 3 || enough.After.Obscurity == 1 ||
		enough.EditsNeeded != 0 {
		t.Errorf("%d edits reach %v", needed, enough.After.Obscurity)
	}
}
