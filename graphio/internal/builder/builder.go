// Package builder collects what a reader finds in a file, and makes a network of it.
//
// A reader knows only its format's syntax. It keeps [Builder.Line] up to date, adds people and ties, and says what
// the file declares of their direction. The rules that hold for every format are here, one to a file:
//
//	people.go      ids, and people whom a tie names before the file lists them
//	index.go       finding a person by their id
//	twomode.go     keeping apart the two sides of a two-mode network
//	same.go        ids that are one person
//	ties.go        ties
//	weights.go     their weights, and how they add up
//	repeats.go     merging the rows of a log as they come
//	times.go       keeping the ties of a window of time
//	direction.go   whether the network is directed
//	attributes.go  attributes, and names in place of ids
//	document.go    what a file says of itself, and what was left out of it
//	notes.go       what was assumed and dropped
//	doubts.go      guesses that could be wrong
//	limits.go      how much a file may hold
//	allowance.go   how much a file may hold for its size
//	finish.go      the order in which all this is settled
package builder

import (
	"cmp"
	"context"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/dates"
)

// Options are the caller's choices that hold for every format.
type Options struct {
	// Direction, unless it is Unstated, overrides the file.
	Direction Direction
	// MaxNodes and MaxEdges are the most people and listed ties, or 0 for the defaults.
	MaxNodes, MaxEdges int
	// Size, if not nil, returns the bytes of the file after it was unpacked and before, as far as it has been read.
	Size func() (unpacked, packed int64)
	// Weighted gives the graph weights.
	Weighted bool
	// Weight and Time name the attributes that hold a tie's weight and its time, or are "" for the usual ones.
	Weight, Time string
	Window       Window
	DateOrder    dates.Order
	// Same are groups of ids that are one person.
	Same [][]string
}

// Builder is a network that is being read.
type Builder struct {
	// Line is where the reader is. An error that has no line of its own is given this one.
	Line int
	// Declared is the direction of the network, and of ties that state none.
	Declared Direction
	// SquareMatrix says that the ties come from an adjacency matrix, which is directed if it is not symmetric.
	SquareMatrix bool
	// OnesAreMarks says that weights which are all 1 only mark ties, and need no keeping. SquareMatrix implies it.
	OnesAreMarks bool
	// SparseMatrix says that the ties are entries of a matrix or of lists of contacts, whose symmetry says nothing
	// of their direction. If they are symmetric, each weight counts once.
	SparseMatrix bool
	// ColumnsChosen says that the reader itself applies the window, and calls the weight [attribute.Weight].
	ColumnsChosen bool
	// Layout is what the rows of a table turned out to be, or "" for any other file.
	Layout string
	// Document is what the file says of itself as a whole.
	Document attribute.Document

	ctx  context.Context
	opts Options

	people
	ties
	weights
	repeats
	times
	notes
	allowance
	personAttributes, tieAttributes attribute.Table
}

// New returns an empty builder, whose methods fail once ctx ends.
func New(ctx context.Context, opts Options) *Builder {
	allowance := newAllowance(opts)
	opts.MaxNodes = cmp.Or(opts.MaxNodes, defaultMaxNodes)
	opts.MaxEdges = cmp.Or(opts.MaxEdges, defaultMaxEdges)
	return &Builder{ctx: ctx, opts: opts, people: newPeople(), allowance: allowance}
}

// Context returns the context of the reading, for a reader that works long before it adds anything.
func (b *Builder) Context() context.Context { return b.ctx }
