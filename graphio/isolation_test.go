package graphio_test

import (
	"go/build"
	"path/filepath"
	"strings"
	"testing"
)

// Only graphio itself may import a format, so no reader can reach another, even through a helper.
func TestFormatsAreIsolated(t *testing.T) {
	formats, _ := filepath.Glob("internal/format/*")
	helpers, _ := filepath.Glob("internal/*")
	if len(formats) == 0 {
		t.Fatal("found no packages of formats")
	}
	for _, folder := range append(formats, helpers...) {
		if filepath.Base(folder) == "format" {
			continue
		}
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			if strings.Contains(imported, "graphio/internal/format/") {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
	}
}
