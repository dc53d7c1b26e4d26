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
	Test   string `json:"test"`
	Figure string `json:"figure"`
	// Verdict is "holds", "does not hold", "inconclusive" or "not tested".
	Verdict string `json:"verdict"`
}

// tally counts the cases in which something is so, of those that have results.
type tally struct {
	yes, of int
	evidence
}

func (t *tally) add(network string, so bool, needs ...estimate) {
	if slices.ContainsFunc(needs, func(e estimate) bool { return e.repeats == 0 }) {
		return
	}
	t.use(network, needs...)
	t.of++
	if so {
		t.yes++
	}
}

// atLeast reports whether it is so in at least so many of every so many cases.
func (t tally) atLeast(yes, of int) bool { return t.yes*of >= yes*t.of }

func (r *results) claims() []Claim {
	claims := []Claim{
		r.lowersRanksClaim(), r.budgetClaim(), r.keepsInfluenceClaim(), r.variantClaim(),
		r.sensitivityClaim(), r.hardestDetectorClaim(),
	}
	return append(claims, r.lieutenantClaims()...)
}

// afterROAM estimates a metric after the last round.
func (r *results) afterROAM(network string, b int, metric string) estimate {
	return r.estimate(roamSetting(network, b), metric, r.ROAM.Rounds)
}

func (r *results) lowersRanksClaim() Claim {
	var lower tally
	for _, s := range r.settings() {
		if s.Experiment != roamExperiment {
			continue
		}
		for _, m := range rankMetrics() {
			end := r.afterROAM(s.Network, s.B, m.name)
			lower.add(s.Network, end.mean > r.estimate(s, m.name, 0).mean, end)
		}
	}
	claim := Claim{
		Claim: "ROAM lowers the ranks.", Test: "The mean rank is lower after the last round in 80% of cases.",
	}
	return claim.judge(lower.evidence, lower.atLeast(4, 5),
		"It is lower in %d of %d cases of network, b and measure.", lower.yes, lower.of)
}

func (r *results) budgetClaim() Claim {
	var higher tally
	if e := r.ROAM; e != nil && len(e.PerRound) > 1 {
		for _, network := range e.Networks {
			least := r.afterROAM(network, slices.Min(e.PerRound), "obscurity")
			most := r.afterROAM(network, slices.Max(e.PerRound), "obscurity")
			higher.add(network, most.mean > least.mean, least, most)
		}
	}
	claim := Claim{
		Claim: "It does so more with more budget.",
		Test:  "Obscurity ends higher with the largest b than with the smallest on 80% of the networks.",
	}
	return claim.judge(higher.evidence, higher.atLeast(4, 5), "It ends higher on %d of %d networks.",
		higher.yes, higher.of)
}

func (r *results) keepsInfluenceClaim() Claim {
	const b = 4
	var kept tally
	var shares []string
	if r.ROAM != nil {
		for _, network := range r.ROAM.MainFigure {
			ic, lt := r.afterROAM(network, b, "ic_kept"), r.afterROAM(network, b, "lt_kept")
			kept.add(network, ic.mean+ic.error >= 1, ic)
			kept.add(network, lt.mean+lt.error >= 1, lt)
			if ic.repeats > 0 {
				shares = append(shares, fmt.Sprintf("%s %.0f%% and %.0f%%", network, 100*ic.mean, 100*lt.mean))
			}
		}
	}
	claim := Claim{
		Claim: "With b = 4 it keeps influence in 4 of the 6 cases of the main figure.",
		Test:  "The interval of the final relative influence reaches 100% in two thirds of the cases.",
	}
	return claim.judge(kept.evidence, kept.atLeast(2, 3),
		"It is kept in %d of %d. Under IC and LT: %s.", kept.yes, kept.of, strings.Join(shares, "; "))
}

// ranked lists names with their figures, the lowest first.
func ranked[T ~string](names []T, figures map[T]float64, format string) (lowest T, list string) {
	if len(names) == 0 {
		return "", ""
	}
	names = slices.Clone(names)
	slices.SortStableFunc(names, func(a, b T) int { return cmp.Compare(figures[a], figures[b]) })
	var parts []string
	for _, name := range names {
		parts = append(parts, fmt.Sprintf("%s "+format, name, figures[name]))
	}
	return names[0], strings.Join(parts, ", ")
}

// variantSums adds up a metric over the rounds, for each variant.
func (r *results) variantSums(network, metric string) []float64 {
	sums := make([]float64, len(variants))
	for i, variant := range variants {
		for round := range r.Variants.Rounds {
			sums[i] += r.estimate(r.variantSetting(network, variant), metric, round+1).mean
		}
	}
	return sums
}

func (r *results) variantClaim() Claim {
	var networks []string
	if r.Variants != nil {
		networks = r.Variants.Networks
	}
	places := map[string]float64{}
	cases := 0
	var used evidence
	for _, network := range networks {
		for _, m := range slices.Concat(rankMetrics(), keptMetrics()) {
			sums := r.variantSums(network, m.name)
			if slices.ContainsFunc(sums, math.IsNaN) {
				continue
			}
			cases++
			for _, variant := range variants {
				used.use(network, r.estimate(r.variantSetting(network, variant), m.name, r.Variants.Rounds))
			}
			for i, place := range placesOf(sums) {
				places[variants[i]] += float64(place)
			}
		}
	}
	for variant := range places {
		places[variant] /= float64(cases)
	}
	best, list := ranked(variants, places, "%.1f")
	claim := Claim{
		Claim: "max-min is the best variant overall.",
		Test: "No other has a better mean place over the three ranks and two influences, " +
			"each averaged over the rounds.",
	}
	return claim.judge(used, best == variants[0], "Mean places: %s.", list)
}

// placesOf gives each figure 1, and 1 more for each that is higher.
func placesOf(figures []float64) []int {
	places := make([]int, len(figures))
	for i, figure := range figures {
		places[i] = 1
		for _, other := range figures {
			if other > figure {
				places[i]++
			}
		}
	}
	return places
}

// diceScope returns the networks and detectors of the DICE experiment, if the study has one.
func (r *results) diceScope() ([]string, []community.Detector) {
	if r.DICE == nil {
		return nil, nil
	}
	return r.DICE.Networks, r.DICE.Detectors
}

// afterDICE estimates μ once all the rounds are done.
func (r *results) afterDICE(network string, detector community.Detector, d int) estimate {
	return r.estimate(r.diceSetting(network, detector, d), "mu", 100)
}

func (r *results) sensitivityClaim() Claim {
	networks, detectors := r.diceScope()
	var ranges []float64
	var used evidence
	for _, network := range networks {
		for _, detector := range detectors {
			var byD []float64
			var figures []estimate
			for _, d := range r.DICE.Internal {
				mu := r.afterDICE(network, detector, d)
				figures = append(figures, mu)
				byD = append(byD, mu.mean)
			}
			if len(byD) > 1 && !slices.ContainsFunc(byD, math.IsNaN) {
				ranges = append(ranges, slices.Max(byD)-slices.Min(byD))
				used.use(network, figures...)
			}
		}
	}
	mean := stat.Mean(ranges, nil)
	claim := Claim{
		Claim: "DICE is not very sensitive to d.", Test: "The final μ varies with d by 0.1 or less on average.",
	}
	return claim.judge(used, mean <= 0.1,
		"It varies by %.3f on average, over %d cases of network and detector.", mean, len(ranges))
}

func (r *results) hardestDetectorClaim() Claim {
	const d = 2
	networks, detectors := r.diceScope()
	means := map[community.Detector]float64{}
	complete := 0
	var used evidence
	hasRivals := len(detectors) > 1 && slices.Contains(detectors, community.Infomap)
	for _, network := range networks {
		var mus []float64
		for _, detector := range detectors {
			mus = append(mus, r.afterDICE(network, detector, d).mean)
		}
		if !hasRivals || slices.ContainsFunc(mus, math.IsNaN) {
			continue
		}
		complete++
		for i, detector := range detectors {
			used.use(network, r.afterDICE(network, detector, d))
			means[detector] += (mus[i] - means[detector]) / float64(complete)
		}
	}
	hardest, list := ranked(detectors, means, "%.3f")
	claim := Claim{
		Claim: "Infomap is the hardest to fool.",
		Test:  "It has the lowest mean μ at d = 2, over the networks that have results for every detector.",
	}
	return claim.judge(used, hardest == community.Infomap, "Over %s: %s.", words.Count(complete, "network"), list)
}

// lieutenantCorners are the extremes of k and c, with the metrics that the paper says are high at each.
var lieutenantCorners = []struct {
	name string
	high []string
}{
	{"small k and small c", []string{"betweenness_gap"}},
	{"small k and large c", []string{"degree_gap", "closeness_gap", "ic"}},
	{"large k and small c", []string{"lt"}},
	{"large k and large c", []string{"ic"}},
}

// atCorners returns each metric's mean at each of lieutenantCorners, or nil if any is missing.
func (r *results) atCorners() (map[string][]float64, evidence) {
	e := r.Lieutenant
	if e == nil || len(e.K) < 2 || len(e.C) < 2 {
		return nil, evidence{}
	}
	used := evidence{ofOneKind: true}
	means := map[string][]float64{}
	for _, m := range lieutenantMetrics {
		for _, k := range []int{slices.Min(e.K), slices.Max(e.K)} {
			for _, c := range []int{slices.Min(e.C), slices.Max(e.C)} {
				figure := r.estimate(lieutenantSetting(k, c), m.name, 0)
				used.use("lieutenant", figure)
				means[m.name] = append(means[m.name], figure.mean)
			}
		}
		if slices.ContainsFunc(means[m.name], math.IsNaN) {
			return nil, evidence{}
		}
	}
	return means, used
}

func (r *results) lieutenantClaims() (claims []Claim) {
	means, used := r.atCorners()
	for i, corner := range lieutenantCorners {
		var said, found, figures []string
		for _, m := range lieutenantMetrics {
			if slices.Contains(corner.high, m.name) {
				said = append(said, m.phrase)
			}
			if means == nil {
				continue
			}
			values := means[m.name]
			figures = append(figures, fmt.Sprintf("%.3g", values[i]))
			if values[i] > (slices.Min(values)+slices.Max(values))/2 {
				found = append(found, m.phrase)
			}
		}
		claim := Claim{
			Claim: fmt.Sprintf("Lieutenant networks with %s are high only in %s.", corner.name, words.List(said)),
			Test:  "A figure is high if it is above the middle of its range over the four corners.",
		}
		claims = append(claims, claim.judge(used, slices.Equal(said, found),
			"High in %s. The three gaps and two influences are %s.",
			cmp.Or(words.List(found), "none"), strings.Join(figures, ", ")))
	}
	return claims
}
