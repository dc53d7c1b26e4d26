package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/kernel/mu"
)

// largelyFound is the mean found above which an analyst gets more of a group right than wrong.
const largelyFound = 0.5

// ConcealmentTable lists how hidden a group is from each detector.
func ConcealmentTable(f hide.Figures) Table {
	t := Table{Header: []string{"detector", "μ", "found", "spread", "crowd", "deception", "split"}}
	for _, d := range detectorsOf(f.Concealment) {
		c := f.Concealment[d]
		t.Add(string(d), decimals(c.Mu), decimals(bestMatch(c).found), decimals(c.Spread), decimals(c.Crowd),
			decimals(c.Deception), split(c))
	}
	return t
}

// ConcealmentSummary says how hidden a group is, a sentence to a line.
func ConcealmentSummary(f hide.Figures) string {
	size := typicalMatch(f).groupSize
	lines := []string{
		fmt.Sprintf("The mean μ of this group of %d is %.3f, where 0 is fully exposed and 1 is fully hidden.",
			size, *f.Mean),
		fmt.Sprintf("Its mean found is %.3f, where 1 means that one community is exactly the group.", meanFound(f)),
		seenTogether(f, "seen"),
	}
	if f.Informant != nil && size > 1 {
		lines = append(lines, fmt.Sprintf("One known member gives away %s of the others.", informantShare(f)))
	}
	return strings.Join(lines, "\n")
}

// match describes the community that matches a group best.
type match struct {
	community.Share
	found     float64
	groupSize int
}

// bestMatch works from the split, which plans that were stored without found hold too.
func bestMatch(c community.Concealment) match {
	var m match
	var counts []mu.Count
	for _, share := range c.Split {
		counts = append(counts, mu.Count{People: share.Size, Members: share.Members})
		m.groupSize += share.Members
	}
	m.found, m.Members = mu.Found(counts)
	for _, share := range c.Split {
		if share.Members == m.Members {
			m.Size = share.Size // of those with as many members, the smallest comes last and matches best
		}
	}
	return m
}

func meanFound(f hide.Figures) float64 {
	sum := 0.0
	for _, d := range detectorsOf(f.Concealment) {
		sum += bestMatch(f.Concealment[d]).found
	}
	return sum / float64(max(len(f.Concealment), 1))
}

// byFound lists the detectors, the one that finds the group best first.
func byFound(f hide.Figures) []community.Detector {
	return slices.SortedStableFunc(slices.Values(detectorsOf(f.Concealment)), func(a, b community.Detector) int {
		return cmp.Compare(bestMatch(f.Concealment[b]).found, bestMatch(f.Concealment[a]).found)
	})
}

// typicalMatch is that of the median detector, or of two the one that finds more.
func typicalMatch(f hide.Figures) match {
	detectors := byFound(f)
	if len(detectors) == 0 {
		return match{}
	}
	return bestMatch(f.Concealment[detectors[(len(detectors)-1)/2]])
}

// seenTogether says how many members the best-matching community holds, typically and at worst.
// The verb is "seen" or "still seen".
func seenTogether(f hide.Figures, verb string) string {
	typical := typicalMatch(f)
	var text string
	switch {
	case typical.groupSize <= 1:
		text = fmt.Sprintf("The one member is %s in a community of %d", verb, typical.Size)
	case typical.Members == typical.groupSize:
		text = fmt.Sprintf("All %d members are %s together, in a community of %d", typical.Members, verb, typical.Size)
	case typical.Members == 1:
		text = fmt.Sprintf("The community that is most like the group holds 1 of the %d members, in %d",
			typical.groupSize, typical.Size)
	default:
		text = fmt.Sprintf("%d of the %d members are %s together, in a community of %d",
			typical.Members, typical.groupSize, verb, typical.Size)
	}
	if len(f.Concealment) < 2 {
		return text + "."
	}
	keenest := byFound(f)[0]
	worst := bestMatch(f.Concealment[keenest])
	if worst == typical {
		return text + "."
	}
	return fmt.Sprintf("%s, under a typical detector; under %s, which finds most, %d in a community of %d.",
		text, keenest, worst.Members, worst.Size)
}

// informantShare gives the informant's figure, which must be there, as a percentage.
func informantShare(f hide.Figures) string {
	share := fmt.Sprintf("%.0f%%", 100**f.Informant)
	if f.InformantSample > 0 {
		return "about " + share
	}
	return share
}

// split gives the members in each community and its size, as in "5 of 12, 1 of 30".
func split(c community.Concealment) string {
	const most = 4
	var parts []string
	for _, share := range c.Split[:min(len(c.Split), most)] {
		parts = append(parts, fmt.Sprintf("%d of %d", share.Members, share.Size))
	}
	if len(c.Split) > most {
		parts = append(parts, fmt.Sprintf("+%d more", len(c.Split)-most))
	}
	return strings.Join(parts, ", ")
}
