package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
)

// infoDocument describes a network that was read or written.
type infoDocument struct {
	job.Info
	Notes []string `json:"notes"`
	// Doubts are those of the notes that tell of a guess which could be wrong.
	Doubts []string `json:"doubts"`
}

func (d infoDocument) sentence() string {
	return fmt.Sprintf("%s, as %s", report.Size(d.Info), d.Format)
}

func (a *app) infoCommand() *cobra.Command {
	var in inputFlags
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Show how a file was read",
		Long: `Show how a file was read: its format, its size, its first ties, and what was assumed or dropped.
Check this first, because a misread file gives a confident, wrong plan.`,
		Example: `  graphveil info friends.xlsx
  graphveil info calls.csv --columns caller,callee --directed`,
		Args: takes("FILE"),
	}
	in.add(cmd)
	cmd.RunE = a.onNetwork(&in, func(_ context.Context, network *job.Network) error {
		info := infoDocument{network.Info(), network.NotesIn(asFlag), network.DoubtsIn(asFlag)}
		return show(a, info, func() { a.showInfo(network.Name, info) })
	})
	return cmd
}

func (a *app) showInfo(name string, info infoDocument) {
	a.say("Read %s: %s.", name, info.sentence())
	if len(info.FirstTies) > 0 {
		a.say("The first ties:")
	}
	link := "–"
	if info.Directed {
		link = "→"
	}
	for _, tie := range info.FirstTies {
		a.say("  %s %s %s", tie[0], link, tie[1])
	}
}
