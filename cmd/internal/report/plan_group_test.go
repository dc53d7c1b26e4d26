package report

import (
	"strings"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

// storedFigures are a group's as version 1 first stored them, without found or the informant.
func storedFigures(mean float64, splits ...[]community.Share) hide.Figures {
	f := hide.Figures{Mean: &mean, Concealment: map[community.Detector]community.Concealment{}}
	for i, split := range splits {
		f.Concealment[community.Detectors()[i]] = community.Concealment{Mu: mean, Split: split}
	}
	return f
}

func TestAHighMuDoesNotHideThatAGroupIsFound(t *testing.T) {
	share := func(members, size int) community.Share { return community.Share{Members: members, Size: size} }
	whole := []community.Share{share(4, 4)}
	plan := &hide.Plan{Goal: hide.GroupGoal, Targets: []string{"a", "b", "c", "d"},
		Before: storedFigures(0, whole, whole, whole)}
	cases := []struct {
		typical, worst []community.Share
		isFound        bool
		words          string
	}{
		{
			[]community.Share{share(3, 4), share(1, 30)}, []community.Share{share(3, 3), share(1, 30)}, true,
			"3 of the 4 members are still seen together, in a community of 4, under a typical detector; " +
				"under walktrap, which finds most, 3 in a community of 3.",
		},
		{
			[]community.Share{share(2, 30), share(2, 6)}, []community.Share{share(2, 30), share(2, 6)}, false,
			"found from 1.00 to 0.40 (0 is best). 2 of the 4 members are still seen together, in a community of 6.",
		},
	}
	for _, c := range cases {
		plan.After = storedFigures(0.6, c.typical, c.typical, c.worst)
		verdict := Verdict(plan)
		if !strings.Contains(verdict, c.words) || strings.Contains(verdict, "still largely found") != c.isFound {
			t.Errorf("got %q", verdict)
		}
		if rows := groupTable(plan).Rows; len(rows) != 4 || len(groupCharts(plan)[1].Series) != 2 {
			t.Errorf("a plan without the informant has the rows %q", rows)
		}
	}
}
