package community

import (
	"cmp"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/cost"
)

// Detector names a method of community detection. Its settings are igraph's defaults.
type Detector string

const (
	// Eigenvector splits by the sign of the modularity matrix's leading eigenvector for as long
	// as modularity rises (Newman 2006). Each split takes some dozens of passes over its ties.
	Eigenvector Detector = "eigenvector"
	// Betweenness removes the tie on most shortest paths again and again, and keeps the components
	// with the best modularity (Newman and Girvan 2004). It follows direction, and takes O(nm²) time.
	// With weights, a tie's length is 1/weight, and its betweenness is divided by its weight (Newman 2004).
	Betweenness Detector = "betweenness"
	// Walktrap merges the neighbouring communities whose random walks of 4 steps are most alike, and keeps
	// the stage with the best modularity (Pons and Latapy 2005). It takes O(nm) time and up to O(n²) memory.
	Walktrap Detector = "walktrap"
	// Louvain moves people, and then whole communities, while modularity rises (Blondel et al. 2008).
	// It takes nearly linear time.
	Louvain Detector = "louvain"
	// Greedy merges the two communities that raise modularity most, while any do
	// (Clauset, Newman and Moore 2004). It takes from O(m log n) to O(nm) time.
	Greedy Detector = "greedy"
	// Infomap minimises the two-level map equation (Rosvall, Axelsson and Bergstrom 2009), and keeps the best
	// of 10 trials. It follows direction, and flow then teleports with chance 0.15. It takes nearly linear time.
	Infomap Detector = "infomap"
	// Spinglass anneals a Potts model of 25 spins with γ = 1 (Reichardt and Bornholdt 2006), in each
	// component by itself. It takes some thousands of passes over the people.
	Spinglass Detector = "spinglass"
	// Leiden is Louvain with a refinement that keeps communities connected, repeated until
	// modularity is stable to four decimals (Traag, Waltman and van Eck 2019). It takes nearly linear time.
	Leiden Detector = "leiden"
	// LabelPropagation lets one person after another adopt the commonest label among their contacts
	// (Raghavan, Albert and Kumara 2007). It takes nearly linear time.
	LabelPropagation Detector = "label-propagation"
)

// detectors is the one list of detectors. Flags, help, plans, the page and the charts all follow from it.
// To add a detector, write its algorithm in a file of its own and describe it here.
var detectors = []descriptor{
	{
		name: Eigenvector, detect: leadingEigenvector, cost: cost.LeadingEigenvector,
		Description: Description{
			Meaning: "Splits the network in two, again and again, where fewer ties cross than chance would give.",
		},
	},
	{
		name: Betweenness, detect: girvanNewman, cost: cost.GirvanNewman,
		Description: Description{
			Meaning:          "Removes the ties on most shortest paths, until the network falls into groups.",
			FollowsDirection: true,
		},
	},
	{
		name: Walktrap, detect: walktrap, cost: cost.Walktrap,
		Description: Description{
			Meaning: "Groups the people from whom short random walks end in the same places.",
		},
	},
	{
		name: Louvain, detect: louvain, cost: cost.Louvain,
		Description: Description{
			Meaning: "Moves people, and then whole groups, " +
				"to wherever they have more ties than chance would give.",
			Random:          true,
			TakesResolution: true,
		},
	},
	{
		name: Greedy, detect: fastGreedy, cost: cost.Greedy,
		Description: Description{
			Meaning:        "Starts with everyone alone, and keeps merging the two groups that are most closely tied.",
			DependsOnOrder: true,
		},
	},
	{
		name: Infomap, detect: infomap, cost: cost.Infomap,
		Description: Description{
			Meaning:          "Finds the groups in which someone who follows ties at random would stay for long.",
			Random:           true,
			FollowsDirection: true,
			Trials:           infomapTrials,
		},
	},
	{
		name: Spinglass, detect: spinglass, cost: cost.Spinglass,
		Description: Description{
			Meaning: "Lets people change groups at random, less and less freely, until closely tied groups settle.",
			Random:  true,
			StandIn: Leiden, // both maximise modularity
		},
	},
	{
		name: Leiden, detect: leiden, cost: cost.Leiden,
		Description: Description{
			Meaning:         "Moves people and groups as Louvain does, and makes sure that each group is connected.",
			Random:          true,
			TakesResolution: true,
		},
	},
	{
		name: LabelPropagation, detect: propagateLabels, cost: cost.LabelPropagation,
		Description: Description{
			Meaning: "Lets each person join the group that most of their contacts are in, until nobody moves.",
			Random:  true,
		},
	},
}

// descriptor is all that the project knows of one detector.
type descriptor struct {
	name Detector
	Description
	cost cost.Detector
	// detect labels each person with a number below the number of people. The network has at least one tie.
	// If the run is cancelled, it returns soon, and its result is not used.
	detect func(*run) []int32
}

// Description tells a detector's traits to those who show it or plan against it.
type Description struct {
	// Meaning says in one plain sentence how the detector finds communities.
	Meaning string
	// Random is set if the result depends on the seed.
	Random bool
	// FollowsDirection is set if the detector uses the direction of ties.
	FollowsDirection bool
	// TakesResolution is set if the detector uses [Options.Resolution].
	TakesResolution bool
	// DependsOnOrder is set if the detector is not random, but so often chooses among equals by the order of
	// people that another order, or another tool, gives other communities.
	DependsOnOrder bool
	// Trials is the number of attempts that a run makes by default, and that [Detector.Seconds] includes.
	// It is 1 for a detector that ignores [Options.Trials].
	Trials int
	// StandIn is the detector that a search runs in this one's place: a quicker one with the same optimum,
	// or else the detector itself.
	StandIn Detector
}

func (d Detector) descriptor() (descriptor, bool) {
	for _, entry := range detectors {
		if entry.name == d {
			entry.Trials = max(entry.Trials, 1)
			entry.StandIn = cmp.Or(entry.StandIn, d)
			return entry, true
		}
	}
	return descriptor{}, false
}

// Describe returns the detector's traits, or the zero value if there is no such detector.
func (d Detector) Describe() Description {
	entry, _ := d.descriptor()
	return entry.Description
}

// Random reports whether the detector's result depends on the seed.
func (d Detector) Random() bool { return d.Describe().Random }

// FollowsDirection reports whether the detector uses the direction of ties. The others ignore it.
func (d Detector) FollowsDirection() bool { return d.Describe().FollowsDirection }

// Seconds guesses how long the detector takes on one core, to within a factor of a few.
// It depends on the size of g alone, so that choices based on it are the same on every machine.
func (d Detector) Seconds(g *graph.Graph) float64 {
	entry, _ := d.descriptor()
	return entry.cost.Seconds(g)
}

// Detectors lists every detector, starting with the seven of Waniek et al.
func Detectors() []Detector {
	names := make([]Detector, len(detectors))
	for i, entry := range detectors {
		names[i] = entry.name
	}
	return names
}

// ParseDetector returns the detector with this name, in any letter case.
func ParseDetector(name string) (Detector, error) { return choice.Parse("detector", name, Detectors()) }
