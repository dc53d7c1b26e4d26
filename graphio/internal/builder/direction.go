package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Direction is what a file says of the direction of a tie, or of all its ties.
type Direction uint8

// The directions.
const (
	Unstated Direction = iota
	Directed
	Undirected
)

// ParseDirection reads the value of an attribute such as "type" or "directed".
// It reports false for a word that is no direction. The empty word is [Unstated].
func ParseDirection(word string) (Direction, bool) {
	switch strings.ToLower(strings.TrimSpace(word)) {
	// Gephi writes these words in the language of its user.
	case "directed", "true", "orienté", "dirigé", "gerichtet", "dirigida", "dirigido", "direcionado", "direcionada",
		"diretto", "orientato", "gericht", "skierowana", "skierowany", "orientovaná", "řízené", "ориентированное",
		"ориентированный", "有向", "有向的":
		return Directed, true
	case "undirected", "mutual", "false", "non orienté", "non-orienté", "non dirigé", "ungerichtet", "no dirigida",
		"no dirigido", "não dirigido", "não dirigida", "não direcionado", "não direcionada", "non diretto", "indiretto",
		"non orientato", "ongericht", "nieskierowana", "nieskierowany", "neorientovaná", "neřízené",
		"неориентированное", "неориентированный", "无向", "无向的", "無向":
		return Undirected, true
	}
	return Unstated, word == ""
}

// DirectionOf is like [ParseDirection], but takes any other word for [Unstated].
func DirectionOf(word string) Direction {
	direction, _ := ParseDirection(word)
	return direction
}

// chooseDirection goes by the caller's choice, then by what the file states, then by the symmetry of a matrix.
func (b *Builder) chooseDirection() (directed bool) {
	if b.opts.Direction != Unstated {
		return b.opts.Direction == Directed
	}
	var occurs [Undirected + 1]bool
	for _, direction := range b.directions {
		occurs[cmp.Or(direction, b.Declared)] = true
	}
	switch {
	case occurs[Directed] && occurs[Undirected]:
		b.Note("The file mixes directed and undirected ties. " +
			"It was read as directed, with each undirected tie running both ways.")
		return true
	case occurs[Directed], len(b.listed) == 0 && b.Declared == Directed:
		return true
	case !occurs[Unstated]:
		return false
	}
	if b.SquareMatrix {
		if _, oneWay := countMutual(len(b.ids), b.listed); oneWay > 0 || b.opts.Weighted && !b.isSymmetric(b.listed) {
			b.Note("The matrix is not symmetric, so it was read as directed, from row to column. Pass %s if it is not.",
				option.Set("Direction", "Undirected"))
			return true
		}
	}
	b.directionAssumed = true
	return false
}

// noteAssumedDirection tells of signs that the ties of g have a direction after all.
func (b *Builder) noteAssumedDirection(g *graph.Graph) {
	// Without repeats no pair is listed both ways, and counting them would take a tenth of the time of reading.
	if !b.directionAssumed || b.countRepeats(g, b.listed) == 0 {
		return
	}
	if mutual, oneWay := countMutual(len(b.ids), b.listed); mutual > 0 && oneWay > 0 {
		b.Note("The file does not say whether ties have a direction, and lists %s both ways and %d one way. "+
			"It was read as undirected; pass %s if direction matters.",
			words.Count(mutual, "pair"), oneWay, option.Set("Direction", "Directed"))
	}
}

// withReverses returns the listed ties, followed by the reverse of each undirected one,
// and the rows that were reversed.
func (b *Builder) withReverses() (all []graph.Tie, reversed []int32) {
	all = b.listed
	for i, t := range b.listed {
		if cmp.Or(b.directions[i], b.Declared) == Undirected {
			all = append(all, graph.Tie{From: t.To, To: t.From})
			reversed = append(reversed, int32(i))
		}
	}
	return all, reversed
}

// countMutual counts the pairs of people that are listed both ways, and those listed one way only.
//
// A counting sort puts each tie in the bucket of its lower end. An entry is twice the higher end, plus 1 if the
// tie starts there. In a sorted bucket without repeats, the two ways of a mutual pair are then neighbours.
func countMutual(peopleCount int, listed []graph.Tie) (mutual, oneWay int) {
	next := make([]int, peopleCount+1) // where each bucket's next entry goes, and so in the end where it ends
	for _, t := range listed {
		next[min(t.From, t.To)+1]++
	}
	for v := range peopleCount {
		next[v+1] += next[v]
	}
	entries := make([]uint32, len(listed))
	for _, t := range listed {
		low := min(t.From, t.To)
		entry := 2 * uint32(max(t.From, t.To))
		if t.To < t.From {
			entry++
		}
		entries[next[low]] = entry
		next[low]++
	}
	start := 0
	for low, end := range next[:peopleCount] {
		bucket := entries[start:end]
		start = end
		slices.Sort(bucket)
		bucket = slices.Compact(bucket)
		for i, entry := range bucket {
			high := entry / 2
			if i > 0 && bucket[i-1]/2 == high {
				mutual++
				oneWay-- // its other way was counted just before
			} else if int(high) != low {
				oneWay++
			}
		}
	}
	return mutual, oneWay
}
