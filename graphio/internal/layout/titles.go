package layout

import (
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// In lists without a header, a title looks like a person with no contact. So it stays one, with a doubt.

// doubtTitle warns of a first row that has one cell, and names someone who never occurs again.
func (g *guesser) doubtTitle(person int) {
	if g.frame.HasHeader() || len(g.body) == 0 || g.body[0].Filled() > 1 || g.column(person).numeric {
		return
	}
	if name := g.body[0].Cell(person); g.table.Mentions(name) == 1 {
		g.doubt("The first row, %s, was read as a person with no tie. Start it with # if it is a title.",
			input.Quote(name))
	}
}

// doubtHeadings warns of a later row whose cells occur nowhere else, if it follows a blank line or has more words in
// one cell than any contact's name.
func (g *guesser) doubtHeadings() {
	if g.frame.HasHeader() {
		return
	}
	mentions := map[string]int{}
	mostSpaces := 0
	for _, row := range g.sample {
		for column, cell := range row.Cells {
			mentions[cell]++
			if column > 0 {
				mostSpaces = max(mostSpaces, strings.Count(cell, " "))
			}
		}
	}
	isNewWord := func(cell string) bool { return cell == "" || mentions[cell] == 1 }
	for i := 1; i < len(g.body); i++ {
		row := g.body[i]
		setApart := row.Line > g.body[i-1].Line+1
		isWordy := row.Filled() == 1 && strings.Count(row.Cells[0], " ") > mostSpaces
		if (setApart || isWordy) && !isDigits(row.Cells[0]) && every(row.Cells, isNewWord) {
			g.doubt("Line %d, %s, names people who occur nowhere else. Start it with # if it is a title.",
				row.Line, input.Quote(strings.TrimSpace(strings.Join(row.Cells, " "))))
			return
		}
	}
}
