package builder

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// notes are sentences for the user, in the order in which they arose.
type notes struct {
	texts []option.Text
	said  map[string]bool
	// doubts are those of the sentences that tell of a guess which could be wrong.
	doubts []string
}

// Note tells the user what was assumed or dropped, once however often it is called.
// An argument may be an [option.Ref], which each front end words in its own way.
func (b *Builder) Note(format string, args ...any) {
	b.AddNotes(option.Textf(format, args...))
}

// AddNotes is like [Builder.Note], for notes that were made elsewhere.
func (b *Builder) AddNotes(texts ...option.Text) {
	if b.said == nil {
		b.said = map[string]bool{}
	}
	for _, text := range texts {
		if sentence := text.String(); !b.said[sentence] {
			b.said[sentence] = true
			b.texts = append(b.texts, text)
		}
	}
}

// noteDropped counts the ties that did not become part of g, which was made from given.
func (b *Builder) noteDropped(g *graph.Graph, given []graph.Tie) {
	if loops := countLoops(b.listed) + b.mergedLoops; loops > 0 {
		b.Note("Dropped %s.", words.Count(loops, "self-loop"))
		b.LeaveOut(words.Count(loops, "self-loop"))
	}
	repeats := b.countRepeats(g, given)
	symmetric := b.SquareMatrix && repeats == g.TieCount() // such a matrix has to list each tie twice
	if repeats > 0 && !symmetric && b.opts.Weighted {
		b.Note("Added up %s.", words.Count(repeats, "repeated tie"))
	} else if repeats > 0 && !symmetric {
		b.Note("Dropped %s.", words.Count(repeats, "repeated tie"))
	}
	if repeats > 0 && !symmetric && len(b.tieAttributes.Cells) > 0 {
		b.leaveOutRepeats(repeats)
	}
	if b.zeroWeights > 0 {
		b.Note("Dropped %s of weight 0, which means no tie.", words.Count(b.zeroWeights, "row"))
		b.LeaveOut(words.Count(b.zeroWeights, "row") + " of weight 0")
	}
}

func (b *Builder) leaveOutRepeats(repeats int) {
	count := words.Count(repeats, "repeated tie")
	if !b.opts.Weighted {
		b.LeaveOut("the weights and attributes of " + count)
	} else if !slices.Equal(b.tieAttributes.UsedNames(), []string{attribute.Weight}) {
		b.LeaveOut("the attributes of " + count)
	}
}

func (b *Builder) countRepeats(g *graph.Graph, given []graph.Tie) int {
	return len(given) - countLoops(given) - g.TieCount() + b.mergedTies
}

func countLoops(listed []graph.Tie) int {
	loops := 0
	for _, t := range listed {
		if t.From == t.To {
			loops++
		}
	}
	return loops
}

// roundedID matches a long number as a spreadsheet shows it, such as 1.23E+17.
var roundedID = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d\d$`)

func (b *Builder) noteRoundedIDs() {
	for _, id := range b.ids {
		if strings.Contains(id, "+") && roundedID.MatchString(id) {
			b.Doubt("The id %s looks rounded by a spreadsheet, so different people may share it. "+
				"It was read as text. Export the ids as text to be sure.", input.Quote(id))
			return
		}
	}
}

func (b *Builder) noteAttributes() {
	const mostNamed = 6
	isName := func(name string) bool { return name == b.Document.NameColumn }
	names := slices.Concat(b.tieAttributes.UsedNames(), slices.DeleteFunc(b.personAttributes.UsedNames(), isName))
	ignored := "weights and attributes"
	if b.opts.Weighted {
		ignored = "attributes"
		names = slices.DeleteFunc(names, func(name string) bool { return name == attribute.Weight })
	}
	if len(names) == 0 {
		return
	}
	var shown []string
	for _, name := range names[:min(len(names), mostNamed)] {
		shown = append(shown, input.Quote(name))
	}
	if len(names) > mostNamed {
		shown = append(shown, fmt.Sprintf("%d more", len(names)-mostNamed))
	}
	b.Note("Analysis ignores %s (%s); a written file keeps them.", ignored, strings.Join(shown, ", "))
}
