package web

import (
	"errors"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/cmd/internal/web/workfile"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/option"
)

// failure is a job's error, with what the page needs in order to offer a way out.
type failure struct {
	Error string `json:"error,omitempty"`
	// Options are those that the error mentions, so that the page can offer their controls.
	Options []string `json:"options,omitempty"`
	// Needs is "passphrase", "consent" to drop the plan, or the "owner" of a contact list.
	Needs string `json:"needs,omitempty"`
	// Rows are a table's first, and Readings the ways to read it if it is ambiguous.
	Rows     [][]string   `json:"rows,omitempty"`
	Readings []oneReading `json:"readings,omitempty"`
}

// oneReading is a [graphio.Reading], with the corrections that pick it.
type oneReading struct {
	Description string         `json:"description"`
	Layout      graphio.Layout `json:"layout"`
	Columns     string         `json:"columns"`
	People      int            `json:"people"`
	Ties        int            `json:"ties"`
	FirstTies   [][2]string    `json:"first_ties"`
}

func failureOf(err error) failure {
	f := failure{Error: explain(err)}
	if typed, ok := errors.AsType[*option.Error](err); ok {
		f.Options = typed.Options()
	}
	if table, ok := errors.AsType[tableError](err); ok {
		f.Rows = table.rows
	}
	if ambiguous, ok := errors.AsType[*graphio.AmbiguousError](err); ok {
		for _, r := range ambiguous.Readings {
			f.Readings = append(f.Readings, oneReading{
				Description: r.Description, Layout: r.Options.Layout, Columns: strings.Join(r.Options.Columns, ","),
				People: r.People, Ties: r.Ties, FirstTies: append([][2]string{}, r.FirstTies...),
			})
		}
	}
	_, isMisfit := errors.AsType[misfitError](err)
	notTies, isNotTies := errors.AsType[*graphio.NotTiesError](err)
	switch {
	case isMisfit:
		f.Needs = "consent"
	case errors.Is(err, workfile.ErrLocked), errors.Is(err, workfile.ErrWrongPassphrase):
		f.Needs = "passphrase"
	case mentions(err, "Me"), isNotTies && notTies.Content == graphio.ContactsContent:
		f.Needs = "owner"
	}
	return f
}

// mentions reports whether an error names any of some options.
func mentions(err error, names ...string) bool {
	typed, ok := errors.AsType[*option.Error](err)
	return ok && slices.ContainsFunc(typed.Options(), func(name string) bool { return slices.Contains(names, name) })
}
