package membership

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/fresh"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// The terms of a score, in shares of runs.
const (
	// costOfEdit is the least certainty that an edit must buy.
	costOfEdit = 0.004
	// marginWeight rewards a low similarity for its own sake. Above τ that gives the search a slope to follow,
	// and below τ it leaves room for an analyst whose detector differs a little.
	marginWeight = 0.1
	// overlapWeight rewards a plan that moves the person's surroundings, down to an overlap of enoughOverlap.
	// Other plans only tip a detector into drawing everyone's communities anew, which another detector does not repeat.
	overlapWeight, enoughOverlap = 0.5, 0.4
	// asGivenWeight prefers, among plans of about the same chance, one that also works in the run that a user
	// is likeliest to try: the plan's seed on the file as it is.
	asGivenWeight = 0.04
)

// panel scores sets of edits by one fixed list of runs, so that two sets are compared on the same orders and seeds.
// It is not safe for concurrent use.
type panel struct {
	*search
	// runs have the cheapest first, and take the analysts in turn as far as their costs allow.
	runs     []panelRun
	replicas []*edit.Replica
	seed     uint64
	// accepted holds each run's score for the set that was last accepted, and acceptedValue their weighted sum.
	accepted, latest []float64
	acceptedValue    float64
	queue            *analyst.RunQueue
	// edited holds each replica after the trial's edits, or nil until a run needs it.
	edited []*graph.Graph
	// These are scratch memory.
	workspace community.Workspace
	peers     fresh.Peers
	walker    walker
}

// panelRun is one run of one analyst's detector.
type panelRun struct {
	*analystModel
	// number picks the order of people and the seed.
	number int
	// quick runs a single trial of the detector's stand-in.
	quick bool
	cost  float64
	// weight is the run's share of the score.
	weight float64
}

// newPanel plans runs that take about so many seconds in all. Each analyst has the same weight, and gets the same time.
// One that would take more than the whole by itself is left out, unless it is the quickest.
func (s *search) newPanel(seconds float64, threads int) *panel {
	const mostRuns, leastFullRuns = 48, 3
	p := &panel{search: s}
	limit := max(seconds, s.analysts[0].quickSeconds)
	seated := slices.DeleteFunc(slices.Clone(s.analysts), func(a *analystModel) bool { return a.quickSeconds > limit })
	share := seconds / float64(len(seated))
	for _, a := range seated {
		run := panelRun{analystModel: a, cost: a.seconds}
		if leastFullRuns*a.seconds > share {
			run.quick = true
			run.cost = a.quickSeconds
		}
		run.cost += cost.Concealment(s.task.Network)
		count := int(min(max(share/run.cost, 1), mostRuns))
		run.weight = 1 / float64(count*len(seated))
		for run.number = range count {
			p.runs = append(p.runs, run)
		}
	}
	spentBy := func(r panelRun) float64 { return float64(r.number+1) * math.Sqrt(r.cost) }
	slices.SortStableFunc(p.runs, func(a, b panelRun) int { return cmp.Compare(spentBy(a), spentBy(b)) })
	p.accepted, p.latest = make([]float64, len(p.runs)), make([]float64, len(p.runs))
	costs := make([]float64, len(p.runs))
	for k, run := range p.runs {
		costs[k] = run.cost
	}
	p.queue = analyst.NewRunQueue(s.ctx, threads, costs)
	return p
}

// draw gives the runs new orders and seeds, and returns the estimated seconds that this took.
// The next set must be scored in full.
func (p *panel) draw(seed uint64) float64 {
	p.seed = seed
	p.replicas = nil
	for _, run := range p.runs {
		if run.number == len(p.replicas) {
			p.replicas = append(p.replicas, edit.Shuffled(p.task.Network, rng.New(seed, "order", run.number)))
		}
	}
	p.edited = make([]*graph.Graph, len(p.replicas))
	return float64(float64(len(p.replicas)) * cost.Rebuild(p.task.Network))
}

// Score implements [anneal.Scorer]. It compares run by run with the set that was last accepted, and gives up once
// the mean difference so far is too low for the other runs to be likely to make up for it.
func (p *panel) Score(t *anneal.Trial, needed float64) float64 {
	// After k runs, the mean difference may be too low by about doubt/√k.
	const doubt, leastRuns = 0.25, 2
	t.Charge(float64(float64(len(p.surroundings)) * cost.MeanFieldWave(t.Network())))
	overlap := max(p.walker.overlap(t.Network(), p.task.Target(), p.surroundings), enoughOverlap)
	base := -float64(overlapWeight*overlap) - float64(costOfEdit*float64(len(t.Edits())))
	value, difference := base, 0.0
	clear(p.edited)
	p.queue.Begin(needed == anneal.Unacceptable, func(k int) analyst.Run { return p.describe(p.runs[k], t) })
	for k, run := range p.runs {
		t.Charge(run.cost)
		partition := p.queue.Next()
		if partition == nil {
			return anneal.Unacceptable
		}
		p.latest[k] = p.rate(run.analystModel, partition, p.replicas[run.number])
		value += float64(run.weight * p.latest[k])
		difference += p.latest[k] - p.accepted[k]

		made := float64(k + 1)
		likelyMost := base + p.acceptedValue + difference/made + doubt/math.Sqrt(made)
		if k+1 >= leastRuns && k+1 < len(p.runs) && likelyMost < needed {
			return likelyMost
		}
	}
	if value >= needed {
		copy(p.accepted, p.latest)
		p.acceptedValue = value - base
	}
	return value
}

// describe returns a run as it is to be made on the trial.
func (p *panel) describe(run panelRun, t *anneal.Trial) analyst.Run {
	if p.edited[run.number] == nil {
		p.edited[run.number] = t.In(p.replicas[run.number])
	}
	described := analyst.Run{
		Network: run.reading.Of(p.edited[run.number]), Detector: run.detector, Resolution: p.Resolution,
		Seed: rng.Derive(p.seed, "run", run.number), Quick: run.quick,
	}
	if run.quick {
		described.Detector = run.detector.Describe().StandIn
	}
	return described
}

// rate returns the share of an analyst's old runs from which a partition of a replica hides the
// person, plus the margin.
func (p *panel) rate(a *analystModel, partition community.Partition, replica *edit.Replica) float64 {
	person := p.task.Target()
	own := partition[replica.Place(person)]
	p.peers = p.peers[:0]
	for v := range int32(len(partition)) {
		if partition[replica.Place(v)] == own && v != person {
			p.peers = append(p.peers, v)
		}
	}
	sum := 0.0
	for _, old := range a.old {
		similarity := fresh.Similarity(old, p.peers)
		if similarity <= p.Tau {
			sum++
		}
		sum -= float64(marginWeight * similarity)
	}
	return sum / float64(len(a.old))
}

// bonusAsGiven is earned by the runs with the task's seed and order of people, of the detectors that run in full.
func (p *panel) bonusAsGiven(t *anneal.Trial) float64 {
	person, bonus := p.task.Target(), 0.0
	for _, run := range p.runs {
		if run.number > 0 || run.quick {
			continue
		}
		asGiven := analyst.Run{
			Network: run.reading.Of(t.Network()), Detector: run.detector, Resolution: p.Resolution, Seed: p.task.Seed,
		}
		partition := asGiven.Detect(p.ctx, &p.workspace)
		old := fresh.PeersIn(run.partition, person)
		if partition != nil && fresh.Similarity(old, fresh.PeersIn(partition, person)) <= p.Tau {
			bonus += asGivenWeight / float64(len(p.analysts))
		}
	}
	return bonus
}
