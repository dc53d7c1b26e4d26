package hide_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func anyTie(graph.Tie) bool { return true }

func exactly(m centrality.Measure, budget int, opts hide.Options) hide.Options {
	opts.Strategy, opts.Measures, opts.Budget, opts.Runs = hide.ByExact, []centrality.Measure{m}, &budget, 64
	return opts
}

func TestExactCentralityMatchesBruteForce(t *testing.T) {
	for _, m := range centrality.DefaultMeasures() {
		rapid.Check(t, func(t *rapid.T) {
			g := testnet.Any(2, 6).Draw(t, "network")
			opts := exactly(m, rapid.IntRange(0, 3).Draw(t, "budget"), anyConstraints(t, g))
			lowest := math.Inf(1)
			bruteForce(g, opts, *opts.Budget, anyTie, func(edited *graph.Graph, _ int) {
				if score := must(centrality.Scores(ctx, edited, m,
					centrality.Options{Threads: 1}))[0]; score < lowest && keepsPaths(g, edited, nil) {
					lowest = score
				}
			})
			plan := must(hide.Node(ctx, g, 0, opts))
			if walkThrough(t, g, plan, opts, noCheck); math.Abs(plan.After.Standing(m).Score-lowest) > 1e-9 {
				t.Fatalf("%s: %v reaches %v, but %v is possible in %v", m, plan.Edits, plan.After.Standing(m).Score,
					lowest, slices.Collect(g.Ties()))
			}
		})
	}
}

func TestExactDegreeAtAnySize(t *testing.T) {
	// A star's centre can drop a leaf only by introducing it to another, so 101 edits end 50 ties.
	var ties []graph.Tie
	for v := range int32(2999) {
		ties = append(ties, graph.Tie{To: v + 1})
	}
	g, opts := testnet.Numbered(3000, ties, false), exactly(centrality.ByDegree, 101, hide.Options{ScoredRounds: 1})
	if after := must(must(hide.Node(ctx, g, 0, opts)).Apply(g)); after.Degree(0) != 2949 ||
		len(after.Components()) != 1 {
		t.Errorf("degree %d in %d components", after.Degree(0), len(after.Components()))
	}
}

func TestExactRefusesWithTheCount(t *testing.T) {
	// 190 pairs make 1 + 190 + 17955 plans of up to two edits.
	_, err := hide.Node(ctx, testnet.Random(20, 40, false, 1), 0,
		exactly(centrality.ByCloseness, 2, hide.Options{MaxPlans: 18145}))
	if err == nil || !strings.Contains(err.Error(), "18146") || !strings.Contains(err.Error(), "MaxPlans") {
		t.Errorf("got %v", err)
	}
}

func TestExactConcealmentMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, group := testnet.Any(3, 7).Draw(t, "network"), []int32{0, 1}
		opts := anyConstraints(t, g)
		opts.Strategy, opts.Budget, opts.KeepConnected = hide.ByExact, new(2), rapid.Bool().Draw(t, "keep connected")
		opts.Against = []community.Detector{rapid.SampledFrom([]community.Detector{community.Greedy, community.Louvain,
			community.Walktrap}).Draw(t, "detector")}
		highest := 0.0
		bruteForce(g, opts, 2, func(t graph.Tie) bool { return min(t.From, t.To) < 2 },
			func(edited *graph.Graph, _ int) {
				found := must(community.Detect(ctx, edited, opts.Against[0], community.Options{Seed: opts.Seed}))
				if keepsPaths(g, edited, nil) && (!opts.KeepConnected || keepsPaths(g, edited, group)) {
					highest = max(highest, must(community.Conceal(edited, found.Partition, group, 0.5)).Mu)
				}
			})
		plan := must(hide.Group(ctx, g, group, opts))
		if walkThrough(t, g, plan, opts, noCheck); math.Abs(*plan.After.Mean-highest) > 1e-9 {
			t.Fatalf("%v reaches %v, but %v is possible", plan.Edits, *plan.After.Mean, highest)
		}
	})
}

func TestExactRecoveryMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(3, 5).Draw(t, "network")
		opts, need := anyConstraints(t, g), hide.Requirement{Total: rapid.Float64Range(0, 2.5).Draw(t, "total")}
		opts.Strategy, opts.Budget, opts.Chance, opts.Model = hide.ByExact, new(3), new(0.4), rapid.SampledFrom(influence.Models()).Draw(t, "model")
		if rapid.Bool().Draw(t, "individual") {
			need = hide.Requirement{Each: map[int32]float64{1: need.Total / 4, 2: 0.45}}
		}
		fewest := math.MaxInt
		bruteForce(g, opts, 3, func(t graph.Tie) bool { return !g.Has(t.From, t.To) },
			func(edited *graph.Graph, edits int) {
				r := must(influence.Exact(ctx, edited, 0, opts.Model, influence.Rules{Chance: opts.Chance}))
				if r.Mean >= need.Total-1e-9 && r.Each[1] >= need.Each[1]-1e-9 && r.Each[2] >= need.Each[2]-1e-9 {
					fewest = min(fewest, edits)
				}
			})
		plan := must(hide.Recover(ctx, g, 0, need, opts))
		if walkThrough(t, g, plan, opts, noCheck); (plan.Shortfall == "") != (fewest <= 3) ||
			fewest <= 3 && len(plan.Edits) != fewest {
			t.Fatalf("got %v and %q, but the fewest is %d", plan.Edits, plan.Shortfall, fewest)
		}
	})
}

func hasHamiltonianCycle(g *graph.Graph, path []int32) bool {
	last := path[len(path)-1]
	if len(path) == g.Len() {
		return g.Has(last, path[0])
	}
	return slices.ContainsFunc(g.Out(last), func(w int32) bool {
		return !slices.Contains(path, w) && hasHamiltonianCycle(g, append(slices.Clone(path), w))
	})
}

// Theorem 1. Additions are forbidden, since in the directed case the printed budget leaves edits to spare.
func TestClosenessAnswersHamiltonianCycle(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(120) {
		const n = 5
		directed := seed%2 == 1
		given := testnet.Random(n, 9+4*int(seed%2), directed, seed)
		if len(reach(given, nil)) < n*n {
			continue
		}
		const target, v1, v2 = n, n + 1, n + 2
		ties, size, lowest := append(slices.Collect(given.Ties()), graph.Tie{From: target}), n+3, 2.0/(n+3)
		for _, v := range given.In(0) {
			ties = append(ties, graph.Tie{From: v, To: v1})
		}
		if ties = append(ties, graph.Tie{From: v1, To: v2}); directed {
			ties[len(ties)-1].To, size, lowest = target, n+2, (1+1./2+1./3+1./4+1./5+1./6)/(n+1)
		}
		opts := exactly(centrality.ByCloseness, given.TieCount()-n+len(given.In(0)),
			hide.Options{Settings: hide.Settings{NoAdditions: true}})
		plan, want := must(hide.Node(ctx, testnet.Numbered(size, ties, directed), target,
			opts)), hasHamiltonianCycle(given, []int32{0})
		if answers[want]++; plan.After.Closeness.Score < lowest+1e-9 != want {
			t.Errorf("seed %d: closeness %v against %v, but a cycle exists: %v", seed, plan.After.Closeness.Score,
				lowest, want)
		}
	}
	if answers[true] < 5 || answers[false] < 5 {
		t.Errorf("the instances are one-sided: %v", answers)
	}
}

// cover is an instance of set cover in which every element is in some set.
type cover struct {
	sets     []uint
	directed bool
}

const elements = 4

func anyCover(t *rapid.T) cover {
	c := cover{rapid.SliceOfN(rapid.UintRange(1, 1<<elements-2), 4, 4).Draw(t, "sets"),
		rapid.Bool().Draw(t, "directed")}
	for element := range elements {
		if !slices.ContainsFunc(c.sets, func(set uint) bool { return set>>element&1 == 1 }) {
			c.sets[element] |= 1 << element
		}
	}
	return c
}

func (c cover) smallest() int {
	best := len(c.sets)
	for chosen := range uint(1) << len(c.sets) {
		var union uint
		for j, set := range c.sets {
			union |= set * (chosen >> j & 1)
		}
		if union == 1<<elements-1 {
			best = min(best, bits.OnesCount(chosen))
		}
	}
	return best
}

// build makes a network with the target first, and with the ties that each gives for every set and its elements.
func (c cover) build(fixed [][2]string, each func(set, element string) [][2]string) *graph.Graph {
	pairs := append([][2]string{{"target", "target"}}, fixed...)
	for j, set := range c.sets {
		for element := range elements {
			if set>>element&1 == 1 {
				pairs = append(pairs, each(fmt.Sprint("S", j), fmt.Sprint("u", element))...)
			}
		}
	}
	return graph.FromPairs(pairs, c.directed)
}

func tiesToSets(g *graph.Graph, tie func(set int32) graph.Tie) (ties []graph.Tie) {
	for j := range 4 {
		ties = append(ties, tie(must(g.Lookup(fmt.Sprint("S", j)))))
	}
	return ties
}

// Theorem 2.
func TestBetweennessAnswersSetCover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, k := anyCover(t), rapid.IntRange(1, 3).Draw(t, "k")
		fixed := [][2]string{{"target", "v0"}, {"v1", "target"}}
		if c.directed {
			fixed = append(fixed, [2]string{"v0", "v1"})
		}
		g := c.build(fixed, func(set, u string) [][2]string {
			return [][2]string{{set, u}, {u, set}, {u, "v1"},
				{"v1", u}}
		})
		opts := hide.Options{OnlyAdd: tiesToSets(g, func(set int32) graph.Tie { return graph.Tie{From: set, To: 1} })}
		opts.NoRemovals = true
		plan := must(hide.Node(ctx, g, 0, exactly(centrality.ByBetweenness, k, opts)))
		after := must(plan.Apply(g))
		// The paper's q overlooks the paths from v0 to sets that were not chosen, so the test is of the cover itself.
		covered := 0
		for element := range elements {
			if slices.ContainsFunc(after.Out(must(g.Lookup(fmt.Sprint("u", element)))),
				func(set int32) bool { return set > 2 && after.Has(set, 1) }) {
				covered++
			}
		}
		if covered == elements != (c.smallest() <= k) {
			t.Fatalf("%v covers %d elements, but the smallest cover has %d sets", plan.Edits, covered, c.smallest())
		}
	})
}

// Theorems 3 and 4.
func TestRecoveryAnswersSetCover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, model := anyCover(t), rapid.SampledFrom(influence.Models()).Draw(t, "model")
		gadget, perSet := model == influence.LT && !c.directed, 1
		g := c.build(nil, func(set, u string) (pairs [][2]string) {
			if c.directed {
				return [][2]string{{set, u}, {u, "target"}}
			} else if !gadget {
				return [][2]string{{set, u}}
			}
			for i := range elements {
				pairs = append(pairs, [2]string{set, fmt.Sprint("s", set, i)},
					[2]string{fmt.Sprint("s", set, i), "T" + set})
			}
			perSet = elements + 2
			return append(pairs, [2]string{"T" + set, u})
		})
		opts := hide.Options{Strategy: hide.ByExact,
			OnlyAdd: tiesToSets(g, func(set int32) graph.Tie { return graph.Tie{To: set} })}
		opts.Model, opts.Chance, opts.Chances, opts.FixedThresholds, opts.Runs = model, new(0.0), map[graph.Tie]float64{}, map[int32]int{}, 64
		each := map[int32]float64{}
		for v := range int32(g.Len()) {
			switch opts.FixedThresholds[v] = 1; g.ID(v)[0] {
			case 'u':
				each[v] = 1
			case 'T':
				opts.FixedThresholds[v] = elements
			case 'S':
				for _, w := range g.Out(v) {
					opts.Chances[graph.Tie{To: v}], opts.Chances[graph.Tie{From: v, To: w}] = 1, 1
				}
			}
		}
		if gadget && slices.Contains(c.sets, 1<<elements-1) {
			t.Skip("the gadget needs every set to be a proper subset")
		}
		if plan := must(hide.Recover(ctx, g, 0, hide.Requirement{Each: each}, opts)); len(plan.Edits) != c.smallest() ||
			plan.Shortfall != "" {
			t.Fatalf("individual: got %v, but the smallest cover has %d sets", plan.Edits, c.smallest())
		}
		k := rapid.IntRange(1, 3).Draw(t, "k")
		plan := must(hide.Recover(ctx, g, 0, hide.Requirement{Total: float64(k*perSet + elements)}, opts))
		if within := plan.Shortfall == "" && len(plan.Edits) <= k; within != (c.smallest() <= k) {
			t.Fatalf("global: got %v for k = %d, but the smallest cover has %d sets", plan.Edits, k, c.smallest())
		}
	})
}
