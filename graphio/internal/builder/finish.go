package builder

import (
	"cmp"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Result is a network that has been read.
type Result struct {
	Graph  *graph.Graph
	Extras *attribute.Extras
	Notes  []option.Text
	// Doubts are those of the notes that tell of a guess which could be wrong.
	Doubts []string
	// Weighing is nil unless the file has weights or repeats.
	Weighing *Weighing
	// Aliases gives the id that stands for each of [Options.Same].
	Aliases map[string]string
}

// Finish settles names and direction, builds the graph, and notes what was dropped. It uses up the builder.
func (b *Builder) Finish() (Result, error) {
	if err := cmp.Or(b.settleWindow(), b.checkListed(), b.checkWeightFound()); err != nil {
		return Result{}, err
	}
	b.people = people{ids: b.ids} // frees the indexes before the graph is allocated
	ownIDs, aliases := b.mergeSame(b.useNamesAsIDs())
	if err := cmp.Or(b.chargeIDs(b.ids), b.chargeIDs(ownIDs)); err != nil {
		return Result{}, err
	}

	directed := b.chooseDirection()
	given := b.listed
	var reversed []int32
	if directed {
		given, reversed = b.withReverses()
	}
	g, err := graph.New(b.ids, given, directed)
	if err != nil {
		return Result{}, err
	}
	b.clearMarks()

	b.noteAssumedDirection(g)
	b.noteDropped(g, given)
	g, weighing, err := b.weigh(g, given, reversed)
	if err != nil {
		return Result{}, err
	}
	b.noteRoundedIDs()
	b.doubtSpellings()
	b.noteAttributes()

	extras := &attribute.Extras{Original: g, OwnIDs: ownIDs, People: b.personAttributes, Ties: b.tieAttributes}
	extras.Document = b.finishDocument()
	if len(extras.Ties.Cells) > 0 {
		extras.Listed = b.listed
	}
	return Result{Graph: g, Extras: extras, Notes: b.texts, Doubts: b.doubts, Weighing: weighing, Aliases: aliases}, nil
}
