package builder

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Result is a network that has been read.
type Result struct {
	Graph  *graph.Graph
	Extras *attribute.Extras
	Notes  []option.Text
}

// Finish settles names and direction, builds the graph, and notes what was dropped. It uses up the builder.
func (b *Builder) Finish() (Result, error) {
	if err := b.checkListed(); err != nil {
		return Result{}, err
	}
	b.people = people{ids: b.ids} // frees the indexes before the graph is allocated
	ownIDs := b.useNamesAsIDs()

	directed := b.chooseDirection()
	given := b.listed
	if directed {
		given = b.withReverses()
	}
	g, err := graph.New(b.ids, given, directed)
	if err != nil {
		return Result{}, err
	}
	b.clearMarks()

	b.noteDropped(g, given)
	b.noteRoundedIDs()
	b.noteAttributes()

	extras := &attribute.Extras{Original: g, OwnIDs: ownIDs, People: b.personAttributes, Ties: b.tieAttributes}
	if len(extras.Ties.Cells) > 0 {
		extras.Listed = b.listed
	}
	return Result{Graph: g, Extras: extras, Notes: b.texts}, nil
}
