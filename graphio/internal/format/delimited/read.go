// Package delimited reads and writes tables saved as text: edge lists, KONECT files, CSV, TSV and matrices.
//
//	# Directed graph         % sym unweighted       source,target,weight       ,Ann,Bo
//	1 2                      % 2 3 3                Ann,Bo,3                   Ann,0,1
//	2 3 0.5                  1 2                    Bo,Cy,1                    Bo,1,0
//
// They differ too little to be told apart by their start, so one reader takes them all. Package table finds the
// separator and splits the rows. This package applies what the leading comments declare, hands the rows to
// package tabular, and names the dialect from what they turned out to be.
package delimited

import (
	"fmt"
	"path"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/tabular"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Dialect is a kind of delimited text. Each value is the name of its format.
type Dialect string

// The dialects.
const (
	Unknown  Dialect = ""
	EdgeList Dialect = "edgelist"
	KONECT   Dialect = "konect"
	CSV      Dialect = "csv"
	TSV      Dialect = "tsv"
	Matrix   Dialect = "matrix-csv"
)

// Options say what is known of a file beforehand.
type Options struct {
	layout.Options
	// Dialect is the one that the user gave, and Ending the one that the file's name suggests.
	Dialect, Ending Dialect
	// Name is the file's.
	Name string
	// Rest is the rest of a large file, or nil.
	Rest *input.Rest
}

// Read adds the people and ties of a table to b, and returns its dialect.
func Read(b *builder.Builder, text string, opts Options) (Dialect, error) {
	t := table.FromText(text)
	t.Continue(opts.Rest)
	if !t.IsWhole() && t.Count(2) < 2 { // the start is all comments, or one vast row
		whole, err := input.File{Rest: opts.Rest}.Whole()
		if err != nil {
			return Unknown, err
		}
		t = table.FromText(whole.Text)
	}
	declared := readComments(b, t.Comments, opts.Dialect)
	declared.likelyLists = declared.likelyLists || slices.Contains([]string{".adjlist", ".adj"}, path.Ext(opts.Name))
	source := declared.source(t, opts.Options)
	summary, err := tabular.Read(b, source)
	if err != nil {
		return Unknown, err
	}
	if opts.Rest != nil {
		b.AddNotes(opts.Rest.Notes...)
	}
	for _, id := range declared.lonePeople {
		if _, err := b.Person(id); err != nil {
			return Unknown, err
		}
	}
	if summary.Rows < declared.rows {
		return Unknown, fmt.Errorf("the file ends after %d ties, but its header promises %d; it seems cut off",
			summary.Rows, declared.rows)
	}
	if t.LateComments > 0 {
		b.Doubt("Lines that start with # were skipped as comments (%d among the ties). Quote an id that starts with #.",
			t.LateComments)
	}
	b.OnesAreMarks = summary.IsMatrix

	switch {
	case summary.IsMatrix:
		return Matrix, nil
	case declared.dialect != Unknown:
		return declared.dialect, nil
	case t.Separator == '\t' && (summary.HasHeader || opts.Ending == TSV):
		return TSV, nil
	case t.Separator == '\t' || t.Separator == table.Spaces:
		return EdgeList, nil
	}
	return CSV, nil
}
