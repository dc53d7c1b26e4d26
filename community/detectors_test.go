package community_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestDescriptionsAreCompleteAndTrue(t *testing.T) {
	g := testnet.Random(80, 200, false, 1)
	for _, d := range community.Detectors() {
		traits := d.Describe()
		if !strings.HasSuffix(traits.Meaning, ".") || traits.Trials < 1 {
			t.Errorf("%s is described as %+v", d, traits)
		}
		if d.Seconds(g) <= d.Seconds(testnet.Parse("a-b")) {
			t.Errorf("the cost of %s does not grow with the network", d)
		}
		if !slices.Contains(community.Detectors(), traits.StandIn) || traits.StandIn.Seconds(g) > d.Seconds(g) {
			t.Errorf("the stand-in for %s, %q, is unknown or slower", d, traits.StandIn)
		}
		first := detect(t, g, d, community.Options{Trials: 1}).Partition
		varies := false
		for seed := uint64(1); seed <= 4 && !varies; seed++ {
			varies = !slices.Equal(first, detect(t, g, d, community.Options{Seed: seed, Trials: 1}).Partition)
		}
		if varies != traits.Random {
			t.Errorf("%s: Random is %v, but varying with the seed is %v", d, traits.Random, varies)
		}
	}
	if traits := community.Detector("none").Describe(); traits != (community.Description{}) {
		t.Errorf("an unknown detector is described as %+v", traits)
	}
}
