package web

import (
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
)

// optionControls gives the label of each option's control, in quotes. An entry with a value is one choice of a control.
var optionControls = map[option.Ref]string{
	// Reading a network.
	{Name: "Direction"}:                      "“Ties run”",
	{Name: "Direction", Value: "Directed"}:   "“Ties run: one way”",
	{Name: "Direction", Value: "Undirected"}: "“Ties run: both ways”",
	{Name: "Header"}:                         "“First row”",
	{Name: "Header", Value: "WithHeader"}:    "“First row: column names”",
	{Name: "Header", Value: "NoHeader"}:      "“First row: a tie”",
	{Name: "Layout"}:                         "“Each row”",
	{Name: "Layout", Value: "ties"}:          "“Each row: one tie”",
	{Name: "Layout", Value: "lists"}:         "“Each row: a person and their contacts”",
	{Name: "Layout", Value: "matrix"}:        "“Each row: a row of a matrix”",
	{Name: "DateOrder"}:                      "“Dates”",
	{Name: "DateOrder", Value: "dmy"}:        "“Dates: day first”",
	{Name: "DateOrder", Value: "mdy"}:        "“Dates: month first”",
	{Name: "DateOrder", Value: "ymd"}:        "“Dates: year first”",
	{Name: "Columns"}:                        "“Columns of names”",
	{Name: "Weighted"}:                       "“Count weights”",
	{Name: "Weight"}:                         "“Column of weights”",
	{Name: "Time"}:                           "“Column of times”",
	{Name: "Since"}:                          "“From”",
	{Name: "Until"}:                          "“Before”",
	{Name: "Same"}:                           "“Correct people and ties”",
	{Name: "Me"}:                             "“Whose export”",
	{Name: "MaxGroup"}:                       "“Most people in a message”",
	{Name: "Sheet"}:                          "“Sheet”",
	{Name: "Encoding"}:                       "“Encoding”",
	{Name: "Format"}:                         "“Format”",
	{Name: "Population"}:                     "“People in the whole network”",
	{Name: "Counts"}:                         "“How many each person knows”",

	// Plans.
	{Name: "Measures"}:      "“Measures”",
	{Name: "Detector"}:      "“Detector”",
	{Name: "Against"}:       "“Detector”",
	{Name: "Target"}:        "“Find a person”",
	{Name: "Members"}:       "“Community”",
	{Name: "Budget"}:        "“Most steps”",
	{Name: "UntilRank"}:     "“Rank to reach”",
	{Name: "NeverRemove"}:   "“Ties that must stay”",
	{Name: "NeverAdd"}:      "“They said no”",
	{Name: "LeaveOut"}:      "“Leave out”",
	{Name: "Protect"}:       "“Protect”",
	{Name: "MostAsks"}:      "“Most asked of anyone”",
	{Name: "Reach"}:         "“New friends”",
	{Name: "KeepIC"}:        "“Influence to keep”",
	{Name: "KeepLT"}:        "“Influence to keep”",
	{Name: "KeepStrength"}:  "“Contact to keep”",
	{Name: "KeepConnected"}: "“Members must stay in touch”",
	{Name: "WithoutHidden"}: "“Leave out the hidden ties”",
	{Name: "Effort"}:        "“Search”",
}

// fixedOptions describes those that the page has no control for. [forPage] drops advice to change one.
var fixedOptions = map[string]string{
	"MaxNodes":        "the limit on the number of people",
	"MaxEdges":        "the limit on the number of ties",
	"Samples":         "the number of sampled sources",
	"Runs":            "the number of simulations",
	"Strategy":        "the choice of strategy",
	"MaxPlans":        "the limit on candidate plans",
	"OnlyAdd":         "the list of ties that may be added",
	"NewWeight":       "the weight of a new tie",
	"Resolution":      "the detectors' resolution",
	"PerRound":        "the number of edits in a round",
	"Rounds":          "the number of rounds",
	"Internal":        "the number of DICE's removals",
	"Chance":          "the chance of a cascade",
	"Aim":             "the aim of the search",
	"Alpha":           "the weight of spread in μ",
	"Tau":             "the highest similarity that counts as hidden",
	"Partition":       "an outside analyst's partition",
	"PartitionBefore": "an outside analyst's earlier partition",
}

// AsControl words an option as the page shows it. It is the only place that does.
func AsControl(ref option.Ref) string {
	if control, known := optionControls[ref]; known {
		return control
	}
	if control, known := optionControls[option.Named(ref.Name)]; known {
		return strings.TrimSuffix(control, "”") + ": " + ref.Value + "”"
	}
	if description, known := fixedOptions[ref.Name]; known {
		return description
	}
	return ref.String()
}

var (
	// passChoice and passControl match the library's advice to pass an option, with a value and without.
	passChoice  = regexp.MustCompile(`\b(?:(P)|p)ass (“[^”]*: )`)
	passControl = regexp.MustCompile(`\b(?:(P)|p)ass (“)`)
	// clause matches up to the end of a sentence, or to a semicolon.
	clause = regexp.MustCompile(`.*?(?:[.;] |$)`)

	// pageTerms puts the labels of the page's controls in the place of the library's terms.
	pageTerms = strings.NewReplacer(
		"A larger budget or fewer constraints", "More steps or fewer limits",
		"A network file needs no import", "A network file must be opened by itself",
		"list them for “", "use “",
		"leave out “", "clear “",
	)
)

// forPage turns a message whose options [AsControl] has worded into advice that a user of the page can follow.
func forPage(message string) string {
	message = withoutFixedAdvice(message)
	message = replaceVerb(passChoice, message, "Choose")
	message = replaceVerb(passControl, message, "Use")
	return pageTerms.Replace(message)
}

func allForPage(messages []string) []string {
	worded := make([]string, len(messages))
	for i, message := range messages {
		worded[i] = forPage(message)
	}
	return worded
}

func replaceVerb(advice *regexp.Regexp, message, verb string) string {
	return advice.ReplaceAllStringFunc(message, func(found string) string {
		parts := advice.FindStringSubmatch(found)
		if parts[1] == "" {
			return strings.ToLower(verb) + " " + parts[2]
		}
		return verb + " " + parts[2]
	})
}

// withoutFixedAdvice drops each clause but the first that mentions an option without a control.
func withoutFixedAdvice(message string) string {
	mentionsFixed := func(text string) bool {
		for _, description := range fixedOptions {
			if strings.Contains(text, description) {
				return true
			}
		}
		return false
	}
	if !mentionsFixed(message) {
		return message
	}
	clauses := clause.FindAllString(message, -1)
	kept := clauses[0] + strings.Join(slices.DeleteFunc(clauses[1:], mentionsFixed), "")
	return strings.TrimRight(kept, ".; ") + "."
}

// explain words an error for the page.
func explain(err error) string { return forPage(option.Reword(err, AsControl)) }
