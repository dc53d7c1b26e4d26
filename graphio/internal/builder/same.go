package builder

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// mergeSame makes one person of each group of ids that the caller gave. They stand where the file first names any of
// them. It returns the file's own ids of those who remain, and the id that now stands for each of the given ones.
func (b *Builder) mergeSame(ownIDs []string) (remaining []string, aliases map[string]string) {
	if len(b.opts.Same) == 0 {
		return ownIDs, nil
	}
	aliases = resolveAliases(b.opts.Same)
	given := b.findGiven(aliases, ownIDs)

	var ids []string
	numbers := map[string]int32{}
	renumbered := make([]int32, len(b.ids))
	isKept := make([]bool, len(b.ids))
	for v, id := range b.ids {
		kept := id
		if name, found := given[int32(v)]; found {
			kept = aliases[name]
			aliases[id] = kept
		}
		number, seen := numbers[kept]
		if !seen {
			number = int32(len(ids))
			numbers[kept] = number
			ids = append(ids, kept)
			remaining = append(remaining, "")
		}
		renumbered[v] = number
		isKept[v] = id == kept
		if ownIDs != nil && (isKept[v] || !seen) {
			remaining[number] = ownIDs[v]
		}
	}
	if merged := len(b.ids) - len(ids); merged > 0 {
		b.Note("Merged %s into others that are the same person.", words.Count(merged, "id"))
	}
	b.ids = ids
	b.renumber(renumbered, isKept)
	if ownIDs == nil {
		return nil, aliases
	}
	return remaining, aliases
}

// resolveAliases maps every id to the first of its group. Groups that share an id are one, and the earlier leads.
func resolveAliases(groups [][]string) map[string]string {
	var ids []string
	var parent []int // a forest over ids, in which a parent comes before its children
	place := map[string]int{}
	root := func(at int) int {
		for parent[at] != at {
			parent[at] = parent[parent[at]]
			at = parent[at]
		}
		return at
	}
	for _, group := range groups {
		first := -1
		for _, id := range group {
			id = input.Clean(id)
			if id == "" {
				continue
			}
			if _, seen := place[id]; !seen {
				place[id] = len(ids)
				parent = append(parent, len(ids))
				ids = append(ids, id)
			}
			if first < 0 {
				first = place[id]
			}
			leader, other := root(first), root(place[id])
			parent[max(leader, other)] = min(leader, other)
		}
	}
	aliases := make(map[string]string, len(ids))
	for at, id := range ids {
		aliases[id] = ids[root(at)]
	}
	return aliases
}

// findGiven returns the id by which each person was given, and warns of those that are nobody's.
// Someone who was given by the file's own id, and leads their group, keeps their name.
func (b *Builder) findGiven(aliases map[string]string, ownIDs []string) map[int32]string {
	given := map[int32]string{}
	found := map[string]bool{}
	names := map[string]string{}
	for _, ids := range [][]string{b.ids, ownIDs} {
		for v, id := range ids {
			if _, listed := aliases[id]; listed && !found[id] && given[int32(v)] == "" {
				given[int32(v)] = id
				found[id] = true
				names[id] = b.ids[v]
			}
		}
	}
	var unknown []string
	for id, kept := range aliases {
		if !found[id] && id != kept {
			unknown = append(unknown, id)
		}
		if found[kept] {
			aliases[id] = names[kept]
		}
	}
	if len(unknown) > 0 {
		b.Doubt("The list of ids that are one person has %s that the network lacks, such as %s.",
			words.Count(len(unknown), "id"), input.Quote(slices.Min(unknown)))
	}
	return given
}

// renumber moves ties and attributes to people's new numbers. The attributes of an id that is kept come last, and win.
func (b *Builder) renumber(renumbered []int32, isKept []bool) {
	for i, t := range b.listed {
		b.listed[i] = graph.Tie{From: renumbered[t.From], To: renumbered[t.To]}
	}
	var ofMerged, ofKept []attribute.Cell
	for _, cell := range b.personAttributes.Cells {
		kept := isKept[cell.Row]
		cell.Row = renumbered[cell.Row]
		if kept {
			ofKept = append(ofKept, cell)
		} else {
			ofMerged = append(ofMerged, cell)
		}
	}
	b.personAttributes.Cells = append(ofMerged, ofKept...)
}
