package graphio

import (
	"context"
	"errors"
	"io"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Direction overrides what a file says of its ties' direction. Zero follows the file.
type Direction int

// The overrides of direction.
const (
	Directed Direction = iota + 1
	Undirected
)

// Header says whether a table's first row names its columns. Zero finds out from the content.
type Header int

// The overrides of header detection.
const (
	WithHeader Header = iota + 1
	NoHeader
)

// ReadOptions override what reading would find by itself. The zero value overrides nothing.
type ReadOptions struct {
	Format    Format
	Direction Direction
	// Columns are those of a table that hold a tie's two ends, by name or by number from 1.
	Columns []string
	Header  Header
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	// Encoding is a name such as "windows-1250".
	Encoding string
	// MaxNodes and MaxEdges are the most people and listed ties: 20 million and 200 million if 0.
	MaxNodes, MaxEdges int
	// Progress, if not nil, is called as the phase "read" starts and ends.
	Progress func(phase string, done, total int)
}

func (o ReadOptions) forBuilder() builder.Options {
	opts := builder.Options{MaxNodes: o.MaxNodes, MaxEdges: o.MaxEdges}
	if o.Direction == Directed {
		opts.Direction = builder.Directed
	} else if o.Direction != 0 {
		opts.Direction = builder.Undirected
	}
	return opts
}

func (o ReadOptions) forTables() layout.Options {
	opts := layout.Options{Columns: o.Columns, Sheet: o.Sheet}
	switch o.Header {
	case WithHeader:
		opts.Header = layout.WithHeader
	case NoHeader:
		opts.Header = layout.NoHeader
	}
	return opts
}

// ReadFile reads the network at path.
func ReadFile(ctx context.Context, path string, opts ReadOptions) (*Network, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(ctx, file, path, opts)
}

// Read reads a network from r, without touching the disk. The name appears in errors,
// and its ending is a hint of the format. Time and memory grow in proportion to the file.
func Read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	meter := parallel.NewMeter(opts.Progress, "read", 1)
	network, err := read(ctx, r, name, opts)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		return nil, &ParseError{name, placed.Line, placed.Err}
	}
	if err != nil {
		return nil, &ParseError{File: name, Err: err}
	}
	meter.Finish()
	return network, nil
}

func read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	if len(opts.Columns) != 0 && len(opts.Columns) != 2 {
		return nil, option.Errorf("%s takes two columns, such as source,target or 1,3", option.Named("Columns"))
	}
	file, err := input.Load(ctx, r, name, opts.Encoding)
	if err != nil {
		return nil, err
	}
	b := builder.New(ctx, opts.forBuilder())
	b.AddNotes(file.Notes...)
	s := source{File: file, format: opts.Format, ending: formatOfEnding(file.Name), tables: opts.forTables()}
	format, err := readSource(b, s)
	if err != nil {
		return nil, input.At(b.Line, err)
	}
	result, err := b.Finish()
	if err != nil {
		return nil, err
	}
	network := &Network{Graph: result.Graph, Format: format, notes: result.Notes, extras: result.Extras}
	for _, note := range result.Notes {
		network.Notes = append(network.Notes, note.String())
	}
	return network, nil
}
