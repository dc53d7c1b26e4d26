// Package cli is the command line. Each command has a file, in which flags fill a request, package job does the work,
// and the result is printed as text or JSON. No rule about networks or plans lives here.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// The exit statuses besides 0.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitShortfall   = 3
	exitInterrupted = 130
)

// timeToTidyUp is how long an interrupted command may take to end. A read from a pipe cannot be cancelled.
const timeToTidyUp = 500 * time.Millisecond

// shortfall is the error of a command that printed its best plan, but missed a floor or a goal.
type shortfall string

func (s shortfall) Error() string { return string(s) }

// app holds what all commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	seed                 uint64
	threads              int
	json, quiet, timings bool

	// inputs are the paths that flags have named for reading, which no output may replace.
	inputs []string
	// started is set once the command line has been accepted.
	started  bool
	progress *progress

	// events and sent are nil unless a client runs the command. sent holds its files, by the names that stand for them.
	events *eventWriter
	sent   map[string]job.File
}

// Main runs the command line of this process and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	status := make(chan int, 1)
	args := commandLine(os.Args[1:], mousetrap.StartedByExplorer())
	go func() {
		if slices.Equal(args, []string{clientCommand}) {
			status <- runClient(ctx, stop, processApp())
		} else {
			status <- run(ctx, args, processApp())
		}
	}()
	select {
	case s := <-status:
		return s
	case <-ctx.Done():
	}
	select {
	case <-status:
	case <-time.After(timeToTidyUp):
	}
	return exitInterrupted
}

func processApp() *app { return &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr} }

func run(ctx context.Context, args []string, a *app) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			a.fail(fmt.Sprintf("this is a fault in graphveil, not in your input: %v", cause))
			status = exitFailure
		}
	}()
	a.progress = &progress{app: a}
	stdout := &checkedWriter{w: a.stdout}
	a.stdout = stdout
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteContextC(ctx)
	a.progress.close()
	if stdout.err != nil {
		err = stdout.err
		a.started = true // help that cannot be printed is no wrong usage
	}
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		a.fail("interrupted")
		return exitInterrupted
	case !a.started:
		a.fail(err.Error())
		if a.events == nil {
			fmt.Fprintf(a.stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		}
		return exitUsage
	}
	a.fail(words.Printable(option.Reword(err, asFlag)))
	return exitStatus(err)
}

func exitStatus(err error) int {
	if _, ok := errors.AsType[*job.UsageError](err); ok {
		return exitUsage
	}
	if _, ok := errors.AsType[shortfall](err); ok {
		return exitShortfall
	}
	return exitFailure
}

// action wraps a command's work. Errors before it starts are wrong usage.
func (a *app) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		if a.threads < 0 {
			return fmt.Errorf("--threads must be 1 or more, not %d", a.threads)
		}
		if a.threads > 0 && a.threads < runtime.GOMAXPROCS(0) {
			runtime.GOMAXPROCS(a.threads) // the collector's threads count too
		}
		if same := cmd.Flags().Lookup(sameFileFlag); same != nil {
			a.inputs = append(a.inputs, same.Value.String())
		}
		a.started = true
		return work(cmd.Context(), args)
	}
}

// jobs returns a runner that follows the global flags, and prints notes and progress.
func (a *app) jobs() job.Runner {
	return job.Runner{
		Seed:     a.seed,
		Threads:  a.threads,
		Progress: a.progress.report,
		Spell:    asFlag,
		Note:     func(note option.Text) { a.note(note.Word(asFlag)) },
	}
}
