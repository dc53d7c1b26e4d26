// Package report puts results into words, tables and pictures, for the command line and the page alike.
//
// Sentences and tables come straight from a result. For the viewer, a [Scene] holds what it takes to draw a network,
// and turns [Findings] into a [View], which the page receives as JSON and a saved report carries inside it.
package report

import (
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/influence"
)

// Caveat says what no plan can promise.
const Caveat = "A plan changes what these measures show on this file. " +
	"An analyst with older or richer data may still see through it."

// Term is a figure's name and what it means.
type Term struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// modelWords are the names of each model of influence, from the shortest to the longest, and what it counts.
var modelWords = map[influence.Model]struct{ short, label, full, meaning string }{
	influence.IC: {
		"cascade", "cascade (IC)", "Independent Cascade",
		"People reached if each one who hears has one chance to pass it to each contact.",
	},
	influence.LT: {
		"threshold", "threshold (LT)", "Linear Threshold",
		"People reached if each one joins in once enough of their contacts have.",
	},
}

var (
	obscurityTerm = Term{
		"obscurity", "The typical rank over the chosen measures (their geometric mean). Higher is better hidden.",
	}
	concealmentTerms = []Term{
		{"μ", "Concealment, from 0 (the group is exactly one community) to 1: the mean of spread and crowd."},
		{"found", "How well one community matches the group, from 0 to 1 (exactly). Lower is better hidden."},
		{"informant", "The share of the other members whom an analyst finds around one known member. Lower is better."},
		{"spread", "How thinly the members are spread over the communities."},
		{"crowd", "The share of all other people who are in a community with a member."},
		{"deception", "Like μ, but it falls as members lose touch with each other."},
		{"split", "Members in each community, and its size."},
	}
	membershipTerms = []Term{
		{"chance", "The share of fresh runs, with the people in a random order, that put the person outside " +
			"their old community."},
		{"similarity", "How much the person's community resembles their old one in a typical run, from 0 to 1."},
		{"NMI", "How much all communities resemble the old ones; 1 means that nobody else was disturbed."},
	}
	linkTerms = []Term{
		{"AUC", "The chance that a hidden tie looks likelier than another absent pair; guessing gives 0.5."},
		{"precision", "The share of hidden ties among the pairs that look at least as likely as they do."},
	}
)

func modelTerms() []Term {
	var terms []Term
	for _, model := range influence.Models() {
		terms = append(terms, Term{modelWords[model].label, modelWords[model].meaning})
	}
	return terms
}

// glossary lists terms for a command's help, with their meanings lined up.
func glossary(terms []Term) string {
	width := 15
	for _, term := range terms {
		width = max(width, len(term.Name))
	}
	var lines []string
	for _, term := range terms {
		lines = append(lines, fmt.Sprintf("  %-*s %s", width, term.Name, term.Meaning))
	}
	return strings.Join(lines, "\n")
}

// MeasureGlossary explains each measure in a line.
func MeasureGlossary() string {
	var terms []Term
	for _, m := range centrality.KnownMeasures() {
		terms = append(terms, Term{string(m), m.Describe().Meaning})
	}
	return glossary(terms)
}

// DetectorGlossary explains each detector in a line.
func DetectorGlossary() string {
	var terms []Term
	for _, d := range community.Detectors() {
		terms = append(terms, Term{string(d), d.Describe().Meaning})
	}
	return glossary(terms)
}

// ModelGlossary explains each model of influence in a line.
func ModelGlossary() string { return glossary(modelTerms()) }

// ConcealmentGlossary explains each figure of a group in a line.
func ConcealmentGlossary() string { return glossary(concealmentTerms) }
