package hide

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/person"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/partial"
)

// On a partial view a protected person's mean log rank may fall by so much: in the few draws that guide a strategy,
// in the reported draws, and in those of a check. Each is looser than the last, since it sees other draws.
const guidedTolerance, reportedTolerance, checkedTolerance = 0.01, 0.05, 0.1

// partialRequest is the part of a request that only a partial view has.
type partialRequest struct {
	// reported are the draws of the plan's figures.
	reported *partial.Sample
	// guide keeps a strategy from harming the protected, and review tests its plan. Both are nil if there are none.
	guide, review *partial.Watch
}

func (r *request) newPartialRequest(ctx context.Context) (*partialRequest, error) {
	const guideSeconds, fewestGuides, mostGuides = 2e-3, 3, 12
	t := r.task
	reported, err := r.drawWholes(ctx, t.Original, new(t.Target()), partial.ForFigures(r.Seed, r.Threads))
	if err != nil || len(r.Protect) == 0 {
		return &partialRequest{reported: reported}, err
	}
	guides, err := reported.View.Sample(ctx, partial.Sampling{
		Seed: rng.Derive(r.Seed, "guiding draws"), Size: partial.SearchSize, Sources: reported.Sources,
		Seconds: guideSeconds, Fewest: fewestGuides, Most: mostGuides, Threads: 1,
	})
	if err != nil {
		return nil, err
	}
	p := &partialRequest{reported: reported}
	p.guide, err = guides.Watch(ctx, r.Measures, r.Protect, t.Target(), guidedTolerance)
	if err != nil {
		return nil, err
	}
	p.review, err = reported.Watch(ctx, r.Measures, r.Protect, t.Target(), reportedTolerance)
	return p, err
}

// partialNode is [Node] on a partial view.
func (r *request) partialNode(ctx context.Context) (*Plan, error) {
	sample, settings := r.partial.reported, r.personSettings()
	for _, unseen := range sample.Unseen(r.Seed) {
		settings.ROAM.Unseen = append(settings.ROAM.Unseen, unseen.Mean)
	}
	var outcome task.Outcome
	if r.Strategy == ByROAM {
		outcome = person.ROAM(ctx, r.task, settings.ROAM)
	} else {
		view := person.PartialView{Reported: sample}
		if r.partial.review != nil {
			view.Harmless = r.partial.review.NewCheck()
		}
		var err error
		outcome, err = person.SearchPartial(ctx, r.task, settings, view)
		if err != nil {
			return nil, err
		}
	}
	outcome.Notes = slices.Concat(sample.Notes, outcome.Notes)

	figures := likelyFigures{ctx: ctx, sample: sample, target: r.task.Target(), opts: r.Options}
	reaches := float64(len(influence.Models())) * sample.ReachSeconds(r.Runs)
	plan, err := r.plan(ctx, outcome, measurement{
		figures: figures.in, seconds: sample.RankingSeconds(figures.measures(), r.Weighted) + float64(reaches),
	})
	if err != nil {
		return nil, err
	}
	plan.Estimated = true
	plan.Partial = new(describeView(sample, peopleIn(outcome.Edits)))
	r.checkLikelyRank(plan)
	return plan, nil
}

func peopleIn(edits []edit.Edit) []int32 {
	var people []int32
	for _, e := range edits {
		people = append(people, e.From, e.To)
	}
	return people
}

// checkLikelyRank falls short if the middle of the reported draws misses a rank that the search's own draws reached.
func (r *request) checkLikelyRank(plan *Plan) {
	for _, f := range []*Figures{&plan.After, plan.After.Plain} {
		for _, m := range r.Measures {
			if f != nil && plan.Shortfall == "" && f.Likely[m].Mid < r.UntilRank {
				plan.Shortfall = r.word(option.Textf(
					"In networks that the search did not see, the middle rank by %s is %s, "+
						"short of %s. Ask for a little more, or raise %s.",
					m, words.Ordinal(f.Likely[m].Mid), option.Named("UntilRank"), option.Named("Effort")))
			}
		}
	}
}

// likelyFigures gives a person's figures over the draws of a sample.
type likelyFigures struct {
	ctx    context.Context
	sample *partial.Sample
	target int32
	opts   Options
	// before holds the influence before any edit, once it has been needed.
	before map[modelInReading]partial.Reach
}

type modelInReading struct {
	model    influence.Model
	weighted bool
}

// measures are the chosen ones, and the default ones whether or not they are chosen.
func (l *likelyFigures) measures() []centrality.Measure {
	return distinct(slices.Concat(centrality.DefaultMeasures(), l.opts.Measures))
}

// in takes the file after some edits.
func (l *likelyFigures) in(edited *graph.Graph) (Figures, error) {
	f := Figures{Likely: map[centrality.Measure]Range{}}
	standings, err := l.sample.Standings(l.ctx, edited, l.measures(), []int32{l.target})
	if err != nil {
		return f, err
	}
	var ranks []int
	for i, m := range l.measures() {
		f.Likely[m] = rangeOf(standings[i][0])
		f.setStanding(m, &centrality.Standing{Score: standings[i][0].Score(), Rank: f.Likely[m].Mid})
		if slices.Contains(l.opts.Measures, m) {
			ranks = append(ranks, f.Likely[m].Mid)
		}
	}
	f.Obscurity = obscurity(ranks)
	f.IC, err = l.influence(edited, influence.IC)
	if err != nil {
		return f, err
	}
	f.LT, err = l.influence(edited, influence.LT)
	return f, err
}

func (l *likelyFigures) influence(edited *graph.Graph, model influence.Model) (*influence.Result, error) {
	before, after, err := l.reach(edited, model)
	if err != nil {
		return nil, err
	}
	return new(after.Result(before)), nil
}

// reach simulates the influence before any edit, in the same reading, and after the edits.
func (l *likelyFigures) reach(edited *graph.Graph, model influence.Model) (before, after partial.Reach, err error) {
	key, worlds := modelInReading{model, edited.Weighted()}, l.opts.influenceOptions()
	before, known := l.before[key]
	if !known {
		reading := analyst.Plain
		if edited.Weighted() {
			reading = analyst.AsGiven
		}
		before, err = l.sample.Reach(l.ctx, reading.Of(l.sample.File), l.target, model, worlds)
		if err != nil {
			return before, after, err
		}
		if l.before == nil {
			l.before = map[modelInReading]partial.Reach{}
		}
		l.before[key] = before
	}
	after, err = l.sample.Reach(l.ctx, edited, l.target, model, worlds)
	return before, after, err
}

// reviewKnown is [request.reviewOthers] on a partial view.
func (r *request) reviewKnown(ctx context.Context, plan *Plan, after *graph.Graph) (harmed []int32, err error) {
	plan.Bystanders, err = likelyBystanders(ctx, r.partial.reported, after, r.task.Targets, r.Measures, r.Seed)
	if err != nil || r.partial.review == nil {
		return nil, err
	}
	return r.partial.review.Harmed(after)
}
