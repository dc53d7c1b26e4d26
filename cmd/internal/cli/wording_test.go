package cli

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/cmd/internal/web"
	"github.com/graphveil/graphveil/internal/base/option"
)

var optionMention = regexp.MustCompile(`option\.(?:Named|Set)\("(\w+)"`)

// libraryOptions finds every option that the library or the job layer mentions.
func libraryOptions(t *testing.T) []string {
	var names []string
	module := os.DirFS("../../..")
	err := fs.WalkDir(module, ".", func(path string, _ fs.DirEntry, err error) error {
		frontEnd := strings.HasPrefix(path, "cmd/") && !strings.HasPrefix(path, "cmd/internal/job/")
		if err != nil || frontEnd || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(module, path)
		for _, match := range optionMention.FindAllSubmatch(source, -1) {
			names = append(names, string(match[1]))
		}
		return err
	})
	if err != nil || !slices.Contains(names, "Columns") || !slices.Contains(names, "Samples") {
		t.Fatalf("the search for options is broken: %v, %v", names, err)
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

func TestEveryOptionHasWordsInTheCommandAndThePage(t *testing.T) {
	for _, name := range libraryOptions(t) {
		if !strings.HasPrefix(asFlag(option.Named(name)), "--") {
			t.Errorf("%s needs a flag in cli/wording.go", name)
		}
		if control := web.AsControl(option.Named(name)); control == name || strings.Contains(control, "--") {
			t.Errorf("%s needs words, and no flag, in web/wording.go", name)
		}
	}
}

func TestEveryFlagThatWordsAnOptionExists(t *testing.T) {
	today := surface{}
	addCommand(today, NewRoot())
	all := today.String()
	for ref, wording := range optionFlags {
		for name := range strings.SplitSeq(wording, " or ") {
			if !strings.Contains(all, " "+name+"\t") {
				t.Errorf("%s is worded as %s, which no command has", ref, name)
			}
		}
	}
}
