package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/lists"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/samples"
)

// inputFlags say how to read a network.
type inputFlags struct {
	opts                                   graphio.ReadOptions
	directed, undirected, header, noHeader bool
	largest, connect                       bool
	// copy, if not nil, gets the file's bytes.
	copy io.Writer
}

func (f *inputFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	offer(cmd, "format", "read the file in this `format`: %s", graphio.Formats(), func(name string) (err error) {
		f.opts.Format, err = graphio.ParseFormat(name)
		return err
	})
	flags.BoolVar(&f.directed, "directed", false, "read ties as running from the first person to the second")
	flags.BoolVar(&f.undirected, "undirected", false, "read ties as running both ways")
	flags.StringSliceVar(&f.opts.Columns, "columns", nil, "the two columns `A,B` that hold a tie's ends, by name or by number from 1")
	flags.BoolVar(&f.header, "header", false, "the first row names the columns")
	flags.BoolVar(&f.noHeader, "no-header", false, "the first row is a tie")
	flags.StringVar(&f.opts.Sheet, "sheet", "", "the workbook's `sheet` of ties, by name or number")
	flags.StringVar(&f.opts.Encoding, "encoding", "", "the file's `encoding`, such as windows-1250")
	flags.BoolVar(&f.largest, "largest-component", false, "keep only the largest component")
	flags.BoolVar(&f.connect, "connect", false, "join the components with one random tie each")
	positive(cmd, &f.opts.MaxNodes, "max-nodes", "the largest `number` of people to read (default 20 million)")
	positive(cmd, &f.opts.MaxEdges, "max-edges", "the largest `number` of ties to read (default 200 million)")
	cmd.MarkFlagsMutuallyExclusive("directed", "undirected")
	cmd.MarkFlagsMutuallyExclusive("header", "no-header")
	cmd.MarkFlagsMutuallyExclusive("largest-component", "connect")
}

// source is a network with the name of its file.
type source struct {
	*graphio.Network
	name string
	list lists.Reader
}

func (s *source) person(name string) (int32, error) {
	v, err := s.Lookup(name)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", s.name, err)
	}
	return v, nil
}

// open also returns the name that messages know the file by.
func (a *app) open(name string) (io.ReadCloser, string, error) {
	if name == "-" {
		return io.NopCloser(a.stdin), "standard input", nil
	}
	if sample, found := strings.CutPrefix(name, samples.Prefix); found {
		data, err := samples.Data(sample)
		return io.NopCloser(bytes.NewReader(data)), name, err
	}
	file, err := input.Open(name)
	return file, name, err
}

// read reads a network and prints the notes on how.
func (a *app) read(ctx context.Context, f *inputFlags, name string) (*source, error) {
	opts := f.opts
	opts.Progress = a.progress.report
	if f.directed || f.undirected {
		opts.Direction = map[bool]graphio.Direction{true: graphio.Directed, false: graphio.Undirected}[f.directed]
	}
	if f.header || f.noHeader {
		opts.Header = map[bool]graphio.Header{true: graphio.WithHeader, false: graphio.NoHeader}[f.header]
	}
	file, name, err := a.open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	network, err := graphio.Read(ctx, io.TeeReader(file, cmp.Or(f.copy, io.Discard)), name, opts)
	if err != nil {
		return nil, err
	}
	network.Notes = network.WordNotes(func(name, value string) string { return asFlag(option.Set(name, value)) })
	if g := network.Graph; f.largest {
		if network = network.WithGraph(g.LargestComponent()); network.Graph != g {
			network.Notes = append(network.Notes, fmt.Sprintf("Kept the largest component, which leaves out %s.", words.Count(g.Len()-network.Graph.Len(), "person")))
		}
	} else if f.connect {
		if network = network.WithGraph(g.Connect(a.seed)); network.Graph != g {
			network.Notes = append(network.Notes, fmt.Sprintf("Added %s to join the components.", words.Count(network.Graph.TieCount()-g.TieCount(), "random tie")))
		}
	}
	a.note(network.Notes...)
	tuneCollector(network.Graph)
	return &source{network, name, lists.Reader{Lookup: network.Lookup, Encoding: opts.Encoding}}, nil
}

// tuneCollector lets a small network's searches run undisturbed. A large network's heap is a few huge arrays,
// which are quick to collect, and leaving them would double its memory.
func tuneCollector(g *graph.Graph) {
	switch size := g.Len() + g.TieCount(); {
	case os.Getenv("GOGC") != "":
	case size > 2_000_000:
		debug.SetGCPercent(10)
		debug.FreeOSMemory()
	case size < 20_000:
		debug.SetGCPercent(400)
	}
}

func readPlan(path string) (*hide.Plan, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	plan, err := hide.ReadPlan(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return plan, nil
}

// readFor reads the network that a plan, if there is one, is for.
// A file that does not say that it is directed is read as the plan was made.
func (a *app) readFor(ctx context.Context, plan *hide.Plan, f *inputFlags, name string) (*source, error) {
	if plan == nil {
		return a.read(ctx, f, name)
	}
	if plan.Directed && !f.undirected {
		f.directed = true
	}
	s, err := a.read(ctx, f, name)
	if err == nil && s.Graph.Directed() && !plan.Directed && !f.directed && plan.Goal != hide.LinkGoal {
		a.note("The plan was made with ties read as undirected, so they are read so here too.")
		s.Network = s.WithGraph(s.Graph.Undirected())
	}
	return s, err
}

// guard refuses, before any work, an output that would replace an input or that cannot be written.
func guard(force bool, outputs []string, inputs ...string) error {
	for _, output := range outputs {
		if output == "" || output == "-" {
			continue
		}
		if err := atomicfile.Check(output); err != nil {
			return err
		}
		written, err := os.Stat(output)
		for _, path := range inputs {
			if read, readErr := os.Stat(path); err == nil && readErr == nil && os.SameFile(read, written) && !force {
				return fmt.Errorf("writing %s would overwrite the input; choose another name, or pass --force", output)
			}
		}
	}
	return nil
}

// outputFlags say how to write a network.
type outputFlags struct {
	path  string
	opts  graphio.WriteOptions
	force bool
}

func (f *outputFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.path, "out", "", "the `file` to write, or - for standard output")
	offer(cmd, "to", "write in this `format`: %s (default by the file's ending)", graphio.WritableFormats(), func(name string) (err error) {
		f.opts.Format, err = graphio.ParseFormat(name)
		return err
	})
	cmd.Flags().BoolVar(&f.opts.Verbatim, "verbatim", false, "do not put an apostrophe before CSV cells that a spreadsheet would run as formulas")
	cmd.Flags().BoolVar(&f.force, "force", false, "allow the output to replace the input")
	require(cmd, "out")
}

// write writes a network and then describes it as info does.
func (a *app) write(ctx context.Context, f *outputFlags, network *graphio.Network) error {
	if f.path == "-" {
		notes, err := graphio.Write(ctx, a.stdout, network, f.opts)
		a.note(notes...)
		return err
	}
	notes, err := graphio.WriteFile(ctx, f.path, network, f.opts)
	if err != nil {
		return err
	}
	a.note(notes...)
	info := describe(network.Graph, f.opts.FormatFor(f.path), notes)
	return show(a, info, func() { a.say("Wrote %s: %s.", f.path, info.sentence()) })
}
