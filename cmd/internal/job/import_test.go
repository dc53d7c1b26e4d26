package job

import (
	"slices"
	"strings"
	"testing"
)

func TestAnUploadedExportCanBeCountedAgainWithAliases(t *testing.T) {
	const chat = `13/01/2024, 10:00 - +1 555 0100: a
13/01/2024, 10:01 - #1 "Fan", Jr: b
13/01/2024, 10:02 - Ann: c
`
	n, err := Runner{}.Open(t.Context(), Stream("chat.txt", strings.NewReader(chat)), Reading{})
	if err != nil || n.Graph.Len() != 3 {
		t.Fatalf("got %v, %v", n, err)
	}
	same := InMemory("same.csv", []byte(AliasLine([]string{`#1 "Fan", Jr`, "+1 555 0100"})+"\n"))
	merged, err := n.Recount(t.Context(), Reading{SameFile: same})
	if err != nil {
		t.Fatal(err)
	}
	want := []InTouch{{`#1 "Fan", Jr`, 2, 1, 1}, {"Ann", 1, 2, 1}}
	if got := merged.ImportInfo().MostInTouch; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
