package analyst

import (
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Baseline is a person's influence before any edit, under one model and in one reading.
//
// It is estimated once. For an edited network only the share that is kept is estimated, by a [Comparison]
// on worlds that the two networks have in common. That takes far fewer runs than a second estimate.
// A Baseline is not safe for concurrent use.
type Baseline struct {
	Model   influence.Model
	Reading Reading
	Before  influence.Result
	// Floor, if positive, is the least share that a plan is to keep.
	Floor float64

	original *graph.Graph
	source   int32
	worlds   influence.Options
	rules    *spread.Rules
	// reported is on the worlds of the plan's figures.
	reported *Comparison
	// sharesWorlds is set where Before comes from those worlds too, because more would take too long.
	sharesWorlds bool
	// finals remembers the results of [Baseline.Final], by the network's content.
	finals map[uint64]After
}

// After is a person's influence in an edited network, and the share of the baseline that it is.
type After struct {
	influence.Result
	Kept Share
}

// BaselineRequest asks for a person's baselines.
type BaselineRequest struct {
	Original *graph.Graph
	Source   int32
	// Worlds must have every default filled in.
	Worlds influence.Options
	// Floors may be nil.
	Floors map[influence.Model]float64
	// Planned, if not nil, is the network after a plan that is known already.
	Planned *graph.Graph
}

// NewBaselines returns one for each reading and each model, in that order.
func NewBaselines(ctx context.Context, r BaselineRequest) ([]*Baseline, error) {
	var baselines []*Baseline
	for _, reading := range Readings(r.Original) {
		for _, model := range influence.Models() {
			b := &Baseline{
				Model: model, Reading: reading, Floor: r.Floors[model],
				original: reading.Of(r.Original), source: r.Source, worlds: r.Worlds, finals: map[uint64]After{},
			}
			var err error
			b.Before, err = influence.Exact(ctx, b.original, b.source, model, b.worlds.Rules)
			if errors.Is(err, influence.ErrTooLarge) {
				err = b.estimateBefore(ctx)
			}
			if err != nil {
				return nil, err
			}
			b.Before.Each = nil
			baselines = append(baselines, b)
		}
	}
	rules := spread.NewRules(r.Original, rng.Derive(r.Worlds.Seed, "common worlds"), *r.Worlds.Chance,
		r.Worlds.Chances, spread.Reading(r.Worlds.Thresholds), r.Worlds.FixedThresholds)
	for _, b := range baselines {
		b.rules = rules
		b.reported = b.Comparison(0)
	}
	sharing := slices.DeleteFunc(slices.Clone(baselines), func(b *Baseline) bool { return !b.sharesWorlds })
	return baselines, estimateOnSharedWorlds(ctx, sharing, r)
}

// estimateBefore does so as [influence.Estimate] would, unless a single block of worlds may take seconds.
func (b *Baseline) estimateBefore(ctx context.Context) (err error) {
	b.sharesWorlds = b.worlds.Runs == 0 && cost.IsHuge(b.original)
	if !b.sharesWorlds {
		b.Before, err = influence.Estimate(ctx, b.original, b.source, b.Model, b.worlds)
	}
	return err
}

// estimateOnSharedWorlds fills in Before from the worlds of the plan's figures. One block of them is often all that
// there is time for, and a block takes one core. So the first of each model and each network run side by side.
func estimateOnSharedWorlds(ctx context.Context, baselines []*Baseline, r BaselineRequest) error {
	if len(baselines) == 0 {
		return nil
	}
	networks := []*graph.Graph{r.Original}
	if r.Planned != nil {
		networks = append(networks, r.Planned)
	}
	slices.Reverse(baselines) // Linear Threshold takes longer, and so starts first
	firsts := make([]*outcome, len(baselines)*len(networks))
	meter := parallel.NewMeter(r.Worlds.Progress, "influence", len(firsts))
	err := parallel.For(ctx, r.Worlds.Threads, len(firsts), func(_, job int) (err error) {
		defer meter.Add(1)
		b := baselines[job/len(networks)]
		firsts[job], err = b.reported.simulateBlock(ctx, new(spread.Simulator), networks[job%len(networks)], 0)
		return err
	})
	for i := 0; i < len(baselines) && err == nil; i++ {
		c, own := baselines[i].reported, firsts[i*len(networks):][:len(networks)]
		c.outcomes = []*outcome{own[0]}
		if len(networks) > 1 {
			c.planned, c.firstOfPlanned = contentHash(c.Reading.Of(networks[1])), own[1]
		}
		c.Before, err = c.level(ctx)
	}
	meter.Finish()
	return err
}

// Serves reports whether g, which is in some reading already, is in the baseline's.
func (b *Baseline) Serves(g *graph.Graph) bool { return g.Weighted() == b.original.Weighted() }

// Compares reports whether the figures of edited networks come from comparisons. If not, each is estimated as Before
// was, on the same worlds: because the user has set the runs, or because there is no influence to take a share of.
func (b *Baseline) Compares() bool { return b.worlds.Runs == 0 && b.Before.Mean > 0 }

// Rules returns the rules of spreading, for a mean field.
func (b *Baseline) Rules() *spread.Rules { return b.rules }

// A share is known within usualHalfWidth, and one that lies near its floor within FloorHalfWidth.
const usualHalfWidth, FloorHalfWidth = 0.01, 0.005

// FinalPrecision is that of the figure at the end of a plan.
func (b *Baseline) FinalPrecision() Precision {
	p := Precision{HalfWidth: usualHalfWidth, MostSteps: cost.FinalSpreadSteps, MostRuns: b.worlds.Runs}
	if b.Floor > 0 {
		p.HalfWidth, p.Floor, p.Widest = FloorHalfWidth, b.Floor, usualHalfWidth
	}
	return p
}

// Final returns the figure for a network at the end of a plan. It is the same at every call.
func (b *Baseline) Final(ctx context.Context, g *graph.Graph) (After, error) {
	key := contentHash(b.Reading.Of(g))
	if known, found := b.finals[key]; found {
		return known, nil
	}
	after, err := b.after(ctx, g, b.FinalPrecision())
	if err == nil {
		b.finals[key] = after
	}
	return after, err
}

// Round returns the figure for a network on the way there, which may be less precise.
func (b *Baseline) Round(ctx context.Context, g *graph.Graph) (After, error) {
	return b.after(ctx, g, Precision{HalfWidth: usualHalfWidth, MostSteps: cost.RoundSpreadSteps})
}

func (b *Baseline) after(ctx context.Context, g *graph.Graph, precision Precision) (After, error) {
	result, err := influence.Exact(ctx, b.Reading.Of(g), b.source, b.Model, b.worlds.Rules)
	if errors.Is(err, influence.ErrTooLarge) && !b.Compares() {
		result, err = influence.Estimate(ctx, b.Reading.Of(g), b.source, b.Model, b.worlds)
	}
	if !errors.Is(err, influence.ErrTooLarge) {
		result.Each = nil
		return After{Result: result, Kept: quotient(result, b.Before)}, err
	}
	kept, err := b.reported.share(ctx, g, precision)
	// Errors from different worlds add in squares. Those from the same worlds add up at worst.
	ofShare, ofBefore := float64(kept.CI95*b.Before.Mean), float64(kept.Value*b.Before.CI95)
	halfWidth := hypot(ofShare, ofBefore)
	if b.sharesWorlds {
		halfWidth = ofShare + ofBefore
	}
	return After{influence.Result{Mean: kept.Value * b.Before.Mean, CI95: halfWidth, Runs: kept.Runs}, kept}, err
}

// quotient takes the two for independent. Where they share worlds, the true interval is narrower.
func quotient(after, before influence.Result) Share {
	if before.Mean == 0 {
		return Share{Value: 1}
	}
	value := after.Mean / before.Mean
	return Share{Value: value, CI95: hypot(after.CI95, value*before.CI95) / before.Mean, Runs: after.Runs}
}
