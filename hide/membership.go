package hide

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/membership"
)

// Membership plans the fewest edits at one person that take them out of their community under one detector.
//
// With the person left out of both, their old community A and new one B must have 2|A ∩ B|/(|A| + |B|) ≤ τ,
// or they must be alone. Nobody loses a path that they had.
// Under a random detector, the search asks this of two more seeds besides opts.Seed.
func Membership(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	person := []int32{target}
	r, err := newRequest(ctx, MembershipGoal, g, person, opts, edit.Constraints{Anchors: person})
	if err != nil {
		return nil, err
	}
	detector := r.Against[0]
	before, err := community.Detect(ctx, g, detector, r.detectorOptions())
	if err != nil {
		return nil, err
	}
	settings := membership.Settings{Detector: detector, Before: before.Partition, Tau: *r.Tau}
	plan, err := r.plan(ctx, membership.Search(ctx, r.task, settings), measurement{
		figures: func(g *graph.Graph) (Figures, error) { return r.membershipFigures(ctx, g, settings) },
		seconds: detector.Seconds(r.task.Network),
	})
	if err != nil {
		return nil, err
	}
	if !*plan.After.Hidden && plan.Shortfall == "" {
		plan.Shortfall = fmt.Sprintf("No plan was found that takes %q out of their community under %s: the similarity is %.2f, "+
			"above τ = %g. Raise the budget, the effort or τ.", g.ID(target), detector, *plan.After.Similarity, settings.Tau)
	}
	return plan, nil
}

func (r *request) membershipFigures(ctx context.Context, g *graph.Graph, s membership.Settings) (Figures, error) {
	after := s.Before
	if g != r.task.Original {
		found, err := community.Detect(ctx, g, s.Detector, r.detectorOptions())
		if err != nil {
			return Figures{}, err
		}
		after = found.Partition
	}
	similarity := membership.Similarity(s.Before, after, r.task.Target())
	nmi, err := community.NMI(s.Before, after)
	return Figures{Similarity: &similarity, Hidden: new(similarity <= s.Tau), NMI: &nmi}, err
}
