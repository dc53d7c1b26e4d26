package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// trial is one way to try a plan.
type trial struct {
	// name is for programs, and title for people.
	name, title string
	// shownOnly is set for what no plan can promise. Such a trial does not count towards the verdict.
	shownOnly bool
	// run returns the figures, or else a [skip], [errTooSlow] or [errUnasked].
	run func(*checker) (figures, error)
}

// baselineTrial names the trial that the others are held against.
const baselineTrial = "other-seeds"

// trials are in the order in which they are shown, and in which they get what time there is.
var trials = []trial{
	{name: "as-planned", title: "as planned", run: asPlanned},
	{name: baselineTrial, title: "other seeds and order", run: otherSeeds},
	{name: "other-methods", title: "other methods", run: otherMethods},
	{name: "likeliest-tie", title: "the likeliest tie alone", run: likeliestTie},
	{name: "resolution-1", title: "resolution 1", run: usualResolution},
	{name: "resolution-2", title: "resolution 2", run: atResolution(2)},
	{name: "resolution-3", title: "resolution 3", run: atResolution(3)},
	{name: "weights", title: "with weights", run: withWeights},
	{name: "plain", title: "without weights", run: withoutWeights},
	{name: "partition", title: "outside partition", run: outsidePartition},
	{name: "missing-ties", title: "a tenth of ties missing", run: missingTies},
	{name: "refusals", title: "a third refused", run: refusals},
	{name: "half-done", title: "half done", run: halfDone},
	{name: "more-unseen", title: "twice the unseen ties", run: withUnseenTies(2, "twice as many")},
	{name: "fewer-unseen", title: "half the unseen ties", run: withUnseenTies(0.5, "half as many")},
	{name: "old-records", title: "ended ties on record", shownOnly: true, run: oldRecords},
	{name: "who-changed", title: "who changed most", shownOnly: true, run: whoChanged},
}

// usual returns the setup that trials vary: the plan's own methods on the whole plan, in fresh runs.
func (c *checker) usual(lead string) setup {
	planned, _ := c.Goal.methods()
	return setup{
		lead: lead, goal: c.Goal, methods: planned, ownMethods: true, resolution: c.Resolution,
		scene: c.after(c.edited),
	}
}

// after returns the one scene of a trial that changes only what the plan leaves behind.
func (c *checker) after(edited *graph.Graph) func(int) scene {
	return func(int) scene { return scene{truth: c.Network, before: c.Network, after: edited} }
}

func asPlanned(c *checker) (figures, error) {
	s := c.usual("With the plan's own seed and the file's order of people")
	s.asGiven = true
	return c.measure(s)
}

func otherSeeds(c *checker) (figures, error) {
	if _, isPartial := c.Goal.(PartialPerson); isPartial {
		return c.measure(c.usual("In other guesses at the whole network"))
	}
	return c.measure(c.usual("With other seeds and the people in other orders"))
}

func otherMethods(c *checker) (figures, error) {
	_, others := c.Goal.methods()
	if len(others) == 0 {
		return figures{}, skip("the plan was made against every method that graphveil has for it")
	}
	s := c.usual("")
	s.methods = others
	s.ownMethods = false
	f, err := c.measure(s)
	f.lead = "By " + words.List(f.methods())
	return f, err
}

// likeliestTie looks behind the mean over several hidden ties.
func likeliestTie(c *checker) (figures, error) {
	links, ok := c.Goal.(Links)
	if !ok || len(links.Hidden) == 1 {
		return figures{}, errUnasked
	}
	tie := links.likeliest(c.edited)
	s := c.usual(fmt.Sprintf("For the tie between %s and %s alone", c.edited.ID(tie.From), c.edited.ID(tie.To)))
	s.goal = Links{Hidden: []graph.Tie{tie}}
	return c.measure(s)
}

func usualResolution(c *checker) (figures, error) {
	if cmp.Or(c.Resolution, 1) == 1 {
		return figures{}, errUnasked
	}
	return atResolution(1)(c)
}

func atResolution(resolution float64) func(*checker) (figures, error) {
	return func(c *checker) (figures, error) {
		if _, ok := c.Goal.(communityGoal); !ok {
			return figures{}, skip("a resolution concerns only communities")
		}
		detectors := slices.DeleteFunc(community.Detectors(), func(d community.Detector) bool {
			return !d.Describe().TakesResolution
		})
		s := c.usual("")
		s.methods = asMethods(detectors)
		s.ownMethods = false
		s.resolution = resolution
		f, err := c.measure(s)
		f.lead = fmt.Sprintf("By %s at resolution %g", words.List(f.methods()), resolution)
		return f, err
	}
}

const linksIgnoreWeights = skip("the indices for ties ignore weights")

func withWeights(c *checker) (figures, error) {
	_, isLink := c.Goal.(Links)
	switch {
	case c.Network.Weighted():
		return figures{}, errUnasked // every trial but the next has them
	case isLink:
		return figures{}, linksIgnoreWeights
	case c.Weighted == nil:
		return figures{}, skip("the network has no weights")
	}
	return c.inReading("To an analyst who weighs ties", c.Weighted)
}

func withoutWeights(c *checker) (figures, error) {
	if !c.Network.Weighted() {
		return figures{}, errUnasked
	}
	if _, isLink := c.Goal.(Links); isLink {
		return figures{}, linksIgnoreWeights
	}
	return c.inReading("To an analyst who ignores weights", c.Network.Unweighted())
}

func (c *checker) inReading(lead string, g *graph.Graph) (figures, error) {
	s := c.usual(lead)
	s.sizedBy = g
	s.scene = func(int) scene { return scene{truth: g, before: g, after: carriedOut(g, c.Steps)} }
	return c.measure(s)
}

func outsidePartition(c *checker) (figures, error) {
	goal, ok := c.Goal.(communityGoal)
	if !ok || c.PartitionAfter == nil {
		return figures{}, errUnasked
	}
	f := figures{lead: "In the partition that you gave"}
	f.before, f.after = goal.inPartitions(c.PartitionBefore, c.PartitionAfter)
	if c.PartitionBefore == nil {
		if c.baseline == nil {
			return figures{}, errTooSlow
		}
		f.before = c.baseline.before
		f.lead += ", beside graphveil's own detectors before the plan"
	}
	return f, nil
}

// missingTies leaves each pair off the record with a chance of a tenth, the same pairs before and after.
func missingTies(c *checker) (figures, error) {
	const missingShare = 0.1
	s := c.usual("With a tenth of the ties missing from the record")
	s.varies = true
	s.scene = func(draw int) scene {
		seed := rng.Derive(c.Seed, "missing ties", draw)
		thinned := func(g *graph.Graph) *graph.Graph {
			draft := graph.NewDraft(g)
			for t := range g.Ties() {
				if rng.Fraction(rng.Mix(seed^uint64(t.From))+uint64(t.To)) < missingShare {
					draft.Remove(t.From, t.To)
				}
			}
			return draft.View()
		}
		return scene{truth: c.Network, before: thinned(c.Network), after: thinned(c.edited), record: thinned}
	}
	return c.measure(s)
}

func refusals(c *checker) (figures, error) {
	r := newRefuser(c.Rules, c.Steps)
	if len(r.additions) == 0 {
		return figures{}, skip("the plan adds no tie")
	}
	s := c.usual(fmt.Sprintf("With %d of %s refused, and the steps that need them left undone",
		r.count(), words.Count(len(r.additions), "addition")))
	s.varies = true
	s.scene = func(draw int) scene {
		steps := r.without(r.draw(c.Seed, draw))
		return c.after(carriedOut(c.Network, steps))(draw)
	}
	return c.measure(s)
}

func halfDone(c *checker) (figures, error) {
	half := len(c.Steps) / 2
	if half == 0 {
		return figures{}, skip("the plan has fewer than two steps")
	}
	s := c.usual(fmt.Sprintf("After the first %d of %d steps", half, len(c.Steps)))
	s.scene = c.after(carriedOut(c.Network, c.Steps[:half]))
	return c.measure(s)
}

func oldRecords(c *checker) (figures, error) {
	additions := slices.DeleteFunc(slices.Clone(c.Steps), func(s Step) bool { return !s.Adds() })
	s := c.usual("To an analyst who still has the ended ties on record")
	s.scene = c.after(carriedOut(c.Network, additions))
	return c.measure(s)
}

// whoChanged is an analyst who has both networks, and suspects those with the most ties added or ended.
func whoChanged(c *checker) (figures, error) {
	if len(c.Steps) == 0 {
		return figures{}, skip("the plan changes nothing")
	}
	if c.baseline == nil {
		return figures{}, errTooSlow
	}
	changes := make([]float64, c.Network.Len())
	for _, step := range c.Steps {
		changes[step.From]++
		changes[step.To]++
	}
	f := figures{lead: "To an analyst who compares before with after", before: c.baseline.before}
	var err error
	f.after, f.finding, err = c.Goal.amongChanged(c.edited, changes)
	// Few people change at all, so a place that would be obscure in another ranking is not in this one.
	const suspects = 10
	isRank := c.scale.name == obscurityScale.name
	f.suspected = isRank && f.after <= suspects
	return f, err
}
