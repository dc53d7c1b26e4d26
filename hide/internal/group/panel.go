package group

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/cost"
)

// detectorRun is one run of a detector, and its share of a score.
type detectorRun struct {
	detector community.Detector
	weight   float64
	seconds  float64
	seed     uint64
	// shuffled runs it on the people in another order.
	shuffled bool
}

// panel is a list of runs that together stand for the detectors to hide from.
// Those that tell most for their cost come first.
type panel []detectorRun

// newPanel leaves out any detector that takes more than so many seconds, and gives a random one up to so many seeds.
// It counts on a single trial of each, and on their stand-ins.
func newPanel(g *graph.Graph, against []community.Detector, mostSeconds float64, mostSeeds int) panel {
	const repeatShare = 4 // repeats of one detector may take this fraction of the most seconds
	var runs panel
	for _, asked := range against {
		d := asked.Describe().StandIn
		traits := d.Describe()
		seconds, repeats := d.Seconds(g)/float64(traits.Trials), 1
		if seconds > mostSeconds {
			continue
		}
		if traits.Random || traits.DependsOnOrder && len(against) > 1 {
			repeats = min(max(int(mostSeconds/repeatShare/seconds), 1), mostSeeds)
		}
		for i := range repeats {
			runs = append(runs, detectorRun{
				detector: d, weight: 1 / float64(repeats), seconds: seconds + cost.Concealment(g), shuffled: i%2 == 1,
			})
		}
	}
	if runs == nil {
		return panel{{detector: community.Louvain, weight: 1, seconds: community.Louvain.Seconds(g)}}
	}
	total := 0.0
	for _, run := range runs {
		total += run.weight
	}
	for i := range runs {
		runs[i].weight /= total
	}
	slices.SortStableFunc(runs, func(a, b detectorRun) int { return cmp.Compare(a.seconds/a.weight, b.seconds/b.weight) })
	return runs
}

func (p panel) seconds() float64 {
	sum := 0.0
	for _, run := range p {
		sum += run.seconds
	}
	return sum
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
