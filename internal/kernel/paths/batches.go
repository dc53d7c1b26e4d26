package paths

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// batcher orders sources so that each run of a batch's length is a neighbourhood.
type batcher struct {
	waiting []float64 // the weight of each source not yet placed
	mark    []int32   // the last walk that met each person
	walks   int32     // breadth-first walks so far
	seeds   []int32
	queue   []int32
	ordered []Source
}

// order grows each batch outwards from a seed. Seeds come in the breadth-first order of the last survey,
// so that batches tile the network and leave few stragglers.
func (b *batcher) order(g *graph.Graph, sources []Source, batch int, isLong bool) []Source {
	if len(b.seeds) == 0 {
		return sources
	}
	b.waiting = buffer.Zeroed(b.waiting, g.Len())
	b.ordered = b.ordered[:0]
	for _, s := range sources {
		b.waiting[s.Person] = s.Weight
	}
	// On a long network a batch in two distant pieces costs several whole ones. Elsewhere nobody is distant.
	mostExpanded := 2 * batch
	if isLong {
		mostExpanded = g.Len()
	}
	for _, seed := range b.seeds {
		if b.waiting[seed] != 0 {
			b.fillBatch(g, seed, batch, mostExpanded)
		}
	}
	return b.ordered
}

// fillBatch places the sources nearest to seed until the open batch is full.
// It gives up once it has looked at the contacts of mostExpanded people.
func (b *batcher) fillBatch(g *graph.Graph, seed int32, batch, mostExpanded int) {
	b.walks++
	b.queue = b.meet(b.queue[:0], seed)
	expanded := 0
	for head := 0; head < len(b.queue); head++ {
		if v := b.queue[head]; b.waiting[v] != 0 {
			b.ordered = append(b.ordered, Source{v, b.waiting[v]})
			b.waiting[v] = 0
			if len(b.ordered)%batch == 0 {
				return
			}
		}
		for head == len(b.queue)-1 && expanded < min(len(b.queue), mostExpanded) {
			b.queue = b.meetContacts(g, b.queue, b.queue[expanded])
			expanded++
		}
	}
}

func (b *batcher) meet(list []int32, v int32) []int32 {
	if b.mark[v] == b.walks {
		return list
	}
	b.mark[v] = b.walks
	return append(list, v)
}

func (b *batcher) meetContacts(g *graph.Graph, list []int32, v int32) []int32 {
	for _, w := range g.Out(v) {
		list = b.meet(list, w)
	}
	if g.Directed() {
		for _, w := range g.In(v) {
			list = b.meet(list, w)
		}
	}
	return list
}
