package perron

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// class is a strong component: people who can all reach each other.
type class struct {
	first, end int32   // its people are order[first:end]
	radius     float64 // its largest eigenvalue, or a bound on it if that shows it does not lead
	growth
}

// classes is a network split into strong components, each after all that have a tie into it.
type classes struct {
	list    []class
	order   []int32 // people, class by class
	classOf []int32
	place   []int32 // within the person's class

	// The state of Tarjan's search.
	low   []int32 // the earliest entry that each person is known to reach; 0 until entered
	open  []int32 // people entered and not yet in a class
	calls []call
}

// call is a frame of the search: a person, their next tie to follow, and when they were entered.
type call struct{ person, next, number int32 }

// split is Tarjan's algorithm (1972) over incoming ties, without recursion.
func (c *classes) split(g *graph.Graph) {
	n := g.Len()
	c.list = c.list[:0]
	c.order = c.order[:0]
	c.classOf = buffer.Zeroed(c.classOf, n)
	c.place = buffer.Zeroed(c.place, n)
	c.low = buffer.Zeroed(c.low, n)
	var entered int32
	enter := func(v int32) {
		entered++
		c.low[v] = entered
		c.open = append(c.open, v)
		c.calls = append(c.calls, call{v, 0, entered})
	}
	for root := range int32(n) {
		if c.low[root] == 0 {
			enter(root)
		}
		for len(c.calls) > 0 {
			top := &c.calls[len(c.calls)-1]
			if next, found := c.advance(g, top); found {
				enter(next)
				continue
			}
			if c.low[top.person] == top.number {
				c.close(top.person)
			}
			c.calls = c.calls[:len(c.calls)-1]
		}
	}
}

// advance moves a call on to its next predecessor who has not been entered.
func (c *classes) advance(g *graph.Graph, at *call) (int32, bool) {
	low := c.low[at.person]
	for i, u := range g.In(at.person)[at.next:] {
		if c.low[u] == 0 {
			c.low[at.person] = low
			at.next += int32(i)
			return u, true
		}
		low = min(low, c.low[u])
	}
	c.low[at.person] = low
	return 0, false
}

// close makes a class of head and all who were entered since.
func (c *classes) close(head int32) {
	at := len(c.open) - 1
	for c.open[at] != head {
		at--
	}
	members := c.open[at:]
	slices.Reverse(members) // most ties now run forwards
	for i, v := range members {
		c.low[v] = math.MaxInt32
		c.classOf[v] = int32(len(c.list))
		c.place[v] = int32(i)
	}
	first := int32(len(c.order))
	c.order = append(c.order, members...)
	c.open = c.open[:at]
	c.list = append(c.list, class{first: first, end: int32(len(c.order))})
}

// block is the adjacency matrix of one class.
type block struct {
	ends    []uint32 // of each row in columns
	columns []int32
	values  []float64 // beside columns; empty if the network has no weights
}

// load fills b with the ties inside class k: the incoming ones, or for the transpose the outgoing ones.
func (b *block) load(g *graph.Graph, c *classes, k int, transpose bool) {
	b.values = b.values[:0]
	b.ends = b.ends[:0]
	b.columns = b.columns[:0]
	for _, v := range c.order[c.list[k].first:c.list[k].end] {
		row, weights := g.In(v), g.InWeights(v)
		if transpose {
			row, weights = g.Out(v), g.OutWeights(v)
		}
		for _, u := range row {
			if c.classOf[u] == int32(k) {
				b.columns = append(b.columns, c.place[u])
			}
		}
		for i, weight := range weights {
			if c.classOf[row[i]] == int32(k) {
				b.values = append(b.values, entry(g, weight))
			}
		}
		b.ends = append(b.ends, uint32(len(b.columns)))
	}
}

// entry is what the matrix holds for a tie of this weight. Its bounds keep products within the range of a float64.
func entry(g *graph.Graph, weight float64) float64 {
	const least, most = 1e-100, 1e100
	return min(max(weight/g.MeanWeight(), least), most)
}

func (b *block) weighted() bool { return len(b.values) > 0 }

// multiply sets y to the block times x.
func (b *block) multiply(y, x []float64) {
	var start uint32
	if b.weighted() {
		for v, end := range b.ends {
			y[v] = WeightedSum(x, b.columns[start:end], b.values[start:end])
			start = end
		}
		return
	}
	for v, end := range b.ends {
		y[v] = Sum(x, b.columns[start:end])
		start = end
	}
}

// Sum adds up x at the given places.
func Sum(x []float64, places []int32) float64 {
	var even, odd float64
	for ; len(places) >= 2; places = places[2:] {
		even += x[places[0]]
		odd += x[places[1]]
	}
	if len(places) > 0 {
		even += x[places[0]]
	}
	return even + odd
}

// WeightedSum adds up x at the given places, each times its weight.
func WeightedSum(x []float64, places []int32, weights []float64) float64 {
	var even, odd float64
	weights = weights[:len(places)]
	for i := 1; i < len(places); i += 2 {
		even += float64(weights[i-1] * x[places[i-1]])
		odd += float64(weights[i] * x[places[i]])
	}
	if last := len(places) - 1; last%2 == 0 {
		even += float64(weights[last] * x[places[last]])
	}
	return even + odd
}
