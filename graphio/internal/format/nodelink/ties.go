package nodelink

import (
	"cmp"
	"errors"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/graphio/internal/lex"
)

// readAdjacency reads NetworkX's list of contacts for each listed person.
func (r *reader) readAdjacency(adjacency jsontext.Value) error {
	r.b.SparseMatrix = adjacency.IsContainer() // an undirected tie stands at both its ends, and counts once
	v := int32(0)
	for contacts := range adjacency.Items() {
		if int(v) == r.listed {
			r.file.Seek(adjacency)
			return errors.New(`"adjacency" is longer than "nodes"`)
		}
		for contact := range contacts.Items() {
			r.file.Seek(contact)
			r.members = r.members[:0].AppendMembers(contact)
			id := r.members.Get("id")
			if err := r.b.TieByID(r.b.ID(v), r.idOf(id), builder.Unstated, r.fieldsExcept(r.members, id)); err != nil {
				return err
			}
		}
		v++
	}
	return nil
}

// tie is an object, or an array of source, target and perhaps a weight or attributes. Its ends are among its members,
// unless it has none.
type tie struct {
	source, target jsontext.Value
	members        jsontext.Object
}

// endKeys are the pairs of keys that name a tie's ends, the surest first.
var endKeys = [][2]string{{"source", "target"}, {"from", "to"}}

// tieOf returns a tie that lasts until the next call.
func (r *reader) tieOf(item jsontext.Value) tie {
	if source, target, isBare := item.StringPair(); isBare {
		return tie{source: source, target: target}
	}
	members := r.flatten(item)
	if item.IsArray() && len(members) >= 2 {
		if len(members) > 2 && members[2].IsObject() {
			members = members[:2].AppendMembers(members[2])
		} else if len(members) > 2 {
			members[2].Key = attribute.Weight
		}
		return tie{members[0], members[1], members}
	}
	for _, keys := range endKeys {
		if source, target := members.Exactly(keys[0]), members.Exactly(keys[1]); source.Exists() && target.Exists() {
			return tie{source, target, members}
		}
	}
	return tie{members.Get("source", "from"), members.Get("target", "to"), members}
}

// direction also returns the member that states it. Its key is in the letter case of the ends' keys.
func (t tie) direction() (builder.Direction, jsontext.Value) {
	if len(t.members) == 0 {
		return builder.Unstated, jsontext.Value{}
	}
	find := t.members.Get
	if t.source.Key == "source" {
		find = t.members.Exactly
	}
	if undirected := find("undirected"); undirected.Text() == "true" {
		return builder.Undirected, undirected
	}
	member := find("direction", "directed")
	if direction := builder.DirectionOf(member.Text()); direction != builder.Unstated {
		return direction, member
	}
	return builder.Unstated, jsontext.Value{}
}

func (r *reader) readTies(ties jsontext.Value) error {
	byPlace := r.endsArePlaces(ties)
	if byPlace && r.hasIDs {
		r.b.Note("Ties name people by their place in the list, not by their ids.")
	}
	for item := range ties.Items() {
		r.file.Seek(item)
		t := r.tieOf(item)
		from, badSource := r.person(t.source, byPlace)
		to, badTarget := r.person(t.target, byPlace)
		if err := cmp.Or(badSource, badTarget); err != nil {
			return err
		}
		direction, statedBy := t.direction()
		if err := r.b.Tie(from, to, direction, r.fieldsExcept(t.members, t.source, t.target, statedBy)); err != nil {
			return err
		}
	}
	return nil
}

// endsArePlaces reports whether ties name people by their place in the list, as in d3:
// every end could be a place, and they cannot all be ids.
func (r *reader) endsArePlaces(ties jsontext.Value) bool {
	allIDs := r.hasIDs
	for item := range ties.Items() {
		t := r.tieOf(item)
		for _, end := range []jsontext.Value{t.source, t.target} {
			place := lex.SmallNumber(end.Raw)
			if place < 0 || place >= r.listed {
				return false
			}
			allIDs = allIDs && r.b.Knows(end.Raw)
		}
	}
	return !allIDs
}
