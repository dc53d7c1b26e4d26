package tabular

import (
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// numbers reads the weights of one column, or of a whole matrix. A cell such as 1,200 is 1.2 or 1200 by what the others
// show. They are looked at only once such a cell turns up.
type numbers struct {
	b     *builder.Builder
	table *table.Table
	// first and last are the columns, and start is the number of rows above the weights.
	first, last, start int

	style *table.NumberStyle
}

// respell returns a cell in a spelling that can be read in one way only.
func (n *numbers) respell(cell string) string {
	if !table.IsAmbiguousNumber(cell) {
		return cell
	}
	if n.style == nil {
		n.survey()
	}
	plain, sure := n.style.Respell(cell)
	if !sure && !n.style.Doubted {
		n.style.Doubted = true
		n.b.Doubt("The weight %s was read as %s, though no other shows whether its mark is a decimal one. "+
			"If that is wrong, write the weights without marks for thousands.", input.Quote(cell), plain)
	}
	return plain
}

func (n *numbers) survey() {
	n.style = &table.NumberStyle{Separator: n.table.Separator}
	seen := 0
	for row := range n.table.Rows() {
		seen++
		for column := n.first; seen > n.start && column <= min(n.last, len(row.Cells)-1); column++ {
			n.style.Observe(row.Cells[column])
		}
	}
}
