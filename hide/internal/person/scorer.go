package person

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// planScorer is one chain's scorer: smooth obscurity, less a penalty for falling below the floors.
type planScorer struct {
	evaluator
	surrogates []*influenceSurrogate
	budget     int
	hasGoal    bool
	// penalty is what losing the whole of a floor would cost, and caution is in standard errors above each floor.
	penalty, caution float64
	// best holds this stage's best plan that seems to keep the floors, and then the best with each wider margin.
	best [1 + len(widerMargins)]*finalist

	// current is the set that was last accepted, and currentSmooth its smooth obscurity.
	current       []edit.Edit
	currentSmooth float64
	forecast      forecast
	target        int32
	// readings are the mean field's that the last shortfall came from.
	readings []float64
	// screened is the rating of the set that has just passed [planScorer.Screen], or nil.
	screened *rating
	// ceilings holds a value that each set tried in this stage does not pass, by its hash.
	ceilings map[uint64]float64
}

func (s *search) newScorer(l landscape, surrogates []*influenceSurrogate, budget int) *planScorer {
	return &planScorer{
		evaluator: l.newEvaluator(s.settings.UntilRank), surrogates: surrogates,
		target: s.task.Target(), budget: budget, hasGoal: s.settings.UntilRank > 0,
		penalty: firstPenalty, caution: usualCaution,
		forecast: forecast{worths: map[graph.Tie]worth{}}, ceilings: map[uint64]float64{},
	}
}

// rating is what a scorer makes of one plan.
type rating struct {
	merit
	// smooth is the smooth obscurity, and value is that with the bonus and the penalty.
	smooth, value float64
	// margins counts the entries of [planScorer.best] for which the plan seems far enough above the floors.
	margins int
}

// widerMargins are standard errors beyond a chain's caution. Plans that have them are kept in case the best one fails
// the final check.
var widerMargins = [...]float64{1.5, 4}

// worthOfSpareBudget is what a plan that meets its goal would gain by using no edit at all.
const worthOfSpareBudget = 1

func (s *planScorer) judge(t *anneal.Trial, edits []edit.Edit, needed float64) rating {
	m, smooth := s.rate(t, edits, needed-s.mostBonus(edits))
	value := smooth - s.price(edits)
	if m.meetsGoal {
		value += s.mostBonus(edits)
	}
	if value < needed {
		return rating{smooth: smooth, value: value}
	}
	shortfall := s.shortfall(t, edits, (value-needed)/s.penalty)
	r := rating{merit: m, smooth: smooth, value: value - float64(s.penalty*shortfall)}
	if shortfall > 0 {
		return r
	}
	r.margins = len(s.best)
	for i, surrogate := range s.surrogates {
		for r.margins > 1 && surrogate.shortfall(s.readings[i], s.caution+widerMargins[r.margins-2]) > 0 {
			r.margins--
		}
	}
	return r
}

// price is a little for each edit. Without it the budget would fill with idle edits, and the steps go to swapping them.
func (s *planScorer) price(edits []edit.Edit) float64 {
	const perEdit = 0.002
	return float64(perEdit * float64(len(edits)))
}

// mostBonus is what the edits gain for being few, if they meet the goal.
func (s *planScorer) mostBonus(edits []edit.Edit) float64 {
	if !s.hasGoal {
		return 0
	}
	return worthOfSpareBudget * float64(s.budget-len(edits)) / float64(max(s.budget, 1))
}

// shortfall sums the parts by which the edits miss the floors. It stops once that passes most.
func (s *planScorer) shortfall(t *anneal.Trial, edits []edit.Edit, most float64) (sum float64) {
	s.readings = s.readings[:0]
	for i := 0; i < len(s.surrogates) && sum <= most; i++ {
		s.readings = append(s.readings, s.read(t, edits, i))
		sum += s.surrogates[i].shortfall(s.readings[i], s.caution)
	}
	return sum
}

// Screen implements [anneal.Screener]. A chain that has cooled proposes the same few sets again and again.
func (s *planScorer) Screen(t *anneal.Trial, edits []edit.Edit, needed float64) bool {
	s.screened = nil
	key := edit.Hash(edits)
	if ceiling, known := s.ceilings[key]; known && ceiling < needed {
		return false
	}
	likely := s.currentSmooth + s.forecast.bound(s.current, edits, s.target) + s.mostBonus(edits) - s.price(edits)
	if likely < needed {
		return false
	}
	if s.needsNetwork() {
		return true
	}
	if !s.covers(edits) {
		return false
	}
	if likely-float64(s.penalty*s.shortfall(t, edits, 1)) < needed {
		return false
	}
	r := s.judge(t, edits, needed)
	s.forecast.learn(r.smooth - s.currentSmooth)
	s.ceilings[key] = r.value
	if r.value >= needed {
		s.screened = &r
	}
	return s.screened != nil
}

// Refused implements [anneal.Screener].
func (s *planScorer) Refused(edits []edit.Edit) {
	s.screened = nil
	s.ceilings[edit.Hash(edits)] = anneal.Unacceptable
}

// Score implements [anneal.Scorer].
func (s *planScorer) Score(t *anneal.Trial, needed float64) float64 {
	r := s.screened
	s.screened = nil
	if r == nil {
		r = new(s.judge(t, t.Edits(), needed))
		s.ceilings[edit.Hash(t.Edits())] = r.value
		if needed != anneal.Unacceptable {
			s.forecast.learn(r.smooth - s.currentSmooth)
		}
	}
	if r.value >= needed {
		s.current, s.currentSmooth = append(s.current[:0], t.Edits()...), r.smooth
		s.accept()
	}
	for i, best := range s.best[:r.margins] {
		if best == nil || betterFirst(finalist{edits: t.Edits(), merit: r.merit}, *best) < 0 {
			s.best[i] = &finalist{edits: slices.Clone(t.Edits()), merit: r.merit}
		}
	}
	return r.value
}

// startStage forgets all that was rated under the last stage's terms.
func (s *planScorer) startStage(penalty, caution float64) {
	s.penalty, s.caution = penalty, caution
	clear(s.best[:])
	clear(s.ceilings)
}
