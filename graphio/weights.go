package graphio

import (
	"errors"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/file/input"
)

// HasWeights reports whether the file has weights or repeated ties, so that [ReadOptions.Weighted] makes a difference.
// It does not depend on whether that option was set.
func (n *Network) HasWeights() bool { return n.weighing != nil || n.assembled }

// WithWeights returns the network as [ReadOptions.Weighted] reads it, without reading the file again.
// It returns n itself if its graph has weights already, or if the file has none.
//
// If the graph has been replaced, its people and direction are kept. Each of its ties gets the file's weight, or is
// dropped if that is not positive. A tie that the file lacks gets the median. A bad weight is a [ParseError].
func (n *Network) WithWeights() (*Network, error) {
	if n.Graph.Weighted() || n.weighing == nil {
		return n, nil
	}
	weighted, _, err := n.weighing.Graph()
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		return nil, &ParseError{n.file, placed.Line, placed.Err}
	}
	if err == nil && n.Graph != n.extras.Original {
		weighted, err = copyWeights(n.Graph, n.extras.Original, weighted)
	}
	if err != nil {
		return nil, &ParseError{File: n.file, Err: err}
	}
	return n.WithGraph(weighted), nil
}

// copyWeights returns g with the weights of the same ties in weighted. plain is the same file read without them.
func copyWeights(g, plain, weighted *graph.Graph) (*graph.Graph, error) {
	if !g.Directed() {
		plain = plain.Undirected()
		weighted = weighted.Undirected()
	}
	var ties []graph.Tie
	var weights []float64
	for t := range g.Ties() {
		weight := weighted.NewTieWeight()
		from, knowsFrom := plain.Index(g.ID(t.From))
		to, knowsTo := plain.Index(g.ID(t.To))
		if knowsFrom && knowsTo && plain.Has(from, to) {
			weight = weighted.Weight(from, to)
		}
		if weight > 0 {
			ties = append(ties, t)
			weights = append(weights, weight)
		}
	}
	ids := make([]string, g.Len())
	for v := range ids {
		ids[v] = g.ID(int32(v))
	}
	return graph.NewWeighted(ids, ties, weights, g.Directed())
}
