package output

import (
	"math"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
)

// addWeightColumn gives a weighted graph a column of the kind that its own weights need. They replace the file's.
func (o *View) addWeightColumn() {
	if !o.Graph.Weighted() {
		return
	}
	column := o.Ties.Find(attribute.Weight)
	if column < 0 {
		column = len(o.Ties.Names)
		o.Ties.Names = append(o.Ties.Names, attribute.Weight)
		o.Ties.Kinds = append(o.Ties.Kinds, "")
		o.Ties.values = append(o.Ties.values, "")
	}
	if o.Ties.Kinds[column] != attribute.Decimal {
		o.Ties.Kinds[column] = attribute.Integer
	}
	for v := range int32(o.Graph.Len()) {
		for _, weight := range o.Graph.OutWeights(v) {
			if !isWhole(weight) {
				o.Ties.Kinds[column] = attribute.Decimal
			}
		}
	}
}

func isWhole(weight float64) bool {
	const largestExact = 1 << 53
	return weight == math.Trunc(weight) && weight < largestExact
}

// spellWeight gives the shortest text that reads back as the same weight, with no exponent in a count.
func spellWeight(weight float64) string {
	if isWhole(weight) {
		return strconv.FormatFloat(weight, 'f', -1, 64)
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}
