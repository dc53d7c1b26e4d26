package graph

import "slices"

// Draft is a private copy of a network on which edits are cheap to try and undo.
// An edit costs time in proportion to the degrees of its two ends, and stops
// allocating once those rows have grown. A Draft is not safe for concurrent use.
type Draft struct {
	view    Graph
	out, in *editableRows
	log     []flipped
}

// flipped is a tie that was added or removed, and its weight.
type flipped struct {
	Tie
	weight float64
}

// A draft has room for some rows to grow before it must allocate, and a row that moves gets room of its own.
const (
	tiesPerSpareEntry  = 16
	fewestSpareEntries = 64
	fewestSpareInRow   = 4
)

// NewDraft copies g, in O(n + m) time.
func NewDraft(g *Graph) *Draft {
	d := &Draft{view: *g.copy(g.TieCount()/tiesPerSpareEntry + fewestSpareEntries)}
	d.out = newEditableRows(d.view.out)
	d.in = d.out
	if g.directed {
		d.in = newEditableRows(d.view.in)
	}
	return d
}

// View returns the draft as a network that every analysis accepts. It follows later
// edits, and an edit invalidates the slices it has handed out.
func (d *Draft) View() *Graph { return &d.view }

// Freeze returns a copy of the draft as it stands, which later edits leave alone.
func (d *Draft) Freeze() *Graph { return d.view.copy(0) }

// Add adds a tie and reports whether it did: not for a self-loop or a tie already there.
// Where there are weights, it gets the [Graph.NewTieWeight].
func (d *Draft) Add(from, to int32) bool { return d.AddWeighted(from, to, d.view.NewTieWeight()) }

// AddWeighted is [Draft.Add] with a given weight, which a network without weights ignores.
// It adds no tie whose weight is not a positive number.
func (d *Draft) AddWeighted(from, to int32, weight float64) bool {
	if from == to || d.view.Has(from, to) || checkWeight(weight) != nil {
		return false
	}
	d.record(flipped{Tie{from, to}, weight})
	return true
}

// Remove removes a tie and reports whether it was there.
func (d *Draft) Remove(from, to int32) bool {
	weight := d.view.Weight(from, to)
	if weight == 0 {
		return false
	}
	d.record(flipped{Tie{from, to}, weight})
	return true
}

// Edits returns the number of edits made and not undone.
func (d *Draft) Edits() int { return len(d.log) }

// Rewind undoes the latest edits until only the first keep remain.
func (d *Draft) Rewind(keep int) {
	for len(d.log) > max(keep, 0) {
		d.flip(d.log[len(d.log)-1])
		d.log = d.log[:len(d.log)-1]
	}
}

func (d *Draft) record(t flipped) {
	d.flip(t)
	d.log = append(d.log, t)
}

func (d *Draft) flip(t flipped) {
	d.out.flip(t.From, t.To, t.weight)
	d.in.flip(t.To, t.From, t.weight)
}

// copy shares the people but not the ties, and leaves room for so many more entries.
func (g *Graph) copy(spare int) *Graph {
	c := *g
	c.out = g.out.packedCopy(spare, g.Weighted())
	c.in = c.out
	if g.directed {
		c.in = g.in.packedCopy(spare, g.Weighted())
	}
	return &c
}

// editableRows knows how far each row may grow before it has to move.
type editableRows struct {
	*adjacency
	limit []uint32
}

func newEditableRows(a *adjacency) *editableRows {
	limit := make([]uint32, len(a.rows))
	for v, s := range a.rows {
		limit[v] = s.end
	}
	return &editableRows{a, limit}
}

// flip inserts w into v's row or deletes it.
func (e *editableRows) flip(v, w int32, weight float64) {
	at, found := slices.BinarySearch(e.row(v), w)
	if found {
		row := e.row(v)
		copy(row[at:], row[at+1:])
		if e.weights != nil {
			weights := e.weightRow(v)
			copy(weights[at:], weights[at+1:])
		}
		e.rows[v].end--
		e.entries--
		return
	}
	if e.rows[v].end == e.limit[v] {
		e.moveToEnd(v)
	}
	e.rows[v].end++
	row := e.row(v)
	copy(row[at+1:], row[at:])
	row[at] = w
	if e.weights != nil {
		weights := e.weightRow(v)
		copy(weights[at+1:], weights[at:])
		weights[at] = weight
	}
	e.entries++
}

// moveToEnd copies v's row to the end of the array, with room to grow by half.
func (e *editableRows) moveToEnd(v int32) {
	row := e.row(v)
	start := len(e.ends)
	e.ends = append(e.ends, row...)
	e.ends = append(e.ends, make([]int32, len(row)/2+fewestSpareInRow)...)
	if e.weights != nil {
		e.weights = append(e.weights, e.weightRow(v)...)
		e.weights = append(e.weights, make([]float64, len(e.ends)-len(e.weights))...)
	}
	e.rows[v] = span{uint32(start), uint32(start + len(row))}
	e.limit[v] = uint32(len(e.ends))
}
