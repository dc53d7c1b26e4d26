// Package graphio reads and writes network files.
package graphio

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/atomicfile"
	"github.com/graphveil/graphveil/internal/choice"
	"github.com/graphveil/graphveil/internal/table"
)

// Format names a kind of network file.
type Format string

// The formats.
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

// ParseFormat returns the format with this name.
func ParseFormat(name string) (Format, error) { return choice.Parse("format", name, Formats()) }

// Direction overrides what a file says of its ties' direction. Zero follows the file.
type Direction int

// The overrides of direction.
const (
	Directed Direction = iota + 1
	Undirected
)

// Header says whether a table's first row names its columns. Zero detects it.
type Header int

// The overrides of header detection.
const (
	WithHeader Header = iota + 1
	NoHeader
)

// ReadOptions override what reading would find by itself.
type ReadOptions struct {
	Format             Format
	Direction          Direction
	Columns            []string
	Header             Header
	Sheet, Encoding    string
	MaxNodes, MaxEdges int
	Progress           func(phase string, done, total int)
}

// WriteOptions choose how a network is written.
type WriteOptions struct {
	Format   Format
	Verbatim bool
}

// ParseError says where and why a file could not be read.
type ParseError struct {
	File string
	Line int
	Err  error
}

func (e *ParseError) Error() string { return fmt.Sprintf("%s, line %d: %v", e.File, e.Line, e.Err) }
func (e *ParseError) Unwrap() error { return e.Err }

// Network is a graph with what its file said besides.
type Network struct {
	Graph  *graph.Graph
	Format Format
	Notes  []string
}

// New wraps a graph that came from no file.
func New(g *graph.Graph) *Network { return &Network{Graph: g} }

// Lookup finds a person by a name that a user typed.
func (n *Network) Lookup(name string) (int32, error) { return n.Graph.Lookup(strings.TrimSpace(name)) }

// WithGraph returns the network with its graph replaced by an edited copy or a subgraph.
func (n *Network) WithGraph(g *graph.Graph) *Network {
	return &Network{Graph: g, Format: n.Format, Notes: n.Notes}
}

// Read reads a network; name is used in errors.
func Read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var pairs [][2]string
	format := EdgeList
	for line, cells := range table.Rows(string(data)) {
		if len(cells) < 2 {
			return nil, &ParseError{name, line, fmt.Errorf("a tie needs two people")}
		}
		if first := strings.ToLower(cells[0]); pairs == nil && (first == "source" || first == "from") {
			format = CSV
			continue
		}
		pairs = append(pairs, [2]string(cells))
	}
	if pairs == nil {
		return nil, &ParseError{name, 1, fmt.Errorf("the file is empty")}
	}
	return &Network{Graph: graph.FromPairs(pairs, opts.Direction == Directed), Format: format}, ctx.Err()
}

// ReadFile reads the network at path.
func ReadFile(ctx context.Context, path string, opts ReadOptions) (*Network, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(ctx, file, path, opts)
}

// Write writes a network.
func Write(w io.Writer, n *Network, opts WriteOptions) (notes []string, err error) {
	rows := [][]string{{"source", "target"}}
	for t := range n.Graph.Ties() {
		rows = append(rows, []string{n.Graph.ID(t.From), n.Graph.ID(t.To)})
	}
	return nil, csv.NewWriter(w).WriteAll(rows)
}

// WriteFile writes a network to path, whole or not at all.
func WriteFile(path string, n *Network, opts WriteOptions) (notes []string, err error) {
	err = atomicfile.Write(path, func(w io.Writer) error {
		notes, err = Write(w, n, opts)
		return err
	})
	return notes, err
}
