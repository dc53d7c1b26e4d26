package graphio

import (
	"errors"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/format/delimited"
	"github.com/graphveil/graphveil/graphio/internal/format/xlsx"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
)

// source is a file that is ready for a reader.
type source struct {
	input.File
	// format is the one given or detected, or "" for a table. ending is the one that the file's name suggests.
	format, ending Format
	tables         layout.Options
	// isTable says that the caller has given an option that only a table has.
	isTable bool
}

// reader fills a builder from a file, and returns the format that the file turned out to have.
type reader func(*builder.Builder, source) (Format, error)

// fromText adapts a reader that needs nothing but the text.
func fromText(read func(*builder.Builder, string) error) reader {
	return func(b *builder.Builder, s source) (Format, error) { return s.format, read(b, s.Text) }
}

func readDelimited(b *builder.Builder, s source) (Format, error) {
	dialect, err := delimited.Read(b, s.Text, delimited.Options{
		Options: s.tables,
		Dialect: delimited.Dialect(s.format),
		Ending:  delimited.Dialect(s.ending),
		Name:    s.Name,
		Rest:    s.Rest,
	})
	return Format(dialect), err
}

func readWorkbook(b *builder.Builder, s source) (Format, error) {
	if s.Workbook == nil {
		return "", option.Errorf("this is text, not an xlsx workbook; leave out %s", option.Named("Format"))
	}
	return XLSX, xlsx.Read(b, s.Workbook, s.tables)
}

// readSource hands a file to the reader of its format.
func readSource(b *builder.Builder, s source) (Format, error) {
	if s.Workbook != nil {
		return readWorkbook(b, s)
	}
	if s.Rest == nil {
		s.Text = unwrap(s.Text)
	}
	if strings.TrimSpace(s.Text) == "" && s.Rest == nil {
		return "", errors.New("the file is empty")
	}
	if s.format == "" {
		s.format = detect(s)
		if s.format == Neo4jJSON && s.Rest != nil { // only the end may show that it is node-link JSON after all
			var err error
			s.File, err = s.Whole()
			if err != nil {
				return "", err
			}
			s.format = detect(s)
		}
	}
	if s.format == "" {
		b.AddNotes(s.Notes...)
		return readDelimited(b, s)
	}
	read := describe(s.format).read
	if read == nil {
		return "", choice.Unknown("format", s.format, Formats())
	}
	if !slices.Contains([]Format{EdgeList, KONECT, CSV, TSV, MatrixCSV}, s.format) { // only tables are read in pieces
		var err error
		s.File, err = s.Whole()
		if err != nil {
			return "", err
		}
	}
	b.AddNotes(s.Notes...)
	return read(b, s)
}
