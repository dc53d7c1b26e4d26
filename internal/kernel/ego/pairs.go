package ego

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Pair is two people, neither of them the ego, who stand for so many ordered pairs.
type Pair struct {
	From, To int32
	Weight   float64
	// avoiding are their shortest paths that avoid the ego, and through are those that do not.
	avoiding, through paths
}

// Sampling says how large a sample of pairs is.
type Sampling struct {
	// Pairs is the most that are kept, and MostSteps the most ties to look at in search of them.
	Pairs, MostSteps int
	Seed             uint64
	Threads          int
}

// SamplePairs returns pairs that have a shortest path through the ego, and some who would if it were one tie shorter.
//
// Pairs are in strata by the length of their paths through the ego, since the shorter those are, the likelier they are
// the shortest. Each batch of draws goes where it most lowers the variance of the ego's betweenness, by what
// the draws so far have shown (Neyman allocation). What is found is then thinned to pairs of about equal importance.
func SamplePairs(ctx context.Context, g *graph.Graph, ego int32, sampling Sampling) ([]Pair, error) {
	const (
		batch, batchesPerRound = 32, 8
		// It stops when it has so many times the pairs that it keeps, or has drawn so many times as many.
		surplus, mostDraws = 1, 8
		// One in so many of the pairs that are kept is a near miss.
		nearMissShare = 5
	)
	s := newPairSampler(g, ego)
	searches := make([]pairSearch, parallel.Workers(sampling.Threads, batchesPerRound))
	for i := range searches {
		searches[i] = newPairSearch(g, ego)
	}
	// The first round tries every stratum.
	var round []*stratum
	for _, st := range s.strata {
		round = append(round, st)
		st.draws = batch
	}
	hits, batches, steps := 0, 0, 0
	for len(round) > 0 {
		drawn := make([][]Pair, len(round))
		err := parallel.For(ctx, len(searches), len(round), func(worker, i int) error {
			drawn[i] = s.draw(round[i], batch, searches[worker], rng.New(sampling.Seed, "pairs", batches+i))
			return nil
		})
		if err != nil {
			return nil, err
		}
		for i, st := range round {
			hits += st.record(drawn[i], batch)
		}
		batches += len(round)
		steps = 0
		for _, search := range searches {
			steps += search.steps()
		}
		if hits >= surplus*sampling.Pairs || batch*batches >= mostDraws*sampling.Pairs || steps >= sampling.MostSteps {
			break
		}
		round = s.allocate(batchesPerRound, batch)
	}

	var through, nearMisses []Pair
	for _, st := range s.strata {
		for _, p := range st.found {
			p.Weight = st.size / float64(st.draws)
			if p.share() > 0 {
				through = append(through, p)
			} else {
				nearMisses = append(nearMisses, p)
			}
		}
	}
	spare := sampling.Pairs / nearMissShare
	return append(thin(through, sampling.Pairs-spare), thin(nearMisses, spare)...), nil
}

func (p Pair) share() float64 { return p.through.share(p.avoiding) }

// pairSampler knows everyone's paths to and from the ego.
type pairSampler struct {
	// reach holds the paths to each person, by direction.
	reach  [2][]paths
	strata []*stratum
}

// stratum holds the pairs whose paths through the ego are about equally long.
type stratum struct {
	cells []cell
	// size counts its pairs. Of them draws have been asked for, and tried are done.
	size         float64
	draws, tried int
	found        []Pair
	// squares sums the squares of the shares that were found.
	squares float64
}

// cell holds the pairs from one band of distances to another.
type cell struct{ from, to []int32 }

func (c cell) size() float64 { return float64(float64(len(c.from)) * float64(len(c.to))) }

// bands is the most ranges of distance that are told apart.
const bands = 8

func newPairSampler(g *graph.Graph, ego int32) *pairSampler {
	s := new(pairSampler)
	var banded [2][bands][]int32
	for _, way := range []direction{away, towards} {
		if way == towards && !g.Directed() {
			s.reach[towards], banded[towards] = s.reach[away], banded[away]
			break
		}
		search := newSearch(g, ego)
		search.start(way, ego)
		search.finish()
		s.reach[way] = search.found
		farthest := search.found[search.order[len(search.order)-1]].length
		width := (farthest + bands - 1) / bands
		for _, v := range search.order[1:] {
			band := (search.found[v].length - 1) / width
			banded[way][band] = append(banded[way][band], v)
		}
	}
	for sum := range 2*bands - 1 {
		st := new(stratum)
		for first := max(sum-bands+1, 0); first <= min(sum, bands-1); first++ {
			if c := (cell{banded[towards][first], banded[away][sum-first]}); c.size() > 0 {
				st.cells = append(st.cells, c)
				st.size += c.size()
			}
		}
		if st.size > 0 {
			s.strata = append(s.strata, st)
		}
	}
	return s
}

// draw tries so many pairs of a stratum, and returns those that pass through the ego or miss that by one tie.
func (s *pairSampler) draw(st *stratum, count int, search pairSearch, random *rand.Rand) []Pair {
	var found []Pair
	for range count {
		c := st.pickCell(random)
		p := Pair{From: rng.Pick(random, c.from), To: rng.Pick(random, c.to)}
		if p.From == p.To {
			continue
		}
		p.through = s.reach[towards][p.From].then(s.reach[away][p.To])
		p.avoiding = search.between(p.From, p.To)
		if p.through.length <= p.avoiding.length+1 {
			found = append(found, p)
		}
	}
	return found
}

func (st *stratum) pickCell(random *rand.Rand) cell {
	left := float64(random.Float64() * st.size)
	for _, c := range st.cells[1:] {
		left -= c.size()
		if left < 0 {
			return c
		}
	}
	return st.cells[0]
}

// record adds what so many draws found, and returns how many of those pass through the ego.
func (st *stratum) record(found []Pair, tried int) (hits int) {
	st.tried += tried
	st.found = append(st.found, found...)
	for _, p := range found {
		if share := p.share(); share > 0 {
			st.squares += float64(share * share)
			hits++
		}
	}
	return hits
}

// allocate returns a stratum for each of so many batches. It returns none if no pair passes through the ego.
func (s *pairSampler) allocate(batches, batch int) []*stratum {
	var round []*stratum
	for range batches {
		var best *stratum
		bestGain := 0.0
		for _, st := range s.strata {
			if gain := st.size * math.Sqrt(st.squares/float64(st.tried)) / float64(st.draws); gain > bestGain {
				best, bestGain = st, gain
			}
		}
		if best == nil {
			break
		}
		best.draws += batch
		round = append(round, best)
	}
	return round
}

// thin keeps about so many pairs, each with a chance in proportion to its importance, and weighs them up to match.
func thin(pairs []Pair, most int) []Pair {
	if len(pairs) <= most {
		return pairs
	}
	// A pair with a small share counts for more than that, since it may gain.
	const leastShare = 0.05
	importance := func(p Pair) float64 { return float64(p.Weight * (p.share() + leastShare)) }
	total := 0.0
	for _, p := range pairs {
		total += importance(p)
	}
	var kept []Pair
	due := 0.5
	for _, p := range pairs {
		chance := min(importance(p)*float64(most)/total, 1)
		due += chance
		if due >= 1 {
			due--
			p.Weight /= chance
			kept = append(kept, p)
		}
	}
	return kept
}
