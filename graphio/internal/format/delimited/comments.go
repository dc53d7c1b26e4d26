package delimited

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/tabular"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// The comments that make an edge list read back as it was written.
const (
	edgeListMark = " graph, one tie a line"
	aloneMark    = "# alone: "
)

// networkXListMark starts the comment in which NetworkX dates an adjacency list. It dates no edge list.
const networkXListMark = "# GMT "

var (
	// A KONECT file starts with its kind, and may go on with its numbers of ties and of people on each side.
	konectKind   = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	konectCounts = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+$`)
	// directionComment matches SNAP's "Directed graph", and "type: undirected". It captures any "un".
	directionComment = regexp.MustCompile(`(?i)^[#%\s]*(?:` +
		`(un)?directed(?:\s+(?:graph|network)\b|\s*[,;]|\s*$)|` +
		`(?:graph\s+)?type\s*[:=]\s*(un)?directed)`)
)

// IsOwnEdgeList reports whether text starts as [WriteEdgeList] starts it. Its ids may then look like any format.
func IsOwnEdgeList(text string) bool {
	first, _, _ := strings.Cut(text, "\n")
	return strings.HasSuffix(first, edgeListMark)
}

// declarations are what the user and the comments above the first row say of a file.
type declarations struct {
	dialect     Dialect
	plain       bool // every row is a tie
	twoMode     bool
	likelyLists bool
	rows        int // how many there should be at least
	lonePeople  []string
}

// readComments also tells b the direction, if a comment gives it.
func readComments(b *builder.Builder, comments []string, given Dialect) declarations {
	d := declarations{dialect: given}
	if len(comments) == 0 {
		return d
	}
	d.plain = strings.HasSuffix(comments[0], edgeListMark)
	if match := konectKind.FindStringSubmatch(comments[0]); match != nil {
		d.dialect = KONECT
		d.plain = true
		b.Declared = builder.Undirected
		switch match[1] {
		case "asym":
			b.Declared = builder.Directed
		case "bip":
			d.twoMode = true
			b.NoteSides()
		}
	}
	if d.dialect == KONECT && len(comments) > 1 {
		if match := konectCounts.FindStringSubmatch(comments[1]); match != nil {
			d.rows, _ = strconv.Atoi(match[1]) // digits only; too many give the largest int
		}
	}
	for _, comment := range comments {
		b.Declared = cmp.Or(b.Declared, directionIn(comment))
		d.likelyLists = d.likelyLists || strings.HasPrefix(comment, networkXListMark)
		if quoted, found := strings.CutPrefix(comment, aloneMark); found {
			if id, err := strconv.Unquote(quoted); err == nil {
				d.lonePeople = append(d.lonePeople, input.Clean(id))
			}
		}
	}
	return d
}

func directionIn(comment string) builder.Direction {
	match := directionComment.FindStringSubmatch(comment)
	switch {
	case match == nil:
		return builder.Unstated
	case match[1] != "" || match[2] != "":
		return builder.Undirected
	}
	return builder.Directed
}

// source gives t the separator that the declarations call for, and turns them into hints.
func (d declarations) source(t *table.Table, opts layout.Options) tabular.Source {
	hints := layout.Hints{Options: opts, Plain: d.plain, LikelyLists: d.likelyLists}
	switch d.dialect {
	case TSV:
		t.Separator = '\t'
	case KONECT:
		t.Separator = table.Spaces
		hints.NoMatrix = true
	case EdgeList:
		hints.NoMatrix = true
		hints.LikelyLists = false
	case Matrix:
		hints.Kind = layout.MatrixRows
	}
	if d.plain {
		t.Separator = table.Spaces
		hints.Header = cmp.Or(hints.Header, layout.NoHeader)
	}
	return tabular.Source{Table: t, Hints: hints, TwoMode: d.twoMode}
}
