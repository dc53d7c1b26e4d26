package graphio

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

// WriteOptions choose how a network is written.
type WriteOptions struct {
	// Format is one of [WritableFormats]. If it is empty, [WriteFile] goes by the file's ending,
	// and an edge list is written where that names no format.
	Format Format
	// Verbatim leaves out the apostrophe that keeps a spreadsheet from running a CSV cell as a formula.
	Verbatim bool
	// Private makes a file from [WriteFile] readable by its owner alone.
	Private bool
}

// FormatFor returns the format in which [WriteFile] writes path.
func (o WriteOptions) FormatFor(path string) Format {
	inner := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst")
	return cmp.Or(o.Format, formatOfEnding(inner), EdgeList)
}

// Write writes a network so that it reads back the same, with its weights and attributes.
// A weighted graph gives its own weights; otherwise a tie that was added since it was read has weight 1.
// The notes say what the format could not hold.
func Write(ctx context.Context, w io.Writer, n *Network, opts WriteOptions) (notes []string, err error) {
	format := cmp.Or(opts.Format, EdgeList)
	d := describe(format)
	if d.write == nil {
		writable := strings.Join(choice.Names(WritableFormats()), ", ")
		return nil, fmt.Errorf("the format %q cannot be written; choose from %s", format, writable)
	}
	buffered := bufio.NewWriterSize(w, 1<<16)
	viewOptions := output.Options{Capacity: d.capacity, Verbatim: opts.Verbatim, SameFormat: format == n.Format}
	view := output.New(ctx, buffered, n.Graph, n.extras, viewOptions)
	err = d.write(view)
	// A view stops yielding once ctx ends, so a writer that succeeded may have been cut short.
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return view.Notes(), buffered.Flush()
}

// WriteFile writes a network to path, whole or not at all. A last ending of .gz or .zst compresses it.
func WriteFile(ctx context.Context, path string, n *Network, opts WriteOptions) (notes []string, err error) {
	compression := strings.ToLower(filepath.Ext(path))
	if compression == ".bz2" || compression == ".zip" || compression == ".xz" {
		return nil, fmt.Errorf("cannot write %s: of compressed files, only .gz and .zst can be written", path)
	}
	opts.Format = opts.FormatFor(path)
	write := atomicfile.Write
	if opts.Private {
		write = atomicfile.WritePrivate
	}
	err = write(path, func(w io.Writer) (err error) {
		var packer io.WriteCloser
		switch compression {
		case ".gz":
			packer = gzip.NewWriter(w)
		case ".zst":
			packer, err = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
			if err != nil {
				return err
			}
		default:
			notes, err = Write(ctx, w, n, opts)
			return err
		}
		notes, err = Write(ctx, packer, n, opts)
		return cmp.Or(err, packer.Close())
	})
	return notes, err
}
