package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// NetworkX writes names with spaces into a list that is split by spaces: "Ana Li Bo Wu {}". The names can be found
// again because people recur. Each row's words are cut in two at the place where both parts are commonest as the
// start or the end of rows. A row in which no place wins is an error: a name is never cut on a guess.

// mostNameWords bounds the words of two names, and so the work for a row.
const mostNameWords = 12

// nameWords splits a row into the words of its two names, and the weight or dictionary after them.
func nameWords(row table.Row) (names, rest []string) {
	end := slices.IndexFunc(row.Cells, func(cell string) bool { return strings.HasPrefix(cell, "{") })
	if end < 0 {
		end = len(row.Cells)
		for end > 0 && table.Numeric([]table.Row{row}, end-1) {
			end--
		}
	}
	return row.Cells[:end], row.Cells[end:]
}

// nameCounts counts the runs of words with which rows start, and with which they end.
type nameCounts struct{ starts, ends map[string]int }

func (c nameCounts) add(words []string) {
	for cut := 1; cut < len(words) && len(words) <= mostNameWords; cut++ {
		c.starts[strings.Join(words[:cut], " ")]++
		c.ends[strings.Join(words[cut:], " ")]++
	}
}

// split returns a row's two names, or false if it cannot tell them.
func (c nameCounts) split(words []string) (source, target string, ok bool) {
	best := 0
	for cut := 1; cut < len(words) && len(words) <= mostNameWords; cut++ {
		first, second := strings.Join(words[:cut], " "), strings.Join(words[cut:], " ")
		// A part that both starts and ends rows is a whole name, and outweighs any that only recurs.
		weigh := func(name string) int {
			const wholeName = 1 << 16
			return min(c.starts[name]+c.ends[name], wholeName-1) + wholeName*min(c.starts[name], c.ends[name], 1)
		}
		score := 2 * (weigh(first) + weigh(second))
		if 2*cut == len(words) && len(words) == 4 {
			score++ // of equals, a first name and a surname each
		}
		if score >= best {
			source, target, ok = first, second, score > best
			best = score
		}
	}
	return source, target, ok
}

// rejoinNames replaces the table if its names were cut at their spaces.
func (g *guesser) rejoinNames() error {
	if !g.hasSpacedNames() {
		return nil
	}
	if err := g.table.LoadAll(); err != nil {
		return err
	}
	counts := nameCounts{map[string]int{}, map[string]int{}}
	for row := range g.table.Rows() {
		words, _ := nameWords(row)
		counts.add(words)
	}
	g.doubt("Names hold spaces, which also separate them, so they were told apart by how they recur. " +
		"To be sure, put each name in quotes, or a comma between the two.")
	g.Kind = TieRows
	return g.rebuild(func(row table.Row) ([]string, error) {
		words, rest := nameWords(row)
		source, target, ok := counts.split(words)
		if !ok {
			return nil, option.Errorf("it is unclear where the first name ends in %s; put each name in quotes, "+
				"or a comma between the two. If each word is a person, pass %s, "+
				"or %s for the first two alone",
				input.Quote(strings.Join(words, " ")), option.Set("Layout", ListRows), option.Set("Columns", "1,2"))
		}
		return append([]string{source, target}, rest...), nil
	})
}

// hasSpacedNames looks for a dictionary after more than two words, or for names that recur whole. In an adjacency list
// runs of words recur too, but there any word can come first.
func (g *guesser) hasSpacedNames() bool {
	counts := nameCounts{map[string]int{}, map[string]int{}}
	var rows [][]string
	for _, row := range g.head {
		words, rest := nameWords(row)
		if len(words) > 2 && len(rest) > 0 && strings.HasPrefix(rest[0], "{") && !strings.Contains(row.Raw, `"`) {
			return true
		}
		if len(words) < 2 || strings.Contains(row.Raw, `"`) {
			return false
		}
		counts.add(words)
		rows = append(rows, words)
	}
	firstWords := map[string]bool{}
	laterWords := map[string]bool{}
	names := map[string]int{}
	for _, words := range rows {
		source, target, ok := counts.split(words)
		if !ok {
			continue
		}
		for _, name := range []string{source, target} {
			first, later, spaced := strings.Cut(name, " ")
			firstWords[first] = true
			if spaced {
				laterWords[later] = true
				names[name]++
			}
		}
	}
	var whole, recurring, misplaced int
	for name, count := range names {
		whole += min(counts.starts[name], counts.ends[name], 1)
		recurring += min(count-1, 1)
	}
	for word := range laterWords {
		if firstWords[word] {
			misplaced++
		}
	}
	const mostMisplaced = 0.1 // some surnames are first names too
	isTwoFullNames := func(words []string) bool { return len(words) == 4 && every(words, isCapitalised) }
	isStar := recurring > 0 && len(rows) > 2 && every(rows, isTwoFullNames) && 2*len(names) > len(rows)
	return (whole > 0 && len(rows) > 2 || isStar) && float64(misplaced) <= mostMisplaced*float64(len(laterWords))
}

func isCapitalised(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	second, _ := utf8.DecodeRuneInString(word[size:])
	return unicode.IsUpper(first) && unicode.IsLower(second)
}
