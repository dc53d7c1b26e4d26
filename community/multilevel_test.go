package community

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// This file holds the plain twins of Louvain, Leiden's refinement and label propagation. They make the same draws as
// the tuned code, but keep no bounds or running totals: every figure is counted afresh where it is needed.

func anyNetwork(t *rapid.T) *graph.Graph {
	return rapid.OneOf(testnet.Any(2, 40), testnet.AnyWeighted(2, 40)).
		Filter(func(g *graph.Graph) bool { return g.TieCount() > 0 }).Draw(t, "network")
}

func anyRun(t *rapid.T) *run {
	r := newRun(anyNetwork(t))
	r.Seed = rapid.Uint64().Draw(t, "seed")
	r.Resolution = rapid.SampledFrom([]float64{1, 1, 0.5, 3}).Draw(t, "resolution")
	return r
}

func plainOrder(n int, random *rand.Rand) []int32 {
	order := make([]int32, n)
	for v := range order {
		other := uint64(random.Uint32()) * uint64(v+1) >> 32
		order[v] = order[other]
		order[other] = int32(v)
	}
	return order
}

// plainTally sums the ties of some nodes by the label of the other end, and lists the labels as met.
func plainTally(net *network, labels []int32, nodes ...int32) (met []int32, sum map[int32]float64) {
	sum = map[int32]float64{}
	for _, v := range nodes {
		contacts, weights := net.row(v)
		for i, w := range contacts {
			if sum[labels[w]] == 0 {
				met = append(met, labels[w])
			}
			sum[labels[w]] += weights[i]
		}
	}
	return met, sum
}

func holders(labels []int32, label int32) (nodes []int32) {
	for v := range labels {
		if labels[v] == label {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

func plainVolume(net *network, nodes []int32) (volume float64) {
	for _, v := range nodes {
		volume += net.degree[v]
	}
	return volume
}

func numberedAsMet(labels []int32) []int32 {
	labels = slices.Clone(labels)
	renumber(labels, make([]int32, slices.Max(labels)+1))
	return labels
}

// plainMoves starts with every node alone.
func plainMoves(net *network, resolution, margin float64, random *rand.Rand) []int32 {
	labels := identity(nil, net.len())
	for queue := plainOrder(net.len(), random); len(queue) > 0; {
		v := queue[0]
		queue = queue[1:]
		own, unused := labels[v], slices.Max(labels)+1
		met, ties := plainTally(net, labels, v)
		labels[v] = -1
		gain := func(label int32) float64 {
			return modularityGain(net, ties[label], net.degree[v]*resolution, plainVolume(net, holders(labels, label)))
		}
		best, bestGain := own, gain(own)+float64(net.degree[v]*margin)
		for _, label := range append(met, unused) {
			if gain(label) > bestGain {
				best = label
				bestGain = gain(label)
			}
		}
		labels[v] = best
		for _, w := range net.contacts(v) {
			if best != own && labels[w] != best && !slices.Contains(queue, w) {
				queue = append(queue, w)
			}
		}
	}
	return numberedAsMet(labels)
}

func plainAggregate(net *network, labels []int32) *network {
	next := &network{start: []int32{0}, total: net.total}
	for label := range slices.Max(labels) + 1 {
		nodes := holders(labels, label)
		slices.Reverse(nodes)
		met, ties := plainTally(net, labels, nodes...)
		for _, other := range met {
			if other != label {
				next.to = append(next.to, other)
				next.weight = append(next.weight, ties[other])
			}
		}
		next.start = append(next.start, int32(len(next.to)))
		next.degree = append(next.degree, plainVolume(net, nodes))
	}
	return next
}

func plainLouvain(r *run) []int32 {
	var settings localMover[float64]
	settings.configure(r)
	random := rng.New(r.Seed, "louvain")
	node := identity(nil, r.net.len())
	for net := r.net; ; {
		labels := plainMoves(net, r.Resolution, settings.margin, random)
		if int(slices.Max(labels)) == net.len()-1 {
			return node
		}
		for v := range node {
			node[v] = labels[node[v]]
		}
		net = plainAggregate(net, labels)
	}
}

func TestLouvainIsItsPlainTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := anyRun(t)
		if got, want := louvain(r), plainLouvain(r); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func plainRefine(r *run, labels []int32, random *rand.Rand) []int32 {
	net := r.net
	parts := identity(nil, net.len())
	wellConnected := func(part int32) bool {
		nodes := holders(parts, part)
		_, byLabel := plainTally(net, labels, nodes...)
		_, byPart := plainTally(net, parts, nodes...)
		volume, whole := plainVolume(net, nodes), plainVolume(net, holders(labels, labels[part]))
		return (byLabel[labels[part]]-byPart[part])*net.total >= r.Resolution*volume*(whole-volume)
	}
	order := plainOrder(net.len(), random)
	salt := random.Uint64()
	scale := refineRandomness * net.meanWeight() * net.total
	for _, v := range slices.Backward(order) {
		if len(holders(parts, v)) > 1 || !wellConnected(v) {
			continue
		}
		noise := rng.Mix(salt + uint64(v))
		best, bestDraw := v, float64(scale*gumbel[noise>>56])
		met, ties := plainTally(net, parts, v)
		for _, part := range slices.DeleteFunc(met, func(part int32) bool { return labels[part] != labels[v] }) {
			noise = noise*noiseMultiplier + 1
			gain := modularityGain(net, ties[part], net.degree[v]*r.Resolution, plainVolume(net, holders(parts, part)))
			if draw := gain + float64(scale*gumbel[noise>>56]); draw > bestDraw && gain >= 0 && wellConnected(part) {
				best = part
				bestDraw = draw
			}
		}
		parts[v] = best
	}
	return numberedAsMet(parts)
}

func TestRefinementIsItsPlainTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := anyRun(t)
		labels := numberedAsMet(rapid.SliceOfN(rapid.Int32Range(0, 2), r.net.len(), r.net.len()).Draw(t, "labels"))
		var m localMover[float64]
		m.configure(r)
		m.startFrom(r, r.net, labels)
		m.refine(r, r.net, int(slices.Max(labels))+1, rng.NewStream(r.Seed, ""), false)
		if want := plainRefine(r, labels, rng.New(r.Seed, "")); !slices.Equal(m.part, want) {
			t.Fatalf("got %v, want %v", m.part, want)
		}
	})
}

func plainCommonest(net *network, labels []int32, v int32) []int32 {
	met, support := plainTally(net, labels, v)
	most := 0.0
	for _, label := range met {
		most = max(most, support[label])
	}
	return slices.DeleteFunc(met, func(label int32) bool { return support[label] < most-float64(most*sameSupport) })
}

func everyoneHoldsACommonestLabel(net *network, labels []int32) bool {
	for v, label := range labels {
		if choices := plainCommonest(net, labels, int32(v)); len(choices) > 0 && !slices.Contains(choices, label) {
			return false
		}
	}
	return true
}

// plainParts spreads the least node along the ties inside each label, until nothing changes.
func plainParts(net *network, labels []int32) []int32 {
	parts := identity(nil, net.len())
	for before := []int32(nil); !slices.Equal(before, parts); {
		before = slices.Clone(parts)
		for v := range int32(net.len()) {
			for _, w := range net.contacts(v) {
				if labels[w] == labels[v] {
					parts[v] = min(parts[v], parts[w])
				}
			}
		}
	}
	return parts
}

func plainPropagation(r *run) []int32 {
	random := rng.New(r.Seed, "labels")
	labels := identity(nil, r.net.len())
	for stable := false; !stable; stable = everyoneHoldsACommonestLabel(r.net, labels) {
		for _, v := range plainOrder(r.net.len(), random) {
			if choices := plainCommonest(r.net, labels, v); len(choices) == 1 {
				labels[v] = choices[0]
			} else if len(choices) > 1 {
				labels[v] = rng.Pick(random, choices)
			}
		}
	}
	return plainParts(r.net, labels)
}

func TestLabelPropagationIsItsPlainTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := anyRun(t)
		if got, want := propagateLabels(r), plainPropagation(r); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// Large networks take shortcuts, and are shared out among threads.
func TestLargeNetworksKeepTheGuarantees(t *testing.T) {
	ring, err := generate.SmallWorld(largeTies/5, 10, 0.2, 1)
	if err != nil {
		t.Fatal(err)
	}
	draft := graph.NewDraft(ring)
	for v := int32(100); v < 5000; v += 10 {
		draft.Add(v%3, v)
	}
	withHubs := draft.View()
	workspace := new(Workspace)
	for _, g := range []*graph.Graph{withHubs, testnet.WeighAtRandom(withHubs, 5, 1)} {
		net := newRun(g).net
		if !net.isLarge() || !hasHubs(net) {
			t.Fatal("the network takes no shortcut")
		}
		found := map[Detector]Result{}
		for _, d := range []Detector{Louvain, Leiden, LabelPropagation} {
			found[d], _ = Detect(context.Background(), g, d, Options{Threads: 1, Workspace: new(Workspace)})
			again, _ := Detect(context.Background(), g, d, Options{Threads: 3, Workspace: workspace})
			if !slices.Equal(found[d].Partition, again.Partition) {
				t.Errorf("%s depends on threads or on its workspace", d)
			}
		}
		leiden := found[Leiden]
		if !slices.Equal(numberedAsMet(plainParts(net, leiden.Partition)), leiden.Partition) {
			t.Error("a community of Leiden's is in pieces")
		}
		const spread = 0.001 // of Q over seeds, on a network where both come close to the best
		if leiden.Modularity < found[Louvain].Modularity-spread {
			t.Errorf("Leiden's Q is %v, and Louvain's %v", leiden.Modularity, found[Louvain].Modularity)
		}
		if !everyoneHoldsACommonestLabel(net, found[LabelPropagation].Partition) {
			t.Error("label propagation stopped too soon")
		}
	}
}

func TestLeidenRunsOnWhileRisesShrinkSlowly(t *testing.T) {
	for _, c := range []struct {
		first, second float64
		want          bool
	}{
		{0, 0.00005, true},
		{0, 0.0002, false},      // one iteration gives no forecast
		{0.004, 0.0005, true},   // 0.00006 would follow
		{0.002, 0.0008, false},  // 0.00032
		{0.0003, 0.0002, false}, // 0.00013
		{0.0002, 0.0003, false},
	} {
		if got := hasLevelledOff(c.first, c.second); got != c.want {
			t.Errorf("rises of %v and %v: got %v, want %v", c.first, c.second, got, c.want)
		}
	}
}
