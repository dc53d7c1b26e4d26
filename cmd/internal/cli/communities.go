package cli

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/words"
)

type communities struct {
	Detector    community.Detector `json:"detector"`
	Modularity  float64            `json:"modularity"`
	Communities [][]string         `json:"communities"`
}

func (a *app) communitiesCommand() *cobra.Command {
	var in inputFlags
	detector := community.Louvain
	cmd := &cobra.Command{
		Use: "communities FILE", Short: "Show who belongs together", Args: takes("FILE"),
		Example: "  graphveil communities sample:karate\n  graphveil communities friends.csv --detector infomap --json",
		RunE: a.action(func(ctx context.Context, args []string) error {
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			a.noteDetectors(s.Graph, []community.Detector{detector}, "--detector")
			found, err := community.Detect(ctx, s.Graph, detector, community.Options{Seed: a.seed, Threads: a.threads, Progress: a.progress.report})
			if err != nil {
				return err
			}
			result := communities{Detector: detector, Modularity: found.Modularity}
			for _, members := range found.Partition.Communities() {
				ids := make([]string, len(members))
				for i, v := range members {
					ids[i] = s.Graph.ID(v)
				}
				result.Communities = append(result.Communities, ids)
			}
			return show(a, result, func() { a.showCommunities(result) })
		}),
	}
	oneOf(cmd, &detector, "detector", "one `detector` of %s (default louvain)", community.Detectors()...)
	in.add(cmd)
	return cmd
}

func (a *app) showCommunities(result communities) {
	const mostRows, mostNames = 40, 8
	a.say("%s finds %s, with modularity %.6f.", result.Detector, words.Count(len(result.Communities), "community"), result.Modularity)
	a.say("")
	t, cut := report.Table{Header: []string{"", "size", "people"}}, len(result.Communities) > mostRows
	for i, ids := range result.Communities[:min(len(result.Communities), mostRows)] {
		names := strings.Join(ids[:min(len(ids), mostNames)], ", ")
		if len(ids) > mostNames {
			names, cut = names+", …", true
		}
		t.Rows = append(t.Rows, []string{strconv.Itoa(i + 1), strconv.Itoa(len(ids)), names})
	}
	if a.table(t); cut {
		a.note("Pass --json to list everyone.")
	}
}

// noteDetectors says which detectors ignore direction, and which would take hours. If none
// were chosen, it names those that are left out as too slow and the flag that brings them back.
func (a *app) noteDetectors(g *graph.Graph, chosen []community.Detector, flag string) {
	if chosen == nil {
		chosen = hide.QuickDetectors(g)
		if slow := slices.DeleteFunc(community.Detectors(), func(d community.Detector) bool { return slices.Contains(chosen, d) }); len(slow) > 0 {
			a.notef("Left out as too slow at this size: %s. Pass %s all, or a list of detectors, to include them.", strings.Join(choice.Names(slow), ", "), flag)
		}
	}
	if blind := slices.DeleteFunc(slices.Clone(chosen), community.Detector.FollowsDirection); g.Directed() && len(blind) > 0 {
		a.notef("The network is directed, but is read as undirected by %s.", words.List(blind))
	}
	for _, d := range chosen {
		if hours := d.Seconds(g) / 3600; hours > 1 {
			a.notef("At this size %s may take %s of one core. Pass %s louvain for a quick answer.", d, words.Count(int(min(hours+0.5, 1e15)), "hour"), flag)
		}
	}
}
