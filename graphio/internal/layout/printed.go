package layout

import (
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Ties are often saved as Python or R print them. Their brackets are no part of anyone's name.

const (
	// literal is a number, a word, or text in either kind of quotes.
	literal = `\s*('[^']*'|"[^"]*"|[^,()'"]+?)\s*`
	// tuple captures two people, and perhaps a weight or a dictionary.
	tuple = `\(` + literal + `,` + literal + `(?:,\s*(\{[^{}]*\}|[^,(){}]+?)\s*)?\)`
)

var (
	tuplePattern = regexp.MustCompile(tuple)
	// tupleLine matches one tuple, and listLine a whole list of them. Two tuples with no brackets around them are
	// neither, since those are how NetworkX names the ends of a tie in a grid.
	tupleLine = regexp.MustCompile(`^\s*\[?` + tuple + `[,\]]?\s*$`)
	listLine  = regexp.MustCompile(`^\s*\[(?:` + tuple + `,?\s*)+\]\s*$`)
	// columnsOfR matches the line that R prints above a matrix.
	columnsOfR = regexp.MustCompile(`^\s*(\[,\d+\]\s*){2,}$`)
)

func holdsTuples(row table.Row) bool {
	return tupleLine.MatchString(row.Raw) || listLine.MatchString(row.Raw)
}

// splitTuples makes a row of each tuple, as in [('Ann', 'Bo'), ('Bo', 'Cy')].
func (g *guesser) splitTuples() error {
	g.Header = NoHeader
	g.Kind = TieRows
	return g.rebuildRows(func(row table.Row) ([][]string, error) {
		if !holdsTuples(row) {
			return nil, input.Errorf(row.Line, "the other lines are pairs in brackets, but this is %s",
				input.Quote(row.Raw))
		}
		var ties [][]string
		for _, match := range tuplePattern.FindAllStringSubmatch(row.Raw, -1) {
			cells := []string{unquoted(match[1]), unquoted(match[2])}
			if match[3] != "" {
				cells = append(cells, unquoted(match[3]))
			}
			ties = append(ties, cells)
		}
		return ties, nil
	})
}

func unquoted(literal string) string {
	if len(literal) >= 2 && strings.ContainsAny(literal[:1], `'"`) {
		literal = literal[1 : len(literal)-1]
	}
	return input.Clean(literal)
}

// splitMatrixOfR leaves out the [,1] above each column and the [1,] before each row.
func (g *guesser) splitMatrixOfR() error {
	firstLine := g.head[0].Line
	g.table.Separator = table.Spaces
	g.Header = NoHeader
	return g.rebuild(func(row table.Row) ([]string, error) {
		switch {
		case row.Line == firstLine:
			return nil, nil
		case !strings.HasSuffix(row.Cells[0], ",]"):
			return nil, input.Errorf(row.Line, "this is no row of a matrix as R prints it; save that with write.csv")
		}
		return row.Cells[1:], nil
	})
}
