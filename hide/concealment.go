package hide

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/internal/cost"
)

// givenPartition stands for a detector in the figures of a partition that the caller gave.
const givenPartition community.Detector = "given"

// Concealment measures how well hidden a group is from each detector of opts.Against, as a plan's figures do.
func Concealment(ctx context.Context, g *graph.Graph, group []int32, opts Options) (Figures, error) {
	detect := func(d community.Detector) (community.Partition, error) {
		found, err := community.Detect(ctx, g, d, opts.detectorOptions())
		return found.Partition, err
	}
	return groupFigures(ctx, g, group, opts, opts.detectors(g), detect)
}

// ConcealmentIn is [Concealment] for a partition that another tool made. The figures list it as the detector "given".
func ConcealmentIn(ctx context.Context, g *graph.Graph, partition community.Partition, group []int32,
	opts Options) (Figures, error) {
	given := func(community.Detector) (community.Partition, error) { return partition, nil }
	return groupFigures(ctx, g, group, opts, []community.Detector{givenPartition}, given)
}

func groupFigures(ctx context.Context, g *graph.Graph, group []int32, opts Options, detectors []community.Detector,
	detect func(community.Detector) (community.Partition, error)) (Figures, error) {
	f := Figures{Concealment: map[community.Detector]community.Concealment{}, Mean: new(0.0), MeanFound: new(0.0)}
	if err := community.CheckGroup(g, group); err != nil {
		return f, err
	}
	for _, d := range detectors {
		partition, err := detect(d)
		if err != nil {
			return f, err
		}
		concealment, err := community.Conceal(g, partition, group, opts.alpha())
		if err != nil {
			return f, err
		}
		f.Concealment[d] = concealment
		*f.Mean += concealment.Mu
		*f.MeanFound += concealment.Found
	}
	*f.Mean /= float64(len(detectors))
	*f.MeanFound /= float64(len(detectors))

	if tried := informantsTried(g, group); tried < len(group) {
		f.InformantSample = tried
	}
	informant, err := community.Informant(ctx, g, group, community.InformantOptions{
		Sample: f.InformantSample, Seed: opts.Seed, Threads: opts.Threads, Progress: opts.Progress,
	})
	f.Informant = &informant
	return f, err
}

// informantsTried is how many members are tried as the informant: all, unless that would take more than some seconds.
func informantsTried(g *graph.Graph, group []int32) int {
	const mostSeconds, batch = 3, 8
	batches := max(int(mostSeconds/cost.Informant(g, batch)), 1)
	return min(batches*batch, len(group))
}

// concealmentSeconds estimates one call of [Concealment].
func concealmentSeconds(g *graph.Graph, group []int32, detectors []community.Detector) float64 {
	return analyst.DetectionSeconds(g, detectors) + cost.Informant(g, informantsTried(g, group))
}
