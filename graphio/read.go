package graphio

import (
	"context"
	"errors"
	"io"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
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
	// Layout says what a row of a table is.
	Layout Layout
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	// Encoding is a name such as "windows-1250".
	Encoding string
	// Weighted gives the graph weights. Repeated ties add up, and a tie without a weight counts 1.
	Weighted bool
	// Weight and Time name the column or attribute that holds a tie's weight, and its time.
	// A column may also be given by its number from 1.
	Weight, Time string
	// Since and Until keep the ties from the first and before the second. Each is a date, or a number in the
	// file's own unit of time.
	Since, Until string
	// DateOrder says how to read a date such as 01/02/2024, where no other date in the file shows it.
	DateOrder DateOrder
	// Same are groups of ids that are one person. The first of each is kept.
	Same [][]string
	// MaxNodes and MaxEdges are the most people and listed ties: 20 million and 200 million if 0.
	MaxNodes, MaxEdges int
	// Progress, if not nil, is called as the phase "read" starts and ends.
	Progress func(phase string, done, total int)
}

func (o ReadOptions) forBuilder() (opts builder.Options, err error) {
	opts = builder.Options{
		MaxNodes: o.MaxNodes, MaxEdges: o.MaxEdges,
		Weighted: o.Weighted, Weight: o.Weight, Time: o.Time, DateOrder: dateOrders[o.DateOrder], Same: o.Same,
	}
	if o.Direction == Directed {
		opts.Direction = builder.Directed
	} else if o.Direction != 0 {
		opts.Direction = builder.Undirected
	}
	opts.Window, err = builder.NewWindow(o.Since, o.Until, opts.DateOrder)
	return opts, err
}

func (o ReadOptions) forTables() layout.Options {
	opts := layout.Options{Columns: o.Columns, Sheet: o.Sheet, Kind: layout.Kind(o.Layout), Weight: o.Weight, Time: o.Time}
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
// and its ending is a hint of the format. Time grows in proportion to the file. So does memory, except that
// a table of ties is read in pieces, and then needs memory only for its distinct ties.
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
	network.file = name
	meter.Finish()
	return network, nil
}

func read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	var network *Network
	err := input.Stream(ctx, r, name, opts.Encoding, func(file input.File) (err error) {
		network, err = buildOrRefuse(ctx, file, opts)
		if errors.Is(err, builder.ErrMonthFirst) && !file.Rest.Begun() {
			opts.DateOrder = MonthFirst
			network, err = buildOrRefuse(ctx, file, opts)
		}
		return err
	})
	return network, err
}

// build makes a network of a file that has been unpacked and decoded.
func build(ctx context.Context, file input.File, opts ReadOptions) (*Network, error) {
	rules, err := opts.forBuilder()
	if err != nil {
		return nil, err
	}
	rules.Size = file.Size.Bytes
	b := builder.New(ctx, rules)
	s := source{File: file, format: opts.Format, ending: formatOfEnding(file.Name), tables: opts.forTables()}
	s.isTable = len(opts.Columns) > 0 || opts.Header != 0 || opts.Layout != ""
	format, err := readSource(b, s)
	if err != nil {
		return nil, input.At(b.Line, err)
	}
	return finish(b, format)
}

// finish makes a network of what a builder has been given.
func finish(b *builder.Builder, format Format) (*Network, error) {
	result, err := b.Finish()
	if err != nil {
		return nil, err
	}
	network := &Network{Graph: result.Graph, Format: format, notes: result.Notes, extras: result.Extras}
	network.Layout = Layout(b.Layout)
	network.Doubts = result.Doubts
	network.weighing = result.Weighing
	network.aliases = result.Aliases
	for _, note := range result.Notes {
		network.Notes = append(network.Notes, note.String())
	}
	return network, nil
}
