package study

import "fmt"

// The verdicts on a claim.
const (
	verdictHolds        = "holds"
	verdictFails        = "does not hold"
	verdictInconclusive = "inconclusive"
	verdictUntested     = "not tested"
)

const (
	// fewestRepeats is what a mean needs. With fewer, its 95% interval reaches over one and a half standard
	// deviations to each side, and so takes in nearly any result.
	fewestRepeats = 5
	// fewestNetworks is what a claim about networks in general needs: as many as the paper's main figure has.
	fewestNetworks = 3
)

// evidence is how much a claim rests on.
type evidence struct {
	// repeats holds, for each network that was used, the fewest repeats behind any of its figures.
	repeats map[string]int
	// ofOneKind says that the claim is about one kind of network only, and so needs no others.
	ofOneKind bool
}

// use records the figures of one case. It ignores a case in which one is missing, as the claims do.
func (e *evidence) use(network string, figures ...estimate) {
	if e.repeats == nil {
		e.repeats = map[string]int{}
	}
	fewest, seen := e.repeats[network]
	for i, figure := range figures {
		if figure.repeats == 0 {
			return
		}
		if figure.repeats < fewest || !seen && i == 0 {
			fewest = figure.repeats
		}
	}
	e.repeats[network] = fewest
}

// lack says what is too few for a verdict, or is "" if nothing is.
func (e evidence) lack() string {
	repeated := 0
	for _, repeats := range e.repeats {
		if repeats >= fewestRepeats {
			repeated++
		}
	}
	switch networks := len(e.repeats); {
	case e.ofOneKind && repeated == networks:
		return ""
	case e.ofOneKind:
		return fmt.Sprintf("A verdict needs %d repeats.", fewestRepeats)
	case repeated < fewestNetworks || 2*repeated <= networks:
		return fmt.Sprintf("A verdict needs %d repeats on %d or more networks, and on most; this has them on %d of %d.",
			fewestRepeats, fewestNetworks, repeated, networks)
	}
	return ""
}

// judge gives a claim its verdict, and the figure behind it.
func (c Claim) judge(on evidence, holds bool, format string, args ...any) Claim {
	c.Figure = fmt.Sprintf(format, args...)
	switch {
	case len(on.repeats) == 0:
		c.Figure = "This study has no results for it."
		c.Verdict = verdictUntested
	case on.lack() != "":
		c.Figure += " " + on.lack()
		c.Verdict = verdictInconclusive
	case holds:
		c.Verdict = verdictHolds
	default:
		c.Verdict = verdictFails
	}
	return c
}
