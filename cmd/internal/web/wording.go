package web

import "github.com/graphveil/graphveil/internal/base/option"

// optionControls gives the page's words for each option that a message may mention: the label of its control,
// in quotes, or a description where the page has none. An entry with a value is one choice of a control.
var optionControls = map[option.Ref]string{
	// Reading a network.
	{Name: "Direction"}:                      "“Ties run”",
	{Name: "Direction", Value: "Directed"}:   "“Ties run: one way”",
	{Name: "Direction", Value: "Undirected"}: "“Ties run: both ways”",
	{Name: "Header"}:                         "“First row”",
	{Name: "Header", Value: "WithHeader"}:    "“First row: column names”",
	{Name: "Header", Value: "NoHeader"}:      "“First row: a tie”",
	{Name: "Columns"}:                        "“Columns of names”",
	{Name: "Weighted"}:                       "the command's option for weights",
	{Name: "Weight"}:                         "the command's option for the column of weights",
	{Name: "Time"}:                           "the command's option for the column of times",
	{Name: "Since"}:                          "the command's option for the start of a window of time",
	{Name: "Until"}:                          "the command's option for the end of a window of time",
	{Name: "DateOrder"}:                      "the command's option for the order of day and month",
	{Name: "Same"}:                           "the command's list of ids that are one person",
	{Name: "Me"}:                             "the command's option for the owner of an export",
	{Name: "MaxGroup"}:                       "the command's option for the most people in a record",
	{Name: "Layout"}:                         "“Each row”",
	{Name: "Layout", Value: "ties"}:          "“Each row: one tie”",
	{Name: "Layout", Value: "lists"}:         "“Each row: a person and their contacts”",
	{Name: "Sheet"}:                          "“Sheet”",
	{Name: "Encoding"}:                       "“Encoding”",
	{Name: "Format"}:                         "the command's option for the format",
	{Name: "MaxNodes"}:                       "the command's option for the most people",
	{Name: "MaxEdges"}:                       "the command's option for the most ties",

	// Analysis.
	{Name: "Measures"}: "“Measures”",
	{Name: "Detector"}: "“Detector”",
	{Name: "Samples"}:  "the command's option for sampled sources",
	{Name: "Runs"}:     "the command's option for the number of simulations",

	// A partial view.
	{Name: "Population"}: "the command's option for the population",
	{Name: "Counts"}:     "the command's list of counts of ties",

	// Plans.
	{Name: "Target"}:        "“Find a person”",
	{Name: "Members"}:       "“Community”",
	{Name: "Budget"}:        "“Most steps”",
	{Name: "NeverRemove"}:   "“Ties that must stay”",
	{Name: "NeverAdd"}:      "“They said no”",
	{Name: "KeepIC"}:        "“Keep at least”",
	{Name: "KeepLT"}:        "“Keep at least”",
	{Name: "KeepConnected"}: "“Members must stay in touch”",
	{Name: "Strategy"}:      "the command's option for the strategy",
	{Name: "MaxPlans"}:      "the command's option for the most candidate plans",
	{Name: "OnlyAdd"}:       "the command's list of ties that may be added",
	{Name: "Against"}:       "the command's list of detectors",
	{Name: "KeepStrength"}:  "the command's option for the strength to keep",
	{Name: "NewWeight"}:     "the command's option for the weight of a new tie",
	{Name: "MostAsks"}:      "the command's option for the most asks",
	{Name: "Reach"}:         "the command's option for the reach",
	{Name: "Resolution"}:    "the command's option for the resolution",
	{Name: "Protect"}:       "the command's list of people to protect",
	{Name: "LeaveOut"}:      "the command's list of people to leave out",
	{Name: "UntilRank"}:     "the command's option for the rank to reach",
	{Name: "Effort"}:        "the command's option for the search's effort",
	{Name: "PerRound"}:      "the command's option for the edits in a round",
	{Name: "Rounds"}:        "the command's option for the number of rounds",
	{Name: "Internal"}:      "the command's option for DICE's removals",
	{Name: "Chance"}:        "the command's option for the chance of a cascade",
	{Name: "Aim"}:           "the command's option for the aim",
	{Name: "Alpha"}:         "the command's option for the weight of spread",
	{Name: "Tau"}:           "the command's option for the highest similarity",

	// Using plans.
	{Name: "WithoutHidden"}:   "“Leave out the hidden ties”",
	{Name: "Partition"}:       "the command's option for an outside partition",
	{Name: "PartitionBefore"}: "the command's option for an outside partition from before the plan",
}

// AsControl words an option as the page shows it. It is the only place that does.
func AsControl(ref option.Ref) string {
	if control, known := optionControls[ref]; known {
		return control
	}
	if control, known := optionControls[option.Named(ref.Name)]; known {
		return control + " set to " + ref.Value
	}
	return ref.String()
}
