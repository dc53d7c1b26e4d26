package graphio

import (
	"maps"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
)

// TieData is what a file says of one tie, in a form that can be stored while the tie is gone.
type TieData struct {
	// Weight is 0 if the tie has none.
	Weight float64
	// Attributes are the rest.
	Attributes map[string]string
	// Types has the type that the file declared for an attribute or for "weight", where the value does not show it.
	Types map[string]string
}

// HasTieData reports whether the file gave any tie a weight or an attribute.
func (n *Network) HasTieData() bool {
	return n.extras != nil && len(n.extras.Ties.Cells)+len(n.extras.Given) > 0
}

// TieData returns what [Write] would write for each of some ties of the graph.
// It takes time in proportion to the file, however few they are.
func (n *Network) TieData(ties []graph.Tie) []TieData {
	data := make([]TieData, len(ties))
	for i, fields := range n.tieFields(ties) {
		data[i] = asTieData(fields)
		if n.Graph.Weighted() {
			data[i].Weight = n.Graph.Weight(ties[i].From, ties[i].To)
		}
	}
	return data
}

func (n *Network) tieFields(ties []graph.Tie) [][]attribute.Field {
	fields := make([][]attribute.Field, len(ties))
	if !n.HasTieData() || len(ties) == 0 {
		return fields
	}
	var ends []int32
	for _, t := range ties {
		ends = append(ends, t.From, t.To)
	}
	index := n.extras.IndexTies(n.Graph, ends...)
	asking := map[int32][]int{} // the ties that have each row
	for i, t := range ties {
		var given bool
		fields[i], given = index.Given(t)
		if !given {
			row := index.Row(t)
			asking[row] = append(asking[row], i)
		}
	}
	for _, cell := range n.extras.Ties.Cells {
		for _, i := range asking[cell.Row] {
			fields[i] = append(fields[i], n.extras.Ties.Field(cell))
		}
	}
	return fields
}

func asTieData(fields []attribute.Field) (data TieData) {
	attributes := map[string]string{}
	types := map[string]string{}
	for _, f := range fields {
		delete(types, f.Name) // of an earlier value that this one replaces
		spelling := f.Value
		weight, err := strconv.ParseFloat(f.Value, 64)
		if f.Name == attribute.Weight && err == nil && attribute.KindOf(f.Value).IsNumber() {
			data.Weight = weight
			spelling = attribute.SpellNumber(weight)
			if f.Kind == attribute.Unstated {
				f.Kind = attribute.KindOf(f.Value) // so that 2.0 stays a decimal
			}
		} else {
			attributes[f.Name] = f.Value
		}
		if f.Kind != attribute.Unstated && f.Kind != attribute.KindOf(spelling) {
			types[f.Name] = f.Kind.String()
		}
	}
	if len(attributes) > 0 {
		data.Attributes = attributes
	}
	if len(types) > 0 {
		data.Types = types
	}
	return data
}

// fields returns the weight first, and the rest by name.
func (data TieData) fields() (fields []attribute.Field) {
	add := func(name, value string) {
		fields = append(fields, attribute.Typed(name, value, attribute.ParseKind(data.Types[name])))
	}
	if data.Weight != 0 {
		weight := attribute.SpellNumber(data.Weight)
		if kind := attribute.ParseKind(data.Types[attribute.Weight]); kind.IsNumber() && !kind.IsInteger() {
			weight = attribute.WithPoint(weight)
		}
		add(attribute.Weight, weight)
	}
	for _, name := range slices.Sorted(maps.Keys(data.Attributes)) {
		add(name, data.Attributes[name])
	}
	return fields
}

// WithTieData returns the network with the weights and attributes of some ties of its graph replaced.
// A weighted graph keeps its own weights.
func (n *Network) WithTieData(data map[graph.Tie]TieData) *Network {
	extras := attribute.Extras{Original: n.Graph}
	if n.extras != nil {
		extras = *n.extras
	}
	given := map[[2]string][]attribute.Field{}
	maps.Copy(given, extras.Given)
	for t, one := range data {
		from, to := n.Graph.ID(t.From), n.Graph.ID(t.To)
		if !n.Graph.Directed() {
			delete(given, [2]string{to, from})
		}
		given[[2]string{from, to}] = one.fields()
	}
	extras.Given = given
	replaced := *n
	replaced.extras = &extras
	return &replaced
}
