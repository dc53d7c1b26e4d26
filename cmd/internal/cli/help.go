package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"
)

// flagGroup is a title in a command's help, and the names of the flags under it, in order and with spaces between.
type flagGroup struct{ title, names string }

const (
	mainTitle = "Main flags"
	// otherTitle is for flags that no group names. A test keeps it out of the help.
	otherTitle = "Other flags"
	// fewFlags is the most that a command lists without titles.
	fewFlags = 8
)

// ownGroups start the help of a command, by its path below the root.
var ownGroups = map[string][]flagGroup{
	"demo":            {{mainTitle, "node budget until-rank strategy out report"}},
	"serve":           {{mainTitle, "port open no-browser"}},
	"import":          {{mainTitle, "out me since until"}},
	"rank":            {{mainTitle, "node top measures"}},
	"influence":       {{mainTitle, "node model each"}},
	"communities":     {{mainTitle, "detector resolution"}},
	"concealment":     {{mainTitle, "members members-file detector partition"}},
	"stress":          {{mainTitle, "top budget report"}},
	"hide node":       {{mainTitle, "node budget until-rank out report"}},
	"hide group":      {{mainTitle, "members members-file budget against out report"}},
	"hide membership": {{mainTitle, "node budget against out report"}},
	"hide link":       {{mainTitle, "links-file budget out report"}},
	"recover":         {{mainTitle, "node model total each-file plan each budget out report"}},
	"show":            {{mainTitle, "report"}},
	"check":           {{mainTitle, "partition partition-before effort report"}},
	"apply":           {{mainTitle, "out undo without-hidden"}},
	"info":            {{mainTitle, "format columns directed undirected weighted"}},
	"convert":         {{mainTitle, "out to"}},
	"study slurm": {
		{mainTitle, "profile spec out data"},
		{"The cluster", "time shards cpus partition account max-array-size program"},
	},
}

// sharedGroups follow a command's own. A flag stands in the first group that names it.
var sharedGroups = []flagGroup{
	{"Limits on the plan", "never-remove never-add only-add leave-out protect most-asks reach moves " +
		"keep-ic keep-lt keep-ranks keep-connected keep-strength"},
	{"What the analyst uses", "measures samples detector resolution against alpha tau"},
	{"If you know only your own circle", "population counts-file"},
	{"How the plan is sought", "strategy effort start-from aim max-plans rounds per-round variant partners internal"},
	{"How influence spreads", "p p-file thresholds thresholds-file runs"},
	{"Direction and weights", "directed undirected weighted weight new-weight"},
	{"Which people and ties count", "since until time same-file aliases-out largest-component connect me max-group"},
	{"If the file is misread", "format layout columns header no-header sheet encoding date-order max-nodes max-edges"},
	{"Writing", "to verbatim force"},
}

// groupFlagsInHelp has every command's help list its flags by group. Manual pages keep them in alphabetical order.
func groupFlagsInHelp(root *cobra.Command) {
	const allFlags = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), allFlags, "{{groupedFlags .}}", 1))
}

// groupedFlags returns the part of a command's help that lists its own flags.
func groupedFlags(cmd *cobra.Command) string {
	var unlisted []*pflag.Flag
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if !f.Hidden && f.Name != "help" {
			unlisted = append(unlisted, f)
		}
	})
	width := helpWidth(cmd)
	if len(unlisted) <= fewFlags {
		return flagSection("Flags", cmd.LocalFlags(), width)
	}

	var sections []string
	addSection := func(title string, names []string) {
		flags := pflag.NewFlagSet(title, pflag.ContinueOnError)
		flags.SortFlags = false
		for _, name := range names {
			at := slices.IndexFunc(unlisted, func(f *pflag.Flag) bool { return f.Name == name })
			if at >= 0 {
				flags.AddFlag(unlisted[at])
				unlisted = slices.Delete(unlisted, at, at+1)
			}
		}
		if flags.HasFlags() {
			sections = append(sections, flagSection(title, flags, width))
		}
	}
	path := strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
	for _, group := range slices.Concat(ownGroups[path], sharedGroups) {
		addSection(group.title, strings.Fields(group.names))
	}
	var others []string
	for _, f := range unlisted {
		others = append(others, f.Name)
	}
	addSection(otherTitle, others)
	return strings.Join(sections, "\n\n")
}

func flagSection(title string, flags *pflag.FlagSet, width int) string {
	return fmt.Sprintf("%s:\n%s", title, strings.TrimRight(flags.FlagUsagesWrapped(width), " \n"))
}

// helpWidth returns the terminal's width, or 0 for lines of any length, which scripts can search.
func helpWidth(cmd *cobra.Command) int {
	if !isTerminal(cmd.Root().OutOrStdout()) {
		return 0
	}
	width, _, _ := term.GetSize(int(os.Stdout.Fd()))
	return width
}
