package cli

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/internal/base/words"
)

func (a *app) communitiesCommand() *cobra.Command {
	var in inputFlags
	var request job.CommunitiesRequest
	cmd := &cobra.Command{
		Use:   "communities FILE",
		Short: "Show who belongs together",
		Long:  "Show who belongs together, as one of these detectors sees it.\n\n" + report.DetectorGlossary(),
		Example: `  graphveil communities sample:karate
  graphveil communities friends.csv --detector infomap --json`,
		Args: takes("FILE"),
	}
	detectorFlag(cmd, &request.Detector)
	resolutionFlag(cmd, &request.Resolution)
	in.add(cmd)
	cmd.RunE = a.onNetwork(&in, func(ctx context.Context, network *job.Network) error {
		found, err := a.jobs().Communities(ctx, network, request)
		if err != nil {
			return err
		}
		return show(a, found, func() { a.showCommunities(found) })
	})
	return cmd
}

func (a *app) showCommunities(found *job.Communities) {
	const mostRows, mostNames = 40, 8
	count := len(found.IDs)
	a.say("%s finds %s, with modularity %.6f.", found.Detector, words.Count(count, "community"), found.Modularity)
	a.say("")
	t := report.Table{Header: []string{"", "size", "people"}}
	cutShort := count > mostRows
	for i, ids := range found.IDs[:min(count, mostRows)] {
		names := strings.Join(ids[:min(len(ids), mostNames)], ", ")
		if len(ids) > mostNames {
			names += ", …"
			cutShort = true
		}
		t.Add(strconv.Itoa(i+1), strconv.Itoa(len(ids)), names)
	}
	a.table(t)
	if cutShort {
		a.note("Pass --json to list everyone.")
	}
}
