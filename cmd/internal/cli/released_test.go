package cli

// The tests in the files released_*_test.go guard what scripts outside the project rely on. Each one observes
// today's program, and compares that with the records of past releases. See released/README.md.

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var recordInto = flag.String("record", "", "write today's flags, JSON fields and routes into this `folder`")

// surface is a part of the interface. It maps each subject, such as a flag or a field, to the traits that it has.
type surface map[string][]string

func (s surface) add(subject string, traits ...string) {
	all := append(s[subject], traits...)
	slices.Sort(all)
	s[subject] = slices.Compact(all)
}

// addJSON adds every field of a decoded document, by its path and with its type.
func (s surface) addJSON(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		s.add(strings.TrimSpace(path), "object")
		for key, field := range value {
			s.addJSON(path+"."+key, field)
		}
	case []any:
		s.add(path, "array")
		for _, item := range value {
			s.addJSON(path+"[]", item)
		}
	case string:
		s.add(path, "string")
	case bool:
		s.add(path, "boolean")
	case nil:
		s.add(path)
	default:
		s.add(path, "number")
	}
}

// String returns the record: a sorted line for each subject, with a tab before its traits.
func (s surface) String() string {
	var record strings.Builder
	for _, subject := range slices.Sorted(maps.Keys(s)) {
		line := subject + "\t" + strings.Join(s[subject], " ")
		record.WriteString(strings.TrimSpace(line) + "\n")
	}
	return record.String()
}

// losses lists what a record has and s lacks. What s has besides is no loss.
func (s surface) losses(record string) []string {
	var lost []string
	for line := range strings.Lines(record) {
		subject, traits, _ := strings.Cut(strings.TrimSpace(line), "\t")
		today, found := s[subject]
		if !found {
			lost = append(lost, subject+" is gone")
			continue
		}
		for _, trait := range strings.Fields(traits) {
			if !slices.Contains(today, trait) {
				lost = append(lost, fmt.Sprintf("%s has lost %q", subject, trait))
			}
		}
	}
	return lost
}

// guardRelease fails the test if s has lost anything that some release's record of this name holds.
func guardRelease(t *testing.T, name string, s surface) {
	t.Helper()
	if *recordInto != "" {
		if err := os.WriteFile(filepath.Join(*recordInto, name), []byte(s.String()), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	paths, _ := filepath.Glob("../../../released/interface/*/" + name)
	if len(paths) == 0 {
		t.Fatalf("no release has a record called %s", name)
	}
	for _, path := range paths {
		record, err := os.ReadFile(path)
		if err != nil || len(record) == 0 {
			t.Fatalf("%s is empty or unreadable: %v", path, err)
		}
		for _, loss := range s.losses(string(record)) {
			t.Errorf("since release %s, %s", filepath.Base(filepath.Dir(path)), loss)
		}
	}
}

func TestReleasedRecordsAllowOnlyAdditions(t *testing.T) {
	surfaceOf := func(document map[string]any) surface {
		s := surface{}
		s.addJSON("doc ", document)
		return s
	}
	record := surfaceOf(map[string]any{"ranks": []any{1.0}}).String()
	for change, c := range map[string]struct {
		today map[string]any
		want  []string
	}{
		"an addition": {map[string]any{"ranks": []any{2.0}, "new": true}, nil},
		"a new type":  {map[string]any{"ranks": []any{"1st"}}, []string{`doc .ranks[] has lost "number"`}},
		"a new name":  {map[string]any{"rank": []any{1.0}}, []string{"doc .ranks is gone", "doc .ranks[] is gone"}},
	} {
		if got := surfaceOf(c.today).losses(record); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", change, got, c.want)
		}
	}
}
