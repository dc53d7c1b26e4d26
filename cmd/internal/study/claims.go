package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Claim is one of the paper's claims, the figure that tests it, and whether it holds.
type Claim struct {
	Claim string `json:"claim"`
	// Test says what counts as holding. The paper gives no thresholds, so they are chosen here.
	Test    string `json:"test"`
	Figure  string `json:"figure"`
	Verdict string `json:"verdict"`
}

func judged(claim, test string, tested, holds bool, format string, args ...any) Claim {
	if !tested {
		return Claim{claim, test, "This study has no results for it.", "not tested"}
	}
	return Claim{claim, test, fmt.Sprintf(format, args...), map[bool]string{true: "holds", false: "does not hold"}[holds]}
}

// tally counts the cases in which something is so, of those that have results.
type tally struct{ yes, of int }

func (t *tally) add(so bool, needs ...estimate) {
	if !slices.ContainsFunc(needs, func(e estimate) bool { return e.repeats == 0 }) {
		if t.of++; so {
			t.yes++
		}
	}
}

func (r *results) claims() []Claim {
	return slices.Concat(r.roamClaims(), []Claim{r.variantClaim()}, r.diceClaims(), r.lieutenantClaims())
}

func (r *results) roamClaims() []Claim {
	var lowers, budget, keeps tally
	var shares []string
	if e := r.ROAM; e != nil {
		for _, network := range e.Networks {
			for _, b := range e.PerRound {
				for _, metric := range personMetrics[:3] {
					start, end := r.estimate(roamSetting(network, b), metric[0], 0), r.estimate(roamSetting(network, b), metric[0], e.Rounds)
					lowers.add(end.mean > start.mean, end)
				}
			}
			least, most := r.estimate(roamSetting(network, slices.Min(e.PerRound)), "obscurity", e.Rounds), r.estimate(roamSetting(network, slices.Max(e.PerRound)), "obscurity", e.Rounds)
			if len(e.PerRound) > 1 {
				budget.add(most.mean > least.mean, least, most)
			}
		}
		for _, network := range e.MainFigure {
			ic, lt := r.estimate(roamSetting(network, 4), "ic_kept", e.Rounds), r.estimate(roamSetting(network, 4), "lt_kept", e.Rounds)
			keeps.add(ic.mean+ic.error >= 1, ic)
			if keeps.add(lt.mean+lt.error >= 1, lt); ic.repeats > 0 {
				shares = append(shares, fmt.Sprintf("%s %.0f%% and %.0f%%", network, 100*ic.mean, 100*lt.mean))
			}
		}
	}
	return []Claim{
		judged("ROAM lowers the ranks.", "The mean rank is lower after the last round in 80% of cases.", lowers.of > 0, 5*lowers.yes >= 4*lowers.of,
			"It is lower in %d of %d cases of network, b and measure.", lowers.yes, lowers.of),
		judged("It does so more with more budget.", "Obscurity ends higher with the largest b than with the smallest on 80% of the networks.", budget.of > 0, 5*budget.yes >= 4*budget.of,
			"It ends higher on %d of %d networks.", budget.yes, budget.of),
		judged("With b = 4 it keeps influence in 4 of the 6 cases of the main figure.", "The interval of the final relative influence reaches 100% in two thirds of the cases.", keeps.of > 0, 3*keeps.yes >= 2*keeps.of,
			"It is kept in %d of %d. Under IC and LT: %s.", keeps.yes, keeps.of, strings.Join(shares, "; ")),
	}
}

// ranked lists names with their figures, the lowest first.
func ranked[T ~string](names []T, figures map[T]float64, format string) (first T, list string) {
	names = slices.SortedStableFunc(slices.Values(names), func(a, b T) int { return cmp.Compare(figures[a], figures[b]) })
	var parts []string
	for _, name := range slices.Backward(names) {
		first, parts = name, slices.Insert(parts, 0, fmt.Sprintf("%s "+format, name, figures[name]))
	}
	return first, strings.Join(parts, ", ")
}

func (r *results) variantClaim() Claim {
	places, cases := map[string]float64{}, 0.0
	for i := 0; r.Variants != nil && i < len(r.Variants.Networks); i++ {
		for _, metric := range personMetrics {
			var sums []float64
			for _, variant := range variants {
				sum := 0.0
				for round := range r.Variants.Rounds {
					sum += r.estimate(r.variantSetting(r.Variants.Networks[i], variant), metric[0], round+1).mean
				}
				sums = append(sums, sum)
			}
			if slices.ContainsFunc(sums, math.IsNaN) {
				continue
			}
			cases++
			for v, variant := range variants {
				places[variant] += float64(1 + len(slices.DeleteFunc(slices.Clone(sums), func(other float64) bool { return other <= sums[v] })))
			}
		}
	}
	for variant := range places {
		places[variant] /= cases
	}
	best, list := ranked(variants, places, "%.1f")
	return judged("max-min is the best variant overall.", "No other has a better mean place over the three ranks and two influences, each averaged over the rounds.", cases > 0, best == variants[0], "Mean places: %s.", list)
}

func (r *results) diceClaims() []Claim {
	var ranges []float64
	var detectors []community.Detector
	means, complete := map[community.Detector]float64{}, 0
	if e := r.DICE; e != nil {
		detectors = e.Detectors
		for _, network := range e.Networks {
			var atTwo []float64
			for _, detector := range detectors {
				var byD []float64
				for _, d := range e.Internal {
					byD = append(byD, r.estimate(r.diceSetting(network, detector, d), "mu", 100).mean)
				}
				if len(byD) > 1 && !slices.ContainsFunc(byD, math.IsNaN) {
					ranges = append(ranges, slices.Max(byD)-slices.Min(byD))
				}
				atTwo = append(atTwo, r.estimate(r.diceSetting(network, detector, 2), "mu", 100).mean)
			}
			if !slices.ContainsFunc(atTwo, math.IsNaN) {
				complete++
				for i, detector := range detectors {
					means[detector] += (atTwo[i] - means[detector]) / float64(complete)
				}
			}
		}
	}
	hardest, list := ranked(detectors, means, "%.3f")
	spread := stat.Mean(ranges, nil)
	return []Claim{
		judged("DICE is not very sensitive to d.", "The final μ varies with d by 0.1 or less on average.", len(ranges) > 0, spread <= 0.1,
			"It varies by %.3f on average, over %d cases of network and detector.", spread, len(ranges)),
		judged("Infomap is the hardest to fool.", "It has the lowest mean μ at d = 2, over the networks that have results for every detector.",
			complete > 0 && len(detectors) > 1 && slices.Contains(detectors, community.Infomap), hardest == community.Infomap, "Over %s: %s.", words.Count(complete, "network"), list),
	}
}

func (r *results) lieutenantClaims() (claims []Claim) {
	names := []string{"the degree gap", "the closeness gap", "the betweenness gap", "IC influence", "LT influence"}
	corners := []struct {
		name string
		high []int // places in lieutenantMetrics
	}{{"small k and small c", []int{2}}, {"small k and large c", []int{0, 1, 3}}, {"large k and small c", []int{4}}, {"large k and large c", []int{3}}}
	values := make([][]float64, len(lieutenantMetrics))
	e := r.Lieutenant
	tested := e != nil && len(e.K) > 1 && len(e.C) > 1
	for m := 0; tested && m < len(values); m++ {
		for _, k := range []int{slices.Min(e.K), slices.Max(e.K)} {
			for _, c := range []int{slices.Min(e.C), slices.Max(e.C)} {
				values[m] = append(values[m], r.estimate(lieutenantSetting(k, c), lieutenantMetrics[m].name, 0).mean)
			}
		}
		tested = !slices.ContainsFunc(values[m], math.IsNaN)
	}
	for i, corner := range corners {
		var said, found, figures []string
		for m, name := range names {
			if slices.Contains(corner.high, m) {
				said = append(said, name)
			}
			if tested {
				if figures = append(figures, fmt.Sprintf("%.3g", values[m][i])); 2*values[m][i] > slices.Min(values[m])+slices.Max(values[m]) {
					found = append(found, name)
				}
			}
		}
		claims = append(claims, judged(fmt.Sprintf("Lieutenant networks with %s are high only in %s.", corner.name, words.List(said)),
			"A figure is high if it is above the middle of its range over the four corners.", tested, slices.Equal(said, found),
			"High in %s. The three gaps and two influences are %s.", cmp.Or(words.List(found), "none"), strings.Join(figures, ", ")))
	}
	return claims
}
