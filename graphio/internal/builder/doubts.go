package builder

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Doubt is like [Builder.Note], for a guess that could be wrong and would then give another network.
func (b *Builder) Doubt(format string, args ...any) { b.AddDoubts(option.Textf(format, args...)) }

// AddDoubts is like [Builder.Doubt], for doubts that arose elsewhere.
func (b *Builder) AddDoubts(texts ...option.Text) {
	b.AddNotes(texts...)
	for _, text := range texts {
		if sentence := text.String(); !slices.Contains(b.doubts, sentence) {
			b.doubts = append(b.doubts, sentence)
		}
	}
}

// doubtSpellings warns of ids that differ only in letter case or in spaces.
func (b *Builder) doubtSpellings() {
	const mostShown = 3
	var examples []string
	groups := lookAlikes(b.ids)
	for _, group := range groups[:min(len(groups), mostShown)] {
		var quoted []string
		for _, v := range group[:min(len(group), mostShown)] {
			quoted = append(quoted, input.Quote(b.ids[v]))
		}
		examples = append(examples, words.List(quoted))
	}
	if len(groups) > mostShown {
		examples = append(examples, fmt.Sprintf("and %d more", len(groups)-mostShown))
	}
	if len(groups) > 0 {
		b.Doubt("Some names differ only by case or spacing, and were read as different people: %s. "+
			"To merge those who are one person, list them for %s.", strings.Join(examples, "; "), option.Named("Same"))
	}
}

// lookAlikes groups the people whose ids are equal once folded, in the order in which each group gets its second.
func lookAlikes(ids []string) [][]int32 {
	if !slices.ContainsFunc(ids, func(id string) bool { return foldSpelling(id) != id }) {
		return nil
	}
	var groups [][]int32
	firsts := newTextIndex()   // of each folded id
	groupOf := map[int32]int{} // by its first person
	for v, id := range ids {
		folded := foldSpelling(id)
		hash := firsts.hash(folded)
		leader := firsts.find(hash, func(other int32) bool { return foldSpelling(ids[other]) == folded })
		if leader < 0 {
			firsts.add(hash, int32(v))
			continue
		}
		if _, begun := groupOf[leader]; !begun {
			groupOf[leader] = len(groups)
			groups = append(groups, []int32{leader})
		}
		groups[groupOf[leader]] = append(groups[groupOf[leader]], int32(v))
	}
	return groups
}

// foldSpelling returns an id in lower case, without spaces or invisible characters.
func foldSpelling(id string) string {
	if !strings.ContainsFunc(id, func(r rune) bool { return r <= ' ' || r > unicode.MaxASCII }) {
		return strings.ToLower(id) // the same, but several times faster
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, id)
}
