package graphveil_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/graphveil/graphveil/"

// layers lists the project's folders from the bottom up. A package may import only from lower layers.
//
// A name stands for that folder and all below it, which may import each other, unless a longer name places them
// elsewhere. A name that ends in /* stands for each folder in it by itself, so that those may not.
var layers = [][]string{
	{"internal/base"},
	{"graph", "internal/file"},
	{"generate", "internal/cost", "internal/kernel", "internal/testkit"},

	// Files.
	{"graphio/internal"},
	{"graphio/internal/format/*"},
	{"graphio"},
	{"internal/samples", "records"},

	// Analysis.
	{"centrality", "influence", "linkpred"},
	{"community"},
	{"internal/partial"},

	// Plans.
	{"hide/internal/edit", "hide/internal/analyst"},
	{"hide/internal/task", "hide/internal/fresh"},
	{"hide/internal/anneal", "hide/internal/exhaustive", "hide/internal/tasktest"},
	{"hide/internal/propose"},
	{"hide/internal/*"}, // the goals
	{"hide"},

	// Front ends.
	{"cmd/internal/job"},
	{"cmd/internal/report"},
	{"cmd/internal/web", "cmd/internal/study"},
	{"cmd/internal/cli"},
	{"cmd/graphveil", "bench"},
}

// apart lists folders that must not import others, although those lie lower.
var apart = map[string][]string{
	"centrality":               {"graphio", "internal/file"},
	"influence":                {"graphio", "internal/file"},
	"linkpred":                 {"graphio", "internal/file"},
	"community":                {"graphio", "internal/file"},
	"hide":                     {"graphio", "records"},
	"internal/kernel":          {"internal/file"},
	"hide/internal/anneal":     analysis,
	"hide/internal/exhaustive": analysis,
}

// analysis is what the engines would need in order to know a goal.
var analysis = []string{"centrality", "influence", "linkpred", "community", "hide/internal/analyst"}

func within(folder, ancestor string) bool { return strings.HasPrefix(folder+"/", ancestor+"/") }

// place returns the name that a folder belongs under, and its layer, or -1.
func place(folder string) (name string, layer int) {
	layer = -1
	for number, names := range layers {
		for _, candidate := range names {
			parent, each := strings.CutSuffix(candidate, "/*")
			if rest, below := strings.CutPrefix(folder, parent+"/"); each && below {
				child, _, _ := strings.Cut(rest, "/")
				candidate = parent + "/" + child
			}
			if within(folder, candidate) && len(candidate) > len(name) {
				name, layer = candidate, number
			}
		}
	}
	return name, layer
}

func mayImport(importer, imported string) bool {
	for folder, barred := range apart {
		if within(importer, folder) && slices.ContainsFunc(barred, func(b string) bool { return within(imported, b) }) {
			return false
		}
	}
	importerName, importerLayer := place(importer)
	importedName, importedLayer := place(imported)
	return importedName == importerName || importedLayer < importerLayer
}

func TestImportsOnlyPointDown(t *testing.T) {
	checked := 0
	err := filepath.WalkDir(".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{".git", "tools", "testdata", "node_modules"}, entry.Name()) {
			return fs.SkipDir
		}
		if !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return nil
		}
		folder := path.Dir(filepath.ToSlash(file))
		if _, layer := place(folder); layer < 0 {
			t.Errorf("%s is in no layer; give it a place in this test", folder)
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range parsed.Imports {
			if imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); own {
				checked++
				if !mayImport(folder, imported) {
					t.Errorf("%s may not import %s", file, imported)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

func TestTheLayersForbidWhatTheyShould(t *testing.T) {
	for importer, imported := range map[string]string{
		"graph":                       "hide",
		"hide/internal/person":        "hide/internal/group",
		"hide/internal/anneal":        "centrality",
		"graphio/internal/format/gml": "graphio/internal/format/dot",
		"cmd/internal/job":            "cmd/internal/report",
	} {
		if mayImport(importer, imported) {
			t.Errorf("%s may import %s", importer, imported)
		}
	}
}
