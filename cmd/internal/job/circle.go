package job

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Circle is what one person knows without any file: their contacts, and which of those know each other.
type Circle struct {
	Me       string      `json:"me"`
	Contacts []string    `json:"contacts"`
	Ties     [][2]string `json:"ties"`
}

// mostContacts is far more than anyone ticks by hand.
const mostContacts = 1000

// Snapshot ties the circle's owner to each contact. A name that is given twice counts once.
func (c Circle) Snapshot() (Snapshot, error) {
	me := input.Clean(c.Me)
	if len(c.Contacts) > mostContacts {
		return Snapshot{}, fmt.Errorf("a circle may have up to %d people; for more, open a file", mostContacts)
	}
	known := []string{me}
	var pairs [][2]string
	for _, typed := range c.Contacts {
		if name := input.Clean(typed); name != "" && !slices.Contains(known, name) {
			known = append(known, name)
			pairs = append(pairs, [2]string{me, name})
		}
	}
	switch {
	case me == "":
		return Snapshot{}, errors.New("give yourself a name; any will do")
	case len(pairs) < 2:
		return Snapshot{}, errors.New("name at least two people whom you know")
	}
	for _, tie := range c.Ties {
		pair := [2]string{input.Clean(tie[0]), input.Clean(tie[1])}
		for _, name := range pair {
			if !slices.Contains(known, name) {
				return Snapshot{}, fmt.Errorf("%s has a tie, but is not among the names", input.Quote(name))
			}
		}
		pairs = append(pairs, pair)
	}
	return snapshotOf(graph.FromPairs(pairs, false)), nil
}
