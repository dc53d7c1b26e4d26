package graphio_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
)

func TestAnErrorNamesItsOption(t *testing.T) {
	_, err := graphio.Read(t.Context(), strings.NewReader("a b\nb c\n"), "file", graphio.ReadOptions{MaxNodes: 2})
	cause, ok := errors.AsType[*graphio.OptionError](err)
	if !ok || !slices.Equal(cause.Options(), []string{"MaxNodes"}) {
		t.Errorf("got %v; want an OptionError that names MaxNodes", err)
	}
}

func TestNotesTakeAFrontEndsWords(t *testing.T) {
	n := mustRead(t, "a b\nb a\nb c\n", graphio.ReadOptions{})
	n.Notes = append(n.Notes, "The caller's own note.")
	worded := n.WordNotes(func(name, value string) string { return "<" + name + "=" + value + ">" })
	if !strings.Contains(worded[0], "pass <Direction=Directed> if") || worded[1] != n.Notes[1] || worded[3] != n.Notes[3] {
		t.Errorf("got %q", worded)
	}
	if !strings.Contains(n.Notes[0], "pass Direction: Directed if") {
		t.Errorf("the network's own notes became %q", n.Notes)
	}
}
