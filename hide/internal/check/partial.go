package check

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/partial"
)

// PartialPerson is a [Person] of whom only the surroundings are known. A scene's networks are then the file,
// and a rank is the middle one over whole networks that agree with it.
type PartialPerson struct {
	Person
	// Fresh are draws that the plan has not seen. They have weights if the file has any, used or not.
	Fresh *partial.Sample
	// Planned are those of the plan's own figures, or nil to leave that trial out.
	Planned *partial.Sample
	// Redraw returns draws like Fresh, in which everyone's unseen ties are multiplied by a factor.
	Redraw func(factor float64) (*partial.Sample, error)
}

func (p PartialPerson) seconds(g *graph.Graph, m method) float64 {
	return 2 * p.Fresh.RankingSeconds([]centrality.Measure{centrality.Measure(m)}, g.Weighted())
}

func (p PartialPerson) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	sample := *p.Fresh
	switch {
	case r.asGiven && p.Planned == nil:
		return 0, 0, errUnasked
	case r.asGiven:
		sample = *p.Planned
	case s.wholes != nil:
		sample = *s.wholes
	}
	sample.Record = s.record
	measures := []centrality.Measure{centrality.Measure(r.method)}
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		standings, err := sample.Standings(ctx, g, measures, []int32{p.Target})
		if err != nil {
			return 0, err
		}
		_, middle, _ := standings[0][0].Range()
		return float64(middle), nil
	})
}

// withUnseenTies is the trial of a plan from a partial view, if all of its counts err in the same direction.
func withUnseenTies(factor float64, soMany string) func(*checker) (figures, error) {
	return func(c *checker) (figures, error) {
		goal, isPartial := c.Goal.(PartialPerson)
		if !isPartial || goal.Fresh.Outsiders() == 0 {
			return figures{}, errUnasked
		}
		wholes, err := goal.Redraw(factor)
		if err != nil {
			return figures{}, err
		}
		s := c.usual(fmt.Sprintf("If the contacts have %s ties outside the file as was thought", soMany))
		s.scene = func(int) scene {
			return scene{truth: c.Network, before: c.Network, after: c.edited, wholes: wholes}
		}
		return c.measure(s)
	}
}
