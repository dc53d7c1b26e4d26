package person

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

// raceScorer scores a plan on a partial view: its mean smooth obscurity over some draws, less a penalty for a mean
// share of influence below a floor.
//
// Most plans are worse than the chain's current one, which one or two draws show. So a plan races the current one,
// draw by draw, and is dropped once its mean difference is too far below what it needs (Maron and Moore 1994).
// Influence is read from a mean field, as in [influenceSurrogate], and each stage corrects that by simulation.
type raceScorer struct {
	search *partialSearch
	chain  *anneal.Chain
	draws  []*chainDraw
	// current holds the accepted plan's result in each draw, and candidate that of the plan that is being scored.
	current, candidate []drawResult
	// first is the draw that the next race starts with. It rotates, so that no draw has the most say.
	first int
	// variance follows that of the difference between two plans from draw to draw.
	variance float64

	// offsets holds, for each floor, what must be added to the mean field's share.
	offsets []float64
	// penalty is what losing the whole of the influence would cost, and margin is a share to keep above each floor.
	penalty, margin float64
}

// drawResult is what a plan achieves in one draw, or on average.
type drawResult struct {
	obscurity float64
	shares    []float64
}

func (r *raceScorer) newResult() drawResult {
	return drawResult{shares: make([]float64, len(r.search.floors))}
}

// add adds a multiple of another result.
func (d *drawResult) add(other drawResult, factor float64) {
	d.obscurity += float64(factor * other.obscurity)
	for i, share := range other.shares {
		d.shares[i] += float64(factor * share)
	}
}

func (r *raceScorer) mean(results []drawResult) drawResult {
	mean := r.newResult()
	for _, result := range results {
		mean.add(result, 1/float64(len(results)))
	}
	return mean
}

func (r *raceScorer) shortfall(mean drawResult) (sum float64) {
	for i, f := range r.search.floors {
		sum += max(f.keep+r.margin-mean.shares[i]-r.offsets[i], 0)
	}
	return sum
}

func (r *raceScorer) value(mean drawResult) float64 {
	return mean.obscurity - float64(r.penalty*r.shortfall(mean))
}

// Score implements [anneal.Scorer].
func (r *raceScorer) Score(t *anneal.Trial, needed float64) float64 {
	// A plan is dropped when it is so many standard errors behind.
	const patience = 0.5
	changes := r.search.Reported.ChangesTo(t.Network())
	t.Charge(cost.Copy(t.Network()))
	count := len(r.draws)
	r.first = (r.first + 1) % count
	currentMean, lead := r.mean(r.current), r.newResult()
	for done := 1; done <= count; done++ {
		at := (r.first + done) % count
		d, result := r.draws[at], &r.candidate[at]
		g := changes.MadeIn(d.draft)
		doubt := float64(patience * math.Sqrt(r.variance*(1/float64(done)-1/float64(count))))
		result.obscurity = d.obscurity(g)
		t.Charge(d.rankingSeconds)
		// The penalty can only lower the value, so a plan that is behind without it needs no reading of influence.
		unpenalised := currentMean.obscurity + (lead.obscurity+result.obscurity-r.current[at].obscurity)/float64(done)
		if unpenalised+doubt < needed {
			return unpenalised
		}
		d.shares(g, result.shares)
		t.Charge(d.sharesSeconds)
		lead.add(*result, 1)
		lead.add(r.current[at], -1)

		expected := r.newResult()
		expected.add(currentMean, 1)
		expected.add(lead, 1/float64(done))
		if value := r.value(expected); done < count && value+doubt < needed {
			return value
		}
	}
	if needed != anneal.Unacceptable {
		r.learnVariance(lead.obscurity / float64(count))
	}
	value := r.value(r.mean(r.candidate))
	if value >= needed {
		r.current, r.candidate = r.candidate, r.current
	}
	return value
}

func (r *raceScorer) learnVariance(meanLead float64) {
	const rate = 0.1
	squares := 0.0
	for at, result := range r.candidate {
		deviation := result.obscurity - r.current[at].obscurity - meanLead
		squares += float64(deviation * deviation)
	}
	r.variance += float64(rate * (squares/float64(len(r.draws)-1) - r.variance))
}

// newDraw makes one, and charges the chain for it.
func (r *raceScorer) newDraw() *chainDraw {
	d := r.search.newChainDraw(r.chain.Random.Uint64())
	seconds := d.measureStart()
	r.chain.Trial.Charge(seconds + d.rankingSeconds + cost.Wiring(d.whole.Graph))
	return d
}

// calibrate simulates the trial's plan in some draws, and moves each offset by a part of the error that this shows.
func (r *raceScorer) calibrate(draws []*chainDraw, part float64) {
	trial := r.chain.Trial
	changes := r.search.Reported.ChangesTo(trial.Network())
	errors, read := r.newResult().shares, r.newResult().shares
	for _, d := range draws {
		g := changes.MadeIn(d.draft)
		d.shares(g, read)
		trial.Charge(d.sharesSeconds)
		for i, f := range r.search.floors {
			reached, seconds := d.simulate(g, f)
			trial.Charge(seconds)
			if before := d.starts[i].simulated; before > 0 {
				errors[i] += (reached/before - read[i]) / float64(len(draws))
			}
		}
	}
	for i := range r.offsets {
		r.offsets[i] += float64(part * (errors[i] - r.offsets[i]))
	}
}

// raceShape is how a chain divides its work.
type raceShape struct {
	work          float64
	draws, stages int
	// scorings is about how often the chain can score a plan on one draw.
	scorings float64
}

// shapeFor gives a chain more draws and more stages where a draw is quick to score.
func (s *partialSearch) shapeFor(t *task.Task, first *chainDraw) raceShape {
	const (
		fewestDraws, mostDraws   = 3, 12
		fewestStages, mostStages = 6, 20
		scoringsPerDrawSquared   = 80
		// A stage scores so many plans on every draw, or more on fewer.
		racesPerStage = 25
	)
	each := first.rankingSeconds + first.sharesSeconds
	shape := raceShape{work: t.Work(evaluationsPerEdit*float64(t.Budget), each, s.chainSeconds)}
	shape.scorings = shape.work / each
	shape.draws = int(min(max(math.Sqrt(shape.scorings/scoringsPerDrawSquared), fewestDraws), mostDraws))
	shape.stages = int(min(max(shape.scorings/float64(racesPerStage*shape.draws), fewestStages), mostStages))
	return shape
}

// runChain anneals, and returns the plans with which its last stages ended.
func (s *partialSearch) runChain(t *task.Task, c *anneal.Chain, starts [][]edit.Edit, mayStartEmpty bool,
	meter *parallel.Meter) [][]edit.Edit {
	const (
		firstVariance = 1e-3
		// Each stage replaces one in so many draws.
		renewal = 3
		// The offsets follow about the last 1/leastPart stages.
		leastPart = 0.3
		// The races are noisy, which does the work of a high temperature.
		hotPerPlan = 0.15
	)
	// The last stages back away from the floors by these shares, so that some plan passes with little to spare.
	retreat := [...]float64{0.02, 0.009, 0.004}

	r := &raceScorer{search: s, chain: c, variance: firstVariance, penalty: firstPenalty}
	r.offsets = r.newResult().shares
	r.draws = []*chainDraw{r.newDraw()}
	shape := s.shapeFor(t, r.draws[0])
	for len(r.draws) < shape.draws {
		r.draws = append(r.draws, r.newDraw())
	}
	for range r.draws {
		r.current = append(r.current, r.newResult())
		r.candidate = append(r.candidate, r.newResult())
	}
	if !mayStartEmpty || shape.scorings < fewestFromNothing*float64(t.Budget) {
		c.Current = c.BestOf(r, starts)
	}

	var plans [][]edit.Edit
	hot, oldest := hotPerPlan/float64(t.Budget), 0
	c.Cool(anneal.Objective{Proposer: proposer{s.circle}, Scorer: r}, anneal.Schedule{
		Work: max(shape.work-c.Trial.Spent(), shape.work/2), Stages: shape.stages, Hot: hot, Cold: hot / coolingFactor,
		BeforeStage: func(stage int) {
			meter.Add(stages / shape.stages)
			left := shape.stages - 1 - stage
			if left < len(retreat) {
				plans = append(plans, c.Snapshot().Edits)
			}
			fresh := r.draws
			if stage > 0 {
				r.penalty = adaptedPenalty(r.penalty, r.shortfall(r.mean(r.current)), raceFall)
				fresh = nil
				for range len(r.draws) / renewal {
					r.draws[oldest] = r.newDraw()
					fresh = append(fresh, r.draws[oldest])
					oldest = (oldest + 1) % len(r.draws)
				}
			}
			r.calibrate(fresh, max(1/float64(stage+1), leastPart))
			if left < len(retreat) {
				r.margin = retreat[left]
				r.penalty = min(r.penalty*retreatRise, mostPenalty)
			}
		},
	})
	return append(plans, slices.Clone(c.Current.Edits))
}
