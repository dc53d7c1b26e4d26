package person

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// openings returns distinct plans made by rule, from which a search may start. Each ends the ties to the contacts
// in one of the circle's orders, with or without an introduction for each.
func openings(t *task.Task, circle *propose.Circle) [][]edit.Edit {
	check := edit.NewFeasibility(t.Rules)
	var plans [][]edit.Edit
	orders := circle.Contacts
	if t.Network.Weighted() {
		// Ending the very heaviest tie may use up all the strength that can be spared, where the next few would
		// do more.
		const mostPassedOver = 4
		heaviestFirst := orders[len(orders)-1]
		for passedOver := 1; passedOver <= min(mostPassedOver, len(heaviestFirst)); passedOver++ {
			orders = append(slices.Clip(orders), heaviestFirst[passedOver:])
		}
	}
	for _, contacts := range orders {
		for _, withIntroductions := range []bool{false, true} {
			plan := endTiesInOrder(t, check, contacts, withIntroductions)
			if !slices.ContainsFunc(plans, func(other []edit.Edit) bool { return slices.Equal(other, plan) }) {
				plans = append(plans, plan)
			}
		}
	}
	return plans
}

func endTiesInOrder(t *task.Task, check *edit.Feasibility, contacts []int32, withIntroductions bool) []edit.Edit {
	const (
		// These bound the work at a person with very many ties, most of which may have to stay.
		contactsPerEdit = 4
		partnersTried   = 19
	)
	check.Load(nil)
	var plan []edit.Edit
	try := func(from, to int32) bool {
		e, open := t.Rules.Flip(from, to)
		if !open || len(plan) >= t.Budget {
			return false
		}
		made := check.Step(e)
		if made {
			plan = append(plan, e)
		}
		return made
	}
	introduce := func(v int32, partners []int32) {
		for _, partner := range partners[:min(len(partners), partnersTried)] {
			if t.Network.Has(partner, v) {
				continue
			}
			if made := try(partner, v); made {
				return
			}
		}
	}
	for i, v := range contacts[:min(len(contacts), contactsPerEdit*t.Budget)] {
		if withIntroductions {
			introduce(v, contacts[i+1:])
		}
		for _, tie := range []graph.Tie{{From: t.Target(), To: v}, {From: v, To: t.Target()}} {
			if check.Network().Has(tie.From, tie.To) {
				try(tie.From, tie.To)
			}
		}
	}
	return plan
}
