// Package sif reads Cytoscape's Simple Interaction Format.
//
//	Ann	knows	Bo	Cy
//	Di
//
// A line is a person, a relation, and everyone to whom they have it. A name alone is a person with no tie.
// If the file has a tab anywhere, only tabs separate names; otherwise spaces do. It says nothing of direction.
package sif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// ownRelations are those of Cytoscape's manual, and the one that it gives ties which have none.
var ownRelations = []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts"}

// appendCells appends the names in a line, or none for a comment.
func appendCells(cells []string, line string, tabbed bool) []string {
	if strings.HasPrefix(line, "# ") {
		return cells
	}
	separator := " "
	if tabbed {
		separator = "\t"
	}
	for cell := range strings.SplitSeq(line, separator) {
		if cell = input.Clean(cell); cell != "" && len(cells) <= lex.MaxWords {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Recognise reports whether the whole lines at the start of a file are SIF. A table of three columns looks the same,
// so without the ending it takes Cytoscape's own relations, or lines that no table has.
func Recognise(head string, hasEnding bool) bool {
	tabbed := strings.Contains(head, "\t")
	var ties [][]string
	lone := 0
	for line := range strings.Lines(head) {
		switch cells := appendCells(nil, line, tabbed); len(cells) {
		case 0:
		case 1:
			lone++
		case 2:
			if ties == nil || !hasEnding {
				return false
			}
		default:
			ties = append(ties, cells)
		}
	}
	hasWeight := func(cells []string) bool { return table.IsNumber(cells[2]) && !table.IsNumber(cells[0]) }
	switch {
	case ties == nil:
		return hasEnding && !strings.ContainsAny(head, ",;|")
	case hasEnding:
		return true
	case slices.ContainsFunc(ties, hasWeight) || strings.ContainsAny(head, `,;"`):
		return false
	}
	return looksLikeRelations(ties, lone > 0, tabbed)
}

func isOwn(cells []string) bool { return slices.Contains(ownRelations, cells[1]) }

// looksLikeRelations reports whether the second cells are a few words that name nobody, and the rest are people.
func looksLikeRelations(ties [][]string, hasLone, tabbed bool) bool {
	sources, relations := map[string]bool{}, map[string]bool{}
	ragged := hasLone
	for _, cells := range ties {
		sources[cells[0]] = true
		relations[cells[1]] = true
		ragged = ragged || len(cells) != len(ties[0])
	}
	allOwn, targetsAreSources := true, false
	for _, cells := range ties {
		isValue := func(cell string) bool { return table.IsNumber(cell) != table.IsNumber(cells[0]) }
		if sources[cells[1]] || table.IsNumber(cells[1]) || slices.ContainsFunc(cells[2:], isValue) {
			return false
		}
		for _, target := range cells[2:] {
			if relations[target] {
				return false
			}
			targetsAreSources = targetsAreSources || sources[target]
		}
		allOwn = allOwn && isOwn(cells)
	}
	if allOwn {
		return ragged || len(ties[0]) == 3
	}
	// With spaces, the second word could be a family name, unless nearly all are the same.
	fewRelations := 2*len(relations) <= len(ties) && tabbed ||
		len(relations) == 1 && len(ties) > 2 && isLower(ties[0][1])
	return ragged && fewRelations && targetsAreSources
}

func isLower(word string) bool { return word == strings.ToLower(word) && word != strings.ToUpper(word) }

// Read adds the people and ties of a SIF file to b.
func Read(b *builder.Builder, text string) error {
	tabbed := strings.Contains(text, "\t")
	var cells []string
	for line := range strings.Lines(text) {
		b.Line++
		cells = appendCells(cells[:0], line, tabbed)
		if len(cells) == 0 {
			continue
		}
		if err := cmp.Or(b.Step(), readLine(b, cells)); err != nil {
			return err
		}
	}
	return nil
}

func readLine(b *builder.Builder, cells []string) error {
	if len(cells) > lex.MaxWords {
		return lex.ErrLongLine
	}
	if len(cells) == 2 {
		return fmt.Errorf("%s is followed by %s alone, but SIF needs a relation and then a person",
			input.Quote(cells[0]), input.Quote(cells[1]))
	}
	from, err := b.Person(cells[0])
	if err != nil || len(cells) == 1 {
		return err
	}
	relation := []attribute.Field{{Name: "interaction", Value: cells[1]}}
	for _, target := range cells[2:] {
		to, err := b.Person(target)
		if err != nil {
			return err
		}
		if err := b.Tie(from, to, builder.Unstated, relation); err != nil {
			return err
		}
	}
	return nil
}
