package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// AmbiguousError refuses a table that has two plausible readings, which give different networks.
// [Read] returns it inside a [ParseError], where [errors.As] finds it.
type AmbiguousError struct {
	// Rows are the cells of the table's first rows, with any header.
	Rows     [][]string
	Readings []Reading

	err error
}

// Reading is one way to read an ambiguous table.
type Reading struct {
	// Description says what a row then is, such as "a person and their contacts".
	Description string
	// Options pick this reading. They are those that were given, with Layout or Columns set.
	Options      ReadOptions
	People, Ties int
	// FirstTies are the ids at the ends of a few ties.
	FirstTies [][2]string
}

func (e *AmbiguousError) Error() string { return e.err.Error() }

// Unwrap returns an [OptionError], which names the options that pick a reading.
func (e *AmbiguousError) Unwrap() error { return e.err }

// Content is what a file holds that is no table of ties.
type Content string

// The kinds of content.
const (
	// ContactsContent is an address book, as a table or as cards.
	ContactsContent Content = "contacts"
	ChatContent     Content = "chat"
	MailContent     Content = "mail"
	CalendarContent Content = "calendar"
	// PeopleContent is a table that describes one person in each row.
	PeopleContent Content = "people"
	OtherContent  Content = "other"
)

// NotTiesError refuses a file that is no table of ties, though it can be split into rows and cells.
// [Read] returns it inside a [ParseError], where [errors.As] finds it.
type NotTiesError struct {
	Content Content

	err error
}

func (e *NotTiesError) Error() string { return e.err.Error() }

// Unwrap returns an [OptionError], which names the option that reads the file all the same.
func (e *NotTiesError) Unwrap() error { return e.err }

// buildOrRefuse is like build, but turns the refusals of a table into this package's errors.
func buildOrRefuse(ctx context.Context, file input.File, opts ReadOptions) (*Network, error) {
	network, err := build(ctx, file, opts)
	if cause, ok := errors.AsType[*layout.NotTies](err); ok {
		return nil, &NotTiesError{Content(cause.Content), cause.Err}
	}
	ambiguity, ok := errors.AsType[*layout.Ambiguity](err)
	if !ok {
		return network, err
	}
	file, err = file.Whole()
	if err != nil {
		return nil, err
	}
	return tryReadings(ctx, file, opts, ambiguity)
}

// tryReadings reads a table in each way. It returns the plainest network if no other reading gives a different one.
// If the plainest reading fails, the file is more likely broken than of another layout, so that is the error.
func tryReadings(ctx context.Context, file input.File, opts ReadOptions, a *layout.Ambiguity) (*Network, error) {
	const mostFirstTies = 3
	refusal := &AmbiguousError{Rows: a.Rows}
	var plainest *Network
	var clauses []option.Text
	for _, way := range a.Readings {
		reading := Reading{Description: way.Description, Options: opts}
		reading.Options.Layout = cmp.Or(Layout(way.Kind), opts.Layout)
		reading.Options.Columns = way.Columns
		network, err := build(ctx, file, reading.Options)
		switch {
		case plainest == nil && err != nil:
			return nil, err
		case plainest == nil:
			plainest = network
		case err != nil || haveSameTies(network.Graph, plainest.Graph):
			continue
		}
		g := network.Graph
		reading.People = g.Len()
		reading.Ties = g.TieCount()
		for t := range g.Ties() {
			if len(reading.FirstTies) == mostFirstTies {
				break
			}
			reading.FirstTies = append(reading.FirstTies, [2]string{g.ID(t.From), g.ID(t.To)})
		}
		refusal.Readings = append(refusal.Readings, reading)
		clauses = append(clauses, reading.clause(way))
	}
	if len(clauses) < 2 {
		return plainest, nil
	}
	refusal.err = option.Errorf("the table can be read in two ways, which give different networks. %s %s",
		clauses[0], clauses[1])
	return nil, refusal
}

// clause words a reading for the error.
func (r Reading) clause(way layout.Reading) option.Text {
	columns := option.Set("Columns", strings.Join(way.Columns, ","))
	choice := option.Textf("%s", option.Set("Layout", way.Kind))
	if way.Kind == "" {
		choice = option.Textf("%s", columns)
	} else if way.Columns != nil {
		choice = option.Textf("%s %s", choice, columns)
	}
	var ties []string
	for _, ends := range r.FirstTies {
		ties = append(ties, fmt.Sprintf("%s–%s", ends[0], ends[1]))
	}
	return option.Textf("If a row is %s, pass %s: that gives %s and %s (%s).", r.Description, choice,
		words.Count(r.People, "person"), words.Count(r.Ties, "tie"), cmp.Or(strings.Join(ties, ", "), "none"))
}

func haveSameTies(g, other *graph.Graph) bool {
	if g.Len() != other.Len() || g.TieCount() != other.TieCount() {
		return false
	}
	return !slices.ContainsFunc(slices.Collect(g.Ties()), func(t graph.Tie) bool {
		from, knowsFrom := other.Index(g.ID(t.From))
		to, knowsTo := other.Index(g.ID(t.To))
		return !knowsFrom || !knowsTo || !other.Has(from, to)
	})
}
