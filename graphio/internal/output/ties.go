package output

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
)

// arrangeTies adds a row for each tie that was given attributes after reading, and settles the weights.
func (o *View) arrangeTies() {
	ties := o.extras.Ties.Copy(len(o.extras.Given))
	if !o.TieIDs && keysOnlyCount(ties.Cells) {
		ties.Cells = slices.DeleteFunc(ties.Cells, func(c attribute.Cell) bool { return c.Kind == attribute.Key })
	}
	if len(o.extras.Given) > 0 {
		o.addGivenRows(&ties)
	}
	o.setAsideFalseWeights(&ties)
	o.Ties = newColumns(ties)
	o.WeightColumn = o.Ties.Find(attribute.Weight)
	if o.Graph.Weighted() {
		o.declareTotals()
	}
	name := o.extras.WeightName
	if o.SameFormat && o.WeightColumn >= 0 && name != "" && o.Ties.Find(name) < 0 {
		o.Ties.Rename(o.WeightColumn, name)
	}
}

// keysOnlyCount reports whether the ties' own ids rise by one from each to the next, and so say nothing.
func keysOnlyCount(cells []attribute.Cell) bool {
	var offset int
	first := true
	for _, c := range cells {
		if c.Kind != attribute.Key {
			continue
		}
		number, err := strconv.Atoi(strings.TrimPrefix(c.Value, "e"))
		if first {
			offset = number - int(c.Row)
			first = false
		}
		if err != nil || number != offset+int(c.Row) || offset < 0 || offset > 1 {
			return false
		}
	}
	return true
}

func (o *View) addGivenRows(ties *attribute.Table) {
	o.givenRows = map[graph.Tie]int32{}
	for t := range o.Graph.Ties() {
		fields, given := o.index.Given(t)
		if !given {
			continue
		}
		row := len(o.extras.Listed) + len(o.givenRows)
		o.givenRows[t] = int32(row)
		for _, f := range fields {
			ties.Put(row, f)
		}
	}
}

// setAsideFalseWeights moves to another column the weights that are no numbers, so that the rest stay numbers.
// Only a format with types can tell an infinite weight from a word.
func (o *View) setAsideFalseWeights(ties *attribute.Table) {
	column := slices.Index(ties.Names, attribute.Weight)
	isFalse := func(c attribute.Cell) bool {
		switch {
		case int(c.Column) != column:
			return false
		case c.Kind.IsNumber():
			return !attribute.IsFinite(c.Value) && !(o.Described && (o.Labelled || o.SameFormat))
		}
		_, err := strconv.ParseFloat(c.Value, 64)
		return err != nil || attribute.KindOf(c.Value) == attribute.Text
	}
	for i, c := range ties.Cells {
		if isFalse(c) {
			ties.Put(int(c.Row), attribute.Field{Name: attribute.UnusedWeight, Value: c.Value, Kind: c.Kind})
		} else if int(c.Column) == column && !c.Kind.IsNumber() {
			ties.Cells[i].Kind = attribute.Unstated
		}
	}
	ties.Cells = slices.DeleteFunc(ties.Cells, isFalse)
}

// declareTotals makes sure of a column that can hold the weights of a weighted graph.
func (o *View) declareTotals() {
	if o.WeightColumn < 0 {
		o.WeightColumn = o.Ties.add(attribute.Weight, attribute.Integer)
	}
	kind := &o.Ties.Kinds[o.WeightColumn]
	for v := range int32(o.Graph.Len()) {
		for _, weight := range o.Graph.OutWeights(v) {
			if kind.IsInteger() && weight != float64(int32(weight)) {
				*kind = kind.Widen(kindOfNumber(attribute.SpellNumber(weight)))
			}
		}
	}
}

func kindOfNumber(number string) attribute.Kind {
	if strings.ContainsAny(number, ".e") {
		return attribute.Decimal
	}
	return attribute.Integer
}

// EachTie yields every tie, with its values. A weighted graph's weights replace the file's.
// Otherwise a new tie has weight 1, if others have weights.
func (o *View) EachTie() iter.Seq2[graph.Tie, Row] {
	return func(yield func(graph.Tie, Row) bool) {
		var scratch Row
		for t := range o.Graph.Ties() {
			row, isNew := o.tieRow(t)
			if o.Graph.Weighted() || isNew && o.WeightColumn >= 0 {
				scratch = o.withWeight(append(scratch[:0], row...), o.Graph.Weight(t.From, t.To))
				row = scratch
			}
			if o.ctx.Err() != nil || !yield(t, row) {
				return
			}
		}
	}
}

func (o *View) tieRow(t graph.Tie) (row Row, isNew bool) {
	if len(o.Ties.Names) == 0 {
		return nil, false
	}
	if number, given := o.givenRows[t]; given {
		return o.Ties.Row(number), false
	}
	number := o.index.Row(t)
	return o.Ties.Row(number), number == attribute.NoRow && !o.index.WasRead(t)
}

// withWeight changes a row's weight, but keeps the file's spelling of one that is right already.
func (o *View) withWeight(row Row, weight float64) Row {
	at, found := row.find(o.WeightColumn)
	if !found {
		row = slices.Insert(row, at, attribute.Cell{Column: uint16(o.WeightColumn)})
	} else if old, err := strconv.ParseFloat(row[at].Value, 64); err == nil && old == weight {
		return row
	}
	row[at].Value = attribute.SpellNumber(weight)
	row[at].Kind = o.Ties.Kinds[o.WeightColumn]
	return row
}

// WeightName returns the name of the column of weights, or "".
func (o *View) WeightName() string {
	if o.WeightColumn < 0 {
		return ""
	}
	return o.Ties.Names[o.WeightColumn]
}
