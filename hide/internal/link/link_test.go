package link

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
	"github.com/graphveil/graphveil/linkpred"
)

func TestTheQuickScoreIsNearTheFullOne(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		whole := testnet.Random(40, 120, false, rapid.Uint64().Draw(rt, "seed"))
		g, hidden, _ := linkpred.Observed(whole, []graph.Tie{{From: 0, To: 1}})
		exposure, _ := linkpred.Expose(t.Context(), g, hidden)
		full := 0.0
		for _, auc := range exposure.AUC {
			full += auc / similarity.Indices
		}
		// They differ only in that the background counts the hidden pair among the others.
		if quick := sampleBackground(t.Context(), g,
			1).meanAUC(similarity.Of(g, hidden[0])); math.Abs(quick-full) > 0.003 {
			rt.Fatalf("quick %v, full %v", quick, full)
		}
	})
}
