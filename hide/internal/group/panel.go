package group

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/internal/cost"
)

// detectorRun is one run of a detector, and its share of a score.
type detectorRun struct {
	detector community.Detector
	reading  analyst.Reading
	// resolution is 1 for a detector that takes none.
	resolution float64
	weight     float64
	seconds    float64
	seed       uint64
	// order numbers the order of people to run it on. That of the network itself is 0.
	order int
}

// on returns the run as it is to be made on a network.
func (run detectorRun) on(g *graph.Graph) analyst.Run {
	return analyst.Run{
		Network: run.reading.Of(g), Detector: run.detector, Resolution: run.resolution, Seed: run.seed, Quick: true,
	}
}

// panel is a list of runs that together stand for the detectors to hide from, in each reading.
// Those that tell most for their cost come first.
type panel []detectorRun

// newPanel leaves out any detector that takes more than so many seconds, and gives a random one up to so many seeds.
// It counts on a single trial of each, and on their stand-ins.
func newPanel(g *graph.Graph, s Settings, mostSeconds float64, mostSeeds int) panel {
	const repeatShare = 4 // repeats of one detector may take this fraction of the most seconds
	var runs panel
	var standIns []community.Detector
	standsFor := map[community.Detector]float64{}
	for _, asked := range s.Against {
		d := asked.Describe().StandIn
		if standsFor[d] == 0 {
			standIns = append(standIns, d)
		}
		standsFor[d]++
	}
	for _, d := range standIns {
		traits := d.Describe()
		seconds, repeats := d.Seconds(g)/float64(traits.Trials), 1
		if seconds > mostSeconds {
			continue
		}
		if traits.Random || traits.DependsOnOrder && s.isGeneral() {
			repeats = min(max(int(mostSeconds/repeatShare/seconds), 1), mostSeeds)
		}
		for _, run := range runsOf(g, d, s.Resolution, repeats) {
			run.weight *= standsFor[d]
			switch {
			case !traits.DependsOnOrder:
			case len(s.Against) > 1:
				run.order++ // the plan's figures use the network's own order, and fitting to it would flatter them
			case run.order == 0:
				run.weight *= float64(max(repeats-1, 1)) // whoever names it alone may well run it on this very file
			}
			runs = append(runs, run)
		}
	}
	if runs == nil {
		runs = runsOf(g, community.Louvain, s.Resolution, 1)
	}
	runs.normalise()
	slices.SortStableFunc(runs, func(a, b detectorRun) int {
		return cmp.Compare(a.seconds/a.weight, b.seconds/b.weight)
	})
	return runs
}

// runsOf returns so many runs in each reading, each on an order of its own. Those of a reading weigh 1 together.
func runsOf(g *graph.Graph, d community.Detector, resolution float64, repeats int) panel {
	traits := d.Describe()
	if resolution == 0 || !traits.TakesResolution {
		resolution = 1
	}
	var runs panel
	for i := range repeats {
		for _, reading := range analyst.Readings(g) {
			runs = append(runs, detectorRun{
				detector: d, reading: reading, resolution: resolution, weight: 1 / float64(repeats), order: i,
				seconds: d.Seconds(reading.Of(g))/float64(traits.Trials) + cost.Concealment(g),
			})
		}
	}
	return runs
}

// byReliability weighs the runs for annealing, and returns the panel. Of a gain in a few runs of a random detector,
// part is luck that new seeds take back, and under label propagation most is. A gain under any other detector stays.
// The finals have more seeds, and weigh all detectors alike.
func (p panel) byReliability() panel {
	const ofFixedResult, ofLabelPropagation = 2.5, 0.5
	for i, run := range p {
		switch traits := run.detector.Describe(); {
		case run.detector == community.LabelPropagation:
			p[i].weight *= ofLabelPropagation
		case !traits.Random && !traits.DependsOnOrder:
			p[i].weight *= ofFixedResult
		}
	}
	p.normalise()
	return p
}

// normalise makes the weights sum to 1.
func (p panel) normalise() {
	total := 0.0
	for _, run := range p {
		total += run.weight
	}
	for i := range p {
		p[i].weight /= total
	}
}

func (p panel) seconds() float64 {
	sum := 0.0
	for _, run := range p {
		sum += run.seconds
	}
	return sum
}

// orders counts the orders of people that the runs need, the network's own included.
func (p panel) orders() int {
	last := 0
	for _, run := range p {
		last = max(last, run.order)
	}
	return last + 1
}

func (p panel) secondsOfEach() []float64 {
	var seconds []float64
	for _, run := range p {
		seconds = append(seconds, run.seconds)
	}
	return seconds
}

func (p panel) weights() []float64 {
	var weights []float64
	for _, run := range p {
		weights = append(weights, run.weight)
	}
	return weights
}

// detectors lists each once.
func (p panel) detectors() []community.Detector {
	var detectors []community.Detector
	for _, run := range p {
		if !slices.Contains(detectors, run.detector) {
			detectors = append(detectors, run.detector)
		}
	}
	return detectors
}

// kinds lists one run for each detector and reading.
func (p panel) kinds() panel {
	var kinds panel
	for _, run := range p {
		isAlike := func(other detectorRun) bool {
			return other.detector == run.detector && other.reading == run.reading
		}
		if !slices.ContainsFunc(kinds, isAlike) {
			kinds = append(kinds, run)
		}
	}
	return kinds
}
