package builder

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/option"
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
