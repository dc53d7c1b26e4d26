package output

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// noteTraces warns where the written file shows a reader which ties were edited since it was read.
func (o *View) noteTraces() {
	if o.Graph == o.extras.Original || len(o.Ties.Names) == 0 {
		return
	}
	added, kept := 0, 0
	filled := make([]bool, len(o.Ties.Names)) // in some tie that was not added
	oldWeighsOne := false
	for t := range o.Graph.Ties() {
		row, isNew := o.tieRow(t)
		if isNew {
			added++
			continue
		}
		if o.index.WasRead(t) {
			kept++
		}
		for _, cell := range row {
			filled[cell.Column] = true
		}
		oldWeighsOne = oldWeighsOne || o.WeightColumn >= 0 && isOne(row.Get(o.WeightColumn))
	}
	var lacking []string
	hasIDs := false
	for column, name := range o.Ties.Names {
		if filled[column] && column != o.WeightColumn && !slices.Contains(o.leftOutOfTies, name) {
			lacking = append(lacking, input.Quote(name))
			hasIDs = hasIDs || o.Ties.Kinds[column] == attribute.Key || strings.EqualFold(name, "id")
		}
	}
	var traces []string
	if added > 0 && lacking != nil {
		traces = append(traces, "new ties lack the others' "+words.List(lacking))
	}
	if added > 0 && o.WeightColumn >= 0 && filled[o.WeightColumn] && !oldWeighsOne && !o.Graph.Weighted() {
		traces = append(traces, "only new ties have weight 1")
	}
	samePeople := o.Graph.Len() == o.extras.Original.Len() // else a part was cut out, and no tie edited
	if hasIDs && samePeople && kept < o.extras.Original.TieCount() {
		traces = append(traces, "removed ties leave gaps in the ties' ids")
	}
	if traces != nil {
		o.Notef("The written file can show a reader which ties were edited: %s. "+
			"To pass it on, write an edge list, and check its weights.", strings.Join(traces, "; "))
	}
}

// isOne also holds for a tie without a weight, which counts 1.
func isOne(weight string) bool {
	number, err := strconv.ParseFloat(weight, 64)
	return err != nil || number == 1
}
