// Package lgl reads the format of the Large Graph Layout program, which igraph also writes.
//
//	# Ann
//	Bo 2.5
//	Cy
//	# Di
//
// A line that starts with # names a person, and each line below it is a contact with perhaps a weight.
// The format is meant for undirected networks, but igraph writes directed ones in it too, so no direction is stated.
package lgl

import (
	"cmp"
	"errors"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// cutWeight takes a last word that is a number for the weight.
func cutWeight(line string) (name, weight string) {
	if gap := strings.LastIndexAny(line, " \t"); gap > 0 {
		if _, isNumber := table.Number(line[gap+1:]); isNumber {
			return input.Clean(line[:gap]), line[gap+1:]
		}
	}
	return input.Clean(line), ""
}

// Recognise reports whether the whole lines at the start of a file are LGL. To other formats # starts a comment, and
// "2 3" is a tie. So without the ending, every name must be one word, several people must have a heading, and
// where there are weights, one of those people must be a contact too.
func Recognise(head string, hasEnding bool) bool {
	if !strings.HasPrefix(strings.TrimSpace(head), "#") {
		return false
	}
	headings, contacts := map[string]bool{}, map[string]bool{}
	weighted, plain := 0, 0
	for line := range strings.Lines(head) {
		line = strings.TrimSpace(line)
		name, isHeading := strings.CutPrefix(line, "#")
		if isHeading {
			name = strings.TrimSpace(name)
			headings[name] = true
		} else if line != "" {
			var weight string
			name, weight = cutWeight(line)
			contacts[name] = true
			if weight == "" {
				plain++
			} else {
				weighted++
			}
		}
		// Such a heading is a comment, as SNAP's are.
		if isHeading && strings.Contains(name, ": ") || !hasEnding && strings.ContainsAny(name, " \t,;|") {
			return false
		}
	}
	if hasEnding {
		return true
	}
	shared := false
	for name := range headings {
		shared = shared || contacts[name]
	}
	return len(headings) > 1 && !headings[""] && (shared || plain > 0 && weighted == 0)
}

// Read adds the people and ties of an LGL file to b.
func Read(b *builder.Builder, text string) error {
	from := int32(-1)
	for line := range strings.Lines(text) {
		b.Line++
		line = strings.TrimSpace(line)
		var err error
		switch {
		case line == "":
			continue
		case line[0] == '#':
			from, err = b.Person(input.Clean(line[1:]))
		case from < 0:
			err = errors.New(`a contact stands before the first "# name" line, so this is not LGL`)
		default:
			err = readContact(b, from, line)
		}
		if err := cmp.Or(err, b.Step()); err != nil {
			return err
		}
	}
	return nil
}

func readContact(b *builder.Builder, from int32, line string) error {
	name, weight := cutWeight(line)
	to, err := b.Person(name)
	if err != nil {
		return err
	}
	return b.WeightedTie(from, to, builder.Unstated, weight)
}
