package analyst

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// Memo remembers the latest scores. A plan needs those of its first and last network several times: to pick the
// person, to judge the finalists, for its figures and for its bystanders.
//
// The zero value is ready and safe for concurrent use. A nil Memo remembers nothing.
type Memo struct {
	mu sync.Mutex
	// entries has the latest to be used last.
	entries []memoEntry
}

type memoEntry struct {
	key    memoKey
	scores []float64
}

// memoKey holds all that scores depend on. The network is known by its content, since a draft's view changes.
type memoKey struct {
	network uint64
	measure centrality.Measure
	// sampling is empty for exact scores.
	sampling string
}

// A Memo holds so many lists of scores, and fewer where they would have more than mostScores in all.
const mostEntries, mostScores = 64, 8 << 20

// Scores is [centrality.Scores]. The caller must not change the result.
func (memo *Memo) Scores(ctx context.Context, g *graph.Graph, m centrality.Measure,
	opts centrality.Options) ([]float64, error) {
	if memo == nil || m == centrality.ByDegree {
		return centrality.Scores(ctx, g, m, opts)
	}
	key := memoKey{network: contentHash(g), measure: m}
	if opts.Estimated(g, m) {
		key.sampling = fmt.Sprint(opts.Samples, opts.Seed)
		if m == centrality.ByCloseness {
			key.sampling += fmt.Sprint(opts.Exact)
		}
	}
	if scores := memo.recall(key); scores != nil {
		return scores, nil
	}
	scores, err := centrality.Scores(ctx, g, m, opts)
	if err == nil {
		memo.remember(memoEntry{key, scores})
	}
	return scores, err
}

// RankAhead starts on scores that will be asked for next, and returns a function that waits for them. Until that has
// returned, g must not change. Any error is left for the later call to meet.
//
// It is for the time in which a huge network's influence is simulated, since that leaves most cores idle. It does
// nothing in another network, or where the number of threads is limited.
func (memo *Memo) RankAhead(ctx context.Context, g *graph.Graph, measures []centrality.Measure,
	opts centrality.Options) (wait func()) {
	if memo == nil || opts.Threads != 0 || !cost.IsHuge(g) {
		return func() {}
	}
	return memo.startRanking(ctx, g, measures, opts)
}

func (memo *Memo) startRanking(ctx context.Context, g *graph.Graph, measures []centrality.Measure,
	opts centrality.Options) (wait func()) {
	var work sync.WaitGroup
	opts.Progress, opts.Workspace = nil, nil // which serve one caller at a time
	work.Go(func() {
		for _, m := range measures {
			_, _ = memo.Scores(ctx, g, m, opts)
		}
	})
	return work.Wait
}

func (memo *Memo) recall(key memoKey) []float64 {
	memo.mu.Lock()
	defer memo.mu.Unlock()
	at := slices.IndexFunc(memo.entries, func(e memoEntry) bool { return e.key == key })
	if at < 0 {
		return nil
	}
	found := memo.entries[at]
	memo.entries = append(slices.Delete(memo.entries, at, at+1), found)
	return found.scores
}

func (memo *Memo) remember(e memoEntry) {
	memo.mu.Lock()
	defer memo.mu.Unlock()
	memo.entries = append(memo.entries, e)
	room := min(mostEntries, mostScores/max(len(e.scores), 1))
	memo.entries = slices.Delete(memo.entries, 0, max(len(memo.entries)-max(room, 1), 0))
}

// contentHash covers the ties, their direction and their weights.
func contentHash(g *graph.Graph) uint64 {
	hash := rng.Derive(math.Float64bits(g.MeanWeight()), fmt.Sprint(g.Directed(), g.Weighted()), g.Len())
	for v := range int32(g.Len()) {
		// A sum leaves the processor free to scramble several ties at once.
		var row uint64
		for _, w := range g.Out(v) {
			row += rng.Mix(uint64(w))
		}
		for _, weight := range g.OutWeights(v) {
			row = rng.Mix(row ^ math.Float64bits(weight))
		}
		hash = rng.Mix(hash ^ row)
	}
	return hash
}
