package cli

// These tests read the manual, and check what it names without running anything: commands, flags, paths and links.

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// repository is an absolute path, since some tests change the current folder.
var repository, _ = filepath.Abs("../../..")

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan    = regexp.MustCompile("`([^`\n]+)`")
	link        = regexp.MustCompile(`\]\(([^):]+)\)`) // with a colon it leads elsewhere
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN -]`)
	shellWord   = regexp.MustCompile(`"[^"]*"|#.*|\S+`)
	longFlag    = regexp.MustCompile(`(?:^| )--([a-z-]+)`)
)

// manualPage is a Markdown file, named by its path from the top of the repository.
type manualPage struct{ name, text string }

func readManual(t *testing.T) []manualPage {
	var pages []manualPage
	for _, pattern := range []string{"*.md", "docs/*.md", "released/README.md", "python/README.md"} {
		names, _ := fs.Glob(os.DirFS(repository), pattern)
		if len(names) == 0 {
			t.Fatalf("no page matches %s", pattern)
		}
		for _, name := range names {
			content, err := os.ReadFile(filepath.Join(repository, name))
			if err != nil {
				t.Fatal(err)
			}
			pages = append(pages, manualPage{name, strings.ReplaceAll(string(content), "\r\n", "\n")})
		}
	}
	return pages
}

func (p manualPage) path() string { return filepath.Join(repository, p.name) }

// blocks returns the content of each fenced block in a language.
func (p manualPage) blocks(language string) []string {
	var blocks []string
	for _, match := range fencedBlock.FindAllStringSubmatch(p.text, -1) {
		if match[1] == language {
			blocks = append(blocks, match[2])
		}
	}
	return blocks
}

// find returns the first group of each match outside the fenced blocks.
func (p manualPage) find(pattern *regexp.Regexp) []string {
	var found []string
	for _, match := range pattern.FindAllStringSubmatch(fencedBlock.ReplaceAllString(p.text, ""), -1) {
		found = append(found, match[1])
	}
	return found
}

// shellWords splits a line as a shell does, as far as the manual needs: it knows double quotes and comments.
func shellWords(line string) []string {
	var words []string
	for _, word := range shellWord.FindAllString(line, -1) {
		if !strings.HasPrefix(word, "#") {
			words = append(words, strings.Trim(word, `"`))
		}
	}
	return words
}

// graphveilArguments returns the arguments of a command, if it runs graphveil.
func graphveilArguments(words []string) (args []string, isOurs bool) {
	for _, start := range [][]string{{"graphveil"}, {"go", "run", "./cmd/graphveil"}} {
		if len(words) >= len(start) && slices.Equal(words[:len(start)], start) {
			return words[len(start):], true
		}
	}
	return nil, false
}

// parseCommand finds the command that the arguments name, and parses its flags.
func parseCommand(args []string) (*cobra.Command, error) {
	root := NewRoot()
	root.InitDefaultCompletionCmd()
	cmd, rest, err := root.Find(args)
	if err != nil {
		return nil, err
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	return cmd, cmd.ParseFlags(rest)
}

// goFlags are those of "go test" and "go doc" themselves, and of rapid.
var goFlags = []string{"all", "bench", "count", "fuzz", "race", "rapid.seed", "run", "short", "tags", "v"}

// checkWithoutRunning checks that the paths in a command exist, and that a Go package has the flags that it is given.
// The benchmarks must also have the suites.
func checkWithoutRunning(t *testing.T, words []string) {
	t.Helper()
	line := strings.Join(words, " ")
	hasOwnFlags := strings.HasPrefix(line, "go test ./") || strings.HasPrefix(line, "go run ./")
	source := "" // of the package that was named
	for at, word := range words {
		name, _, _ := strings.Cut(strings.TrimLeft(word, "-"), "=")
		isFlag := strings.HasPrefix(word, "-") && name != "h" && !slices.Contains(goFlags, name)
		isSuite := strings.HasPrefix(line, "go run ./bench") && at > 2 && suiteName.MatchString(word)
		switch {
		case pathInRepository.MatchString(word):
			path := filepath.Join(repository, strings.TrimSuffix(word, "..."))
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s: %v", line, err)
			}
			source += goSource(t, path)
		case hasOwnFlags && (isFlag || isSuite) && !strings.Contains(source, fmt.Sprintf("%q, ", name)):
			t.Errorf("%s: the package knows no %s", line, word)
		}
	}
}

var (
	pathInRepository = regexp.MustCompile(`^(\.|\.ci|scripts|python)/`)
	suiteName        = regexp.MustCompile(`^[a-z][a-z-]+$`)
)

// goSource returns the text of all Go files in a folder.
func goSource(t *testing.T, folder string) string {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	var source strings.Builder
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source.Write(content)
	}
	return source.String()
}

func TestTheManualsBlocksNameTheirLanguage(t *testing.T) {
	// A command in a block of any other kind would escape the tests.
	known := []string{"sh", "console", "go", "python", "json", "text"}
	for _, page := range readManual(t) {
		for _, match := range fencedBlock.FindAllStringSubmatch(page.text, -1) {
			if !slices.Contains(known, match[1]) {
				t.Errorf("%s: mark this block as one of %s:\n%s", page.name, known, match[0])
			}
		}
	}
}

func TestTheManualsProseNamesRealCommandsAndFlags(t *testing.T) {
	// Cobra adds the first two late, and --long is zstd's.
	isFlag := map[string]bool{"help": true, "version": true, "long": true}
	collect := func(cmd *cobra.Command, _ []string) {
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) { isFlag[f.Name] = true })
	}
	collect(NewRoot(), nil)
	eachCommand(NewRoot(), collect)

	for _, page := range readManual(t) {
		for _, span := range page.find(codeSpan) {
			words := shellWords(span)
			args, isOurs := graphveilArguments(words)
			switch {
			case isOurs && !slices.Equal(args, []string{clientCommand}):
				if _, err := parseCommand(args); err != nil {
					t.Errorf("%s: %s: %v", page.name, span, err)
				}
			case strings.HasPrefix(span, "--"):
				for _, match := range longFlag.FindAllStringSubmatch(span, -1) {
					if !isFlag[match[1]] {
						t.Errorf("%s: no command has --%s", page.name, match[1])
					}
				}
			default:
				checkWithoutRunning(t, words)
			}
		}
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages := readManual(t)
	isAnchor := map[string]bool{}
	for _, page := range pages {
		for _, title := range page.find(heading) {
			anchor := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
			isAnchor[page.path()+"#"+anchor] = true
		}
	}
	inIndex := map[string]bool{}
	for _, page := range pages {
		for _, target := range page.find(link) {
			file, anchor, hasAnchor := strings.Cut(target, "#")
			path := page.path()
			if file != "" {
				path = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(path); err != nil || hasAnchor && !isAnchor[path+"#"+anchor] {
				t.Errorf("%s: the link to %s leads nowhere", page.name, target)
			}
			if page.name == "README.md" {
				inIndex[path] = true
			}
		}
	}
	for _, page := range pages {
		if strings.HasPrefix(page.name, "docs/") && !inIndex[page.path()] {
			t.Errorf("the README does not list %s", page.name)
		}
	}
}
