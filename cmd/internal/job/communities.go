package job

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// DefaultDetector is used wherever one detector is needed and none is named. It is quick at any size.
const DefaultDetector = community.Louvain

// Communities are what a detector found, the largest first.
type Communities struct {
	Detector   community.Detector `json:"detector"`
	Modularity float64            `json:"modularity"`
	IDs        [][]string         `json:"communities"`
	// Members holds the same people as IDs, by number.
	Members [][]int32 `json:"-"`
}

// CommunitiesRequest asks who belongs together.
type CommunitiesRequest struct {
	// Detector is [DefaultDetector] if empty.
	Detector community.Detector
	// Resolution is as in [community.Options].
	Resolution float64
}

// Communities runs a detector.
func (r Runner) Communities(ctx context.Context, n *Network, request CommunitiesRequest) (*Communities, error) {
	detector := cmp.Or(request.Detector, DefaultDetector)
	r.noteDetectors(n.Graph, []community.Detector{detector}, option.Named("Detector"))
	r.noteResolution(request.Resolution, []community.Detector{detector})
	opts := community.Options{Resolution: request.Resolution, Seed: r.Seed, Threads: r.Threads, Progress: r.Progress}
	found, err := community.Detect(ctx, n.Graph, detector, opts)
	if err != nil {
		return nil, err
	}
	result := &Communities{Detector: detector, Modularity: found.Modularity, Members: found.Partition.Communities()}
	for _, members := range result.Members {
		result.IDs = append(result.IDs, n.IDs(members))
	}
	return result, nil
}

// noteResolution says so if a resolution was given that none of the chosen detectors takes.
// The default ones always include Louvain, which does.
func (r Runner) noteResolution(resolution float64, chosen []community.Detector) {
	takesIt := func(d community.Detector) bool { return d.Describe().TakesResolution }
	if resolution == 0 || len(chosen) == 0 || slices.ContainsFunc(chosen, takesIt) {
		return
	}
	takers := slices.DeleteFunc(community.Detectors(), func(d community.Detector) bool { return !takesIt(d) })
	r.notef("%s has no effect on %s: only %s take it.", option.Named("Resolution"), words.List(chosen),
		words.List(takers))
}

// noteDetectors says which detectors ignore direction, and which would take hours. If none were chosen,
// it names those that are left out as too slow. chooser is the option that names detectors in this job.
func (r Runner) noteDetectors(g *graph.Graph, chosen []community.Detector, chooser option.Ref) {
	if chosen == nil {
		chosen = hide.QuickDetectors(g)
		isChosen := func(d community.Detector) bool { return slices.Contains(chosen, d) }
		slow := slices.DeleteFunc(community.Detectors(), isChosen)
		if len(slow) > 0 {
			r.notef("Left out as too slow at this size: %s. Pass %s all, or a list of detectors, to include them.",
				strings.Join(choice.Names(slow), ", "), chooser)
		}
	}
	undirected := slices.DeleteFunc(slices.Clone(chosen), community.Detector.FollowsDirection)
	if g.Directed() && len(undirected) > 0 {
		r.notef("The network is directed, but is read as undirected by %s.", words.List(undirected))
	}
	for _, d := range chosen {
		if seconds := d.Seconds(g); seconds > secondsPerHour {
			r.notef("At this size %s may take %s of one core. Pass %s %s for a quick answer.",
				d, inHours(seconds), chooser, DefaultDetector)
		}
	}
}
