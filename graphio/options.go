package graphio

import (
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/dates"
)

// Layout says what a row of a table is. The empty one is found from the content.
type Layout string

// The layouts.
const (
	// TiesLayout has one tie in each row.
	TiesLayout Layout = "ties"
	// ListsLayout has a person and then their contacts in each row, as a roster or an adjacency list does.
	ListsLayout Layout = "lists"
	// MatrixLayout is an adjacency matrix or a two-mode matrix.
	MatrixLayout Layout = "matrix"
)

// Layouts lists the layouts of a table.
func Layouts() []Layout { return []Layout{TiesLayout, ListsLayout, MatrixLayout} }

// DateOrder says whether the day or the month comes first in a date. The empty one is found from the content.
type DateOrder string

// The orders of a date.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

var dateOrders = map[DateOrder]dates.Order{DayFirst: dates.DayFirst, MonthFirst: dates.MonthFirst}

// Direction overrides what a file says of its ties' direction. Zero follows the file.
type Direction int

// The overrides of direction.
const (
	Directed Direction = iota + 1
	Undirected
)

// Header says whether a table's first row names its columns. Zero finds out from the content.
type Header int

// The overrides of header detection.
const (
	WithHeader Header = iota + 1
	NoHeader
)

// ReadOptions override what reading would find by itself. The zero value overrides nothing.
type ReadOptions struct {
	Format    Format
	Direction Direction
	// Columns are those of a table that hold a tie's two ends, by name or by number from 1.
	Columns []string
	Header  Header
	// Layout says what a row of a table is.
	Layout Layout
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	// Encoding is a name such as "windows-1250".
	Encoding string
	// Weighted gives the graph weights. Repeated ties add up, and a tie without a weight counts 1.
	Weighted bool
	// Weight and Time name the column or attribute that holds a tie's weight, and its time.
	// A column may also be given by its number from 1.
	Weight, Time string
	// Since and Until keep the ties from the first and before the second. Each is a date, or a number in the
	// file's own unit of time.
	Since, Until string
	// DateOrder says how to read a date such as 01/02/2024, where no other date in the file shows it.
	DateOrder DateOrder
	// Same are groups of ids that are one person. The first of each is kept.
	Same [][]string
	// MaxNodes and MaxEdges are the most people and listed ties: 20 million and 200 million if 0.
	MaxNodes, MaxEdges int
	// Progress, if not nil, is called as the phase "read" starts and ends.
	Progress func(phase string, done, total int)
}

// Check reports what is wrong with the options whatever the file. [Read] calls it.
func (o ReadOptions) Check() error {
	switch {
	case len(o.Columns) != 0 && len(o.Columns) != 2:
		return option.Errorf("%s takes two columns, such as source,target or 1,3", option.Named("Columns"))
	case o.Layout != "" && !slices.Contains(Layouts(), o.Layout):
		return choice.Unknown("layout", o.Layout, Layouts())
	case o.DateOrder != "" && dateOrders[o.DateOrder] == 0:
		return choice.Unknown("order of a date", o.DateOrder, []DateOrder{DayFirst, MonthFirst})
	}
	_, err := o.forBuilder()
	return err
}

func (o ReadOptions) forBuilder() (opts builder.Options, err error) {
	opts = builder.Options{
		MaxNodes: o.MaxNodes, MaxEdges: o.MaxEdges,
		Weighted: o.Weighted, Weight: o.Weight, Time: o.Time, DateOrder: dateOrders[o.DateOrder], Same: o.Same,
	}
	if o.Direction == Directed {
		opts.Direction = builder.Directed
	} else if o.Direction != 0 {
		opts.Direction = builder.Undirected
	}
	opts.Window, err = builder.NewWindow(o.Since, o.Until, opts.DateOrder)
	return opts, err
}

func (o ReadOptions) forTables() layout.Options {
	opts := layout.Options{
		Columns: o.Columns, Sheet: o.Sheet, Kind: layout.Kind(o.Layout), Weight: o.Weight, Time: o.Time,
	}
	switch o.Header {
	case WithHeader:
		opts.Header = layout.WithHeader
	case NoHeader:
		opts.Header = layout.NoHeader
	}
	return opts
}
