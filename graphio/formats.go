package graphio

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/format/delimited"
	"github.com/graphveil/graphveil/graphio/internal/format/dot"
	"github.com/graphveil/graphveil/graphio/internal/format/gdf"
	"github.com/graphveil/graphveil/graphio/internal/format/gml"
	"github.com/graphveil/graphveil/graphio/internal/format/lgl"
	"github.com/graphveil/graphveil/graphio/internal/format/metis"
	"github.com/graphveil/graphveil/graphio/internal/format/mtx"
	"github.com/graphveil/graphveil/graphio/internal/format/neo4j"
	"github.com/graphveil/graphveil/graphio/internal/format/nodelink"
	"github.com/graphveil/graphveil/graphio/internal/format/pajek"
	"github.com/graphveil/graphveil/graphio/internal/format/sif"
	"github.com/graphveil/graphveil/graphio/internal/format/ucinet"
	"github.com/graphveil/graphveil/graphio/internal/format/xlsx"
	"github.com/graphveil/graphveil/graphio/internal/format/xmlgraph"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/base/choice"
)

// Format names a kind of network file.
type Format string

// The formats. All can be read; [WritableFormats] lists those that can be written.
const (
	EdgeList     Format = "edgelist"
	KONECT       Format = "konect"
	CSV          Format = "csv"
	TSV          Format = "tsv"
	MatrixCSV    Format = "matrix-csv"
	XLSX         Format = "xlsx"
	JSON         Format = "json"
	GML          Format = "gml"
	GraphML      Format = "graphml"
	GEXF         Format = "gexf"
	Pajek        Format = "pajek"
	DL           Format = "dl"
	MatrixMarket Format = "mtx"
	DOT          Format = "dot"
	SIF          Format = "sif"
	LGL          Format = "lgl"
	GDF          Format = "gdf"
	XGMML        Format = "xgmml"
	METIS        Format = "metis"
	Neo4jJSON    Format = "neo4j-json"
)

// descriptor is all that this package knows of a format.
type descriptor struct {
	name Format
	// aliases are further names, and like the name they serve as file endings.
	aliases []string
	// ending is the usual file ending, where that is not the name.
	ending string

	// signature matches the start of a file in this format. It is nil for tables, which have none.
	signature *regexp.Regexp
	// recognise stands in for a signature where no pattern can tell the format from a table.
	recognise func(sample) bool
	// tryFirst is set where another format's signature can match the same files.
	tryFirst bool
	// trace matches what even a broken file has. With the format's ending, it keeps the file from being
	// misread as a table.
	trace *regexp.Regexp

	read reader
	// write is nil for a format that is only read.
	write func(*output.View) error
	// capacity says what a written file has room for.
	capacity output.Capacity
}

// The capacities that several formats share.
var (
	withAttributes = output.Capacity{Described: true, OwnIDs: true}
	withLabels     = output.Capacity{Described: true, OwnIDs: true, Labelled: true, TieIDs: true}
)

// formats is the one list of formats, in the order in which users see them.
var formats = []descriptor{
	{
		name: EdgeList, aliases: []string{"txt", "edges"}, ending: "txt",
		read: readDelimited, write: delimited.WriteEdgeList,
	},
	{name: KONECT, read: readDelimited},
	{name: CSV, read: readDelimited, write: delimited.WriteCSV},
	{name: TSV, aliases: []string{"tab"}, read: readDelimited, write: delimited.WriteTSV},
	{name: MatrixCSV, aliases: []string{"matrix"}, read: readDelimited},
	{name: XLSX, read: readWorkbook, write: xlsx.Write, capacity: withAttributes},
	{
		name: JSON, signature: nodelink.Signature, trace: nodelink.Trace,
		read: fromText(nodelink.Read), write: nodelink.Write, capacity: withAttributes,
	},
	{
		name: GML, signature: gml.Signature, trace: gml.Trace,
		read: fromText(gml.Read), write: gml.Write, capacity: output.Capacity{Described: true, Labelled: true},
	},
	{
		name: GraphML, signature: xmlgraph.GraphMLSignature, trace: xmlgraph.Trace,
		read: fromText(xmlgraph.ReadGraphML), write: xmlgraph.WriteGraphML, capacity: withLabels,
	},
	{
		name: GEXF, signature: xmlgraph.GEXFSignature, tryFirst: true, trace: xmlgraph.Trace,
		read: fromText(xmlgraph.ReadGEXF), write: xmlgraph.WriteGEXF, capacity: withLabels,
	},
	{
		name: Pajek, aliases: []string{"net", "paj"}, ending: "net", signature: pajek.Signature, trace: pajek.Trace,
		read: fromText(pajek.Read), write: pajek.Write,
	},
	{name: DL, signature: ucinet.Signature, trace: ucinet.Trace, read: fromText(ucinet.Read)},
	{name: MatrixMarket, signature: mtx.Signature, tryFirst: true, read: fromText(mtx.Read)},
	{
		name: DOT, aliases: []string{"gv"}, signature: dot.Signature, trace: dot.Trace,
		read: fromText(dot.Read), write: dot.Write, capacity: withAttributes,
	},
	{
		name: SIF, read: fromText(sif.Read),
		recognise: func(s sample) bool { return sif.Recognise(s.wholeLines(), s.ending == "sif") },
	},
	{
		name: LGL, read: fromText(lgl.Read),
		recognise: func(s sample) bool { return lgl.Recognise(s.wholeLines(), s.ending == "lgl") },
	},
	{name: GDF, signature: gdf.Signature, read: fromText(gdf.Read)},
	{
		name: XGMML, signature: xmlgraph.XGMMLSignature, tryFirst: true, trace: xmlgraph.Trace,
		read: fromText(xmlgraph.ReadXGMML),
	},
	{
		name: METIS, trace: metis.Trace, read: fromText(metis.Read),
		// Edge lists end in .graph too, so that is no alias.
		recognise: func(s sample) bool {
			return metis.Recognise(s.text, s.isWhole, s.ending == "metis" || s.ending == "graph")
		},
	},
	{
		name: Neo4jJSON, aliases: []string{"neo4j"}, ending: "json", tryFirst: true, read: fromText(neo4j.Read),
		recognise: func(s sample) bool { return neo4j.Recognise(s.head, s.text) },
	},
}

// describe returns the descriptor of a format, or an empty one.
func describe(format Format) descriptor {
	for _, d := range formats {
		if d.name == format {
			return d
		}
	}
	return descriptor{}
}

// Formats lists every format that can be read.
func Formats() []Format {
	var names []Format
	for _, d := range formats {
		names = append(names, d.name)
	}
	return names
}

// WritableFormats lists every format that can be written.
func WritableFormats() []Format {
	return slices.DeleteFunc(Formats(), func(format Format) bool { return describe(format).write == nil })
}

// Ending returns the ending, without its dot, that a file written in this format usually has.
func (f Format) Ending() string {
	if ending := describe(f).ending; ending != "" {
		return ending
	}
	return string(f)
}

// ParseFormat returns the format with this name or file ending, in any letter case.
func ParseFormat(name string) (Format, error) {
	for _, d := range formats {
		if slices.Contains(d.aliases, strings.ToLower(name)) {
			return d.name, nil
		}
	}
	return choice.Parse("format", name, Formats())
}

// formatOfEnding returns "" for an ending that names no format.
func formatOfEnding(name string) Format {
	format, _ := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	return format
}
