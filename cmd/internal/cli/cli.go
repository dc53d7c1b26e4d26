// Package cli is the command line: a file to a command, with flags in, one call, and the result out.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// version is set when a release is built.
var version string

const (
	exitFailure     = 1
	exitUsage       = 2
	exitShortfall   = 3
	exitInterrupted = 130
)

// exitError ends the program with a status other than 1.
type exitError struct {
	status int
	error
}

func (e exitError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error {
	return exitError{exitUsage, fmt.Errorf(format, args...)}
}

// app holds what all commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	seed                 uint64
	threads              int
	json, quiet, timings bool

	// started is set once the command line has been accepted.
	started  bool
	progress *progress
}

// Main runs the command line of this process and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	status := make(chan int, 1)
	go func() { status <- run(ctx, os.Args[1:], &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}) }()
	select {
	case s := <-status:
		return s
	case <-ctx.Done():
	}
	// A read from a pipe cannot be cancelled, so the command gets only a moment to tidy up.
	select {
	case <-status:
	case <-time.After(500 * time.Millisecond):
	}
	return exitInterrupted
}

func run(ctx context.Context, args []string, a *app) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(a.stderr, "graphveil: this is a fault in graphveil, not in your input: %v\n", cause)
			status = exitFailure
		}
	}()
	a.progress = newProgress(a)
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteContextC(ctx)
	a.progress.close()
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		fmt.Fprintln(a.stderr, "graphveil: interrupted")
		return exitInterrupted
	case !a.started:
		fmt.Fprintf(a.stderr, "graphveil: %s\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	}
	fmt.Fprintln(a.stderr, "graphveil:", words.Printable(option.Reword(err, asFlag)))
	if exit, ok := errors.AsType[exitError](err); ok {
		return exit.status
	}
	return exitFailure
}

// NewRoot returns the tree of commands, from which the manual pages are made.
func NewRoot() *cobra.Command {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	a.progress = newProgress(a)
	return a.rootCommand()
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "graphveil",
		Short: "See how exposed a person or group is in a network, and plan how to hide them",
		Long: `graphveil shows who stands out in a network and who belongs together, and plans the few
changes of ties that hide them while keeping their influence. It works offline.

FILE is a network in any common format, "-" for standard input, or an embedded sample:
sample:lesmis, sample:karate or sample:florentine.`,
		Example: `  graphveil demo
  graphveil rank friends.csv
  graphveil hide node friends.csv --node Ana --out plan.json
  graphveil serve`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print the result as one JSON document")
	flags.Uint64Var(&a.seed, "seed", 1, "the `number` from which all randomness comes")
	flags.IntVar(&a.threads, "threads", 0, "the most `cores` to use (default all)")
	flags.BoolVar(&a.quiet, "quiet", false, "print no notes and no progress")
	flags.BoolVar(&a.timings, "timings", false, "print the seconds of each phase on standard error")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Start here:", []*cobra.Command{a.demoCommand(), a.serveCommand()}},
		{"See who is exposed:", []*cobra.Command{a.rankCommand(), a.influenceCommand(), a.communitiesCommand(), a.concealmentCommand(), a.stressCommand()}},
		{"Make and use plans:", []*cobra.Command{a.hideCommand(), a.recoverCommand(), a.applyCommand()}},
		{"Files and studies:", []*cobra.Command{a.infoCommand(), a.convertCommand(), a.generateCommand(), a.studyCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	return root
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
		a.started = true
		return work(cmd.Context(), args)
	}
}

// parent returns a command that only holds others.
func parent(use, short string, children ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: use, Short: short, Args: cobra.ArbitraryArgs, FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}}
	var names []string
	for _, child := range children {
		names = append(names, child.Name())
		cmd.Example += firstLine(child.Example) + "\n"
	}
	cmd.RunE = func(*cobra.Command, []string) error {
		return fmt.Errorf("%s must be followed by one of %s", use, words.List(names))
	}
	cmd.AddCommand(children...)
	return cmd
}

// takes checks that a command is given exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s is missing", names[len(args)])
		}
		if len(args) > len(names) {
			return fmt.Errorf("unexpected argument %q; put a name that holds spaces in quotes", args[len(names)])
		}
		return nil
	}
}

func versionText() string {
	if build, ok := debug.ReadBuildInfo(); ok && version == "" && build.Main.Version != "" {
		return build.Main.Version
	}
	if version == "" {
		return "(devel)"
	}
	return version
}
