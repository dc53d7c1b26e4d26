package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

type info struct {
	Nodes      int            `json:"nodes"`
	Edges      int            `json:"edges"`
	Directed   bool           `json:"directed"`
	Components int            `json:"components"`
	Format     graphio.Format `json:"format"`
	FirstTies  [][2]string    `json:"first_ties"`
	Notes      []string       `json:"notes"`
}

func describe(g *graph.Graph, format graphio.Format, notes []string) info {
	i := info{g.Len(), g.TieCount(), g.Directed(), len(g.Components()), format, [][2]string{}, append([]string{}, notes...)}
	for t := range g.Ties() {
		if i.FirstTies = append(i.FirstTies, [2]string{g.ID(t.From), g.ID(t.To)}); len(i.FirstTies) == 5 {
			break
		}
	}
	return i
}

func (i info) sentence() string {
	return fmt.Sprintf("%s, as %s", report.Size(i.Nodes, i.Edges, i.Components, i.Directed), i.Format)
}

func (a *app) infoCommand() *cobra.Command {
	var in inputFlags
	cmd := &cobra.Command{
		Use: "info FILE", Short: "Show how a file was read", Args: takes("FILE"),
		Long:    "Show how a file was read: its format, its size, its first ties, and what was assumed or dropped.\nCheck this first, because a misread file gives a confident, wrong plan.",
		Example: "  graphveil info friends.xlsx\n  graphveil info calls.csv --columns caller,callee --directed",
		RunE: a.action(func(ctx context.Context, args []string) error {
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			i := describe(s.Graph, s.Format, s.Notes)
			return show(a, i, func() {
				if a.say("Read %s: %s.", s.name, i.sentence()); len(i.FirstTies) > 0 {
					a.say("The first ties:")
				}
				for _, t := range i.FirstTies {
					a.say("  %s %s %s", t[0], map[bool]string{true: "→", false: "–"}[i.Directed], t[1])
				}
			})
		}),
	}
	in.add(cmd)
	return cmd
}
