package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/choice"
)

// This file has a function for each kind of value that a flag can take. Each adds a flag that fills one field.

// parsed is a flag's value that a function checks and stores.
type parsed func(string) error

func (p parsed) Set(text string) error { return p(text) }
func (parsed) String() string          { return "" }
func (parsed) Type() string            { return "value" }

// anyText is a flag's value that a function stores, whatever it is.
type anyText func(string)

func (store anyText) Set(text string) error {
	store(text)
	return nil
}

func (anyText) String() string { return "" }
func (anyText) Type() string   { return "string" }

// optionalString adds a flag that is nil unless it is given.
func optionalString(cmd *cobra.Command, value **string, name, usage string) {
	cmd.Flags().Var(anyText(func(text string) { *value = &text }), name, usage)
}

// optionalInt adds a flag that is nil unless it is given.
func optionalInt(cmd *cobra.Command, value **int, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.Atoi(text)
		if err != nil {
			return errors.New("it must be a whole number")
		}
		*value = &number
		return nil
	}), name, usage)
}

// optionalFloat adds a flag that is nil unless it is given.
func optionalFloat(cmd *cobra.Command, value **float64, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return errors.New("it must be a number")
		}
		*value = &number
		return nil
	}), name, usage)
}

// positive adds a flag whose default the library knows as 0.
func positive[T int | float64](cmd *cobra.Command, value *T, name, usage string) {
	const largest = 1e15 // every whole number up to here is exact as a float
	cmd.Flags().Var(parsed(func(text string) error {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(number) || number <= 0 || number > largest {
			return errors.New("it must be a number above 0")
		}
		if float64(T(number)) != number {
			return errors.New("it must be a whole number")
		}
		*value = T(number)
		return nil
	}), name, usage)
}

// offer adds a flag whose usage lists the choices at its %s, and for which the shell completes them.
func offer[T ~string](cmd *cobra.Command, name, usage string, choices []T, set parsed) {
	names := choice.Names(choices)
	cmd.Flags().Var(set, name, fmt.Sprintf(usage, strings.Join(names, ", ")))
	complete := cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, complete))
}

// oneOf adds a flag that takes one of some names.
func oneOf[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	offer(cmd, name, usage, allowed, func(text string) (err error) {
		*value, err = choice.Parse(name, text, allowed)
		return err
	})
}

// nameSet is a kind of thing of which a flag can name several.
type nameSet[T ~string] struct {
	noun string
	// known may be named. all are those that the word "all" stands for.
	known, all []T
}

// someOf adds a flag that takes names with commas between them, or "all".
func someOf[T ~string](cmd *cobra.Command, values *[]T, name, usage string, set nameSet[T]) {
	offer(cmd, name, usage, set.known, func(text string) error {
		if strings.EqualFold(text, "all") {
			*values = set.all
			return nil
		}
		for word := range strings.SplitSeq(text, ",") {
			value, err := choice.Parse(set.noun, word, set.known)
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

// formatFlag adds a flag that takes a format's name or ending.
func formatFlag(cmd *cobra.Command, format *graphio.Format, name, usage string, offered []graphio.Format) {
	offer(cmd, name, usage, offered, func(text string) (err error) {
		*format, err = graphio.ParseFormat(text)
		return err
	})
}

// inputFile returns the file at a path, and keeps outputs from replacing it. A client's file of that name comes first.
func (a *app) inputFile(path string) job.File {
	if file, sent := a.sent[path]; sent {
		return file
	}
	a.inputs = append(a.inputs, path)
	return job.OnDisk(path)
}

// fileFlag adds a flag that names a file to read.
func (a *app) fileFlag(cmd *cobra.Command, file *job.File, name, usage string) {
	cmd.Flags().Var(anyText(func(path string) { *file = a.inputFile(path) }), name, usage)
}

// tiesFlag adds a flag that names a file of ties, or says "all".
func (a *app) tiesFlag(cmd *cobra.Command, ties *job.Ties, name, usage string) {
	cmd.Flags().Var(anyText(func(path string) {
		if path == "all" {
			*ties = job.Ties{All: true}
		} else {
			*ties = job.Ties{File: a.inputFile(path)}
		}
	}), name, usage)
}

// splitIDs splits a list at its commas. An id that holds a comma is in quotes.
func splitIDs(list string) []string {
	reader := csv.NewReader(strings.NewReader(list))
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = true
	ids, _ := reader.Read() // with lazy quotes, the only error is that there are none
	return slices.DeleteFunc(ids, func(id string) bool { return strings.TrimSpace(id) == "" })
}

func require(cmd *cobra.Command, name string) { cobra.CheckErr(cmd.MarkFlagRequired(name)) }
