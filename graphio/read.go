package graphio

import (
	"context"
	"errors"
	"io"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/file/input"
)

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
