// Package report puts results into words, tables and pictures, for the command line and the page alike.
package report

import (
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Caveat says what no plan can promise.
const Caveat = "A plan changes what these measures show on this file. An analyst with older or richer data may still see through it."

// Term is a figure's name and what it means.
type Term struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

var (
	measureTerms = []Term{
		{"degree", "How many ties a person has."},
		{"closeness", "How few steps it takes them to reach everyone else."},
		{"betweenness", "How often they lie on the shortest path between two others."},
		{"eigenvector", "How well tied they are to people who are well tied themselves."},
		{"pagerank", "How often someone who follows ties at random would arrive at them."},
	}
	obscurityTerm = Term{"obscurity", "The typical rank over the chosen measures (their geometric mean). Higher is better hidden."}
	modelTerms    = []Term{
		{"cascade (IC)", "People reached if each one who hears has one chance to pass it to each contact."},
		{"threshold (LT)", "People reached if each one joins in once enough of their contacts have."},
	}
	concealmentTerms = []Term{
		{"μ", "Concealment, from 0 (the group is exactly one community) to 1: the mean of spread and crowd."},
		{"spread", "How thinly the members are spread over the communities."},
		{"crowd", "The share of all other people who are in a community with a member."},
		{"deception", "Like μ, but it falls as members lose touch with each other."},
		{"split", "Members in each community, and its size."},
	}
	membershipTerms = []Term{
		{"similarity", "How much the person's community resembles their old one, from 0 to 1."},
		{"NMI", "How much all communities resemble the old ones; 1 means that nobody else was disturbed."},
	}
	linkTerms = []Term{
		{"AUC", "The chance that a hidden tie looks likelier than another absent pair; guessing gives 0.5."},
		{"precision", "The share of hidden ties among the pairs that look at least as likely as they do."},
	}
)

func glossary(terms []Term) string {
	var lines []string
	for _, term := range terms {
		lines = append(lines, fmt.Sprintf("  %-15s %s", term.Name, term.Meaning))
	}
	return strings.Join(lines, "\n")
}

// MeasureGlossary explains each measure in a line.
func MeasureGlossary() string { return glossary(measureTerms) }

// ModelGlossary explains each model of influence in a line.
func ModelGlossary() string { return glossary(modelTerms) }

// ConcealmentGlossary explains each figure of a group in a line.
func ConcealmentGlossary() string { return glossary(concealmentTerms) }

// ModelName returns a model's full name.
func ModelName(m influence.Model) string {
	return map[influence.Model]string{influence.IC: "Independent Cascade", influence.LT: "Linear Threshold"}[m]
}

// MeasureLabel returns a measure's name, marked if it is an estimate.
func MeasureLabel(m centrality.Measure, estimated bool) string {
	if estimated && (m == centrality.ByCloseness || m == centrality.ByBetweenness) {
		return string(m) + " (estimated)"
	}
	return string(m)
}

// Standing returns a rank with its score.
func Standing(s *centrality.Standing) string {
	return fmt.Sprintf("%s (%.4g)", words.Ordinal(s.Rank), s.Score)
}

// Influence returns a mean with its interval.
func Influence(r *influence.Result) string {
	if r.Runs == 0 {
		return fmt.Sprintf("%.2f (exact)", r.Mean)
	}
	if r.Mean < 1 {
		return fmt.Sprintf("%.3f ± %.3f", r.Mean, r.CI95)
	}
	return fmt.Sprintf("%.2f ± %.2f", r.Mean, r.CI95)
}

// Size describes a network in a few words.
func Size(people, ties, components int, directed bool) string {
	kind := map[bool]string{true: "directed tie", false: "undirected tie"}[directed]
	return fmt.Sprintf("%s and %s in %s", words.Count(people, "person"), words.Count(ties, kind), words.Count(components, "component"))
}
