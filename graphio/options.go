package graphio

import (
	"slices"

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
