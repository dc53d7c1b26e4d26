package web

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/internal/base/option"
)

func TestAdviceIsWordedForThePage(t *testing.T) {
	for want, text := range map[string]option.Text{
		"It was a header. Choose “First row: a tie” if it is a tie.": option.Textf(
			"It was a header. Pass %s if it is a tie.", option.Set("Header", "NoHeader")),
		"mend it, or use “Column of times” if they are elsewhere": option.Textf(
			"mend it, or pass %s if they are elsewhere", option.Named("Time")),
		"there are more than 5 people.": option.Textf(
			"there are more than 5 people; raise %s", option.Named("MaxNodes")),
		"They are estimated. That is quick.": option.Textf(
			"They are estimated. Pass %s for exact figures. That is quick.", option.Set("Samples", "0")),
	} {
		if got := forPage(text.Word(AsControl)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEveryControlThatAMessageNamesIsOnThePage(t *testing.T) {
	var scripts strings.Builder
	names, _ := fs.Glob(embedded, "assets/*.js")
	for _, name := range append(names, "../report/assets/checklist.js") {
		scripts.WriteString(readFile(t, name))
	}
	for ref, control := range optionControls {
		for label := range strings.SplitSeq(strings.Trim(control, "“”"), ": ") {
			if !strings.Contains(scripts.String(), `"`+label+`"`) && !strings.Contains(scripts.String(), "`"+label) {
				t.Errorf("%s is worded as %s, which the page lacks", ref, control)
			}
		}
	}
}
