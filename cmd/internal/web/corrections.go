package web

import (
	"strings"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/input"
)

// corrections are all that the page can say about how to make a network of its source.
type corrections struct {
	Format    graphio.Format    `json:"format"`
	Direction string            `json:"direction"`
	Header    string            `json:"header"`
	Layout    graphio.Layout    `json:"layout"`
	Columns   string            `json:"columns"`
	Sheet     string            `json:"sheet"`
	Encoding  string            `json:"encoding"`
	Weighted  bool              `json:"weighted"`
	Weight    string            `json:"weight"`
	Time      string            `json:"time"`
	Since     string            `json:"since"`
	Until     string            `json:"until"`
	DateOrder graphio.DateOrder `json:"dateOrder"`
	Me        string            `json:"me"`
	MaxGroup  int               `json:"maxGroup"`

	// Same are groups of ids that are one person. They are merged before the amendments are made.
	Same       [][]string      `json:"same,omitempty"`
	Amendments []job.Amendment `json:"amendments,omitempty"`
	surroundings
}

// surroundings say that a network is a partial view, unless Population is 0.
type surroundings struct {
	Population int `json:"population"`
	// Counts has about how many ties some people have in all, by id.
	Counts map[string]int `json:"counts,omitempty"`
}

// whole returns what is known of the rest. A population of just the network's own people says that there is none.
// Counts for people who have been merged or removed since are left out.
func (s surroundings) whole(network *job.Network) job.Partial {
	if s.Population == 0 || s.Population == network.Graph.Len() {
		return job.Partial{}
	}
	whole := job.Partial{Population: s.Population, Counts: map[string]int{}}
	for id, count := range s.Counts {
		if _, known := network.Graph.Index(input.Clean(id)); known {
			whole.Counts[input.Clean(id)] = count
		}
	}
	return whole
}

var (
	directions = map[string]graphio.Direction{"directed": graphio.Directed, "undirected": graphio.Undirected}
	firstRows  = map[string]graphio.Header{"header": graphio.WithHeader, "tie": graphio.NoHeader}
)

// reading returns base with every option that the page has a control for set as the corrections say.
func (c corrections) reading(base job.Reading) job.Reading {
	how := base
	how.Format = c.Format
	how.Direction = directions[c.Direction]
	how.Header = firstRows[c.Header]
	how.Layout = c.Layout
	how.Columns = nil
	if strings.TrimSpace(c.Columns) != "" {
		how.Columns = strings.Split(c.Columns, ",")
	}
	how.Sheet = strings.TrimSpace(c.Sheet)
	how.Encoding = strings.TrimSpace(c.Encoding)
	how.Weighted = c.Weighted
	how.Weight = strings.TrimSpace(c.Weight)
	how.Time = strings.TrimSpace(c.Time)
	how.Since = strings.TrimSpace(c.Since)
	how.Until = strings.TrimSpace(c.Until)
	how.DateOrder = c.DateOrder
	how.Me = strings.TrimSpace(c.Me)
	how.MaxGroup = c.MaxGroup
	how.Same = c.Same
	return how
}

// correctionsOf is the inverse of [corrections.reading].
func correctionsOf(how job.Reading) corrections {
	return corrections{
		Format: how.Format, Direction: keyOf(directions, how.Direction), Header: keyOf(firstRows, how.Header),
		Layout: how.Layout, Columns: strings.Join(how.Columns, ","), Sheet: how.Sheet, Encoding: how.Encoding,
		Weighted: how.Weighted, Weight: how.Weight, Time: how.Time,
		Since: how.Since, Until: how.Until, DateOrder: how.DateOrder,
		Me: how.Me, MaxGroup: how.MaxGroup, Same: how.Same,
	}
}

func keyOf[V comparable](choices map[string]V, value V) string {
	for key, choice := range choices {
		if choice == value {
			return key
		}
	}
	return ""
}
