package anneal

import (
	"math"
	"testing"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// anyPair proposes to flip a tie between two random people.
type anyPair struct{}

func (anyPair) Propose(p *Proposal, _ int32) { p.Offer(p.Anyone(), p.Anyone()) }

type scoreFunc func(*Trial) float64

func (f scoreFunc) Score(t *Trial, _ float64) float64 { return f(t) }

// degreeOfAtLeast is met once the first person has so many ties.
func degreeOfAtLeast(ties int) Scorer {
	return scoreFunc(func(t *Trial) float64 { return math.Min(float64(t.Network().Degree(0)-ties), Met) })
}

func TestCoolingSpendsTheBudgetWellAndNoMore(t *testing.T) {
	chain := SpareChain(t.Context(), tasktest.New(t, testnet.Parse("a-b-c-d-e-f-g"), 3, edit.Constraints{}))
	const work = 0.01
	chain.Cool(Objective{anyPair{}, degreeOfAtLeast(6)}, Schedule{Work: work, Stages: 5, Hot: 0.5, Cold: 0.01})
	if len(chain.Current.Edits) != 3 || chain.Current.Value != -2 || math.Abs(chain.Trial.Spent()-work) > work/100 {
		t.Errorf("got %v after %g seconds", chain.Current, chain.Trial.Spent())
	}
}

func TestFewestDropsWhatIsNotNeeded(t *testing.T) {
	chain := SpareChain(t.Context(), tasktest.New(t, testnet.Parse("a-b-c-d-e-f-g"), 8, edit.Constraints{}))
	wasteful := []edit.Edit{edit.Addition(0, 2), edit.Addition(0, 3), edit.Addition(0, 4), edit.Addition(1, 5)}
	if got := chain.Fewest(Objective{anyPair{}, degreeOfAtLeast(3)}, wasteful, 0.005, 0.2); len(got.Edits) != 2 ||
		got.Value != Met {
		t.Errorf("got %v", got)
	}
}

func TestNoAcceptedSetCutsAnyoneOff(t *testing.T) {
	chain := SpareChain(t.Context(), tasktest.New(t, testnet.Parse("a-b-c-a c-d-e"), 4, edit.Constraints{}))
	fewestTies := scoreFunc(func(trial *Trial) float64 {
		if len(trial.Network().Components()) > 1 {
			t.Fatalf("%v was scored", trial.Edits())
		}
		return -float64(trial.Network().TieCount())
	})
	recorder := NewRecorder(fewestTies)
	chain.Cool(Objective{anyPair{}, recorder}, Schedule{Work: 0.002, Stages: 2, Hot: 1, Cold: 1})
	if recorder.Best.Value != -4 {
		t.Errorf("a tree of five has 4 ties, but the best is %v", recorder.Best)
	}
}

func TestAnObjectiveCanSpanSeveralNetworks(t *testing.T) {
	// Only d is a stranger to a in all three.
	chain := SpareChain(t.Context(), tasktest.New(t, testnet.Parse("a b c d"), 1, edit.Constraints{}))
	replicas := []*edit.Replica{
		edit.NewReplica(testnet.Parse("a-b c d"), nil),
		edit.NewReplica(testnet.Parse("d c-a b"), []int32{2, 3, 1, 0}),
	}
	sumOfDegrees := scoreFunc(func(trial *Trial) (sum float64) {
		for _, replica := range replicas {
			sum += float64(trial.In(replica).Degree(replica.Place(0)))
		}
		return sum
	})
	chain.Cool(Objective{anyPair{}, sumOfDegrees}, Schedule{Work: 0.001, Stages: 2, Hot: 0.1, Cold: 0.01})
	if len(chain.Current.Edits) != 1 || chain.Current.Edits[0] != edit.Addition(0, 3) {
		t.Errorf("got %v", chain.Current)
	}
}

// BenchmarkStepCost reports the factor that would recalibrate cost.AnnealingStep.
func BenchmarkStepCost(b *testing.B) {
	chain := SpareChain(b.Context(), tasktest.New(b, testnet.Random(300, 1500, false, 1), 15, edit.Constraints{}))
	for b.Loop() {
		chain.Cool(Objective{anyPair{}, degreeOfAtLeast(0)}, Schedule{Work: 0.01, Stages: 1, Hot: 1, Cold: 1})
	}
	b.ReportMetric(b.Elapsed().Seconds()/chain.Trial.Spent(), "measured/estimated")
}

func TestOrderingMatchesTheBestOfAllOrders(t *testing.T) {
	// Three edits together are worth 9, two others together 4, and the last is worth 1 by itself.
	chain := SpareChain(t.Context(), tasktest.New(t, testnet.Parse("a b c d e f g"), 6, edit.Constraints{}))
	value := func(trial *Trial) float64 {
		has := func(v int32) float64 { return trial.Network().Weight(0, v) }
		return 9*has(1)*has(2)*has(3) + 4*has(4)*has(5) + has(6)
	}
	var edits []edit.Edit
	for _, v := range []int32{6, 4, 1, 5, 2, 3} {
		edits = append(edits, edit.Addition(0, v))
	}
	ordered, sum := chain.SequenceForEarlyGain(edits, value, 1000), 0.0
	for steps := range ordered {
		chain.Trial.Load(ordered[:steps+1])
		sum += value(chain.Trial)
	}
	// The highest gain for each step comes first: 0 + 0 + 9 + 9 + 13 + 14.
	if sum != 45 {
		t.Errorf("%v gives %v", ordered, sum)
	}
}
