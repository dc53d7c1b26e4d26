package report

import (
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Bystanders says, in a sentence for each, whom a plan makes more exposed. The list is never nil.
// It is empty for a plan that was stored without its bystanders, of which nothing is known.
func Bystanders(bystanders []hide.Bystander) []string {
	if bystanders == nil {
		return []string{}
	}
	if len(bystanders) == 0 {
		return []string{"Nobody else becomes notably more exposed."}
	}
	var sentences []string
	for _, b := range bystanders {
		var rises []string
		for _, m := range centrality.KnownMeasures() {
			if b.After[m] < b.Before[m] {
				rises = append(rises, fmt.Sprintf("from %s to %s by %s", words.Ordinal(b.Before[m]),
					words.Ordinal(b.After[m]), m))
			}
		}
		whenPlain := ""
		if b.Plain {
			whenPlain = " to an analyst who ignores weights"
		}
		sentences = append(sentences, fmt.Sprintf("%s becomes more exposed%s: %s.", b.ID, whenPlain, words.List(rises)))
	}
	return sentences
}
