package records

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// defaultMaxGroup is about where a message becomes an announcement, which says little of who knows whom.
const defaultMaxGroup = 20

// Options say which records count, and who is who. The zero value counts all.
type Options struct {
	// Since and Until, unless zero, keep the records from the first and before the second.
	Since, Until time.Time
	// MaxGroup is the most people that a record may name, its sender included: 20 if 0.
	MaxGroup int
	// Same are groups of ids, names or addresses that are one person. The first of each is kept.
	Same [][]string
	// Me is the id, name or address of the owner, who is otherwise recognised. Only a contact list needs one.
	Me string
}

// Check reports what is wrong with the options whatever the records. [Records.Count] calls it.
func (o Options) Check() error {
	if o.MaxGroup < 0 || o.MaxGroup == 1 {
		return option.Errorf("%s must be 2 or more, since it counts the sender too", option.Named("MaxGroup"))
	}
	return nil
}

// Result is a network of records, and an account of how it was made.
type Result struct {
	// Graph is directed, and its weights count records. People go by name, or by address if they have none.
	// Namesakes have their address too, as in "Ann Lee <ann@example.org>".
	Graph *graph.Graph
	// Sources are those that were read, such as "mail" or "slack".
	Sources []string
	// Records counts those that made a tie, and Skipped the others by reason.
	Records int
	Skipped map[string]int
	// First and Last are the times of the records that made a tie. They are zero if none has one.
	First, Last time.Time
	// Owner is the id of the person whose exports these are, or "" if that is unknown.
	Owner string
	// Partial says that the exports are one person's, so that the network is only what that person saw.
	Partial bool
	// Aliases are groups of ids that may be one person, in the form of [Options.Same]. They have not been merged.
	Aliases [][]string

	emails        []string
	notes, doubts []option.Text
}

// Count makes the network. It takes time in proportion to the records, and fails if they hold nobody.
func (r *Records) Count(ctx context.Context, opts Options) (*Result, error) {
	rules := tally.Rules{
		Since: opts.Since, Until: opts.Until,
		MaxGroup: cmp.Or(opts.MaxGroup, defaultMaxGroup), Same: opts.Same, Me: opts.Me,
	}
	if err := opts.Check(); err != nil {
		return nil, err
	}
	result := &Result{Skipped: map[string]int{}}
	for _, s := range r.sources {
		result.Sources = append(result.Sources, s.Name)
		if s.Owned {
			rules.Owned = append(rules.Owned, s.Name)
		}
	}
	counted, err := r.tally.Build(ctx, rules)
	if err != nil {
		return nil, err
	}
	for reason, n := range counted.Skipped {
		result.Skipped[string(reason)] = n
	}
	if len(counted.IDs) == 0 {
		return nil, nobodyError(counted.Skipped, rules)
	}
	result.Graph, err = graph.NewWeighted(counted.IDs, counted.Ties, counted.Weights, true)
	if err != nil {
		return nil, err
	}
	result.Records = counted.Records
	result.First, result.Last = counted.First, counted.Last
	result.Owner = counted.Owner
	result.Partial = len(rules.Owned) > 0
	result.Aliases = counted.Aliases
	result.emails = counted.Addresses
	result.notes = slices.Concat(summary(result, counted), r.tally.Notes, remarks(counted, rules))
	result.doubts = slices.Concat(r.tally.Doubts, doubts(counted, rules))
	return result, nil
}

func nobodyError(skipped map[tally.Reason]int, rules tally.Rules) error {
	if len(skipped) == 0 {
		return errors.New("the export holds no messages, meetings or contacts; check what was chosen when it was made")
	}
	const start = "no record ties two people: all were skipped (%s)"
	switch {
	case skipped[tally.OutOfWindow]+skipped[tally.Undated] > 0:
		return option.Errorf(start+"; check %s and %s", byReason(skipped), option.Named("Since"), option.Named("Until"))
	case skipped[tally.TooMany] > 0:
		return option.Errorf(start+"; raise %s above %d", byReason(skipped), option.Named("MaxGroup"), rules.MaxGroup)
	}
	return option.Errorf(start, byReason(skipped))
}

// Network returns the result as if it had been read from a network file: ready to be written, with each person's
// address, and with notes and doubts that say how it was made. Of the options it follows Direction, Weighted and the
// limits.
func (r *Result) Network(ctx context.Context, opts graphio.ReadOptions) (*graphio.Network, error) {
	format := graphio.Format(strings.Join(r.Sources, "+"))
	parts := graphio.Parts{Graph: r.Graph, Emails: r.emails, Format: format, Notes: r.notes, Doubts: r.doubts}
	return graphio.Assemble(ctx, parts, opts)
}
