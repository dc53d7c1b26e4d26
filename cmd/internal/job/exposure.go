package job

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/linkpred"
)

const (
	// mostExposingTies is how many ties a card names.
	mostExposingTies = 3
	// exposingSeconds is the estimated time that trying a person's ties may take, since someone is waiting.
	exposingSeconds = 1.5
)

// Place is where a person stands by one measure.
type Place struct {
	Measure   centrality.Measure
	Estimated bool
	Rank      int
	// Equals counts the others with the same rank.
	Equals int
}

// Places returns a person's place in each column.
func Places(columns []RankColumn, v int32) []Place {
	var places []Place
	for _, column := range columns {
		place := Place{Measure: column.Measure, Estimated: column.Estimated, Rank: column.Ranks[v], Equals: -1}
		for _, rank := range column.Ranks {
			if rank == place.Rank {
				place.Equals++
			}
		}
		places = append(places, place)
	}
	return places
}

// ExposingTie is one that makes a person stand out.
type ExposingTie struct {
	Contact int32
	// Leads counts the contact's contacts who are not the person's own.
	Leads int
	// Ranks are the person's without the tie, by the default measures. They are nil where that would take long.
	Ranks []int
	// Loss is the mean share of their scores that goes with the tie.
	Loss float64
}

// tiesByLeads lists a person's ties, the one that leads to most others first. counts may say that a contact has more
// ties than the network shows.
func (n *Network) tiesByLeads(person int32, counts map[string]int) []ExposingTie {
	g := n.Graph
	contacts := g.Contacts(person)
	isNear := map[int32]bool{person: true}
	for _, v := range contacts {
		isNear[v] = true
	}
	ties := make([]ExposingTie, len(contacts))
	for i, v := range contacts {
		ties[i] = ExposingTie{Contact: v, Leads: max(counts[g.ID(v)]-g.Degree(v), 0)}
		for _, w := range g.Contacts(v) {
			if !isNear[w] {
				ties[i].Leads++
			}
		}
	}
	slices.SortStableFunc(ties, func(a, b ExposingTie) int { return b.Leads - a.Leads })
	return ties
}

// WidestTies returns the few of a person's ties that lead to most others. It stands in for [Runner.ExposingTies]
// in a partial view, whose counts it takes.
func (n *Network) WidestTies(person int32, counts map[string]int) []ExposingTie {
	ties := n.tiesByLeads(person, counts)
	return ties[:min(len(ties), mostExposingTies)]
}

// ExposingTies returns the few contacts without whom a person's scores would fall most, by the default measures.
// As many as time allows are tried, those who lead to most others first. samples is as in [RankRequest].
func (r Runner) ExposingTies(ctx context.Context, n *Network, person int32, samples int) ([]ExposingTie, error) {
	g, ties := n.Graph, n.tiesByLeads(person, nil)
	seconds := 0.0
	for _, m := range centrality.DefaultMeasures() {
		seconds += m.Seconds(g, samples)
	}
	named := min(len(ties), mostExposingTies)
	affordable := int(min(exposingSeconds/seconds-1, float64(len(ties))))
	if affordable < named || named == 0 {
		return ties[:named], nil
	}
	ties = ties[:affordable]
	if err := r.tryWithout(ctx, g, person, samples, ties); err != nil {
		return nil, err
	}
	slices.SortStableFunc(ties, func(a, b ExposingTie) int { return cmp.Compare(b.Loss, a.Loss) })
	return ties[:named], nil
}

// tryWithout fills in each tie's ranks and loss.
func (r Runner) tryWithout(ctx context.Context, g *graph.Graph, person int32, samples int, ties []ExposingTie) error {
	opts := centrality.Options{Samples: samples, Exact: []int32{person}, Seed: r.Seed, Threads: r.Threads}
	draft := graph.NewDraft(g)
	for _, m := range centrality.DefaultMeasures() {
		before, err := centrality.Scores(ctx, g, m, opts)
		if err != nil {
			return err
		}
		for i := range ties {
			tie := &ties[i]
			draft.Rewind(0)
			draft.Remove(person, tie.Contact)
			draft.Remove(tie.Contact, person)
			after, err := centrality.Scores(ctx, draft.View(), m, opts)
			if err != nil {
				return err
			}
			tie.Ranks = append(tie.Ranks, centrality.Rank(after, person))
			if before[person] > 0 {
				tie.Loss += (1 - after[person]/before[person]) / float64(len(centrality.DefaultMeasures()))
			}
		}
	}
	return nil
}

// SharedTie joins two people who have contacts in common.
type SharedTie struct {
	graph.Tie
	Shared []int32
}

// BindingTies returns the few ties within a group whose ends share most other members. Those hold it together.
func (n *Network) BindingTies(members []int32) []SharedTie {
	inner := n.Graph.Subgraph(members).Undirected()
	var ties []SharedTie
	for t := range inner.Ties() {
		tie := SharedTie{Tie: graph.Tie{From: members[t.From], To: members[t.To]}}
		for _, v := range sharedContacts(inner, t) {
			tie.Shared = append(tie.Shared, members[v])
		}
		ties = append(ties, tie)
		slices.SortStableFunc(ties, func(a, b SharedTie) int { return len(b.Shared) - len(a.Shared) })
		ties = ties[:min(len(ties), mostExposingTies)]
	}
	return ties
}

// sharedContacts takes an undirected network.
func sharedContacts(g *graph.Graph, pair graph.Tie) []int32 {
	return slices.DeleteFunc(slices.Clone(g.Out(pair.From)), func(v int32) bool { return !g.Has(pair.To, v) })
}

// LinkExposure says how easily some ties are guessed by an analyst who does not see them.
type LinkExposure struct {
	MeanAUC float64
	Ties    []SharedTie
}

// LinkExposure measures ties that are to stay hidden.
func (r Runner) LinkExposure(ctx context.Context, n *Network, links Ties) (LinkExposure, error) {
	hidden, err := n.ties(ctx, links)
	if err != nil {
		return LinkExposure{}, err
	}
	observed, hidden, err := linkpred.Observed(n.Graph, hidden)
	if err != nil {
		return LinkExposure{}, err
	}
	exposure, err := linkpred.Expose(ctx, observed, hidden)
	var found LinkExposure
	for _, index := range linkpred.Indices() {
		found.MeanAUC += exposure.AUC[index] / float64(len(linkpred.Indices()))
	}
	for _, t := range hidden {
		found.Ties = append(found.Ties, SharedTie{t, sharedContacts(observed, t)})
	}
	return found, err
}
