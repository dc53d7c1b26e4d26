package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
)

const sameFileFlag = "same-file"

// inputFlags say how to read a network.
type inputFlags struct {
	job.Reading
	directed, undirected bool
	header, noHeader     bool
	samePath             string
	// partial is nil, and goal empty, unless the command takes the flags for a partial view.
	partial *job.Partial
	goal    hide.Goal
}

func (f *inputFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	formatFlag(cmd, &f.Format, "format", "read the file in this `format`: %s", graphio.Formats())
	flags.BoolVar(&f.directed, "directed", false, "read ties as running from the first person to the second")
	flags.BoolVar(&f.undirected, "undirected", false, "read ties as running both ways")
	flags.StringSliceVar(&f.Columns, "columns", nil,
		"the two columns `A,B` that hold a tie's ends, by name or by number from 1")
	oneOf(cmd, &f.Layout, "layout", "the table's `layout`: %s; a row of lists is a person and their contacts",
		graphio.Layouts()...)
	flags.BoolVar(&f.header, "header", false, "the first row names the columns")
	flags.BoolVar(&f.noHeader, "no-header", false, "the first row is a tie")
	flags.BoolVar(&f.Weighted, "weighted", false, "count each tie's weight; repeated ties add up")
	flags.StringVar(&f.Weight, "weight", "", "the `column` or attribute of weights, where it is not plain")
	flags.StringVar(&f.Time, "time", "", "the `column` or attribute of times, where it is not plain")
	flags.StringVar(&f.Since, "since", "", "keep the rows from this `time` on: a date, or a number in the file's unit")
	flags.StringVar(&f.Until, "until", "", "keep the rows before this `time`")
	oneOf(cmd, &f.DateOrder, "date-order", "the `order` in dates such as 01/02/2024: %s",
		graphio.DayFirst, graphio.MonthFirst)
	flags.StringVar(&f.samePath, sameFileFlag, "", "a `file` whose lines are ids of one person; the first is kept")
	flags.StringVar(&f.Sheet, "sheet", "", "the workbook's `sheet` of ties, by name or number")
	flags.StringVar(&f.Encoding, "encoding", "", "the file's `encoding`, such as windows-1250")
	flags.BoolVar(&f.LargestComponent, "largest-component", false, "keep only the largest component")
	flags.BoolVar(&f.Connect, "connect", false, "join the components with one random tie each")
	positive(cmd, &f.MaxNodes, "max-nodes", "the largest `number` of people to read (default 20 million)")
	positive(cmd, &f.MaxEdges, "max-edges", "the largest `number` of ties to read (default 200 million)")
	countingFlags(cmd, &f.Counting)
	cmd.MarkFlagsMutuallyExclusive("directed", "undirected")
	cmd.MarkFlagsMutuallyExclusive("header", "no-header")
	cmd.MarkFlagsMutuallyExclusive("largest-component", "connect")
}

// reading turns each pair of switches into the option that they set.
func (a *app) reading(f *inputFlags) job.Reading {
	how := f.Reading
	how.SameFile = a.inputFile(f.samePath)
	switch {
	case f.directed:
		how.Direction = graphio.Directed
	case f.undirected:
		how.Direction = graphio.Undirected
	}
	switch {
	case f.header:
		how.Header = graphio.WithHeader
	case f.noHeader:
		how.Header = graphio.NoHeader
	}
	return how
}

// networkFile returns the file that the argument FILE stands for.
func (a *app) networkFile(arg string) job.File {
	if file, sent := a.sent[arg]; sent {
		return file
	}
	if arg == "-" {
		return job.Stream("standard input", a.stdin)
	}
	return job.Named(arg)
}

// open reads a network, and prints the notes on how, and then the doubts.
func (a *app) open(ctx context.Context, in *inputFlags, file job.File) (*job.Network, error) {
	network, err := a.jobs().Open(ctx, file, a.reading(in))
	if err != nil {
		return nil, suggestImport(err)
	}
	doubts := network.DoubtsIn(asFlag)
	isDoubt := func(note string) bool { return slices.Contains(doubts, note) }
	a.note(slices.DeleteFunc(network.NotesIn(asFlag), isDoubt)...)
	a.warn(doubts...)
	a.noteCircle(in, network)
	tuneCollector(network.Graph)
	return network, nil
}

// suggestImport adds the way out for a list of contacts, which gives a network once its owner is known.
func suggestImport(err error) error {
	if refusal, ok := errors.AsType[*graphio.NotTiesError](err); ok && refusal.Content == graphio.ContactsContent {
		return fmt.Errorf("%w. To tie its owner to each contact, use graphveil import with --me", err)
	}
	return err
}

// onNetwork wraps the work of a command that needs nothing done before its FILE is read.
func (a *app) onNetwork(
	in *inputFlags, work func(context.Context, *job.Network) error,
) func(*cobra.Command, []string) error {
	return a.action(func(ctx context.Context, args []string) error {
		network, err := a.open(ctx, in, a.networkFile(args[0]))
		if err != nil {
			return err
		}
		return work(ctx, network)
	})
}

// tuneCollector sets how far the heap may grow between collections, unless the user has.
func tuneCollector(g *graph.Graph) {
	const (
		// A small network's searches run best undisturbed. Sizes count people and ties.
		smallSize, smallPercent = 20_000, 400
		// A large network's heap is a few huge arrays. They are quick to collect, and leaving them doubles its memory.
		largeSize, largePercent = 2_000_000, 10
	)
	if os.Getenv("GOGC") != "" {
		return
	}
	switch size := g.Len() + g.TieCount(); {
	case size > largeSize:
		debug.SetGCPercent(largePercent)
		debug.FreeOSMemory()
	case size < smallSize:
		debug.SetGCPercent(smallPercent)
	}
}

// openWithPlan reads a saved plan, and then its network in the way that the plan was made.
func (a *app) openWithPlan(ctx context.Context, in *inputFlags,
	networkPath, planPath string) (*job.Network, *job.SavedPlan, error) {
	plan, err := job.ReadPlan(a.inputFile(planPath))
	if err != nil {
		if filepath.Ext(networkPath) == ".json" && filepath.Ext(planPath) != ".json" {
			err = fmt.Errorf("%w; give the network first, and then the plan", err)
		}
		return nil, nil, err
	}
	in.ForPlan = plan
	network, err := a.open(ctx, in, a.networkFile(networkPath))
	return network, plan, err
}
