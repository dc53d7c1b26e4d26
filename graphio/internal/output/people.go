package output

import (
	"iter"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// arrangePeople numbers the attributes as the graph numbers its people, and settles what they go by.
func (o *View) arrangePeople() {
	rows := o.index.PersonRows
	if o.extras.OwnIDs != nil && !slices.Contains(rows, attribute.NoRow) {
		o.ownIDs = make([]string, len(rows))
		for v, row := range rows {
			o.ownIDs[v] = o.extras.OwnIDs[row]
		}
	}
	o.usesOwnIDs = o.OwnIDs && o.ownIDs != nil && !o.extras.IDsArePlaces

	present := slices.Repeat([]int32{attribute.NoRow}, o.extras.Original.Len())
	for v, row := range rows {
		if row != attribute.NoRow {
			present[row] = int32(v)
		}
	}
	people := o.extras.People.Copy(0)
	for i, cell := range people.Cells {
		people.Cells[i].Row = present[cell.Row]
	}
	people.Cells = slices.DeleteFunc(people.Cells, func(c attribute.Cell) bool { return c.Row == attribute.NoRow })
	if column := slices.Index(people.Names, o.extras.NameColumn); column >= 0 && o.keepsNameColumn() {
		o.completeNames(&people, column)
	} else {
		people.Clear(column)
	}
	o.People = newColumns(people)
	o.NameColumn = o.People.Find(o.extras.NameColumn)
}

// keepsNameColumn reports whether the attribute that gave people their names is worth writing. A label that only
// repeats the id is not, since several formats force one on everybody.
func (o *View) keepsNameColumn() bool {
	if !o.Described {
		return false
	}
	isLabel := table.IsOneOf(o.extras.NameColumn, "label")
	hidesName := table.Column(o.extras.People.Names, "name") >= 0 // which would be read in the label's place
	return o.usesOwnIDs || !isLabel || hidesName || o.SameFormat
}

// completeNames makes a column give everyone the name that they have now.
func (o *View) completeNames(people *attribute.Table, column int) {
	for v, name := range people.Values(column, o.Graph.Len()) {
		if id := o.Graph.ID(int32(v)); input.Clean(name) != id {
			people.Put(v, attribute.Field{Name: people.Names[column], Value: id, Kind: attribute.Text})
		}
	}
}

// protectIDs renames labels that were no use as ids, but that would become them when the file is read back,
// as happens once the people who shared a label are gone.
func (o *View) protectIDs() {
	for word := range strings.FieldsSeq(attribute.NameWords) {
		for {
			column := table.Column(o.People.Names, word)
			if column >= 0 && column == o.NameColumn || column < 0 && o.AddsLabels() {
				return // a reader takes these for the names, and looks no further
			}
			if column < 0 || !o.wouldBeNames(column) {
				break
			}
			o.People.Rename(column, "original_"+o.People.Names[column])
		}
	}
}

func (o *View) wouldBeNames(column int) bool {
	var labels []string
	for _, row := range o.EachPerson() {
		labels = append(labels, row.Get(column))
	}
	return lex.CleanAndDistinct(labels)
}

// AddsLabels reports whether the writer must give people their names as labels, since no attribute does.
func (o *View) AddsLabels() bool {
	return o.Labelled && o.NameColumn < 0 && table.Column(o.People.Names, "label") < 0
}

// ID returns what a person goes by in the written file: the file's own id if the format has room for it
// beside the name, and otherwise the name.
func (o *View) ID(v int32) string {
	if o.usesOwnIDs {
		return o.ownIDs[v]
	}
	return o.Graph.ID(v)
}

// IsNumericID reports whether an id was stored as a number, and so should be again.
func (o *View) IsNumericID(id string) bool {
	goesByOwnID := o.usesOwnIDs || o.extras.OwnIDs == nil
	return o.extras.NumericIDs && goesByOwnID && !o.extras.TextIDs[id] && lex.IsPlainNumber(id)
}

// TakeOwnIDs returns everyone's id in the file that was read, for a writer that stores them in its own way.
// It also reports whether they say more than people's names and places do.
func (o *View) TakeOwnIDs() (ids []string, matter bool) {
	if o.ownIDs != nil {
		ids, o.ownIDs = o.ownIDs, nil
		return ids, !o.extras.IDsArePlaces
	}
	for v := range int32(o.Graph.Len()) {
		ids = append(ids, o.Graph.ID(v))
	}
	return ids, false
}

// EachPerson yields everyone, with their values.
func (o *View) EachPerson() iter.Seq2[int32, Row] {
	return func(yield func(int32, Row) bool) {
		for v := range int32(o.Graph.Len()) {
			if o.ctx.Err() != nil || !yield(v, o.People.Row(v)) {
				return
			}
		}
	}
}
