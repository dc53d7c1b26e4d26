package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/lists"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/words"
)

// parsed is a flag's value that a function stores.
type parsed func(string) error

func (p parsed) Set(text string) error { return p(text) }
func (parsed) String() string          { return "" }
func (parsed) Type() string            { return "value" }

// optionalInt adds a flag that is nil unless it is given.
func optionalInt(cmd *cobra.Command, value **int, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.Atoi(text)
		if *value = &number; err != nil {
			return errors.New("it must be a whole number")
		}
		return nil
	}), name, usage)
}

func optionalFloat(cmd *cobra.Command, value **float64, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.ParseFloat(text, 64)
		if *value = &number; err != nil {
			return errors.New("it must be a number")
		}
		return nil
	}), name, usage)
}

// positive adds a flag whose default the library knows as 0.
func positive[T int | float64](cmd *cobra.Command, value *T, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.ParseFloat(text, 64)
		if *value = T(number); err != nil || !(number > 0) || number > 1e15 {
			return errors.New("it must be a number above 0")
		} else if float64(*value) != number {
			return errors.New("it must be a whole number")
		}
		return nil
	}), name, usage)
}

func offer[T ~string](cmd *cobra.Command, name, usage string, allowed []T, set parsed) {
	names := choice.Names(allowed)
	cmd.Flags().Var(set, name, fmt.Sprintf(usage, strings.Join(names, ", ")))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

// oneOf adds a flag that takes one of some names, which the usage lists at its %s.
func oneOf[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	offer(cmd, name, usage, allowed, func(text string) (err error) {
		*value, err = choice.Parse(name, text, allowed)
		return err
	})
}

// someOf adds a flag that takes names with commas between them, or "all".
func someOf[T ~string](cmd *cobra.Command, values *[]T, name, what, usage string, allowed []T) {
	offer(cmd, name, usage, allowed, func(text string) error {
		if strings.EqualFold(text, "all") {
			*values = allowed
			return nil
		}
		for word := range strings.SplitSeq(text, ",") {
			value, err := choice.Parse(what, word, allowed)
			if err != nil {
				return err
			}
			if !slices.Contains(*values, value) {
				*values = append(*values, value)
			}
		}
		return nil
	})
}

func require(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		cobra.CheckErr(cmd.MarkFlagRequired(name))
	}
}

// spreadFlags say how influence spreads.
type spreadFlags struct {
	rules                       influence.Rules
	runs                        int
	chancesFile, thresholdsFile string
}

func (f *spreadFlags) add(cmd *cobra.Command) {
	optionalFloat(cmd, &f.rules.Chance, "p", "the `chance` that a cascade passes along a tie (default 0.15)")
	cmd.Flags().StringVar(&f.chancesFile, "p-file", "", "a `file` of id,id,p lines: the chance from the first to the second")
	oneOf(cmd, &f.rules.Thresholds, "thresholds", "the `way` thresholds are drawn: %s (default contact)", influence.Contact, influence.Spontaneous, influence.Kempe)
	cmd.Flags().StringVar(&f.thresholdsFile, "thresholds-file", "", "a `file` of id,t lines: fixed thresholds")
	positive(cmd, &f.runs, "runs", "the `number` of simulations (default until within 1%, at most a million)")
}

func (f *spreadFlags) load(ctx context.Context, list lists.Reader) (err error) {
	if f.chancesFile != "" {
		f.rules.Chances, err = list.Chances(ctx, f.chancesFile)
	}
	if f.thresholdsFile != "" && err == nil {
		f.rules.FixedThresholds, err = list.Thresholds(ctx, f.thresholdsFile)
	}
	return err
}

// rankFlags say how people are ranked.
type rankFlags struct {
	measures []centrality.Measure
	samples  *int
}

func (f *rankFlags) add(cmd *cobra.Command) {
	someOf(cmd, &f.measures, "measures", "measure", "a `list` from %s (default the first three)", centrality.Measures())
	optionalInt(cmd, &f.samples, "samples", "estimate closeness and betweenness from this `number` of sources; 0 insists on exact figures")
}

// settleSamples returns the number of sources to use, and says so if that makes the figures estimates or very slow.
func (a *app) settleSamples(f *rankFlags, g *graph.Graph, measures []centrality.Measure) (int, error) {
	samples := centrality.SuggestSamples(g)
	if f.samples != nil {
		samples = *f.samples
	}
	byPaths := slices.Contains(measures, centrality.ByCloseness) || slices.Contains(measures, centrality.ByBetweenness)
	hours := float64(g.Len()) * float64(g.TieCount()) / 1e9 / 3600
	switch {
	case samples < 0:
		return 0, usagef("--samples must be 0 or more, not %d", samples)
	case !byPaths:
	case samples > 0 && samples < g.Len():
		a.notef("Closeness and betweenness are estimated from %s. Pass --samples 0 for exact figures.", words.Count(samples, "sampled source"))
	case hours > 1:
		a.notef("Exact closeness and betweenness may take %s of one core at this size. Pass --samples %d for a quick estimate.", words.Count(int(hours+0.5), "hour"), centrality.DefaultSamples(g))
	}
	return samples, nil
}
