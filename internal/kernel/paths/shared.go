package paths

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// sharedCounter is [pathCounter] for samples of a huge network, whose rows fit no cache and barely fit the memory.
//
// It has 16 lanes, and all threads work on one batch, so it holds one set of rows however many threads there are.
// A level is cut into chunks of people. Each person sums their own contacts' rows, in the order of their ties, and
// writes only lanes that nobody reads at that level. So the result does not depend on who takes which chunk.
//
// The time goes into waiting for rows. A thread therefore first lists all the rows that its chunk needs, by looking
// at masks that do fit the cache. The kernel that then adds them up can ask for each well before its turn.
type sharedCounter struct {
	g       *graph.Graph
	threads int
	addUp   termKernel

	rows    []slimRow
	weights slimRow     // of the sources
	front   []slimLanes // lanes at the level being read from; all zero between levels
	unseen  []slimLanes // lanes that have yet to reach each person
	offered []slimLanes // lanes in which each person has a contact at the front; all zero between levels
	visits  []slimVisit // level after level
	levels  []int       // where each level starts in visits, and where the last ends
	chunks  []*chunkSums
	totals  []float64
}

const (
	slimWidth = 16
	// chunkPeople is how many people a thread takes at a time. Their sums fit the fastest cache.
	chunkPeople = 128
)

type (
	slimRow   [slimWidth]float64
	slimLanes uint16 // a bit to a lane
)

type slimVisit struct {
	person int32
	lanes  slimLanes
}

func (c *sharedCounter) reset(g *graph.Graph, threads int) {
	n := g.Len()
	c.g = g
	c.threads = parallel.Workers(threads, n/chunkPeople)
	if c.addUp == nil {
		c.addUp = fastestTermKernel()
	}
	c.rows = aligned(c.rows, n)
	c.front = buffer.Zeroed(c.front, n)
	c.offered = buffer.Zeroed(c.offered, n)
	c.unseen = slices.Repeat([]slimLanes{math.MaxUint16}, n)
	const visitsEach = 4 // in a social network, with room for the candidates of one more level
	c.visits = buffer.Sized(c.visits, visitsEach*n)
	c.chunks = make([]*chunkSums, c.threads)
	for i := range c.chunks {
		sums := aligned[slimRow](nil, chunkPeople)
		c.chunks[i] = &chunkSums{kernel: c.addUp, rows: c.rows, front: c.front, sums: sums}
	}
	c.totals = make([]float64, n)
}

// addBatch adds the dependencies of at most 16 sources to totals.
func (c *sharedCounter) addBatch(ctx context.Context, sources []Source) error {
	if err := c.forwardPass(ctx, sources); err != nil {
		return err
	}
	for _, at := range c.visits {
		c.unseen[at.person] = math.MaxUint16
	}
	overflowed := false
	for _, chunk := range c.chunks {
		overflowed = overflowed || chunk.overflowed
		chunk.overflowed = false
	}
	if !overflowed {
		return c.backwardPass(ctx)
	}
	sums := make([]float64, c.g.Len())
	if err := wideBrandes(ctx, c.g, nil, sources, sums); err != nil {
		return err
	}
	for v, sum := range sums {
		c.totals[v] += sum
	}
	return nil
}

// forwardPass counts shortest paths, level by level.
func (c *sharedCounter) forwardPass(ctx context.Context, sources []Source) error {
	c.visits = c.visits[:0]
	c.levels = append(c.levels[:0], 0)
	used := slimLanes(1<<len(sources) - 1)
	for lane, s := range sources {
		c.rows[s.Person][lane] = 1
		c.weights[lane] = s.Weight
		c.visits = append(c.visits, slimVisit{s.Person, 1 << lane})
	}
	openTies := arcCount(c.g) // into people whom some lane has yet to reach
	for start := 0; start < len(c.visits); {
		end := len(c.visits)
		c.levels = append(c.levels, end)
		level := c.visits[start:end]
		frontTies := 0
		for _, at := range level {
			c.front[at.person] = at.lanes
			c.unseen[at.person] &^= at.lanes
			frontTies += len(c.g.Out(at.person))
			openTies -= bit.If(c.unseen[at.person]&used == 0) * len(c.g.In(at.person))
		}
		// A front is narrow if it has less than one in so many of the open ties and people.
		const narrowTies = 4
		if narrowTies*frontTies < openTies+c.g.Len() {
			c.listOffered(level)
		} else {
			c.listEveryone(c.unseen, used)
		}
		if err := c.eachChunk(ctx, c.visits[end:], c.countPaths); err != nil {
			return err
		}
		arrived := slices.DeleteFunc(c.visits[end:], func(at slimVisit) bool { return at.lanes == 0 })
		c.visits = c.visits[:end+len(arrived)]
		clearLanes(c.front, level)
		start = end
	}
	return nil
}

// listEveryone appends to visits whoever has one of the used lanes in wanted.
func (c *sharedCounter) listEveryone(wanted []slimLanes, used slimLanes) {
	count := len(c.visits)
	visits := slices.Grow(c.visits, len(wanted))[:count+len(wanted)]
	for v, lanes := range wanted {
		visits[count] = slimVisit{int32(v), lanes & used}
		count += bit.If(lanes&used != 0)
	}
	c.visits = visits[:count]
}

// listOffered appends to visits those whom the level reaches next.
func (c *sharedCounter) listOffered(level []slimVisit) {
	start := len(c.visits)
	for _, at := range level {
		for _, w := range c.g.Out(at.person) {
			fresh := at.lanes & c.unseen[w]
			if fresh != 0 && c.offered[w] == 0 {
				c.visits = append(c.visits, slimVisit{w, fresh})
			}
			c.offered[w] |= fresh
		}
	}
	// If they are more than one in so many people, they are listed anew in the order in which their ties lie in memory.
	const manyPeople = 64
	if manyPeople*(len(c.visits)-start) > c.g.Len() {
		c.visits = c.visits[:start]
		c.listEveryone(c.offered, math.MaxUint16)
	}
	for i := start; i < len(c.visits); i++ {
		at := &c.visits[i]
		at.lanes = c.offered[at.person]
		c.offered[at.person] = 0
	}
}

// countPaths sets σ in those lanes of the visits that the front reaches, and drops their other lanes.
func (c *sharedCounter) countPaths(chunk *chunkSums, visits []slimVisit) {
	for slot, at := range visits {
		visits[slot].lanes = chunk.list(c.g.In(at.person), slot, at.lanes)
	}
	chunk.flush()
	total := 0.0
	for slot, at := range visits {
		own, sums := &c.rows[at.person], &chunk.sums[slot]
		for rest := uint16(at.lanes); rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros16(rest) % slimWidth
			own[lane] = sums[lane]
			total += sums[lane]
		}
	}
	chunk.overflowed = chunk.overflowed || math.IsInf(total, 1)
}

// backwardPass sums dependencies from the farthest level inwards. Sources depend on nobody for themselves.
func (c *sharedCounter) backwardPass(ctx context.Context) error {
	var outer []slimVisit
	for depth := len(c.levels) - 2; depth >= 1; depth-- {
		level := c.visits[c.levels[depth]:c.levels[depth+1]]
		// Few can have a successor in a much smaller level, and it is quicker to tell them than to ask everyone.
		const smaller = 8 // times
		told := smaller*len(outer) < len(level)
		for _, at := range outer {
			c.front[at.person] = at.lanes
		}
		if told {
			c.tellPredecessors(outer)
		}
		err := c.eachChunk(ctx, level, func(chunk *chunkSums, visits []slimVisit) {
			c.sumDependencies(chunk, visits, told)
		})
		if err != nil {
			return err
		}
		if told {
			c.forgetTold(outer)
		}
		clearLanes(c.front, outer)
		outer = level
	}
	return nil
}

// tellPredecessors offers each visit's lanes to the person's predecessors.
func (c *sharedCounter) tellPredecessors(level []slimVisit) {
	for _, at := range level {
		for _, u := range c.g.In(at.person) {
			c.offered[u] |= at.lanes
		}
	}
}

func (c *sharedCounter) forgetTold(level []slimVisit) {
	for _, at := range level {
		for _, u := range c.g.In(at.person) {
			c.offered[u] = 0
		}
	}
}

// sumDependencies replaces σ by (weight + δ)/σ in the lanes of the visits, and adds δ to totals.
// If told is set, offered shows who has a successor at the front.
func (c *sharedCounter) sumDependencies(chunk *chunkSums, visits []slimVisit, told bool) {
	for slot, at := range visits {
		if !told || c.offered[at.person]&at.lanes != 0 {
			chunk.list(c.g.Out(at.person), slot, at.lanes)
		}
	}
	chunk.flush()
	for slot, at := range visits {
		own, sums := &c.rows[at.person], &chunk.sums[slot]
		dependency := 0.0
		for rest := uint16(at.lanes); rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros16(rest) % slimWidth
			dependency += float64(own[lane] * sums[lane])
			own[lane] = c.weights[lane]/own[lane] + sums[lane]
		}
		c.totals[at.person] += dependency
	}
}

// eachChunk spreads the visits over the threads, and starts each chunk with sums of zero.
func (c *sharedCounter) eachChunk(ctx context.Context, visits []slimVisit, do func(*chunkSums, []slimVisit)) error {
	// A thread takes a run of chunks, so that it reads its ties and writes its rows in long stretches.
	const runPeople = 16 * chunkPeople
	return parallel.For(ctx, c.threads, (len(visits)+runPeople-1)/runPeople, func(worker, run int) error {
		chunk := c.chunks[worker]
		for part := range slices.Chunk(visits[run*runPeople:min((run+1)*runPeople, len(visits))], chunkPeople) {
			clear(chunk.sums[:len(part)])
			do(chunk, part)
		}
		return nil
	})
}

func clearLanes(lanes []slimLanes, level []slimVisit) {
	for _, at := range level {
		lanes[at.person] = 0
	}
}
