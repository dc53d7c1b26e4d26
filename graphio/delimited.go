package graphio

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// The comments that make an edge list read back as it was written.
const (
	edgeListMark = " graph, one tie a line"
	aloneMark    = "# alone: "
)

var (
	konectHeader     = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	directionComment = regexp.MustCompile(`(?i)^[#%\s]*(?:(un)?directed(?:\s+(?:graph|network)\b|\s*[,;]|\s*$)|(?:graph\s+)?type\s*[:=]\s*(un)?directed)`)
	tieCountComment  = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+$`)
)

// readDelimited reads edge lists, KONECT files, and tables of ties and matrices saved as text.
func readDelimited(b *builder, text string) error {
	t := table.FromText(text)
	r := &tableReader{builder: b, table: t, header: b.opts.Header}
	if separator := map[Format]byte{TSV: '\t', KONECT: table.Spaces}[b.format]; separator != 0 {
		t.Separator = separator
	}
	expected, alone := r.readComments()
	if err := r.read(); err != nil {
		return err
	}
	for _, id := range alone {
		if _, err := b.person(id); err != nil {
			return err
		}
	}
	if r.rows < expected {
		return input.Errorf(b.line, "the file ends after %d ties, but its header promises %d; it seems cut off", r.rows, expected)
	}
	if t.LateComments > 0 {
		b.note("Lines that start with # were skipped as comments (%d among the ties). Quote an id that starts with #.", t.LateComments)
	}
	switch {
	case t.Separator == '\t' && (r.names != nil || b.ending == TSV):
		b.format = cmp.Or(b.format, TSV)
	case t.Separator == '\t' || t.Separator == table.Spaces:
		b.format = cmp.Or(b.format, EdgeList)
	default:
		b.format = cmp.Or(b.format, CSV)
	}
	return nil
}

// readComments applies what the leading comments declare. It returns how many rows
// they promise, and the people whom they list as having no ties.
func (r *tableReader) readComments() (expected int, alone []string) {
	for i, comment := range r.table.Comments {
		if konect := konectHeader.FindStringSubmatch(comment); konect != nil && i == 0 {
			r.format, r.declared, r.twoMode, r.plain = KONECT, bothWays, konect[1] == "bip", true
			if konect[1] == "asym" {
				r.declared = oneWay
			}
			if r.twoMode {
				r.noteSides()
			}
		}
		if counts := tieCountComment.FindStringSubmatch(comment); counts != nil && r.format == KONECT && i == 1 {
			expected, _ = strconv.Atoi(counts[1])
		}
		if said := directionComment.FindStringSubmatch(comment); said != nil && r.declared == unstated {
			if r.declared = oneWay; said[1]+said[2] != "" {
				r.declared = bothWays
			}
		}
		r.plain = r.plain || i == 0 && strings.HasSuffix(comment, edgeListMark)
		if quoted, found := strings.CutPrefix(comment, aloneMark); found {
			if id, err := strconv.Unquote(quoted); err == nil {
				alone = append(alone, input.Clean(id))
			}
		}
	}
	if r.plain {
		r.table.Separator, r.header = table.Spaces, cmp.Or(r.header, NoHeader)
	}
	return expected, alone
}

func writeEdgeList(o *output) {
	kind := "Undirected"
	if o.g.Directed() {
		kind = "Directed"
	}
	o.print("# ", kind, edgeListMark, "\n")
	for v := range int32(o.g.Len()) {
		if o.g.Degree(v) == 0 {
			o.print(aloneMark, strconv.Quote(o.g.ID(v)), "\n")
		}
	}
	word := func(v int32) string {
		id := o.g.ID(v)
		if strings.ContainsAny(id, " \t\n\r\",;|") || strings.IndexAny(id, "#%") == 0 || strings.HasPrefix(id, "sep=") || strings.HasPrefix(id, "\ufeff") {
			return csvQuoted(id)
		}
		return id
	}
	weight := o.ties.find(weightName)
	for t, values := range o.eachTie() {
		o.print(word(t.From), " ", word(t.To))
		if weight >= 0 && isPlainNumber(values[weight]) {
			o.print(" ", values[weight])
		}
		o.print("\n")
	}
	o.noteLeftOut("An edge list", o.people.except(), o.ties.except(weightName))
}

func csvQuoted(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

func writeDelimited(o *output, separator string) {
	first := true
	for row := range o.tieRows(true) {
		for i, cell := range row {
			if !o.opts.Verbatim {
				cell = table.SafeCell(cell)
			}
			// Quotes tell a person's name from a repeated header, a total or a unit.
			misleading := i == 0 && !first && (cell == "source" || table.IsTotal(cell) || table.IsUnit(cell))
			if strings.ContainsAny(cell, "\t\n\r\",;|") || strings.IndexAny(cell, "#\ufeff") == 0 || misleading {
				cell = csvQuoted(cell)
			}
			if i > 0 {
				o.print(separator)
			}
			o.print(cell)
		}
		o.print("\n")
		first = false
	}
	o.noteLeftOut("A table of ties", o.people.except(), nil)
}
