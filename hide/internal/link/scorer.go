package link

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
)

// guessingAUC is the AUC of an analyst who guesses.
const guessingAUC = 0.5

// aucScorer is one chain's scorer: the mean AUC, negated. Nothing is gained below [guessingAUC], so among the sets
// that reach it the smaller is the better.
//
// Scoring every pair is slow, and a few edits hardly shift the other pairs' scores. So a trial is first rated
// by where the hidden ties' scores fall among those that the others had at the start, and only in a
// small network in full.
type aucScorer struct {
	ctx        context.Context
	hidden     []graph.Tie
	background *background
	scanner    similarity.Scanner
	// fullSeconds is the cost of a full score, or 0 if that is too slow.
	fullSeconds float64
	// bias is the full AUC less the quick one, for the current set.
	bias float64
}

// Score implements [anneal.Scorer].
func (s *aucScorer) Score(t *anneal.Trial, needed float64) float64 {
	const quickError = 0.004 // how far the quick AUC may be off, beyond its bias
	quick := s.quickAUC(t)
	if s.fullSeconds == 0 {
		return worth(quick, t)
	}
	if atBest := worth(quick+s.bias-quickError, t); atBest < needed {
		return atBest
	}
	full := s.meanAUC(t)
	if worth(full, t) >= needed {
		s.bias = full - quick
	}
	return worth(full, t)
}

// worth turns the mean AUC after a trial's edits into a score.
func worth(auc float64, t *anneal.Trial) float64 {
	const bonus = 0.05 // for reaching chance with no edit; each edit leaves less of it
	if auc > guessingAUC {
		return -auc
	}
	return -guessingAUC + bonus/float64(1+len(t.Edits()))
}

func (s *aucScorer) quickAUC(t *anneal.Trial) float64 {
	g, auc := t.Network(), 0.0
	for _, pair := range s.hidden {
		auc += s.background.meanAUC(similarity.Of(g, pair)) / float64(len(s.hidden))
		t.Charge(cost.LinkScores(g.Degree(pair.From)))
	}
	return auc
}

// meanAUC is the full figure if that is affordable, and otherwise the quick one.
func (s *aucScorer) meanAUC(t *anneal.Trial) float64 {
	if s.fullSeconds == 0 {
		return s.quickAUC(t)
	}
	t.Charge(s.fullSeconds)
	return fullAUC(s.ctx, &s.scanner, t.Network(), s.hidden)
}

func fullAUC(ctx context.Context, scanner *similarity.Scanner, g *graph.Graph, hidden []graph.Tie) float64 {
	byIndex, _, _ := scanner.Expose(ctx, g, hidden) // it fails only if the context ends
	sum := 0.0
	for _, auc := range byIndex {
		sum += auc
	}
	return sum / similarity.Indices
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

// meanAUC returns the share of absent pairs that score below a pair, with equals counting half, as a
// mean over the indices.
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
