package cli

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/internal/base/words"
)

// version is set when a release is built.
var version string

// NewRoot returns the tree of commands, from which the manual pages are made.
func NewRoot() *cobra.Command {
	a := processApp()
	a.progress = &progress{app: a}
	return a.rootCommand()
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "graphveil",
		Short: "See how exposed a person or group is in a network, and plan how to hide them",
		Long: `graphveil shows who stands out in a network and who belongs together, and plans the few
changes of ties that hide them while keeping their influence. It works offline.

FILE is a network in any common format, "-" for standard input, or an embedded sample:
sample:lesmis, sample:lesmis-weighted, sample:karate or sample:florentine.`,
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
	groupFlagsInHelp(root)

	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print the result as one JSON document")
	flags.Uint64Var(&a.seed, "seed", 1, "the `number` from which all randomness comes")
	flags.IntVar(&a.threads, "threads", 0, "the most `cores` to use (default all)")
	flags.BoolVar(&a.quiet, "quiet", false, "print no notes and no progress")
	flags.BoolVar(&a.timings, "timings", false, "print the seconds of each phase on standard error")

	addGroup(root, "Start here:", a.demoCommand(), a.serveCommand(), a.importCommand())
	addGroup(root, "See who is exposed:",
		a.rankCommand(), a.influenceCommand(), a.communitiesCommand(), a.concealmentCommand(), a.stressCommand())
	addGroup(root, "Make and use plans:",
		a.hideCommand(), a.showCommand(), a.checkCommand(), a.recoverCommand(), a.applyCommand())
	addGroup(root, "Files and studies:", a.infoCommand(), a.convertCommand(), a.generateCommand(), a.studyCommand())
	return root
}

// addGroup adds commands that the help lists under one title.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

// parent returns a command that only holds others. Its help shows the first example of each.
func parent(use, short string, children ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{
		Use:   use,
		Short: short,
		// Whatever follows, the missing child is the fault to report.
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	var names []string
	for _, child := range children {
		names = append(names, child.Name())
		example, _, _ := strings.Cut(child.Example, "\n")
		cmd.Example += example + "\n"
	}
	cmd.RunE = func(*cobra.Command, []string) error {
		return fmt.Errorf("%s must be followed by one of %s", use, words.List(names))
	}
	cmd.AddCommand(children...)
	return cmd
}

// takes checks that a command is given exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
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
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
