package layout

import (
	"fmt"
	"testing"

	"github.com/graphveil/graphveil/internal/file/table"
)

func spell(l Layout) string {
	if m := l.Matrix; m != nil {
		return fmt.Sprintf("matrix from row %d, %d wide", m.Start, m.Width)
	}
	return fmt.Sprintf("ties from row %d, %d to %d, weight %d", l.Ties.Start, l.Ties.From, l.Ties.To, l.Ties.Weight)
}

func TestGuess(t *testing.T) {
	const square = "0,1,0\n1,0,1\n0,1,0\n"
	for _, c := range []struct {
		name, text string
		hints      Hints
		want       string
	}{
		{"ends in any order", "weight,to,from\n2,Ann,Bo\n", Hints{}, "ties from row 1, 2 to 1, weight 0"},
		{"a year is no weight", "from,to,year\nAnn,Bo,1999\n", Hints{}, "ties from row 1, 0 to 1, weight -1"},
		{"shared people", "call,Ann,Bo\nmail,Bo,Cy\ncall,Cy,Ann\n", Hints{}, "ties from row 0, 1 to 2, weight -1"},
		{"matrix with totals", ",Ann,Bo,Total\nAnn,0,1,1\nBo,1,0,1\n", Hints{}, "matrix from row 1, 2 wide"},
		{"bare square", square, Hints{}, "matrix from row 0, 3 wide"},
		{"square said to be ties", square, Hints{NoMatrix: true}, "ties from row 0, 0 to 1, weight 2"},
	} {
		found, err := Guess(table.FromText(c.text), c.hints)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := spell(found); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
