package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// This file has the flags that several commands share.

// rankFlags say how people are ranked.
func rankFlags(cmd *cobra.Command, measures *[]centrality.Measure, samples **int) {
	standard := centrality.Measures()
	usage := fmt.Sprintf("a `list` from %%s, or all for the first %d (default the first %d)",
		len(standard), len(centrality.DefaultMeasures()))
	someOf(cmd, measures, "measures",
		usage, nameSet[centrality.Measure]{"measure", centrality.KnownMeasures(), standard})
	optionalInt(cmd, samples, "samples",
		"estimate "+words.List(job.SampledMeasures())+" from this `number` of sources; 0 insists on exact figures")
}

// spreadFlags say how influence spreads.
func (a *app) spreadFlags(
	cmd *cobra.Command, chance **float64, thresholds *influence.Thresholds, runs *int, files *job.SpreadFiles,
) {
	optionalFloat(cmd, chance, "p", "the `chance` that a cascade passes along a tie (default 0.15)")
	a.fileFlag(cmd, &files.Chances, "p-file", "a `file` of id,id,p lines: the chance from the first to the second")
	oneOf(cmd, thresholds, "thresholds", "the `way` thresholds are drawn: %s (default contact)",
		influence.Contact, influence.Spontaneous, influence.Kempe)
	a.fileFlag(cmd, &files.Thresholds, "thresholds-file", "a `file` of id,t lines: fixed thresholds")
	positive(cmd, runs, "runs", "the `number` of simulations (default until within 1%, at most a million)")
}

// detectorFlag names one detector.
func detectorFlag(cmd *cobra.Command, detector *community.Detector) {
	usage := "one `detector` of %s (default " + string(job.DefaultDetector) + ")"
	oneOf(cmd, detector, "detector", usage, community.Detectors()...)
}

// quickDetectors words the default of most lists of detectors.
const quickDetectors = "those that are quick at this size"

// detectorsFlag names several detectors.
func detectorsFlag(cmd *cobra.Command, detectors *[]community.Detector, name, byDefault string) {
	all := community.Detectors()
	usage := "a `list` from %s, or all (default " + byDefault + ")"
	someOf(cmd, detectors, name, usage, nameSet[community.Detector]{"detector", all, all})
}

// memberFlags name a group, which is nil unless one of them is given.
func (a *app) memberFlags(cmd *cobra.Command, group **job.People) {
	byID := anyText(func(list string) { *group = &job.People{IDs: splitIDs(list)} })
	byFile := anyText(func(path string) { *group = &job.People{File: a.inputFile(path)} })
	cmd.Flags().Var(byID, "members", "the group's `ids`, with commas between them; quote one that holds a comma")
	cmd.Flags().Var(byFile, "members-file", "a `file` with one member's id on each line")
	cmd.MarkFlagsMutuallyExclusive("members", "members-file")
}

func alphaFlag(cmd *cobra.Command, opts *hide.Options) {
	optionalFloat(cmd, &opts.Alpha, "alpha", "the `weight` of spread in μ, against crowd (default 0.5)")
}

func resolutionFlag(cmd *cobra.Command, resolution *float64) {
	positive(cmd, resolution, "resolution",
		"the `resolution` of Louvain and Leiden; a higher one finds smaller communities (default 1)")
}

// weightFlags say how a plan treats weights.
func weightFlags(cmd *cobra.Command, opts *hide.Options) {
	optionalFloat(cmd, &opts.KeepStrength, "keep-strength",
		"with --weighted, the least `share` of their strength that the person, or each member, keeps "+
			"(default 0.7; 0 for none)")
	positive(cmd, &opts.NewWeight, "new-weight", "with --weighted, the `weight` of an added tie (default the median)")
}

// peopleFlag lists people by id. It may be given more than once.
func peopleFlag(cmd *cobra.Command, people *job.People, name, usage string) {
	cmd.Flags().Var(anyText(func(list string) { people.IDs = append(people.IDs, splitIDs(list)...) }), name, usage)
}

func effortFlag(cmd *cobra.Command, opts *hide.Options) {
	positive(cmd, &opts.Effort, "effort", "a `factor` on the search's work (default 1)")
}

// reportFlags ask for a report, and allow it or a saved plan to replace an input.
func reportFlags(cmd *cobra.Command, path *string, force *bool) {
	cmd.Flags().StringVar(path, "report", "", "write a self-contained HTML report to this `file`")
	cmd.Flags().BoolVar(force, "force", false, "allow an output to replace an input")
}
