package cli

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// memberFlags name a group.
type memberFlags struct {
	cmd         *cobra.Command
	names, file string
}

func (f *memberFlags) add(cmd *cobra.Command) {
	f.cmd = cmd
	cmd.Flags().StringVar(&f.names, "members", "", "the group's `ids`, with commas between them; quote one that holds a comma")
	cmd.Flags().StringVar(&f.file, "members-file", "", "a `file` with one member's id on each line")
	cmd.MarkFlagsMutuallyExclusive("members", "members-file")
}

func (f *memberFlags) given() bool {
	return f.cmd.Flags().Changed("members") || f.cmd.Flags().Changed("members-file")
}

func (f *memberFlags) load(ctx context.Context, s *source) ([]int32, error) {
	if f.file != "" {
		members, err := s.list.People(ctx, f.file)
		if err == nil {
			if err = community.CheckGroup(s.Graph, members); err != nil {
				err = fmt.Errorf("%s: %w", f.file, err)
			}
		}
		return members, err
	}
	reader := csv.NewReader(strings.NewReader(f.names))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	names, _ := reader.Read() // with lazy quotes, the only error is that there are none
	var members []int32
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.TrimSpace(name) == "" }) {
		v, err := s.person(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(members, v) {
			members = append(members, v)
		}
	}
	return members, community.CheckGroup(s.Graph, members)
}

func (a *app) concealmentCommand() *cobra.Command {
	var in inputFlags
	var group memberFlags
	var opts hide.Options
	var partitionFile string
	cmd := &cobra.Command{
		Use: "concealment FILE --members-file F", Short: "Show how hidden a group is", Args: takes("FILE"),
		Long:    "Show how well a group escapes each community detector, or a partition that another tool made.\n\n" + report.ConcealmentGlossary(),
		Example: "  graphveil concealment sample:lesmis --members Myriel,Napoleon,Cravatte\n  graphveil concealment friends.csv --members-file club.txt --partition gephi-nodes.csv",
		RunE: a.action(func(ctx context.Context, args []string) error {
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			members, err := group.load(ctx, s)
			if err = cmp.Or(err, opts.Check(hide.GroupGoal)); err != nil {
				return err
			}
			var figures hide.Figures
			if partitionFile != "" {
				figures, err = concealmentIn(ctx, s, partitionFile, members, *cmp.Or(opts.Alpha, new(community.DefaultAlpha)))
			} else {
				a.noteDetectors(s.Graph, opts.Against, "--detector")
				opts.Seed, opts.Threads, opts.Progress = a.seed, a.threads, a.progress.report
				figures, err = hide.Concealment(ctx, s.Graph, members, opts)
			}
			if err != nil {
				return err
			}
			return show(a, figures, func() {
				a.table(report.ConcealmentTable(figures))
				a.say("")
				a.say("The mean μ of this group of %d is %.3f, where 0 is fully exposed and 1 is fully hidden.", len(members), *figures.Mean)
			})
		}),
	}
	group.add(cmd)
	someOf(cmd, &opts.Against, "detector", "detector", "a `list` from %s, or all (default those that are quick at this size)", community.Detectors())
	cmd.Flags().StringVar(&partitionFile, "partition", "", "a `file` of id,community lines, in place of a detector")
	alphaFlag(cmd, &opts)
	cmd.MarkFlagsOneRequired("members", "members-file")
	cmd.MarkFlagsMutuallyExclusive("detector", "partition")
	in.add(cmd)
	return cmd
}

func alphaFlag(cmd *cobra.Command, opts *hide.Options) {
	optionalFloat(cmd, &opts.Alpha, "alpha", "the `weight` of spread in μ, against crowd (default 0.5)")
}

func concealmentIn(ctx context.Context, s *source, path string, members []int32, alpha float64) (hide.Figures, error) {
	labels, err := s.list.Labels(ctx, path)
	if err != nil {
		return hide.Figures{}, err
	}
	partition, numbers := make(community.Partition, s.Graph.Len()), map[string]int32{}
	for v := range int32(len(partition)) {
		label, listed := labels[v]
		if !listed {
			return hide.Figures{}, fmt.Errorf("%s: the partition misses %s, such as %q; give everyone a community", path, words.Count(len(partition)-len(labels), "person"), s.Graph.ID(v))
		}
		if _, met := numbers[label]; !met {
			numbers[label] = v
		}
		partition[v] = numbers[label]
	}
	c, err := community.Conceal(s.Graph, partition, members, alpha)
	return hide.Figures{Concealment: map[community.Detector]community.Concealment{"given": c}, Mean: &c.Mu}, err
}
