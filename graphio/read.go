package graphio

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Direction overrides what a file says of its ties' direction. Zero follows the file.
type Direction int

// The overrides of direction.
const (
	Directed Direction = iota + 1
	Undirected
)

// Header says whether a table's first row names its columns. Zero finds out from the content.
type Header int

// The overrides of header detection.
const (
	WithHeader Header = iota + 1
	NoHeader
)

// ReadOptions override what reading would find by itself. The zero value overrides nothing.
type ReadOptions struct {
	Format    Format
	Direction Direction
	// Columns are those of a table that hold a tie's two ends, by name or by number from 1.
	Columns []string
	Header  Header
	// Sheet is a workbook's sheet of ties, by name or by number from 1.
	Sheet string
	// Encoding is a name such as "windows-1250".
	Encoding string
	// MaxNodes and MaxEdges are the most people and listed ties: 20 million and 200 million if 0.
	MaxNodes, MaxEdges int
	// Progress, if not nil, is called as the phase "read" starts and ends.
	Progress func(phase string, done, total int)
}

const (
	defaultMaxNodes = 20_000_000
	defaultMaxEdges = 200_000_000
	maxDepth        = 200
)

var errDepth = errors.New("the file is nested deeper than the limit of 200 levels")

// ReadFile reads the network at path.
func ReadFile(ctx context.Context, path string, opts ReadOptions) (*Network, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(ctx, file, path, opts)
}

// Read reads a network from r, without touching the disk. The name appears in errors,
// and its ending is a hint of the format. Time and memory grow in proportion to the file.
func Read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	meter := parallel.NewMeter(opts.Progress, "read", 1)
	network, err := read(ctx, r, name, opts)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		return nil, &ParseError{name, placed.Line, placed.Err}
	}
	if err != nil {
		return nil, &ParseError{File: name, Err: err}
	}
	meter.Finish()
	return network, nil
}

func read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Network, error) {
	if len(opts.Columns) != 0 && len(opts.Columns) != 2 {
		return nil, option.Errorf("%s takes two columns, such as source,target or 1,3", option.Named("Columns"))
	}
	file, err := input.Load(ctx, r, name, opts.Encoding)
	if err != nil {
		return nil, err
	}
	b := newBuilder(ctx, opts)
	b.notes, b.ending = file.Notes, formatOfEnding(file.Name)
	if file.Workbook != nil {
		b.format, err = XLSX, readWorkbook(b, file.Workbook)
	} else {
		err = readText(b, file.Text)
	}
	if err != nil {
		return nil, input.At(b.line, err)
	}
	return b.finish()
}

func readText(b *builder, text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("the file is empty")
	}
	b.format = cmp.Or(b.opts.Format, sniff(text, b.ending))
	switch b.format {
	case "", EdgeList, KONECT, CSV, TSV, MatrixCSV:
		return readDelimited(b, text)
	case JSON:
		return readJSON(b, text)
	case GML:
		return readGML(b, text)
	case GraphML:
		return readGraphML(b, text)
	case GEXF:
		return readGEXF(b, text)
	case Pajek:
		return readPajek(b, text)
	case DL:
		return readDL(b, text)
	case MatrixMarket:
		return readMatrixMarket(b, text)
	case DOT:
		return readDOT(b, text)
	case XLSX:
		return option.Errorf("this is text, not an xlsx workbook; leave out %s", option.Named("Format"))
	}
	return choice.Unknown("format", b.format, Formats())
}

// formatOfEnding returns "" for an ending that names no format.
func formatOfEnding(name string) Format {
	format, _ := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	return format
}

// signatures match the start of each format that is not a table.
var signatures = []struct {
	format Format
	start  *regexp.Regexp
}{
	{MatrixMarket, regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket`)},
	{GEXF, regexp.MustCompile(`(?s)^\s*(<[?!].*)?<(\w+:)?gexf[\s>]`)},
	{GraphML, regexp.MustCompile(`(?is)^\s*(<\?xml|<!--|<!DOCTYPE|<(\w+:)?graphml[\s>]|<html[\s>])`)},
	{JSON, regexp.MustCompile(`^\s*(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$|$)|\[\s*([\[{]|\]\s*$|$))`)},
	{Pajek, regexp.MustCompile(`(?i)^(\s*([%#]|/\*).*\n)*\s*\*\s*(network\b|vertices\s)`)},
	{DL, regexp.MustCompile(`(?i)^\s*dl[\s,]+((n|nr|nc|nm)\s*[=\s]\s*\d+[\s,][\s\S]*(data|labels|format)|(n|nr|nc|nm|format)\s*=)`)},
	{GML, regexp.MustCompile(`(?i)^(\s*(#.*\n|\w+\s+("[^"]*"|[-+.\d]+)\s))*\s*graph\s*\[`)},
	{DOT, regexp.MustCompile(`(?i)^(\s|(#|//).*\n|/\*[\s\S]*?\*/)*(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"|[^\s{,;]*)(\s|//.*\n|/\*[\s\S]*?\*/)*\{`)},
}

// sniff returns "" for a table.
func sniff(text string, ending Format) Format {
	head := text[:min(len(text), 1<<15)]
	if first, _, _ := strings.Cut(head, "\n"); strings.HasSuffix(first, edgeListMark) {
		return ""
	}
	for _, s := range signatures {
		if s.start.MatchString(head) {
			return s.format
		}
	}
	// A broken file of these kinds would be misread as a table, so its ending is trusted if its marks are there.
	marks := map[Format]string{JSON: `^\s*[\[{]`, GML: `\[`, GraphML: `^\s*<`, GEXF: `^\s*<`, DOT: `\{|(?i)^\s*(di)?graph`, Pajek: `(?m)^\s*\*`, DL: `(?i)^\s*dl\b`}
	if mark, structured := marks[ending]; structured && regexp.MustCompile(mark).MatchString(head) {
		return ending
	}
	return ""
}
