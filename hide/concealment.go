package hide

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

// givenPartition stands for a detector in the figures of a partition that the caller gave.
const givenPartition community.Detector = "given"

// Concealment measures how well hidden a group is from each detector of opts.Against, as a plan's figures do.
func Concealment(ctx context.Context, g *graph.Graph, group []int32, opts Options) (Figures, error) {
	f, err := detectedFigures(ctx, g, group, opts)
	if err != nil {
		return f, err
	}
	return withInformant(ctx, f, g, group, opts)
}

// detectedFigures is [Concealment] without the informant.
func detectedFigures(ctx context.Context, g *graph.Graph, group []int32, opts Options) (Figures, error) {
	if err := community.CheckGroup(g, group); err != nil {
		return Figures{}, err
	}
	detectors := opts.detectors(g)
	partitions, err := detectEach(ctx, g, detectors, opts.detectorOptions())
	if err != nil {
		return Figures{}, err
	}
	return groupFigures(g, group, opts, detectors, partitions)
}

// detectEach returns what each detector finds. The brief ones run side by side, on a thread each. Any other has all
// the threads to itself, and reports its progress.
func detectEach(ctx context.Context, g *graph.Graph, detectors []community.Detector,
	opts community.Options) ([]community.Partition, error) {
	const briefSeconds = 0.25
	partitions := make([]community.Partition, len(detectors))
	detect := func(at int, opts community.Options) error {
		found, err := community.Detect(ctx, g, detectors[at], opts)
		partitions[at] = found.Partition
		return err
	}
	var brief []int
	for at, d := range detectors {
		// A detector that keeps the best of several trials shares those among the threads by itself.
		if len(detectors) > 1 && d.Describe().Trials == 1 && d.Seconds(g) < briefSeconds {
			brief = append(brief, at)
			continue
		}
		if err := detect(at, opts); err != nil {
			return nil, err
		}
	}
	beside := opts
	beside.Threads = 1
	beside.Progress = nil
	err := parallel.For(ctx, opts.Threads, len(brief), func(_, i int) error { return detect(brief[i], beside) })
	return partitions, err
}

// ConcealmentIn is [Concealment] for a partition that another tool made. The figures list it as the detector "given".
func ConcealmentIn(ctx context.Context, g *graph.Graph, partition community.Partition, group []int32,
	opts Options) (Figures, error) {
	if err := community.CheckGroup(g, group); err != nil {
		return Figures{}, err
	}
	f, err := groupFigures(g, group, opts, []community.Detector{givenPartition}, []community.Partition{partition})
	if err != nil {
		return f, err
	}
	return withInformant(ctx, f, g, group, opts)
}

func groupFigures(g *graph.Graph, group []int32, opts Options, detectors []community.Detector,
	partitions []community.Partition) (Figures, error) {
	f := Figures{Concealment: map[community.Detector]community.Concealment{}, Mean: new(0.0), MeanFound: new(0.0)}
	for at, d := range detectors {
		concealment, err := community.Conceal(g, partitions[at], group, opts.alpha())
		if err != nil {
			return f, err
		}
		f.Concealment[d] = concealment
		*f.Mean += concealment.Mu
		*f.MeanFound += concealment.Found
	}
	*f.Mean /= float64(len(detectors))
	*f.MeanFound /= float64(len(detectors))
	return f, nil
}

func withInformant(ctx context.Context, f Figures, g *graph.Graph, group []int32, opts Options) (Figures, error) {
	if tried := informantsTried(g, group, opts); tried < len(group) {
		f.InformantSample = tried
	}
	informant, err := community.Informant(ctx, g, group, community.InformantOptions{
		Sample: f.InformantSample, Seed: opts.Seed, Threads: opts.Threads, Progress: opts.Progress,
	})
	f.Informant = &informant
	return f, err
}

// informantsTried is how many members are tried as the informant: all, unless that would take more than some seconds.
// A low effort lowers those.
func informantsTried(g *graph.Graph, group []int32, opts Options) int {
	const mostSeconds, batch = 3, 8
	seconds := mostSeconds * min(cmp.Or(opts.Effort, 1), 1)
	batches := max(int(seconds/cost.Informant(g, batch)), 1)
	return min(batches*batch, len(group))
}

// groupMeasurement gives the figures of a plan with these edits. Where the informant is slow, and it often takes
// several times as long as all the detectors, the rounds before the last go without it.
func (r *request) groupMeasurement(ctx context.Context, edits []edit.Edit) measurement {
	const slowInformantSeconds = 0.1
	g, members := r.task.Network, r.task.Targets
	detecting := analyst.DetectionSeconds(g, r.Against)
	informing := cost.Informant(g, informantsTried(g, members, r.Options))
	whole := func(g *graph.Graph) (Figures, error) { return Concealment(ctx, g, members, r.Options) }
	if informing < slowInformantSeconds {
		return measurement{figures: whole, seconds: detecting + informing}
	}
	return measurement{seconds: detecting, figures: func(g *graph.Graph) (Figures, error) {
		if isMidway(g, r.task.Original, slices.Concat(r.done, edits)) {
			return detectedFigures(ctx, g, members, r.Options)
		}
		return whole(g)
	}}
}

// isMidway reports whether g has had some of the edits, but is neither the original nor the end result.
func isMidway(g, original *graph.Graph, edits []edit.Edit) bool {
	final := map[graph.Tie]bool{}
	for _, e := range edits {
		final[e.Tie] = e.Adds()
	}
	isOriginal, isFinal := true, true
	for tie, isThere := range final {
		has := g.Has(tie.From, tie.To)
		isOriginal = isOriginal && has == original.Has(tie.From, tie.To)
		isFinal = isFinal && has == isThere
	}
	return !isOriginal && !isFinal
}
