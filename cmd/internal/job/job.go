// Package job does the work that a user can ask for: a request goes in, and a result comes out.
//
// The command, the page and the studies all call it, so that a rule such as "without a target, hide the most exposed
// person" lives once. It knows no flag and no route. A request names people by id, and gives each list either parsed
// or as a [File]. Errors and notes mention options through package option, and each front end words them.
package job

import (
	"cmp"
	"time"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Runner holds what all jobs share. Each job is a method.
type Runner struct {
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Patience, if not 0, is the longest that a ranking with [RankRequest.SkipUndefined] waits for a measure that is
	// not among the default ones. Eigenvector centrality can take minutes on a long chain of people.
	Patience time.Duration
	// First makes each plan a first plan, which takes about a second. Where there is none, it gives [ErrNoFirstPlan].
	First bool
	// Cache, if not nil, serves all plans. It is best kept for one network.
	Cache *hide.Cache
	// Progress, if not nil, is called as work proceeds.
	Progress func(phase string, done, total int)
	// Note, if not nil, is told what a job assumes or leaves out. Notes are not kept for the result,
	// because some of them warn that the result will take hours.
	Note func(option.Text)
	// Spell, if not nil, words the options that a plan's own notes and shortfall mention.
	Spell func(option.Ref) string
}

func (r Runner) notef(format string, args ...any) {
	if r.Note != nil {
		r.Note(option.Textf(format, args...))
	}
}

// hideOptions completes a request's options with the runner's.
func (r Runner) hideOptions(opts hide.Options) hide.Options {
	opts.Seed = r.Seed
	opts.Threads = r.Threads
	opts.Progress = r.Progress
	opts.Cache = cmp.Or(opts.Cache, r.Cache)
	opts.Warn = func(warning string) { r.notef("%s", warning) }
	if r.Spell != nil {
		opts.WordOption = func(name, value string) string { return r.Spell(option.Set(name, value)) }
	}
	return opts
}

// UsageError is a request whose options do not go together, as opposed to one with bad data.
type UsageError struct{ Err error }

func (e *UsageError) Error() string { return e.Err.Error() }

func (e *UsageError) Unwrap() error { return e.Err }

// Usagef returns a [UsageError] whose message may mention options.
func Usagef(format string, args ...any) error { return &UsageError{option.Errorf(format, args...)} }
