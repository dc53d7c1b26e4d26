// Package partial draws whole networks that agree with what one person knows, and ranks people in them.
//
// A [View] is a file of one person's circle, the size of the whole network, and rough counts of some people's ties.
// The people of the file are "known", and keep their numbers in every draw. The rest are "outsiders".
// One draw, a [Whole], is made in four steps:
//
//  1. counts.go settles how many ties each known person has. A given count is a noisy observation,
//     and a missing one is predicted from the ties inside the circle.
//  2. degrees.go turns the contacts' ties into a distribution for the outsiders. Contacts have more ties than
//     most people (Feld 1991), which it corrects for.
//  3. communities.go grows each cluster of the circle into a community, and forms more from the other outsiders.
//  4. wiring.go pairs the loose ends: by closing a triangle, within a community, or anywhere.
//
// Each draw also draws the parameters of those steps, so the differences between draws include doubt about the model.
//
// A draw builds a few thousand outsiders at most, who are a fair sample of all. far.go counts how many of the others
// would outrank a known person. A [Sample] holds many draws, and gives ranks as ranges over them.
//
// A draw takes O(n + m) time in what it builds, whatever the population.
package partial

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Knowledge is what is known besides the file.
type Knowledge struct {
	// Owner is the person whose ties are all in the file.
	Owner int32
	// Population counts everyone, the known people too.
	Population int
	// Counts are about how many ties some known people have in all: in plus out, where ties have a direction.
	Counts map[int32]int
}

// View is all that is known of a network. It never changes, and is safe for concurrent use.
type View struct {
	File *graph.Graph
	// Knowledge has no count for the owner, and none above what the population allows.
	Knowledge
	// Notes say which counts were not taken as given.
	Notes []option.Text

	model Model
	// unseenFactor multiplies the known people's unseen ties.
	unseenFactor float64
	// contacts are the owner's, and inCircle marks them and the owner. Other known people are the fringe.
	contacts []int32
	inCircle []bool
	// circleTies counts each person's ties to the circle.
	circleTies []int
	// clusters are the groups into which the file falls without its owner.
	clusters []cluster
	// mutualShare is the share of tied pairs whose tie runs both ways. It is 0 without direction.
	mutualShare float64
	// ids are those of the known people, and then of as many outsiders as a draw may build.
	ids []string
}

// The largest file that can be a view. Each of some dozens of draws holds a copy of it.
const mostKnown, mostKnownTies = 20_000, 300_000

// New checks what is known against the file.
func New(ctx context.Context, file *graph.Graph, known Knowledge, model Model) (*View, error) {
	counted := slices.Sorted(maps.Keys(known.Counts))
	if err := cmp.Or(file.Check(known.Owner), file.Check(counted...)); err != nil {
		return nil, err
	}
	if known.Population < file.Len() {
		return nil, option.Errorf(
			"the file alone has %s, so %s cannot be %d; it counts everyone, those in the file too",
			words.Count(file.Len(), "person"), option.Named("Population"), known.Population)
	}
	if file.Len() > mostKnown || file.TieCount() > mostKnownTies {
		return nil, option.Errorf(
			"%s is for one person's circle, of at most %d people and %d ties, and this file has %d and %d",
			option.Named("Population"), mostKnown, mostKnownTies, file.Len(), file.TieCount())
	}
	if file.Degree(known.Owner) == 0 {
		return nil, option.Errorf(
			"%q has no tie in the file, so it shows nothing of their surroundings to which %s could add",
			file.ID(known.Owner), option.Named("Population"))
	}
	v := &View{File: file, Knowledge: known, model: model, unseenFactor: 1, contacts: file.Contacts(known.Owner)}
	v.surveyCircle()
	if err := v.settleCounts(counted); err != nil {
		return nil, err
	}
	v.inventIDs()
	return v, v.findClusters(ctx)
}

// Scaled returns a view in which the known people have so many times the ties outside the file.
func (v *View) Scaled(factor float64) *View {
	scaled := *v
	scaled.unseenFactor = factor
	return &scaled
}

// Outsiders counts the people who are not in the file.
func (v *View) Outsiders() int { return v.Population - v.File.Len() }

// tiesPerPair is the most ties that two people can have.
func (v *View) tiesPerPair() int {
	if v.File.Directed() {
		return 2
	}
	return 1
}

func (v *View) surveyCircle() {
	g := v.File
	v.inCircle = make([]bool, g.Len())
	v.inCircle[v.Owner] = true
	for _, contact := range v.contacts {
		v.inCircle[contact] = true
	}
	v.circleTies = make([]int, g.Len())
	mutual := 0
	for t := range g.Ties() {
		if v.inCircle[t.To] {
			v.circleTies[t.From]++
		}
		if v.inCircle[t.From] {
			v.circleTies[t.To]++
		}
		if g.Directed() && t.From < t.To && g.Has(t.To, t.From) {
			mutual++
		}
	}
	v.mutualShare = float64(mutual) / float64(g.TieCount()-mutual)
}

// mostUnseen is the most ties that a known person can have besides those in the file. Every pair with someone
// of the circle in it is known, but two people of the fringe may be tied unseen, unless the file is everyone.
func (v *View) mostUnseen(person int32) int {
	switch {
	case person == v.Owner || v.Outsiders() == 0:
		return 0
	case v.inCircle[person]:
		return v.tiesPerPair() * v.Outsiders()
	}
	othersInFringe := v.File.Len() - len(v.contacts) - 2
	shown := v.File.Degree(person) - v.circleTies[person]
	return v.tiesPerPair()*(v.Outsiders()+othersInFringe) - shown
}

// settleCounts refuses a count that is too low, caps one that is too high, and drops the owner's.
func (v *View) settleCounts(counted []int32) error {
	given := v.Counts
	v.Counts = map[int32]int{}
	var capped []string
	for _, person := range counted {
		id, count, shown := v.File.ID(person), given[person], v.File.Degree(person)
		if count < shown {
			return option.Errorf("%s gives %q %s, but the file already shows %d; a count is of all of a person's ties",
				option.Named("Counts"), id, words.Count(count, "tie"), shown)
		}
		if person == v.Owner {
			if count > shown {
				v.Notes = append(v.Notes, option.Textf(
					"The file is taken to hold all %d ties of %s, so their own count of %d "+
						"is not used. If they have more, add those to the file.", shown, id, count))
			}
			continue
		}
		v.Counts[person] = min(count, shown+v.mostUnseen(person))
		if v.Counts[person] < count {
			capped = append(capped, id+" ("+strconv.Itoa(count)+" to "+strconv.Itoa(v.Counts[person])+")")
		}
	}
	const mostNamed = 5
	if len(capped) > mostNamed {
		capped = append(capped[:mostNamed-1], strconv.Itoa(len(capped)-mostNamed+1)+" more")
	}
	if capped != nil {
		v.Notes = append(v.Notes, option.Textf("A count that is too high for a population of %d is capped: %s.",
			v.Population, words.List(capped)))
	}
	return nil
}

// inventIDs gives the outsiders ids that no known person has.
func (v *View) inventIDs() {
	for person := range int32(v.File.Len()) {
		v.ids = append(v.ids, v.File.ID(person))
	}
	prefix := "outsider "
	for slices.ContainsFunc(v.ids, func(id string) bool { return strings.HasPrefix(id, prefix) }) {
		prefix += prefix
	}
	for number := range min(v.Outsiders(), mostBuilt) {
		v.ids = append(v.ids, prefix+strconv.Itoa(number))
	}
}

// cluster is a group of known people who are tied among themselves.
type cluster struct {
	members []int32
	ties    int
}

func (v *View) findClusters(ctx context.Context) error {
	plain := v.File.Unweighted()
	withoutOwner := graph.NewDraft(plain)
	for _, contact := range v.contacts {
		withoutOwner.Remove(v.Owner, contact)
		withoutOwner.Remove(contact, v.Owner)
	}
	g := withoutOwner.Freeze()
	found, err := community.Detect(ctx, g, community.Louvain, community.Options{Threads: 1})
	if err != nil {
		return err
	}
	for _, members := range found.Partition.Communities() {
		c := cluster{members: members}
		for _, person := range members {
			for _, other := range g.Out(person) {
				if found.Partition[other] == found.Partition[person] && (g.Directed() || person < other) {
					c.ties++
				}
			}
		}
		if c.ties > 0 {
			v.clusters = append(v.clusters, c)
		}
	}
	return nil
}
