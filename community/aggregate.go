package community

import (
	"slices"
	"sync"

	"github.com/graphveil/graphveil/internal/base/buffer"
)

// nodeWork is what it costs to start on a node's row, in ties.
const nodeWork = 8

// aggregator builds the network whose nodes are another's communities, in time linear in its ties.
// Two nodes are tied with the total weight between their communities. No row depends on another, so each worker makes
// a block of them, and the blocks are then joined.
type aggregator[W weight] struct {
	// first and next chain each community's nodes. They hold 1 + a node, or 0 at the end.
	first, next []int32
	// inside is the weight of each community's own ties, counted from both ends, and outside that of its others.
	inside, outside []W
	work            []int // what each community's row costs, in ties
	blocks          []rowBlock[W]
}

// rowBlock holds the rows of the communities from first up to end.
type rowBlock[W weight] struct {
	first, end int32
	ties       tally[W]
	to         []int32
	weight     []W
}

// aggregate makes into the network of the communities of from. It needs labels from 0 to count-1.
func (a *aggregator[W]) aggregate(into, from *weighted[W], labels []int32, count, threads int) {
	a.first = buffer.Zeroed(a.first, count)
	a.next = buffer.Sized(a.next, from.len())
	a.inside = buffer.Sized(a.inside, count)
	a.outside = buffer.Sized(a.outside, count)
	into.start = buffer.Zeroed(into.start, count+1)
	into.degree = buffer.Zeroed(into.degree, count)
	into.total = from.total
	for v, label := range labels {
		a.next[v] = a.first[label]
		a.first[label] = int32(v) + 1
		into.degree[label] += from.degree[v]
	}
	blocks := a.divide(from, labels, count, workersFor(from, threads))
	// The first block is made in place.
	likely := min(len(from.to)/2, count*count)
	blocks[0].to = buffer.Sized(into.to, likely)
	blocks[0].weight = buffer.Sized(into.weight, likely)
	if len(blocks) == 1 {
		a.fill(&blocks[0], into, from, labels)
	} else {
		a.fillAll(blocks, into, from, labels, likely/len(blocks))
	}
	into.to = blocks[0].to
	into.weight = blocks[0].weight
	for _, block := range blocks[1:] {
		into.to = append(into.to, block.to...)
		into.weight = append(into.weight, block.weight...)
	}
	for label := range count {
		into.start[label+1] += into.start[label]
	}
}

// divide shares the communities out in blocks of about equal work.
func (a *aggregator[W]) divide(from *weighted[W], labels []int32, count, workers int) []rowBlock[W] {
	for len(a.blocks) < workers {
		a.blocks = append(a.blocks, rowBlock[W]{})
	}
	if workers > 1 {
		a.work = buffer.Zeroed(a.work, count)
		for v, label := range labels {
			a.work[label] += len(from.contacts(int32(v))) + nodeWork
		}
	}
	blocks := a.blocks[:workers]
	share := len(from.to)/workers + from.len()/workers*nodeWork
	end := int32(0)
	for i := range workers - 1 {
		blocks[i].first = end
		for work := 0; int(end) < count && work+a.work[end]/2 < share; end++ {
			work += a.work[end]
		}
		blocks[i].end = end
	}
	blocks[workers-1].first = end
	blocks[workers-1].end = int32(count)
	return blocks
}

// fillAll fills the blocks side by side. Each is likely to hold about so many ties.
func (a *aggregator[W]) fillAll(blocks []rowBlock[W], into, from *weighted[W], labels []int32, likely int) {
	var workers sync.WaitGroup
	for i := range blocks {
		workers.Go(func() {
			block := blocks[i] // a copy, so that workers share no cache line
			block.to = buffer.Sized(block.to, likely)
			block.weight = buffer.Sized(block.weight, likely)
			a.fill(&block, into, from, labels)
			blocks[i] = block
		})
	}
	workers.Wait()
}

// fill makes a block's rows, and leaves the length of each where its end belongs in into.start.
func (a *aggregator[W]) fill(block *rowBlock[W], into, from *weighted[W], labels []int32) {
	ties := &block.ties
	ties.reset(into.len())
	to, weight := block.to[:0], block.weight[:0]
	for label := block.first; label < block.end; label++ {
		for v := a.first[label] - 1; v >= 0; v = a.next[v] - 1 {
			ties.addRow(from, v, labels)
		}
		a.inside[label] = ties.take(label)
		to = append(to, ties.touched...)
		weight = slices.Grow(weight, len(ties.touched))[:len(to)]
		row := weight[len(to)-len(ties.touched):]
		var outside W
		for i, other := range ties.touched {
			row[i] = ties.sum[other]
			outside += row[i]
			ties.sum[other] = 0
		}
		ties.touched = ties.touched[:0]
		a.outside[label] = outside
		into.start[label+1] = int32(len(row))
	}
	block.to = to
	block.weight = weight
}
