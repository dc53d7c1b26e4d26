package xmlgraph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/input"
)

// checkWritable refuses the control characters that XML has no way to write.
func checkWritable(o *output.View) error {
	texts := slices.Concat(o.People.Names, o.Ties.Names)
	for v := range int32(o.Graph.Len()) {
		texts = append(texts, o.Graph.ID(v))
	}
	for _, c := range slices.Concat(o.People.Cells, o.Ties.Cells) {
		texts = append(texts, c.Value)
	}
	for _, s := range texts {
		if strings.ContainsFunc(s, isForbidden) {
			return fmt.Errorf("XML cannot hold the control character in %s; write GML, JSON or CSV instead",
				input.Quote(s))
		}
	}
	return nil
}

func isForbidden(r rune) bool {
	return r < ' ' && !strings.ContainsRune("\t\n\r", r) || r == 0xfffe || r == 0xffff
}

var escaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// tag returns a start tag without its closing bracket. Its attributes are given as names and values in turn.
func tag(name string, attributes ...string) string {
	start := "<" + name
	for pair := range slices.Chunk(attributes, 2) {
		start += " " + pair[0] + `="` + escaper.Replace(pair[1]) + `"`
	}
	return start
}

func directionWord(g *graph.Graph) string {
	if g.Directed() {
		return "directed"
	}
	return "undirected"
}
