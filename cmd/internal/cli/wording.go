package cli

import (
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
)

// optionFlags gives the flag for each option that a message may mention.
// An entry with a value is a switch that stands for that value alone.
var optionFlags = map[option.Ref]string{
	// Reading and writing a network.
	{Name: "Format"}:                         "--format",
	{Name: "Direction"}:                      "--directed or --undirected",
	{Name: "Direction", Value: "Directed"}:   "--directed",
	{Name: "Direction", Value: "Undirected"}: "--undirected",
	{Name: "Header"}:                         "--header or --no-header",
	{Name: "Header", Value: "WithHeader"}:    "--header",
	{Name: "Header", Value: "NoHeader"}:      "--no-header",
	{Name: "Columns"}:                        "--columns",
	{Name: "Weighted"}:                       "--weighted",
	{Name: "Weight"}:                         "--weight",
	{Name: "Since"}:                          "--since",
	{Name: "Until"}:                          "--until",
	{Name: "DateOrder"}:                      "--date-order",
	{Name: "Same"}:                           "--same-file",
	{Name: "Me"}:                             "--me",
	{Name: "MaxGroup"}:                       "--max-group",
	{Name: "Layout"}:                         "--layout",
	{Name: "Sheet"}:                          "--sheet",
	{Name: "Encoding"}:                       "--encoding",
	{Name: "MaxNodes"}:                       "--max-nodes",
	{Name: "MaxEdges"}:                       "--max-edges",

	// Analysis.
	{Name: "Measures"}: "--measures",
	{Name: "Samples"}:  "--samples",
	{Name: "Runs"}:     "--runs",
	{Name: "Detector"}: "--detector",

	// A partial view.
	{Name: "Population"}: "--population",
	{Name: "Counts"}:     "--counts-file",

	// Plans.
	{Name: "Target"}:        "--node",
	{Name: "Members"}:       "--members or --members-file",
	{Name: "Strategy"}:      "--strategy",
	{Name: "Budget"}:        "--budget",
	{Name: "MaxPlans"}:      "--max-plans",
	{Name: "OnlyAdd"}:       "--only-add",
	{Name: "NeverAdd"}:      "--never-add",
	{Name: "NeverRemove"}:   "--never-remove",
	{Name: "KeepIC"}:        "--keep-ic",
	{Name: "KeepLT"}:        "--keep-lt",
	{Name: "KeepConnected"}: "--keep-connected",
	{Name: "Against"}:       "--against",
	{Name: "KeepStrength"}:  "--keep-strength",
	{Name: "NewWeight"}:     "--new-weight",
	{Name: "MostAsks"}:      "--most-asks",
	{Name: "Reach"}:         "--reach",
	{Name: "Resolution"}:    "--resolution",
	{Name: "Protect"}:       "--protect",
	{Name: "LeaveOut"}:      "--leave-out",
	{Name: "UntilRank"}:     "--until-rank",
	{Name: "Effort"}:        "--effort",
	{Name: "PerRound"}:      "--per-round",
	{Name: "Rounds"}:        "--rounds",
	{Name: "Internal"}:      "--internal",
	{Name: "Chance"}:        "--p",
	{Name: "Aim"}:           "--aim",
	{Name: "Alpha"}:         "--alpha",
	{Name: "Tau"}:           "--tau",

	// Using plans.
	{Name: "WithoutHidden"}:   "--without-hidden",
	{Name: "PartitionBefore"}: "--partition-before",

	// Studies and the page.
	{Name: "Folder"}:    "--out",
	{Name: "Time"}:      "--time",
	{Name: "Partition"}: "--partition",
	{Name: "Account"}:   "--account",
	{Name: "Port"}:      "--port",
}

// asFlag words an option as the user would type it. It is the only place that does.
func asFlag(ref option.Ref) string {
	if flag, known := optionFlags[ref]; known {
		return flag
	}
	if flag, known := optionFlags[option.Named(ref.Name)]; known {
		return strings.TrimSpace(flag + " " + ref.Value)
	}
	return ref.String()
}
