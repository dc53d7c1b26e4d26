// Package group plans how a group can escape community detection: by the heuristics [DICE] and [Safeness],
// by [Search], or by trying every plan for the [HighestConcealment]. The task's targets are the members.
package group

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/exhaustive"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// Settings are those of a plan for a group, with every default filled in.
type Settings struct {
	// Against are the detectors to hide from.
	Against []community.Detector
	// Alpha weighs the two parts of μ.
	Alpha float64
	// Aim is that of [Search].
	Aim Aim
	// Resolution is as in [community.Options].
	Resolution float64
	// Resumes says that the task's Start is most of an earlier plan.
	Resumes bool
}

// isGeneral reports whether the plan is to hold beyond one detector's view of this very file.
// It is not in the paper's own problem: the highest μ under one detector.
func (s Settings) isGeneral() bool { return len(s.Against) > 1 || s.Aim != ForMu }

// HighestConcealment solves the paper's problem of disguising a community: the edits with the highest mean μ,
// under the task's own seed. It tries every plan, and refuses if there are too many.
func HighestConcealment(ctx context.Context, t *task.Task, s Settings) (task.Outcome, error) {
	candidates, err := exhaustive.Candidates(t, analyst.DetectionSeconds(t.Network, s.Against))
	if err != nil {
		return task.Outcome{}, err
	}
	newValue := func() exhaustive.Value {
		partitioner := analyst.NewPartitioner(ctx)
		partitioner.Resolution = s.Resolution
		return func(g *graph.Graph) float64 {
			mean := 0.0
			for _, d := range s.Against {
				mean += analyst.Mu(partitioner.Detect(g, d, t.Seed), t.Targets, s.Alpha) / float64(len(s.Against))
			}
			return mean
		}
	}
	edits, _ := exhaustive.Enumeration{
		Candidates: candidates, MostEdits: t.Budget, Ceiling: math.Nextafter(1, 0), NewValue: newValue,
	}.Best(ctx, t)
	return task.Outcome{Edits: edits}, nil
}
