package community

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func anyUnweightedRun(t *rapid.T) *run {
	r := newRun(testnet.Any(2, 40).Filter(func(g *graph.Graph) bool { return g.TieCount() > 0 }).Draw(t, "network"))
	r.Seed = rapid.Uint64().Draw(t, "seed")
	return r
}

func TestCountingInOneLoopIsThePlainTally(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := anyUnweightedRun(t).net
		labels := rapid.SliceOfN(rapid.Int32Range(0, int32(net.len()-1)), net.len(), net.len()).Draw(t, "labels")
		// The second floor is about to be lowered again.
		p := hubPropagator{votes: make([]uint32, net.len())}
		p.floor = rapid.SampledFrom([]uint32{0, math.MaxInt32 - 3}).Draw(t, "floor")
		for _, label := range labels {
			p.holders = append(p.holders, holder{label: label})
		}
		for v := range int32(net.len()) {
			if len(net.contacts(v)) == 0 {
				continue
			}
			label, lead := p.commonest(net.contacts(v), rapid.Uint32().Draw(t, "draw"))
			_, support := plainTally(net, labels, v)
			want := support[label]
			for other, count := range support {
				if other != label {
					want = min(want, support[label]-count)
				}
			}
			if !slices.Contains(plainCommonest(net, labels, v), label) || float64(lead) != want {
				t.Fatalf("got label %d with a lead of %d among %v", label, lead, support)
			}
		}
	})
}

func TestPropagationAmongHubsEndsWithEveryoneSettled(t *testing.T) {
	var p hubPropagator
	rapid.Check(t, func(t *rapid.T) {
		r := anyUnweightedRun(t)
		if labels := p.propagate(r); !everyoneHoldsACommonestLabel(r.net, labels) {
			t.Fatalf("it ended at %v", labels)
		}
	})
}

func TestALabelThatDrawsIsKeptOnceTheDrawingIsOver(t *testing.T) {
	for _, drawsAgain := range []bool{false, true} {
		changes := 0
		for _, draw := range []uint32{0, math.MaxUint32} { // which put the labels in opposite orders
			p := hubPropagator{holders: []holder{{label: 1}, {label: 1}, {label: 2}}, votes: make([]uint32, 3)}
			p.visit(0, []int32{1, 2}, draw, drawsAgain)
			changes += int(p.holders[0].label - 1)
		}
		if drawsAgain && changes != 1 || !drawsAgain && changes != 0 {
			t.Errorf("where drawing again is %v, %d of two opposite draws change the label", drawsAgain, changes)
		}
	}
}
