package graph

import "slices"

// Draft is a private copy of a network on which edits are cheap to try and undo.
// An edit costs time in proportion to the degrees of its two ends, and stops
// allocating once those rows have grown. A Draft is not safe for concurrent use.
type Draft struct {
	view    Graph
	out, in *editableRows
	log     []Tie // each entry flipped that tie
}

// A draft has room for some rows to grow before it must allocate, and a row that moves gets room of its own.
const (
	tiesPerSpareEntry  = 16
	fewestSpareEntries = 64
	fewestSpareInRow   = 4
)

// NewDraft copies g, in O(n + m) time.
func NewDraft(g *Graph) *Draft {
	d := &Draft{view: *g.copy(g.ties/tiesPerSpareEntry + fewestSpareEntries)}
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
func (d *Draft) Add(from, to int32) bool {
	if from == to || d.view.Has(from, to) {
		return false
	}
	d.record(Tie{from, to})
	return true
}

// Remove removes a tie and reports whether it was there.
func (d *Draft) Remove(from, to int32) bool {
	if !d.view.Has(from, to) {
		return false
	}
	d.record(Tie{from, to})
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

func (d *Draft) record(t Tie) {
	d.flip(t)
	d.log = append(d.log, t)
}

func (d *Draft) flip(t Tie) {
	d.view.ties += d.out.flip(t.From, t.To)
	d.in.flip(t.To, t.From)
}

// copy shares the people but not the ties, and leaves room for so many more entries.
func (g *Graph) copy(spare int) *Graph {
	c := *g
	if g.directed {
		c.out, c.in = g.out.packedCopy(g.ties, spare), g.in.packedCopy(g.ties, spare)
	} else {
		c.out = g.out.packedCopy(2*g.ties, spare)
		c.in = c.out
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

// flip inserts w into v's row or deletes it, and returns the change in the row's length.
func (e *editableRows) flip(v, w int32) int {
	at, found := slices.BinarySearch(e.row(v), w)
	if found {
		row := e.row(v)
		copy(row[at:], row[at+1:])
		e.rows[v].end--
		return -1
	}
	if e.rows[v].end == e.limit[v] {
		e.moveToEnd(v)
	}
	e.rows[v].end++
	row := e.row(v)
	copy(row[at+1:], row[at:])
	row[at] = w
	return 1
}

// moveToEnd copies v's row to the end of the array, with room to grow by half.
func (e *editableRows) moveToEnd(v int32) {
	row := e.row(v)
	start := len(e.ends)
	e.ends = append(e.ends, row...)
	e.ends = append(e.ends, make([]int32, len(row)/2+fewestSpareInRow)...)
	e.rows[v] = span{uint32(start), uint32(start + len(row))}
	e.limit[v] = uint32(len(e.ends))
}
