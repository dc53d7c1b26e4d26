package graphio

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/format/delimited"
	"github.com/graphveil/graphveil/graphio/internal/format/dot"
	"github.com/graphveil/graphveil/graphio/internal/format/gml"
	"github.com/graphveil/graphveil/graphio/internal/format/mtx"
	"github.com/graphveil/graphveil/graphio/internal/format/nodelink"
	"github.com/graphveil/graphveil/graphio/internal/format/pajek"
	"github.com/graphveil/graphveil/graphio/internal/format/ucinet"
	"github.com/graphveil/graphveil/graphio/internal/format/xlsx"
	"github.com/graphveil/graphveil/graphio/internal/format/xmlgraph"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/base/choice"
)

// Format names a kind of network file.
type Format string

// The formats. All can be read, and all but KONECT, MatrixCSV, DL and MatrixMarket can be written.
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
	// tryFirst is set where another format's signature can match the same files.
	tryFirst bool
	// trace matches what even a broken file has. With the format's ending, it keeps the file from being
	// misread as a table.
	trace *regexp.Regexp

	read reader
	// write is nil for a format that is only read.
	write func(*output.View) error
	// unlabelled is [output.Options.Unlabelled].
	unlabelled bool
}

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
	{name: XLSX, read: readWorkbook, write: xlsx.Write, unlabelled: true},
	{
		name: JSON, signature: nodelink.Signature, trace: nodelink.Trace,
		read: fromText(nodelink.Read), write: nodelink.Write, unlabelled: true,
	},
	{
		name: GML, signature: gml.Signature, trace: gml.Trace,
		read: fromText(gml.Read), write: gml.Write,
	},
	{
		name: GraphML, signature: xmlgraph.GraphMLSignature, trace: xmlgraph.Trace,
		read: fromText(xmlgraph.ReadGraphML), write: xmlgraph.WriteGraphML,
	},
	{
		name: GEXF, signature: xmlgraph.GEXFSignature, tryFirst: true, trace: xmlgraph.Trace,
		read: fromText(xmlgraph.ReadGEXF), write: xmlgraph.WriteGEXF,
	},
	{
		name: Pajek, aliases: []string{"net", "paj"}, ending: "net", signature: pajek.Signature, trace: pajek.Trace,
		read: fromText(pajek.Read), write: pajek.Write,
	},
	{name: DL, signature: ucinet.Signature, trace: ucinet.Trace, read: fromText(ucinet.Read)},
	{name: MatrixMarket, signature: mtx.Signature, tryFirst: true, read: fromText(mtx.Read)},
	{
		name: DOT, aliases: []string{"gv"}, signature: dot.Signature, trace: dot.Trace,
		read: fromText(dot.Read), write: dot.Write, unlabelled: true,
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

// signatureBytes is how much of a file is searched for a signature. It leaves room for a long opening comment.
const signatureBytes = 32 << 10

// detect recognises the format of a text. It returns "" for a table, whose reader tells the dialects apart.
func detect(text string, ending Format) Format {
	head := text[:min(len(text), signatureBytes)]
	if delimited.IsOwnEdgeList(head) {
		return ""
	}
	for _, first := range []bool{true, false} {
		for _, d := range formats {
			if d.tryFirst == first && d.signature != nil && d.signature.MatchString(head) {
				return d.name
			}
		}
	}
	if trace := describe(ending).trace; trace != nil && trace.MatchString(head) {
		return ending
	}
	return ""
}
