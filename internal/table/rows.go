package table

import (
	"encoding/csv"
	"iter"
	"strings"
)

// Rows yields the line number and cells of each row that is neither blank nor a comment.
func Rows(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		for i, line := range strings.Split(text, "\n") {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				continue
			}
			cells := strings.Fields(line)
			if strings.Contains(line, ",") {
				cells, _ = csv.NewReader(strings.NewReader(line)).Read()
			}
			if !yield(i+1, cells) {
				return
			}
		}
	}
}
