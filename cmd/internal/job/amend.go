package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/cases"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// AmendmentKind says what an [Amendment] does.
type AmendmentKind string

// The kinds of amendment. A new tie brings in anyone whom the network lacks.
const (
	AddTie       AmendmentKind = "add-tie"
	RemoveTie    AmendmentKind = "remove-tie"
	RemovePerson AmendmentKind = "remove-person"
)

// Amendment corrects a network where its record is wrong. Unlike a plan's edit, it asks nothing of anyone.
type Amendment struct {
	Kind   AmendmentKind `json:"kind"`
	Person string        `json:"person"`
	// Other is a tie's second end.
	Other string `json:"other"`
}

// Amend makes the amendments in order. One that finds nothing to change is passed over with a doubt, since the
// file may have been read in another way when it was made. A new tie has the median weight.
func (n *Network) Amend(amendments []Amendment) (*Network, error) {
	if len(amendments) == 0 {
		return n, nil
	}
	a := newAmender(n)
	var idle []string
	for _, amendment := range amendments {
		changed, err := a.apply(amendment)
		if err != nil {
			return nil, err
		}
		if !changed {
			idle = append(idle, amendment.whyIdle())
		}
	}
	g, err := a.graph()
	if err != nil {
		return nil, err
	}
	made := fmt.Sprintf("Made %s by hand.", words.Count(len(amendments)-len(idle), "correction"))
	amended := n.changed(g, append(idle, made)...)
	amended.Doubts = slices.Concat(n.Doubts, idle)
	return amended, nil
}

func (a Amendment) whyIdle() string {
	const start = "A correction changed nothing: "
	switch a.Kind {
	case AddTie:
		return fmt.Sprintf(start+"%s has a tie to %s already.", a.Person, a.Other)
	case RemoveTie:
		return fmt.Sprintf(start+"%s has no tie to %s.", a.Person, a.Other)
	}
	return fmt.Sprintf(start+"nobody is called %s.", a.Person)
}

// amender holds a network in a form that takes new people.
type amender struct {
	network *Network
	ids     []string
	gone    map[int32]bool
	ties    []graph.Tie
	weights []float64
}

func newAmender(n *Network) *amender {
	a := &amender{network: n, gone: map[int32]bool{}}
	for v := range int32(n.Graph.Len()) {
		a.ids = append(a.ids, n.Graph.ID(v))
	}
	for t := range n.Graph.Ties() {
		a.ties = append(a.ties, t)
		a.weights = append(a.weights, n.Graph.Weight(t.From, t.To))
	}
	return a
}

// find returns -1 for a stranger.
func (a *amender) find(name string) int32 {
	if v, err := a.network.Lookup(name); err == nil {
		return v
	}
	return int32(slices.Index(a.ids, input.Clean(name)))
}

func (a *amender) findOrAdd(name string) int32 {
	v := a.find(name)
	if v < 0 {
		v = int32(len(a.ids))
		a.ids = append(a.ids, input.Clean(name))
	}
	delete(a.gone, v)
	return v
}

func (a *amender) placeOf(from, to int32) int {
	at := slices.Index(a.ties, graph.Tie{From: from, To: to})
	if at < 0 && !a.network.Graph.Directed() {
		return slices.Index(a.ties, graph.Tie{From: to, To: from})
	}
	return at
}

func (a *amender) removeTies(isWrong func(graph.Tie) bool) {
	kept := 0
	for i, t := range a.ties {
		if !isWrong(t) {
			a.ties[kept] = t
			a.weights[kept] = a.weights[i]
			kept++
		}
	}
	a.ties = a.ties[:kept]
	a.weights = a.weights[:kept]
}

func (a *amender) apply(amendment Amendment) (changed bool, err error) {
	needsOther := amendment.Kind != RemovePerson
	if input.Clean(amendment.Person) == "" || needsOther && input.Clean(amendment.Other) == "" {
		return false, errors.New("a correction lacks a name")
	}
	switch amendment.Kind {
	case AddTie:
		from, to := a.findOrAdd(amendment.Person), a.findOrAdd(amendment.Other)
		if from == to {
			return false, errors.New("a tie needs two different people")
		}
		if a.placeOf(from, to) >= 0 {
			return false, nil
		}
		a.ties = append(a.ties, graph.Tie{From: from, To: to})
		a.weights = append(a.weights, a.network.Graph.NewTieWeight())
		return true, nil
	case RemoveTie:
		at := a.placeOf(a.find(amendment.Person), a.find(amendment.Other))
		if at < 0 {
			return false, nil
		}
		found := a.ties[at]
		a.removeTies(func(t graph.Tie) bool { return t == found })
		return true, nil
	case RemovePerson:
		v := a.find(amendment.Person)
		if v < 0 || a.gone[v] {
			return false, nil
		}
		a.gone[v] = true
		a.removeTies(func(t graph.Tie) bool { return t.From == v || t.To == v })
		return true, nil
	}
	return false, fmt.Errorf("there is no correction called %q", amendment.Kind)
}

func (a *amender) graph() (*graph.Graph, error) {
	was := a.network.Graph
	g, err := graph.NewWeighted(a.ids, a.ties, a.weights, was.Directed())
	if err != nil {
		return nil, err
	}
	if !was.Weighted() {
		g = g.Unweighted()
	}
	var staying []int32
	for v := range int32(g.Len()) {
		if !a.gone[v] {
			staying = append(staying, v)
		}
	}
	if len(staying) == 0 {
		return nil, errors.New("that would leave nobody in the network")
	}
	return g.Subgraph(staying), nil
}

// LikelyAliases lists groups of ids that may be one person: those that an import suggests,
// or else those that differ only by case or spacing.
func (n *Network) LikelyAliases() [][]string {
	g := n.Graph
	groups := [][]string{}
	if n.Imported != nil {
		for _, group := range n.Imported.Aliases {
			isGone := func(id string) bool { _, known := g.Index(id); return !known }
			groups = append(groups, slices.DeleteFunc(slices.Clone(group), isGone))
		}
	} else {
		fold, places := cases.Fold(), map[string]int{}
		for v := range int32(g.Len()) {
			key := strings.Join(strings.Fields(fold.String(g.ID(v))), "")
			if _, met := places[key]; !met {
				places[key] = len(groups)
				groups = append(groups, nil)
			}
			groups[places[key]] = append(groups[places[key]], g.ID(v))
		}
	}
	return slices.DeleteFunc(groups, func(group []string) bool { return len(group) < 2 })
}
