package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// people is shared by a network and all its edited copies.
type people struct {
	ids   []string
	index map[string]int32
}

func newPeople(ids []string) (*people, error) {
	p := &people{ids: ids, index: make(map[string]int32, len(ids))}
	for v, id := range ids {
		p.index[id] = int32(v)
		if len(p.index) <= v {
			return nil, fmt.Errorf("two people have the id %q", id)
		}
	}
	return p, nil
}

// intern returns the number of the person with this id, adding them if they are new.
func (p *people) intern(id string) int32 {
	v, known := p.index[id]
	if !known {
		v = int32(len(p.ids))
		p.index[id] = v
		p.ids = append(p.ids, id)
	}
	return v
}

// ID returns the id of person v.
func (g *Graph) ID(v int32) string { return g.people.ids[v] }

// Index returns the number of the person with this id, and whether there is one.
func (g *Graph) Index(id string) (int32, bool) {
	v, known := g.people.index[id]
	return v, known
}

// Lookup is [Graph.Index] for ids that a user typed: its error suggests the nearest ids.
func (g *Graph) Lookup(id string) (int32, error) {
	const mostSuggested = 3
	if v, known := g.Index(id); known {
		return v, nil
	}
	if near := g.people.nearest(id, mostSuggested); len(near) > 0 {
		return 0, fmt.Errorf("nobody is called %q; did you mean %s?", id, strings.Join(near, " or "))
	}
	return 0, fmt.Errorf("nobody is called %q, and no id is close to it", id)
}

// nearest returns up to most quoted ids that hold the typed text or are a few typos from it.
func (p *people) nearest(typed string, most int) []string {
	const (
		longestCompared    = 200 // bytes, since edit distance is quadratic in length
		shortestPart       = 3   // bytes, below which typed text is part of too many ids
		bytesPerTypo       = 3
		typosAlwaysAllowed = 2
	)
	type match struct {
		id    string
		typos int
	}
	typed = strings.ToLower(typed)
	tolerance := max(typosAlwaysAllowed, len(typed)/bytesPerTypo)
	var matches []match
	for _, id := range p.ids {
		folded := strings.ToLower(id)
		switch gap := len(folded) - len(typed); {
		case folded == typed:
			matches = append(matches, match{id, 0})
		case len(typed) >= shortestPart && strings.Contains(folded, typed):
			matches = append(matches, match{id, 1})
		case max(gap, -gap) <= tolerance && len(typed) <= longestCompared:
			if typos := levenshtein.ComputeDistance(typed, folded); typos <= tolerance {
				matches = append(matches, match{id, typos})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.typos, b.typos) })
	var quoted []string
	for _, m := range matches[:min(most, len(matches))] {
		quoted = append(quoted, strconv.Quote(m.id))
	}
	return quoted
}

// Check returns an error unless each number is that of a person in g.
func (g *Graph) Check(people ...int32) error {
	for _, v := range people {
		if v < 0 || int(v) >= g.Len() {
			return fmt.Errorf("there is no person number %d in a network of %d", v, g.Len())
		}
	}
	return nil
}
