package recovery

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// diagnosis is what the scorer has learnt of the current set, for the proposer to act on.
type diagnosis struct {
	// lacking are the people on whom the influence is too low.
	lacking []int32
	// byInfluence lists those who could help them, the most influenced first. It is set only if some are lacking.
	byInfluence []int32
}

// objective returns one chain's proposer and scorer.
func (p *problem) objective() anneal.Objective {
	shared := new(diagnosis)
	return anneal.Objective{Proposer: proposer{p, shared}, Scorer: scorer{p, shared}}
}

// scorer rates a trial by the influence that it lacks on the searched worlds.
type scorer struct {
	*problem
	diagnosis *diagnosis
}

// Score implements [anneal.Scorer].
func (s scorer) Score(t *anneal.Trial, needed float64) float64 {
	t.Charge(s.seconds)
	// The proposer hears of the requirement that is furthest from being met.
	var worst *criterion
	var result influence.Result
	value, worstDeficit := 0.0, -1.0
	for _, r := range s.requirements {
		reached := r.searched.measure(t.Network())
		deficit := r.searched.deficit(reached)
		value -= deficit
		if value < needed && needed != anneal.Unattainable {
			return value
		}
		if deficit > worstDeficit {
			worst, result, worstDeficit = &r.searched, reached, deficit
		}
	}
	if value < needed {
		return value
	}
	s.diagnosis.lacking = worst.missed(result)
	if s.diagnosis.lacking != nil {
		helpers := s.task.Rules.WithinReach(s.task.Network.Len())
		s.diagnosis.byInfluence = s.task.SortedBy(helpers, func(v int32) float64 { return result.Each[v] })
	}
	return value
}

// proposer suggests one addition, most often from the target.
type proposer struct {
	*problem
	diagnosis *diagnosis
}

// Propose implements [anneal.Proposer].
func (m proposer) Propose(p *anneal.Proposal, near int32) {
	circle, lacking := m.circle, m.diagnosis.lacking
	from, to := circle.Target, circle.Stranger(p)
	if len(lacking) > 0 && !p.OneIn(4) {
		to = rng.Pick(p.Random, lacking)
		if p.OneIn(3) {
			to = p.ContactOf(to)
		}
	}
	// Someone who may not be tied to the target, or is already, can be helped only through others.
	indirect := !p.Rules.MayAdd(from, to)
	switch {
	case indirect && len(lacking) > 0 && !p.OneIn(4):
		from = p.Favouring(m.diagnosis.byInfluence)
	case indirect || p.OneIn(3):
		from = rng.Pick(p.Random, []int32{circle.Contact(p), circle.Contact(p), p.Anyone(), near})
		if from == edit.Nobody {
			from = circle.Stranger(p)
		}
		if p.OneIn(3) {
			to = circle.Contact(p)
		}
	}
	p.Offer(from, to)
}
