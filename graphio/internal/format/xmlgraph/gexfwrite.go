package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// WriteGEXF writes GEXF 1.2, which more programs read than 1.3.
func WriteGEXF(o *output.View) error {
	if err := checkWritable(o); err != nil {
		return err
	}
	ids := newEdgeIDs(o)
	label := table.Column(o.People.Names, "label")
	tieLabel := o.Ties.Find("label")
	if tieLabel >= 0 && o.Ties.Kinds[tieLabel].Plain() != attribute.Text {
		tieLabel = -1
	}
	people := newPlaces(&o.People, "node", label)
	ties := newPlaces(&o.Ties, "edge", o.WeightColumn, tieLabel, ids.column)

	o.Print(xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" `,
		`xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	writeMeta(o)
	name := o.Network.Row(0).Get(o.Network.Find("name"))
	openTag(o, "  ", "graph", ">\n", "mode", "static", "defaultedgetype", directionWord(o.Graph), "name", name)
	people.writeDeclarations(o)
	ties.writeDeclarations(o)
	o.Print("    <nodes>\n")
	for v, row := range o.EachPerson() {
		shown := o.Graph.ID(v)
		if label >= 0 {
			shown = row.Get(label)
		}
		openTag(o, "      ", "node", ">", "id", o.ID(v), "label", shown)
		people.writeValues(o, row)
		o.Print("</node>\n")
	}
	o.Print("    </nodes>\n    <edges>\n")
	for t, row := range o.EachTie() {
		openTag(o, "      ", "edge", ">", "id", ids.next(row), "source", o.ID(t.From), "target", o.ID(t.To),
			"weight", row.Get(o.WeightColumn), "label", row.Get(tieLabel))
		ties.writeValues(o, row)
		o.Print("</edge>\n")
	}
	o.Print("    </edges>\n  </graph>\n</gexf>\n")
	o.NoteLeftOut("GEXF", nil, nil, o.Network.Except(append([]string{"name"}, metaElements...)...))
	noteTypes(o, "GEXF")
	return nil
}

func writeMeta(o *output.View) {
	var elements string
	for _, name := range metaElements {
		if value := o.Network.Row(0).Get(o.Network.Find(name)); value != "" {
			elements += "<" + name + ">" + xmlscan.Escape(value) + "</" + name + ">"
		}
	}
	if elements != "" {
		o.Print("  <meta>", elements, "</meta>\n")
	}
}

// edgeIDs gives every edge the id of its own that GEXF demands.
type edgeIDs struct {
	// column holds the file's own ids. It is -1 if there are none, or if some repeat and they stay an attribute.
	column int
	taken  map[string]bool
	number int // the next to try
}

func newEdgeIDs(o *output.View) *edgeIDs {
	ids := &edgeIDs{column: keyColumn(o), taken: map[string]bool{}}
	if ids.column >= 0 && !ids.takeAll(o) {
		ids = &edgeIDs{column: -1}
	}
	if ids.column < 0 {
		o.Ties.ReserveExactly("id") // NetworkX would put the edge's id in its place
	}
	return ids
}

// takeAll reports whether the ids of the ties that are written are distinct. Those of removed ties stay taken too.
func (ids *edgeIDs) takeAll(o *output.View) bool {
	for _, row := range o.EachTie() {
		id := row.Get(ids.column)
		if ids.taken[id] {
			return false
		}
		ids.taken[id] = id != ""
	}
	for _, cell := range o.Ties.Cells {
		if int(cell.Column) == ids.column {
			ids.taken[cell.Value] = true
		}
	}
	return true
}

func (ids *edgeIDs) next(row output.Row) string {
	id := row.Get(ids.column)
	for id == "" {
		if fresh := strconv.Itoa(ids.number); !ids.taken[fresh] {
			id = fresh
		}
		ids.number++
	}
	return id
}

// places says where the attributes of nodes or of edges go.
type places struct {
	*output.Columns
	class string
	// placed marks the columns with places of their own, which are not declared as attributes.
	placed []bool
	viz    []placedViz
}

type placedViz struct {
	vizElement
	columns []int // of each part, or -1
}

func newPlaces(c *output.Columns, class string, placed ...int) places {
	p := places{Columns: c, class: class, placed: make([]bool, len(c.Names))}
	for _, viz := range vizElements {
		if columns := p.vizColumns(viz); columns != nil && slices.Contains(viz.owners, class) {
			p.viz = append(p.viz, placedViz{viz, columns})
			placed = append(placed, columns...)
		}
	}
	for _, column := range placed {
		if column >= 0 {
			p.placed[column] = true
		}
	}
	return p
}

// vizColumns returns nil unless the element can hold all the values of its columns: each is of the right kind,
// and whoever has one value has all that are needed.
func (p places) vizColumns(viz vizElement) []int {
	var columns []int
	for _, part := range viz.parts {
		column := p.Find(part.column)
		if column >= 0 && part.kind.Widen(p.Kinds[column]) != part.kind {
			column = -1
		}
		if column < 0 && !part.optional {
			return nil
		}
		columns = append(columns, column)
	}
	for _, cell := range p.Cells {
		if !slices.Contains(columns, int(cell.Column)) {
			continue
		}
		for i, part := range viz.parts {
			if !part.optional && p.Row(cell.Row).Get(columns[i]) == "" {
				return nil
			}
		}
	}
	return columns
}

func (p places) writeDeclarations(o *output.View) {
	openTag(o, "    ", "attributes", ">\n", "class", p.class, "mode", "static")
	for i, name := range p.Names {
		kind := p.Kinds[i].Plain().String()
		if p.Kinds[i] == attribute.Int32 {
			kind = "integer"
		}
		if !p.placed[i] {
			openTag(o, "      ", "attribute", "/>\n", "id", strconv.Itoa(i), "title", name, "type", kind)
		}
	}
	o.Print("    </attributes>\n")
}

func (p places) writeValues(o *output.View, row output.Row) {
	opening := "<attvalues>"
	for _, cell := range row {
		if !p.placed[cell.Column] {
			openTag(o, opening, "attvalue", "/>", "for", strconv.Itoa(int(cell.Column)), "value", spell(cell))
			opening = ""
		}
	}
	if opening == "" {
		o.Print("</attvalues>")
	}
	for _, viz := range p.viz {
		if row.Get(viz.columns[0]) == "" {
			continue
		}
		var pairs []string
		for i, part := range viz.parts {
			value := row.Get(viz.columns[i])
			if part.name == "z" {
				value = cmp.Or(value, "0")
			}
			pairs = append(pairs, part.name, value)
		}
		openTag(o, "", "viz:"+viz.name, "/>", pairs...)
	}
}
