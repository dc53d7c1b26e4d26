// Package layout guesses what a table's rows and columns hold. It serves delimited text and workbooks alike.
//
// [Guess] judges by the first rows. It adds nothing to a network: it returns a [Layout], by which package tabular
// reads the rows, with a note for each choice that a user might want to override. It asks in turn:
//
//  1. Is the table a matrix (matrix.go)? If not, it is a list of ties.
//  2. Which row, if any, is the header, and which rows are titles or units (header.go)?
//  3. Which columns hold the two people, the weight and the direction (columns.go)?
//
// [ChooseSheet] first picks the table in a workbook. Splitting text into cells, and the words that headers use,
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

// Kind says what a row of a table is. The values are those of graphio.Layout.
type Kind string

// Options are the user's overrides.
type Options struct {
	// Columns are none, or the two that hold a tie's ends, by name or by number from 1.
	Columns []string
	Header  Header
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	Kind  Kind
	// Weight and Time are columns, by name or by number from 1.
	Weight, Time string
}

// Shape is what a table's format says that it holds.
type Shape int

// The shapes.
const (
	AnyShape Shape = iota
	TiesOnly
	MatrixOnly
)

// Hints are what is known of a table before its rows are looked at.
type Hints struct {
	Options
	Shape Shape
	// Plain says that every row is a tie, with its ends in the first two cells, as in a KONECT file.
	Plain bool
	// Template says that a program laid out the table, as NodeXL does, so rows that hold no tie need no note.
	Template bool
	// IsPerson, if not nil, reports whether an id is known to be a person's, as from a sheet of people.
	IsPerson func(id string) bool
}

// Layout says how to read a table. Either Matrix or Ties is set, or neither if the table has no rows.
type Layout struct {
	Matrix *Matrix
	Ties   *Ties
	Notes  []option.Text
}

// guesser holds the evidence for one guess.
type guesser struct {
	Hints
	table *table.Table
	head  []table.Row // the first rows; at least one
	notes []option.Text
}

func (g *guesser) note(format string, args ...any) {
	g.notes = append(g.notes, option.Textf(format, args...))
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
	if matrix := g.findMatrix(); matrix != nil {
		return Layout{Matrix: matrix}, nil
	}
	ties, err := g.findTies()
	if err != nil {
		return Layout{}, input.At(g.head[0].Line, err)
	}
	return Layout{Ties: ties, Notes: g.notes}, nil
}
