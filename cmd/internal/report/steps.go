package report

import (
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

// Step is an edit in plain words.
type Step struct {
	hide.Edit
	Text string `json:"text"`
	// Effect gives the figures once the step is done, if it ends a round that was scored.
	Effect string `json:"effect"`
}

// Steps puts each edit into words. g is the network before the plan.
func Steps(plan *hide.Plan, g *graph.Graph) []Step {
	if !plan.Directed {
		g = g.Undirected()
	}
	steps := make([]Step, len(plan.Edits))
	for i, edit := range plan.Edits {
		text := fmt.Sprintf(stepFormat(plan, edit), edit.From, edit.To)
		if detail := stepDetail(plan, g, edit); detail != "" {
			text += " (" + detail + ")"
		}
		steps[i] = Step{Edit: edit, Text: text + "."}
	}
	for _, round := range plan.Rounds {
		if round.Edits >= 1 && round.Edits <= len(steps) {
			steps[round.Edits-1].Effect = effect(plan, round.Figures)
		}
	}
	return steps
}

func stepFormat(plan *hide.Plan, edit hide.Edit) string {
	byTarget := slices.Contains(plan.Targets, edit.From)
	switch {
	case edit.Op == hide.Remove && plan.Directed:
		return "End the tie from %s to %s"
	case edit.Op == hide.Remove:
		return "End the tie between %s and %s"
	case byTarget && plan.Directed:
		return "Have %s start a tie to %s"
	case byTarget:
		return "Have %s befriend %s"
	case plan.Directed:
		return "Introduce %s to %s, for a tie from the first to the second"
	}
	return "Introduce %s to %s"
}

// stepDetail says what a step asks of a target: how close the tie is that it ends, or how far off a new friend is.
func stepDetail(plan *hide.Plan, g *graph.Graph, edit hide.Edit) string {
	from, fromKnown := g.Index(edit.From)
	to, toKnown := g.Index(edit.To)
	if !fromKnown || !toKnown {
		return ""
	}
	own, other := from, to
	if !slices.Contains(plan.Targets, edit.From) && slices.Contains(plan.Targets, edit.To) {
		own, other = to, from
	}
	switch {
	case edit.Op == hide.Remove && g.Weighted():
		return closeness(plan, g, own, other)
	case edit.Op == hide.Add && slices.Contains(plan.Targets, g.ID(own)) && plan.Goal != hide.NodeGoal:
		return route(g, own, other)
	}
	return ""
}

// closeness says where a contact stands among a person's, by the weight of both directions together.
func closeness(plan *hide.Plan, g *graph.Graph, person, contact int32) string {
	weight := func(v int32) float64 { return g.Weight(person, v) + g.Weight(v, person) }
	place, equals := 1, 0
	for _, v := range g.Contacts(person) {
		switch {
		case weight(v) > weight(contact):
			place++
		case weight(v) == weight(contact) && v != contact:
			equals++
		}
	}
	whose := g.ID(person) + "'s"
	if len(plan.Targets) == 1 && plan.Targets[0] == g.ID(person) {
		whose = "your"
	}
	rank := "closest"
	if place > 1 {
		rank = words.Ordinal(place) + " closest"
	}
	if equals > 0 {
		return fmt.Sprintf("%s %s, with %s", whose, rank, words.Count(equals, "other"))
	}
	return whose + " " + rank
}

// route says how far one person is from another before the plan, whatever the direction of ties, and through whom.
func route(g *graph.Graph, from, to int32) string {
	const mostNamed = 4
	var search paths.Search
	contacts := g.Out
	if g.Directed() {
		contacts = g.Contacts
	}
	search.Run(g, to, contacts)
	steps := int(search.Distance[from])
	switch {
	case steps < 0:
		return "a stranger, with no chain of contacts between them"
	case steps < 2:
		return ""
	}
	var through []string
	for v := from; search.Distance[v] > 1 && len(through) < mostNamed; {
		next := contacts(v)
		v = next[slices.IndexFunc(next, func(w int32) bool { return search.Distance[w] == search.Distance[v]-1 })]
		through = append(through, g.ID(v))
	}
	if unnamed := steps - 1 - len(through); unnamed > 0 {
		through = append(through, fmt.Sprintf("%d more", unnamed))
	}
	return fmt.Sprintf("%d steps away, through %s", steps, words.List(through))
}
