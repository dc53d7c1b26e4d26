// Package linkpred measures how well an analyst could guess ties that are kept from them.
//
// The analyst scores every absent pair by a local index, as in Waniek, Zhou, Vorobeychik, Moro, Michalak
// and Rahwan, "How to hide one's relationships from link prediction algorithms" (2019).
// Every network is read as undirected, and the indices ignore weights.
package linkpred

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
)

// Index names a way to score a pair from its c common contacts and its two degrees, a and b.
type Index string

// The indices. Each is 0 for a pair with no common contact.
const (
	CommonNeighbours   Index = "common-neighbours"   // c
	Salton             Index = "salton"              // c/√(ab)
	Jaccard            Index = "jaccard"             // c/(a + b − c)
	Sorensen           Index = "sorensen"            // 2c/(a + b)
	HubPromoted        Index = "hub-promoted"        // c/min(a, b)
	HubDepressed       Index = "hub-depressed"       // c/max(a, b)
	LeichtHolmeNewman  Index = "leicht-holme-newman" // c/(ab)
	AdamicAdar         Index = "adamic-adar"         // Σ 1/ln(degree) over the common contacts
	ResourceAllocation Index = "resource-allocation" // Σ 1/degree over the common contacts
)

// Indices lists all nine.
func Indices() []Index {
	return []Index{
		CommonNeighbours, Salton, Jaccard, Sorensen, HubPromoted, HubDepressed,
		LeichtHolmeNewman, AdamicAdar, ResourceAllocation,
	}
}

// Score returns a pair's score by one index.
func Score(g *graph.Graph, index Index, pair graph.Tie) (float64, error) {
	if err := cmp.Or(choice.Check("index", index, Indices()...), checkPair(g, pair)); err != nil {
		return 0, err
	}
	return similarity.Of(g.Unweighted().Undirected(), pair)[slices.Index(Indices(), index)], nil
}

func checkPair(g *graph.Graph, pair graph.Tie) error {
	if err := g.Check(pair.From, pair.To); err != nil || pair.From != pair.To {
		return err
	}
	return fmt.Errorf("a tie needs two different people, but %q is at both ends", g.ID(pair.From))
}

// Observed returns what the analyst sees: g without direction and without the hidden ties, whether it holds
// them or not. It also returns the hidden ties, each once, with the lower number first.
// The other ties keep their weights.
func Observed(g *graph.Graph, hidden []graph.Tie) (*graph.Graph, []graph.Tie, error) {
	if len(hidden) == 0 {
		return nil, nil, errors.New("the list of ties to hide is empty; name at least one pair")
	}
	draft := graph.NewDraft(g.Undirected())
	seen := map[graph.Tie]bool{}
	var distinct []graph.Tie
	for _, t := range hidden {
		if err := checkPair(g, t); err != nil {
			return nil, nil, err
		}
		t = graph.Tie{From: min(t.From, t.To), To: max(t.From, t.To)}
		if !seen[t] {
			seen[t] = true
			distinct = append(distinct, t)
			draft.Remove(t.From, t.To)
		}
	}
	return draft.Freeze(), distinct, nil
}

// Exposure says, for each index, how far the hidden ties stand out among all absent pairs.
type Exposure struct {
	// AUC is the chance that a hidden tie outscores another absent pair; equal scores count ½. Guessing gives 0.5.
	AUC map[Index]float64 `json:"auc"`
	// Precision is the share of hidden ties among the pairs that score at least as high as a hidden tie,
	// averaged over the hidden ties.
	Precision map[Index]float64 `json:"precision"`
}

// Expose measures the hidden ties in the network that [Observed] gives. It visits only the pairs
// with a common contact, so it takes O(Σ degree²) time and O(n + m) memory.
func Expose(ctx context.Context, g *graph.Graph, hidden []graph.Tie) (Exposure, error) {
	g, hidden, err := Observed(g.Unweighted(), hidden)
	if err != nil {
		return Exposure{}, err
	}
	auc, precision, err := new(similarity.Scanner).Expose(ctx, g, hidden)
	if err != nil {
		return Exposure{}, err
	}
	e := Exposure{map[Index]float64{}, map[Index]float64{}}
	for i, index := range Indices() {
		e.AUC[index] = auc[i]
		e.Precision[index] = precision[i]
	}
	return e, nil
}
