package check

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// Goal turns networks into the figure that a kind of plan is judged by.
// It is a [Person], an [Influence], a [Group], a [Membership] or some [Links].
type Goal interface {
	scale() scale
	// methods returns those that the plan was made against, and the rest.
	methods() (planned, others []method)
	// seconds estimates one run of measure.
	seconds(g *graph.Graph, m method) float64
	// isRandom reports whether runs on one scene differ enough to be worth repeating.
	isRandom() bool
	measure(ctx context.Context, s scene, r run) (before, after float64, err error)
	// amongChanged returns the figure, and a finding in words, for an analyst who suspects those with the most changes.
	amongChanged(edited *graph.Graph, changes []float64) (figure float64, finding string, err error)
}

// communityGoal is a goal whose methods are detectors.
type communityGoal interface {
	// inPartitions returns the figures in an outside analyst's partitions. The first may be nil for a group.
	inPartitions(before, after community.Partition) (float64, float64)
}

// method names a measure, a model of influence or a detector.
type method string

func (m method) detector() community.Detector { return community.Detector(m) }

func asMethods[T ~string](names []T) []method {
	methods := make([]method, len(names))
	for i, name := range names {
		methods[i] = method(name)
	}
	return methods
}

// plannedAndOthers splits all the methods of a kind.
func plannedAndOthers[T ~string](planned, all []T) (_, others []method) {
	isPlanned := func(name T) bool { return slices.Contains(planned, name) }
	return asMethods(planned), asMethods(slices.DeleteFunc(slices.Clone(all), isPlanned))
}

// run asks for one method's figures.
type run struct {
	method method
	// count is the number of runs to take the mean of, for a goal that is random.
	count      int
	resolution float64
	seed       uint64
	// asGiven keeps the order of people, and uses the seed as it is.
	asGiven bool
	threads int
}

// inBoth measures a scene's two networks in the same way.
func inBoth(s scene, measure func(*graph.Graph) (float64, error)) (before, after float64, err error) {
	before, err = measure(s.before)
	if err != nil {
		return 0, 0, err
	}
	after, err = measure(s.after)
	return before, after, err
}
