package job

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/cost"
)

// A first plan is one to read while the full search goes on: see [Runner.First]. It is the same request with less
// effort, with figures only before and after, and with no rival. Where they would be slow it also leaves out detectors
// and estimates ranks. Every limit holds as in a full plan, and the figures come from seeds that its search never saw.

// ErrNoFirstPlan says that only the full search will do. Either that is about as quick, or a short one has not found
// a plan that does what was asked.
var ErrNoFirstPlan = errors.New("there is no first plan")

// Shortcuts say how a first plan differs from its request. Saved work holds them, so their names in JSON stay.
type Shortcuts struct {
	// Effort, Samples and Against are those that were asked for. The plan's settings have those that it was made with.
	Effort  float64              `json:"effort"`
	Samples int                  `json:"samples,omitempty"`
	Against []community.Detector `json:"against,omitempty"`
	// Sampled says that ranks are estimated from fewer sources than in a full plan.
	Sampled bool `json:"sampled,omitempty"`
}

// TakenBy reports whether a plan of the request is a first plan. It is false for nil.
func (s *Shortcuts) TakenBy(plan *hide.Plan) bool { return s != nil && plan.Settings.Effort < s.Effort }

// Undone returns a plan from which to ask for another: one with the settings that were asked for. s may be nil.
func (s *Shortcuts) Undone(plan *hide.Plan) *hide.Plan {
	if !s.TakenBy(plan) {
		return plan
	}
	asked := *plan
	asked.Settings.Effort = s.Effort
	asked.Settings.Samples = s.Samples
	asked.Settings.Against = s.Against
	return &asked
}

// The work of a first plan, in estimated seconds.
const (
	// firstSearchSeconds is for the search, and firstRankingSeconds for each ranking of everyone.
	firstSearchSeconds, firstRankingSeconds = 0.4, 0.05
	// firstDetectorSeconds is for all the runs of detectors that its figures need.
	firstDetectorSeconds = 0.2
	// A first plan is made only if the full one takes so many times as long, and longer than briefSeconds.
	leastSpeedup, briefSeconds = 2, 1.2
	// resumedShare is about how much of its work a search does when it starts from an earlier plan.
	resumedShare = 0.35
)

// pace is how long a goal's plans take on two cores, to within a factor of two or so.
type pace struct {
	// seconds is for the search at an effort of 1, with the figures of each round.
	seconds float64
	// rankings counts those of everyone that a plan needs at any effort, and detections the runs of each detector.
	rankings, detections float64
	// leastEffort is what the figures need to be sound.
	leastEffort float64
}

func personPace(g *graph.Graph, opts hide.Options) pace {
	// A partial view is searched on guesses at the whole, which take as long however few people it shows.
	const secondsPerRootOfPeople, partialSeconds, searchesForARank = 0.15, 12, 3
	p := pace{seconds: secondsPerRootOfPeople * math.Sqrt(float64(g.Len())), rankings: 6}
	if opts.Population > 0 {
		p.seconds = max(p.seconds, partialSeconds)
	}
	if opts.UntilRank > 0 {
		p.seconds *= searchesForARank
	}
	return p
}

func recoveryPace(g *graph.Graph, _ hide.Options) pace {
	const searchSeconds, scoredRounds = 3, 10
	return pace{seconds: searchSeconds + scoredRounds*cost.ReportedInfluence(g), rankings: 6}
}

func groupPace(g *graph.Graph, _ hide.Options) pace {
	const leastSeconds, louvainRuns, mostSeconds = 6, 3000, 30
	return pace{seconds: min(leastSeconds+louvainRuns*community.Louvain.Seconds(g), mostSeconds), rankings: 2,
		detections: 2}
}

func membershipPace(g *graph.Graph, opts hide.Options) pace {
	const leastSeconds, runs, mostSeconds = 1, 300, 15
	seconds := min(leastSeconds+runs*detectionSeconds(g, detectorsOf(g, opts)), mostSeconds)
	// With less effort, a chance would rest on fewer than a dozen runs.
	return pace{seconds: seconds, rankings: 2, detections: 16, leastEffort: 0.1}
}

func linkPace(g *graph.Graph, opts hide.Options) pace {
	const secondsPerStep, mostSeconds, usualSteps = 0.15, 2, 12
	steps := float64(*cmp.Or(opts.Budget, new(usualSteps)))
	return pace{seconds: min(secondsPerStep*steps, mostSeconds) + steps*cost.LinkScan(g), rankings: 2}
}

// takeShortcuts turns the task into that of a first plan, or returns [ErrNoFirstPlan].
func (t *task) takeShortcuts(paceOf func(*graph.Graph, hide.Options) pace) (*Shortcuts, error) {
	g, opts := t.network.Graph, &t.opts
	if cmp.Or(opts.Strategy, hide.BySearch) != hide.BySearch {
		return nil, ErrNoFirstPlan
	}
	p := paceOf(g, *opts)
	if len(opts.Start) > 0 {
		p.seconds *= resumedShare
	}
	asked := &Shortcuts{Effort: cmp.Or(opts.Effort, 1), Samples: opts.Samples}
	if p.detections > 0 {
		asked.Against = detectorsOf(g, *opts)
		opts.Against = asked.Against
	}
	fullSeconds := asked.Effort*p.seconds + p.fixedSeconds(g, *opts)

	if p.detections > 0 {
		opts.Against = quickest(g, asked.Against, firstDetectorSeconds/p.detections)
	}
	if t.mayEstimateRanks() {
		opts.Samples = fewerSamples(g, opts.Samples)
		asked.Sampled = opts.Samples != asked.Samples
	}
	opts.Effort = max(roundedEffort(firstSearchSeconds/p.seconds), p.leastEffort)
	opts.ScoredRounds = 1
	firstSeconds := firstSearchSeconds + p.fixedSeconds(g, *opts)
	if opts.Effort >= asked.Effort || fullSeconds < max(leastSpeedup*firstSeconds, briefSeconds) {
		return nil, ErrNoFirstPlan
	}
	return asked, nil
}

// fixedSeconds is the part of the work that does not shrink with the effort.
func (p pace) fixedSeconds(g *graph.Graph, opts hide.Options) float64 {
	const cores = 2
	return (p.rankings*rankingSeconds(g, opts.Samples) + p.detections*detectionSeconds(g, opts.Against)) / cores
}

// mayEstimateRanks is false where a limit or the goal is stated in ranks, since an estimate could pass a plan that
// breaks it. A partial view has ranges in place of ranks.
func (t *task) mayEstimateRanks() bool {
	return len(t.opts.Protect) == 0 && t.opts.UntilRank == 0 && !t.opts.KeepRanks && !t.request.Partial.Given()
}

// fewerSamples returns the number of sources to rank from, which is the given one unless that would be slow.
func fewerSamples(g *graph.Graph, samples int) int {
	const fewest = 128
	// Exact ranks are worth waiting a little longer for.
	if rankingSeconds(g, samples) < 2*firstRankingSeconds || samples > 0 && samples <= fewest {
		return samples
	}
	fewer := fewest
	for rankingSeconds(g, 2*fewer) < firstRankingSeconds {
		fewer *= 2
	}
	return fewer
}

func rankingSeconds(g *graph.Graph, samples int) float64 {
	seconds := 0.0
	for _, m := range centrality.DefaultMeasures() {
		seconds += m.Seconds(g, samples)
	}
	return seconds
}

func detectorsOf(g *graph.Graph, opts hide.Options) []community.Detector {
	if len(opts.Against) == 0 {
		return hide.QuickDetectors(g)
	}
	return opts.Against
}

func detectionSeconds(g *graph.Graph, detectors []community.Detector) float64 {
	seconds := 0.0
	for _, d := range detectors {
		seconds += d.Seconds(g)
	}
	return seconds
}

// quickest drops the slowest detector until one run of each fits into so many seconds, or only one is left.
// Louvain stays, since it is the likeliest to be used.
func quickest(g *graph.Graph, detectors []community.Detector, seconds float64) []community.Detector {
	dispensability := func(d community.Detector) float64 {
		if d == community.Louvain {
			return 0
		}
		return d.Seconds(g)
	}
	kept := slices.Clone(detectors)
	for len(kept) > 1 && detectionSeconds(g, kept) > seconds {
		slowest := slices.MaxFunc(kept, func(a, b community.Detector) int {
			return cmp.Compare(dispensability(a), dispensability(b))
		})
		at := slices.Index(kept, slowest)
		kept = slices.Delete(kept, at, at+1)
	}
	return kept
}

// roundedEffort keeps three decimals, since a plan records its effort.
func roundedEffort(effort float64) float64 {
	const steps = 1000
	return math.Ceil(effort*steps) / steps
}

// isUsable reports whether a first plan has a step to offer, and keeps every limit. A membership falls short
// if its chance is low, which its figures say; any other goal may fall short of a floor or a rank.
func isUsable(first *hide.Plan) bool {
	return len(first.Edits) > first.Done && (first.Shortfall == "" || first.Goal == hide.MembershipGoal)
}
