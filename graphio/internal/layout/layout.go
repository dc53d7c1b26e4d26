// Package layout guesses what a table's rows and columns hold. It serves delimited text and workbooks alike.
//
// [Guess] adds nothing to a network: it returns a [Layout], by which package tabular reads the rows. It judges by the
// header's words (words.go) and by a sample of each column (profile.go), and asks in turn:
//
//  1. Is this a chat, a mailbox or the like, and no table at all (notties.go)?
//  2. Were the cells split wrongly, as names with spaces and arrows are (resplit.go, spaced.go, printed.go)?
//  3. Is the table a matrix (matrix.go)?
//  4. Which row, if any, is the header, and which rows are titles or units (header.go)?
//  5. Is each row a person and their contacts (lists.go)?
//  6. If not, which two columns hold the people (ends.go)? Are they people at all (notties.go)?
//  7. Which columns hold the time, the weight and the direction (values.go), or a census's marks (census.go)?
//  8. Which cells stand for nobody (ids.go)?
//
// The plainest reading, a tie between the first two columns, stands unless evidence overturns it. A choice that the
// evidence settles gets a note, and one that it only favours gets a doubt. Where it supports two readings about
// equally, the result is an [Ambiguity].
//
// [ChooseSheet] first picks the table in a workbook. Splitting text into cells, and the commonest words of headers,
// are in package table, since lists of people need them too.
package layout

import (
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Header says whether a table's first row names its columns. Zero finds out from the content.
type Header int

// The overrides of header detection.
const (
	WithHeader Header = iota + 1
	NoHeader
)

// Kind says what a row of a table is. The empty one is found from the content.
type Kind string

// The kinds, with the values of graphio.Layout.
const (
	TieRows    Kind = "ties"
	ListRows   Kind = "lists"
	MatrixRows Kind = "matrix"
)

// Options are the user's overrides.
type Options struct {
	// Columns are none, or the two that hold a tie's ends, by name or by number from 1.
	// In lists they are the person and their first contact.
	Columns []string
	Header  Header
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	Kind  Kind
	// Weight and Time are columns, by name or by number from 1.
	Weight, Time string
}

// Hints are what is known of a table before its rows are looked at.
type Hints struct {
	Options
	// NoMatrix says that the table's format holds no matrix.
	NoMatrix bool
	// Plain says that every row is a tie, with its ends in the first two cells, as in a KONECT file.
	Plain bool
	// LikelyLists says that the file's name or comments are those of an adjacency list.
	LikelyLists bool
	// Template says that a program laid out the table, as NodeXL does, so rows that hold no tie need no note.
	Template bool
	// Weighted says that weights will be used, so that a guess about them matters.
	Weighted bool
	// IsPerson, if not nil, reports whether an id is known to be a person's, as from a sheet of people.
	IsPerson func(id string) bool
	// Charge, if not nil, is told the bytes of the rows that are held, and fails if the file cannot account for them.
	Charge func(bytes int64) error
}

// Layout says how to read a table. One of Matrix, Lists and Ties is set, or none if the table has no rows.
type Layout struct {
	// Table is the one to read. It is another than was given if the cells had to be split again.
	Table  *table.Table
	Matrix *Matrix
	Lists  *Lists
	Ties   *Ties

	Notes, Doubts []option.Text
}

// guesser holds the evidence for one guess.
type guesser struct {
	Hints
	table *table.Table
	head  []table.Row // the first rows; at least one

	// These are set once the header is known. body is the part of head below it, and sample adds later rows to that.
	frame        Frame
	body, sample []table.Row
	columns      []*column

	notes, doubts []option.Text
}

func (g *guesser) note(format string, args ...any) {
	g.notes = append(g.notes, option.Textf(format, args...))
}

func (g *guesser) doubt(format string, args ...any) {
	g.doubts = append(g.doubts, option.Textf(format, args...))
}

// Guess works out the layout of a table.
func Guess(t *table.Table, hints Hints) (Layout, error) {
	g := &guesser{Hints: hints, table: t, head: t.Head()}
	if len(g.head) == 0 {
		for _, err := range t.Rows() {
			return Layout{}, err // the first row is broken
		}
		return Layout{}, nil
	}
	found, err := g.guess()
	if err != nil {
		return Layout{}, input.At(g.head[0].Line, err)
	}
	found.Table = g.table
	found.Notes = g.notes
	found.Doubts = g.doubts
	return found, nil
}

func (g *guesser) guess() (Layout, error) {
	if err := g.refuseRecords(); err != nil {
		return Layout{}, err
	}
	if err := g.resplit(); err != nil {
		return Layout{}, err
	}
	if matrix := g.findMatrix(); matrix != nil {
		return Layout{Matrix: matrix}, nil
	}
	if err := g.refuseBrokenMatrix(); err != nil {
		return Layout{}, err
	}
	g.findFrame()
	lists, err := g.findLists()
	if lists != nil || err != nil {
		return Layout{Lists: lists}, err
	}
	ties, err := g.findTies()
	return Layout{Ties: ties}, err
}

// isFree reports whether neither the user nor the format has said what a row is.
func (g *guesser) isFree() bool { return g.Kind == "" && len(g.Columns) == 0 && !g.Plain }
