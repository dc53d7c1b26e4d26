package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// finish settles names and direction, builds the graph, and notes what was dropped.
func (b *builder) finish() (*Network, error) {
	if len(b.unlisted) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(b.unlisted)))
		return nil, input.Errorf(b.unlisted[v], "a tie names %s, who is not in the file's list of people", input.Quote(b.ids[v]))
	}
	if len(b.ids) == 0 {
		return nil, errors.New("the file is empty: it holds no people and no ties")
	}
	b.byText, b.byNumber = nil, nil
	x := &extras{ownIDs: b.chooseNames()}
	directed, listed := b.chooseDirection(), len(b.ties)
	ties := b.ties
	if directed {
		for i, t := range b.ties {
			if cmp.Or(b.ways[i], b.declared) == bothWays {
				ties = append(ties, graph.Tie{From: t.To, To: t.From})
			}
		}
	}
	g, err := graph.New(b.ids, ties, directed)
	if err != nil {
		return nil, err
	}
	b.noteDropped(g, ties)
	b.noteAttributes()
	x.original, x.people, x.ties = g, b.personAttributes, b.tieAttributes
	if len(x.ties.cells) > 0 {
		x.listed = ties[:listed]
	}
	network := &Network{Graph: g, Format: b.format, notes: b.notes, extras: x}
	for _, note := range b.notes {
		network.Notes = append(network.Notes, note.String())
	}
	return network, nil
}

// nameWords are the attributes that may hold the name that a person would see.
const nameWords = "label name"

// chooseNames replaces the ids by labels or names if all are present and distinct, and then returns the old ids.
func (b *builder) chooseNames() (ownIDs []string) {
	var unfit string
	for word := range strings.FieldsSeq(nameWords) {
		column := table.Column(b.personAttributes.names, word)
		if column < 0 {
			continue
		}
		names := b.personAttributes.values(column, len(b.ids))
		if !cleanAndDistinct(names) {
			unfit = word
			continue
		}
		b.personAttributes.drop(column)
		if !slices.Equal(names, b.ids) {
			ownIDs, b.ids = b.ids, names
		}
		return ownIDs
	}
	if unfit != "" {
		b.note("Some people have no %s or share one, so everyone goes by the file's own id.", unfit)
	}
	return nil
}

// cleanAndDistinct cleans names in place, and reports whether they can serve as ids.
func cleanAndDistinct(names []string) bool {
	seen := map[string]bool{"": true}
	for i, name := range names {
		if names[i] = input.Clean(name); seen[names[i]] {
			return false
		}
		seen[names[i]] = true
	}
	return true
}

func (b *builder) chooseDirection() (directed bool) {
	var stated [3]bool
	for _, w := range b.ways {
		stated[cmp.Or(w, b.declared)] = true
	}
	switch {
	case b.opts.Direction != 0:
		return b.opts.Direction == Directed
	case stated[oneWay] && stated[bothWays]:
		b.note("The file mixes directed and undirected ties. It was read as directed, with each undirected tie running both ways.")
		return true
	case stated[oneWay] || len(b.ties) == 0 && b.declared == oneWay:
		return true
	case !stated[unstated]:
		return false
	}
	mutual, single := b.countMutual()
	switch {
	case b.matrix && single > 0:
		b.note("The matrix is not symmetric, so it was read as directed, from row to column. Pass %s if it is not.", option.Set("Direction", "Undirected"))
		return true
	case mutual > 0 && single > 0:
		b.note("The file does not say whether ties have a direction, and lists %s both ways and %d one way. It was read as undirected; pass %s if direction matters.",
			words.Count(mutual, "pair"), single, option.Set("Direction", "Directed"))
	}
	return false
}

// countMutual counts the pairs that are listed both ways, and those listed one way.
func (b *builder) countMutual() (mutual, single int) {
	// Each pair goes in the row of its lower end, as the higher end and a bit for the way it runs.
	ends := make([]int, len(b.ids)+1)
	for _, t := range b.ties {
		ends[min(t.From, t.To)+1]++
	}
	for v := range b.ids {
		ends[v+1] += ends[v]
	}
	entries := make([]uint32, len(b.ties))
	for _, t := range b.ties {
		low, entry := t.From, uint32(t.To)<<1
		if t.To < t.From {
			low, entry = t.To, uint32(t.From)<<1|1
		}
		entries[ends[low]] = entry
		ends[low]++
	}
	start := 0
	for v, end := range ends[:len(b.ids)] {
		row := entries[start:end]
		slices.Sort(row)
		row, start = slices.Compact(row), end
		for i, entry := range row {
			if i > 0 && row[i-1]>>1 == entry>>1 {
				mutual, single = mutual+1, single-1
			} else if int(entry>>1) != v {
				single++
			}
		}
	}
	return mutual, single
}

var roundedID = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d\d$`)

func (b *builder) noteDropped(g *graph.Graph, ties []graph.Tie) {
	loops := func(ties []graph.Tie) (count int) {
		for _, t := range ties {
			if t.From == t.To {
				count++
			}
		}
		return count
	}
	if count := loops(b.ties); count > 0 {
		b.note("Dropped %s.", words.Count(count, "self-loop"))
	}
	// A symmetric matrix has to list each tie twice.
	if repeats := len(ties) - loops(ties) - g.TieCount(); repeats > 0 && !(b.matrix && repeats == g.TieCount()) {
		b.note("Dropped %s.", words.Count(repeats, "repeated tie"))
	}
	if b.zeroWeights > 0 {
		b.note("Dropped %s of weight 0, which means no tie.", words.Count(b.zeroWeights, "row"))
	}
	for _, id := range b.ids {
		if strings.Contains(id, "+") && roundedID.MatchString(id) {
			b.note("Warning: the id %s looks rounded by a spreadsheet, so different people may share it. It was read as text. Export the ids as text to be sure.", input.Quote(id))
			break
		}
	}
}

func (b *builder) noteAttributes() {
	ties := &b.tieAttributes
	if weight, has := ties.columns[weightName]; has && (b.matrix || b.format == MatrixCSV) {
		if !slices.ContainsFunc(ties.cells, func(c cell) bool { return c.column == weight && c.value != "1" }) {
			ties.drop(int(weight))
		}
	}
	var kept []string
	for _, a := range []*attributes{ties, &b.personAttributes} {
		used := make([]bool, len(a.names))
		for _, c := range a.cells {
			if !used[c.column] {
				used[c.column], kept = true, append(kept, input.Quote(a.names[c.column]))
			}
		}
	}
	const mostNamed = 6
	if len(kept) > mostNamed {
		kept = append(kept[:mostNamed], fmt.Sprintf("%d more", len(kept)-mostNamed))
	}
	if len(kept) > 0 {
		b.note("Analysis ignores weights and attributes (%s); a written file keeps them.", strings.Join(kept, ", "))
	}
}
