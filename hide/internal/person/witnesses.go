package person

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/internal/base/bit"
)

// witness is a rival whose closeness the model follows, and who stands for so many people of about their rank.
type witness struct {
	person int32
	people float64
	// score is theirs at the last ranking, and scale turns the model's into the true one.
	score, scale float64
}

// chooseWitnesses takes each of the closest people, and ever fewer of the rest. It takes none for someone far from
// the top, whose edits move few others.
func (s *search) chooseWitnesses() []witness {
	const (
		mostRank = 40
		// Of so many of the closest people, each witness stands for one in groupShare of those above them.
		mostOthers, groupShare = 8000, 10
	)
	g, target := s.task.Network, s.task.Target()
	scores := s.judge.Scores(g, centrality.ByCloseness)
	if centrality.Rank(scores, target) > mostRank {
		return nil
	}
	others := make([]int32, 0, g.Len())
	for v := range int32(g.Len()) {
		if v != target && scores[v] > 0 {
			others = append(others, v)
		}
	}
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(scores[b], scores[a]) })
	others = others[:min(len(others), mostOthers)]
	var witnesses []witness
	for first := 0; first < len(others); {
		size := min(1+first/groupShare, len(others)-first)
		witnesses = append(witnesses, witness{person: others[first+size/2], people: float64(size)})
		first += size
	}
	return witnesses
}

// moveWitnesses corrects a place by closeness for how the witnesses have moved since the last ranking.
func (e *localEvaluator) moveWitnesses(contrast int, own, rank, soft float64) (movedRank, movedSoft float64) {
	// A witness who stands for several takes their places gradually.
	const sharpness = 4
	for i, closeness := range e.scorer.RivalCloseness() {
		w := e.witnesses[i]
		was, now := w.score/own, w.scale*closeness/own
		soft += float64(w.people * (rivalsPlace(now, contrast) - rivalsPlace(was, contrast)))
		if w.people == 1 {
			rank += float64(bit.If(now > 1) - bit.If(was > 1))
		} else {
			rank += float64(w.people * (rivalsPlace(now, sharpness*contrast) - rivalsPlace(was, sharpness*contrast)))
		}
	}
	return max(rank, 1), max(soft, 1)
}
