package centrality

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/perron"
)

// damping is the chance that the walk follows a tie.
const damping = 0.85

var pageRank = descriptor{
	name: ByPageRank,
	Description: Description{
		Meaning:  "How often someone who follows ties at random would arrive at them.",
		Contrast: usualContrast,
	},
	cost:   cost.RandomWalk,
	scores: PageRank,
}

// PageRank returns the share of time that a random walker spends at each person (Brin and Page 1998).
// The walker follows an outgoing tie with chance 0.85, and otherwise, or where there is none,
// jumps to anyone. Scores sum to 1, and each has a relative error near 1e-11 or below.
// With weights, the walker picks among the outgoing ties in proportion to them.
//
// It takes O(n) memory, and O(n + m) time for each of a few dozen steps, on one thread.
func PageRank(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	meter := parallel.NewMeter(opts.Progress, string(ByPageRank), 1)
	scores := make([]float64, g.Len())
	w := &opts.workspace().walk
	g = plainIfEven(g)
	w.reset(g)
	if g.Directed() || g.Weighted() {
		w.gaussSeidel(ctx, g, scores)
	} else {
		w.conjugateGradients(ctx, g, scores)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var total float64
	for _, score := range scores {
		total += score
	}
	for v := range scores {
		scores[v] /= total
	}
	meter.Finish()
	return scores, nil
}

// walk is scratch memory for PageRank.
type walk struct {
	perTie            []float64 // 1 over the number of outgoing ties, or 1 if there are none
	sent              []float64 // what each person passes along each tie; conjugate gradients keeps its direction here
	residual, product []float64
	shares            []float64 // with weights: each incoming tie's share of all that its sender sends
}

func (w *walk) reset(g *graph.Graph) {
	for _, vector := range []*[]float64{&w.perTie, &w.sent, &w.residual, &w.product} {
		*vector = slices.Grow((*vector)[:0], g.Len())[:g.Len()]
	}
	if g.Weighted() {
		w.shareByWeight(g)
		return
	}
	for v := range w.perTie {
		w.perTie[v] = 1 / float64(max(len(g.Out(int32(v))), 1))
	}
}

// shareByWeight sets shares. They take the place of perTie, which becomes 1.
func (w *walk) shareByWeight(g *graph.Graph) {
	outgoing := w.product
	for v := range int32(g.Len()) {
		w.perTie[v] = 1
		outgoing[v] = 0
		for _, weight := range g.OutWeights(v) {
			outgoing[v] += weight
		}
	}
	w.shares = w.shares[:0]
	for v := range int32(g.Len()) {
		weights := g.InWeights(v)
		for i, u := range g.In(v) {
			w.shares = append(w.shares, weights[i]/outgoing[u])
		}
	}
}

// gaussSeidel solves score = jump + damping·Σ (a predecessor's score over their outgoing ties), where jump is each
// person's part of all that jumps. It updates one person after another, using new scores at once, until none moves.
func (w *walk) gaussSeidel(ctx context.Context, g *graph.Graph, scores []float64) {
	const precision = 1e-12 // relative
	clear(w.sent)
	for jump, moved := 1.0, true; moved && ctx.Err() == nil; {
		var total, dangling float64
		moved = false
		shares := w.shares
		for v := range int32(len(scores)) {
			var received float64
			if g.Weighted() {
				received = perron.WeightedSum(w.sent, g.In(v), shares)
				shares = shares[len(g.In(v)):]
			} else {
				received = perron.Sum(w.sent, g.In(v))
			}
			score := jump + float64(damping*received)
			moved = moved || math.Abs(score-scores[v]) > precision*score
			scores[v] = score
			w.sent[v] = score * w.perTie[v]
			total += score
			if len(g.Out(v)) == 0 {
				dangling += score
			}
		}
		// The total's rounding error would keep a large network moving for ever.
		next := (float64((1-damping)*total) + float64(damping*dangling)) / float64(len(scores))
		if math.Abs(next-jump) > precision*jump {
			jump = next
			moved = true
		}
	}
}

// conjugateGradients solves (D − damping·A)·z = 1, where D holds the degrees and the scores are D·z.
// No score's relative error exceeds the largest residual.
func (w *walk) conjugateGradients(ctx context.Context, g *graph.Graph, scores []float64) {
	const precision = 1e-11
	direction := w.sent[:len(scores)]
	residual := w.residual[:len(scores)]
	product := w.product[:len(scores)]
	perTie := w.perTie[:len(scores)]
	var norm float64
	for v := range scores {
		residual[v] = 1
		direction[v] = perTie[v]
		norm += perTie[v]
	}
	for moved := len(scores) > 0; moved && ctx.Err() == nil; {
		var curvature, nextNorm float64
		for v, d := range direction {
			contacts := g.Out(int32(v))
			product[v] = float64(d*float64(max(len(contacts), 1))) - float64(damping*perron.Sum(direction, contacts))
			curvature += float64(d * product[v])
		}
		step := norm / curvature
		moved = false
		for v, d := range direction {
			r := residual[v] - float64(step*product[v])
			scores[v] += float64(step * d)
			residual[v] = r
			nextNorm += float64(r * r * perTie[v])
			moved = moved || math.Abs(r) > precision
		}
		keep := nextNorm / norm
		for v, d := range direction {
			direction[v] = float64(residual[v]*perTie[v]) + float64(keep*d)
		}
		norm = nextNorm
	}
	for v := range scores {
		scores[v] /= perTie[v]
	}
}
