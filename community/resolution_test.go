package community_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestResolutionIsTakenAsDescribed(t *testing.T) {
	g, _ := samples.Open("karate")
	for _, d := range community.Detectors() {
		plain, fine := detect(t, g, d, community.Options{}), detect(t, g, d, community.Options{Resolution: 3})
		if differs := !slices.Equal(plain.Partition, fine.Partition); differs != d.Describe().TakesResolution {
			t.Errorf("%s: differing at resolution 3 is %v", d, differs)
		}
		if q := plainModularity(g, fine.Partition); math.Abs(q-fine.Modularity) > 1e-12 {
			t.Errorf("%s reports Q = %v, but Newman's is %v", d, fine.Modularity, q)
		}
	}
	for _, d := range []community.Detector{community.Louvain, community.Leiden} {
		for resolution, want := range map[float64]int{1e-300: 1, math.MaxFloat64: g.Len()} {
			got := detect(t, g, d, community.Options{Resolution: resolution}).Partition.Communities()
			if len(got) != want {
				t.Errorf("%s at %g found %d communities", d, resolution, len(got))
			}
		}
	}
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
		_, err := community.Detect(t.Context(), g, community.Louvain, community.Options{Resolution: bad})
		if _, named := errors.AsType[*option.Error](err); !named {
			t.Errorf("resolution %v gave %v", bad, err)
		}
	}
}

func TestResolutionAsInIgraph(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const script = `
import igraph, json, random, sys
r = json.load(sys.stdin)
random.seed(1)
g = igraph.Graph(n=r["Network"]["people"], edges=r["Network"]["ties"])
def modularity(p, gamma):  # igraph 0.10.2's own ignores the resolution
    inside = sum(p[a] == p[b] for a, b in g.get_edgelist()) / g.ecount()
    return inside - gamma * (inside - g.modularity(p))
def mean(partitions, gamma):
    return sum(modularity(p, gamma) for p in partitions) / len(partitions)
print([[mean(c["Found"], c["Gamma"]),
        mean([g.community_multilevel(resolution=c["Gamma"]).membership for _ in c["Found"]], c["Gamma"])]
       for c in r["Cases"]])`
	type trial struct {
		Gamma float64
		Found []community.Partition
	}
	g, _ := samples.Open("lesmis")
	var cases []trial
	for _, d := range []community.Detector{community.Louvain, community.Leiden} {
		for _, gamma := range []float64{0.3, 2, 3} {
			c := trial{Gamma: gamma}
			for seed := range uint64(20) {
				c.Found = append(c.Found, detect(t, g, d, community.Options{Seed: seed, Resolution: gamma}).Partition)
			}
			cases = append(cases, c)
		}
	}
	means, err := peer.Run[[][2]float64](t.Context(), "igraph", script, struct {
		Network peer.Network
		Cases   []trial
	}{peer.Describe(g), cases})
	if err != nil {
		t.Fatal(err)
	}
	for i, mean := range means {
		if mean[0] < mean[1]-0.005 {
			t.Errorf("case %d, resolution %g: Q is %v; igraph has %v", i, cases[i].Gamma, mean[0], mean[1])
		}
	}
}
