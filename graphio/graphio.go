// Package graphio reads and writes network files.
//
// [Read] finds the format, encoding and compression from the content. It either reads a file
// whole or refuses it with a [ParseError], and whatever it had to assume is in [Network.Notes].
package graphio

import (
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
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

// Formats lists every format that can be read.
func Formats() []Format {
	return []Format{EdgeList, KONECT, CSV, TSV, MatrixCSV, XLSX, JSON, GML, GraphML, GEXF, Pajek, DL, MatrixMarket, DOT}
}

// WritableFormats lists every format that can be written.
func WritableFormats() []Format {
	return []Format{EdgeList, CSV, TSV, XLSX, JSON, GML, GraphML, GEXF, Pajek, DOT}
}

// ParseFormat returns the format with this name or file ending, in any letter case.
func ParseFormat(name string) (Format, error) {
	switch strings.ToLower(name) {
	case "net", "paj":
		return Pajek, nil
	case "gv":
		return DOT, nil
	case "txt", "edges":
		return EdgeList, nil
	case "tab":
		return TSV, nil
	case "matrix":
		return MatrixCSV, nil
	}
	return choice.Parse("format", name, Formats())
}

// OptionError is a failure that a field of [ReadOptions] caused, or can resolve. Its Options method names
// the fields. [Read] returns it inside a [ParseError], where [errors.As] finds it.
type OptionError = option.Error

// ParseError says where and why a file could not be read.
type ParseError struct {
	File string
	// Line counts from 1. It is 0 if the fault is with the file as a whole.
	Line int
	Err  error
}

func (e *ParseError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s, line %d: %v", e.File, e.Line, e.Err)
}

func (e *ParseError) Unwrap() error { return e.Err }
