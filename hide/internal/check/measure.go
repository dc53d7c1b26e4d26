package check

import (
	"cmp"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/partial"
)

// Limits bound a check's work, in estimated seconds.
type Limits struct {
	// Repeats is what one trial spends on repeating a measurement that is quick.
	Repeats float64
	// Detector is the most that one run of a detector may take. The quickest of a trial is exempt.
	Detector float64
	// Total is the most for all trials. One that would pass it is skipped.
	Total float64
	// Insist makes the baseline trial whatever it costs.
	Insist bool
}

// QuickLimits add little to the time that it takes to make a plan.
var QuickLimits = Limits{Repeats: 0.03, Detector: 0.015, Total: 1}

// FullLimits are those of a whole check, at some effort.
func FullLimits(effort float64) Limits {
	return Limits{Repeats: 0.5 * effort, Detector: 2 * effort, Total: 120 * effort, Insist: true}
}

const (
	// mostDraws and mostRuns bound the scenes of a trial, and the runs of one method over all of them.
	mostDraws, mostRuns = 24, 96
	// A method that would get fewer than soundRuns may take up to stretch times its share of the time.
	soundRuns, stretch = 8, 4
)

// scene is what one analyst has on record, without the plan and with it.
type scene struct {
	before, after *graph.Graph
	// truth is the whole network before the plan, in which a person's old community is found.
	truth *graph.Graph
	// These are for a partial view. record, if not nil, does to a whole network what has been done to before and after.
	// wholes, if not nil, take the place of the usual draws.
	record func(*graph.Graph) *graph.Graph
	wholes *partial.Sample
}

// setup says what a trial measures.
type setup struct {
	// lead opens the trial's sentence.
	lead    string
	goal    Goal
	methods []method
	// ownMethods is set if the plan was made against them.
	ownMethods bool
	resolution float64
	// asGiven keeps the plan's seed and the order of people.
	asGiven bool
	scene   func(draw int) scene
	// varies is set if each draw gives another scene.
	varies bool
	// sizedBy, if not nil, stands for the scenes in estimates of cost, in place of the plan's network.
	sizedBy *graph.Graph
}

// figures are what a trial measured.
type figures struct {
	lead string
	// finding, if not empty, takes the place of the goal's usual words for the figures.
	finding       string
	before, after float64
	parts         []part
	leftOut       []string
	// incomplete is set if the plan was made against a method that is left out.
	incomplete bool
	// suspected is set if the target is plainly seen, whatever the goal's scale makes of the figure.
	suspected bool
}

// part holds the figures by one method.
type part struct {
	method        method
	before, after float64
}

func (f figures) methods() []method {
	var methods []method
	for _, p := range f.parts {
		methods = append(methods, p.method)
	}
	return methods
}

// measure takes the mean over a setup's scenes for each method, and then over the methods.
func (c *checker) measure(s setup) (figures, error) {
	f := figures{lead: s.lead}
	work, err := c.schedule(s, &f)
	if err != nil {
		return f, err
	}
	before, after := map[method][]float64{}, map[method][]float64{}
	undefined := map[method]bool{}
	for draw := range work.draws {
		scene := s.scene(draw)
		for _, m := range work.methods {
			if draw >= work.runs[m] {
				continue
			}
			run := run{
				method: m, count: max(work.runs[m]/work.draws, 1), resolution: s.resolution, threads: c.Threads,
				seed: rng.Derive(c.Seed, "check "+c.trial.name+" "+string(m), draw), asGiven: s.asGiven,
			}
			if s.asGiven {
				run.seed = c.PlanSeed
			}
			was, is, err := s.goal.measure(c.ctx, scene, run)
			if errors.Is(err, centrality.ErrNoCycle) {
				undefined[m] = true
				continue
			}
			if err != nil {
				return f, err
			}
			before[m] = append(before[m], was)
			after[m] = append(after[m], is)
		}
	}

	var allBefore, allAfter []float64
	for _, m := range work.methods {
		if undefined[m] {
			f.leftOut = append(f.leftOut, string(m)+" (undefined without a cycle)")
			continue
		}
		p := part{m, c.scale.mean(before[m]), c.scale.mean(after[m])}
		f.parts = append(f.parts, p)
		allBefore = append(allBefore, p.before)
		allAfter = append(allAfter, p.after)
	}
	if len(f.parts) == 0 {
		return f, skip("its measures are undefined on this network")
	}
	f.before, f.after = c.scale.mean(allBefore), c.scale.mean(allAfter)
	f.incomplete = s.ownMethods && len(f.leftOut) > 0
	return f, nil
}

// schedule is the work that a trial can afford.
type schedule struct {
	methods []method
	draws   int
	// runs counts each method's runs over all the draws.
	runs map[method]int
}

// schedule shares a trial's time among its methods, charges it, and notes in f the detectors that it leaves out.
func (c *checker) schedule(s setup, f *figures) (schedule, error) {
	g := cmp.Or(s.sizedBy, c.Network)
	work := schedule{methods: s.methods, draws: 1, runs: map[method]int{}}
	if _, detects := s.goal.(communityGoal); detects {
		bySeconds := func(a, b method) int { return cmp.Compare(a.detector().Seconds(g), b.detector().Seconds(g)) }
		quickest := slices.MinFunc(s.methods, bySeconds)
		work.methods = nil
		for _, m := range s.methods {
			if m == quickest || m.detector().Seconds(g) <= c.Limits.Detector {
				work.methods = append(work.methods, m)
			} else {
				f.leftOut = append(f.leftOut, string(m)+" (too slow)")
			}
		}
	}

	share, seconds := c.Limits.Repeats/float64(len(work.methods)), 0.0
	for _, m := range work.methods {
		each := s.goal.seconds(g, m) + cost.Rebuild(g)
		runs := int(min(max(share/each, min(stretch*share/each, soundRuns), 1), mostRuns))
		switch {
		case s.asGiven || !s.varies && !s.goal.isRandom():
			runs = 1
		case !s.goal.isRandom():
			runs = min(runs, mostDraws)
		}
		if s.varies {
			work.draws = max(work.draws, min(runs, mostDraws))
		}
		work.runs[m] = runs
		seconds += float64(float64(runs) * each)
	}
	if insisted := c.Limits.Insist && c.trial.name == baselineTrial; !insisted {
		if c.baseline == nil && c.trial.name != baselineTrial || seconds > c.secondsLeft {
			return work, errTooSlow
		}
	}
	c.secondsLeft -= seconds
	return work, nil
}
