package community

import (
	"context"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// flow is what the map equation needs to know of a person or a module.
type flow struct {
	visits    float64 // the share of the walk's time spent here
	exits     float64 // the flow along ties that lead elsewhere
	teleports float64 // the flow that jumps from here to anyone
	people    float64 // the share of everyone who is here
}

// with adds another flow, given how much runs between the two in both directions.
func (f flow) with(g flow, between float64) flow {
	return flow{f.visits + g.visits, f.exits + g.exits - between, f.teleports + g.teleports, f.people + g.people}
}

// without undoes [flow.with].
func (f flow) without(g flow, between float64) flow {
	return flow{f.visits - g.visits, f.exits - g.exits + between, f.teleports - g.teleports, f.people - g.people}
}

// leaving is the chance that a step leaves the module.
func (f flow) leaving() float64 { return f.exits + float64(f.teleports*(1-f.people)) }

// cost is the module's own part of the map equation.
func (f flow) cost() float64 { return plogp(f.leaving()+f.visits) - float64(2*plogp(f.leaving())) }

// flowNetwork weighs each pair by the flow between them in both directions.
type flowNetwork struct {
	weighted[float64]
	nodes []flow
}

// teleportChance is the chance that the walk jumps to anyone, in a directed network. It is that of PageRank.
const teleportChance = 0.15

// newFlowNetwork finds where a random walk spends its time: in proportion to degree, or by PageRank if g is
// directed. It needs base, which is g without direction.
func newFlowNetwork(ctx context.Context, g *graph.Graph, base *network) (*flowNetwork, error) {
	f := &flowNetwork{weighted[float64]{start: base.start, to: base.to, degree: base.degree}, make([]flow, g.Len())}
	if !g.Directed() {
		f.weight = make([]float64, 0, len(base.to))
		perWeight := 2 / base.total
		for v, degree := range base.degree {
			_, weights := base.row(int32(v))
			for _, weight := range weights {
				f.weight = append(f.weight, weight*perWeight)
			}
			f.nodes[v] = flow{visits: degree / base.total, exits: degree / base.total}
		}
		return f, nil
	}
	visits, err := centrality.PageRank(ctx, g, centrality.Options{})
	if err != nil {
		return nil, err
	}
	outDegree := make([]float64, g.Len())
	for v := range int32(g.Len()) {
		if !g.Weighted() {
			outDegree[v] = float64(len(g.Out(v)))
		}
		for _, weight := range g.OutWeights(v) {
			outDegree[v] += relative(weight, g.MeanWeight())
		}
	}
	perTie := func(v, w int32) float64 {
		weight := g.Weight(v, w)
		if weight == 0 {
			return 0
		}
		return f.nodes[v].exits * relative(weight, g.MeanWeight()) / outDegree[v]
	}
	for v, p := range visits {
		along := float64(p * (1 - teleportChance) * float64(min(len(g.Out(int32(v))), 1)))
		f.nodes[v] = flow{visits: p, exits: along, teleports: p - along, people: 1 / float64(g.Len())}
	}
	f.weight = make([]float64, 0, len(base.to))
	for v := range int32(g.Len()) {
		for _, w := range base.contacts(v) {
			f.weight = append(f.weight, perTie(v, w)+perTie(w, v))
		}
	}
	return f, nil
}

// modules sums the flows by label.
func (f *flowNetwork) modules(into []flow, labels []int32) []flow {
	into = buffer.Zeroed(into, len(labels))
	for v, label := range labels {
		contacts, weights := f.row(int32(v))
		inside := 0.0
		for i, w := range contacts {
			inside += float64(weights[i] * float64(bit.If(labels[w] == label)))
		}
		into[label] = into[label].with(f.nodes[v], float64(inside/2))
	}
	return into
}

// codeLength is the map equation in nats, less the entropy of the visits, which no partition changes.
func codeLength(modules []flow) (length float64) {
	leaving := 0.0
	for _, m := range modules {
		leaving += m.leaving()
		length += m.cost()
	}
	return length + plogp(leaving)
}
