package link

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
)

// aucScorer is one chain's scorer: the mean AUC, negated.
//
// Scoring every pair is slow, and a few edits hardly shift the other pairs' scores. So a trial is first rated
// by where the hidden ties' scores fall among those that the others had at the start, and only in a small network in full.
type aucScorer struct {
	ctx        context.Context
	hidden     []graph.Tie
	background *background
	scanner    similarity.Scanner
	// fullSeconds is the cost of a full score, or 0 if that is too slow.
	fullSeconds float64
	// bias is the full score less the quick one, for the current set.
	bias float64
}

// Score implements [anneal.Scorer].
func (s *aucScorer) Score(t *anneal.Trial, needed float64) float64 {
	const quickError = 0.004 // how far the quick score may be off, beyond its bias
	g := t.Network()
	quick := 0.0
	for _, pair := range s.hidden {
		quick -= s.background.meanAUC(similarity.Of(g, pair)) / float64(len(s.hidden))
		t.Charge(cost.LinkScores(g.Degree(pair.From)))
	}
	if s.fullSeconds == 0 {
		return quick
	}
	if quick+s.bias+quickError < needed {
		return quick + s.bias
	}
	t.Charge(s.fullSeconds)
	byIndex, _, _ := s.scanner.Expose(s.ctx, g, s.hidden) // it fails only if the context ends
	full := 0.0
	for _, auc := range byIndex {
		full -= auc / similarity.Indices
	}
	if full >= needed {
		s.bias = full - quick
	}
	return full
}

// background is a sample of the scores of the absent pairs that have a common contact. All other pairs score 0.
type background struct {
	sorted [similarity.Indices][]float64
	// share is that of all absent pairs that the sample stands for.
	share float64
}

func sampleBackground(ctx context.Context, g *graph.Graph, hidden int) *background {
	const mostSeconds = 0.05
	b, stride := new(background), 1+int(cost.LinkScan(g)/mostSeconds)
	// The scan fails only if the context ends.
	_ = new(similarity.Scanner).Scan(ctx, g, stride, func(_ graph.Tie, scores *similarity.Scores) {
		for index, score := range scores {
			b.sorted[index] = append(b.sorted[index], score)
		}
	})
	for _, scores := range b.sorted {
		slices.Sort(scores)
	}
	b.share = min(float64(stride*len(b.sorted[0]))/max(similarity.Others(g, hidden), 1), 1)
	return b
}

// meanAUC returns the share of absent pairs that score below a pair, with equals counting half, as a mean over the indices.
func (b *background) meanAUC(scores similarity.Scores) float64 {
	if hasCommonContact := scores[0] > 0; !hasCommonContact {
		return (1 - b.share) / 2
	}
	amongSample := 0.0
	for index, score := range scores {
		below, atMost := similarity.Place(b.sorted[index], score)
		amongSample += float64(below+atMost) / float64(2*max(len(b.sorted[index]), 1)*len(scores))
	}
	return 1 - b.share + float64(b.share*amongSample)
}
