package graphio_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
)

// checkAnyInput holds that a file is either refused with a ParseError, or read as a network that can be
// written and read back.
func checkAnyInput(t *testing.T, file string, format graphio.Format) {
	opts := graphio.ReadOptions{Format: format, MaxNodes: 500, MaxEdges: 5000}
	n, err := graphio.Read(t.Context(), strings.NewReader(file), "file", opts)
	if err == nil {
		roundTrip(t, n, graphio.GML)
	} else if _, refused := errors.AsType[*graphio.ParseError](err); !refused {
		t.Fatalf("the error has no position: %v", err)
	}
}

// seeds returns the files among forms that are in a format, or all of them for "".
func seeds(f *testing.F, format graphio.Format) []string {
	var files []string
	for _, form := range slices.Concat(forms, structuredForms) {
		n, err := graphio.Read(f.Context(), strings.NewReader(form.file), "file", graphio.ReadOptions{})
		if err == nil && (format == "" || n.Format == format) {
			files = append(files, form.file)
		}
	}
	return files
}

// FuzzEveryFormat follows the table of formats, so a new one is fuzzed as soon as it is listed.
// It fails for a format that has no seed: add a file to forms, or a writer.
func FuzzEveryFormat(f *testing.F) {
	formats := graphio.Formats()
	pair, err := graphio.Read(f.Context(), strings.NewReader("a b\n"), "file", graphio.ReadOptions{})
	if err != nil {
		f.Fatal(err)
	}
	for i, format := range formats {
		files := seeds(f, format)
		if slices.Contains(graphio.WritableFormats(), format) {
			files = append(files, written(f, pair, format))
		}
		if len(files) == 0 {
			f.Errorf("there is no seed in the format %s", format)
		}
		for _, file := range files {
			f.Add(uint8(i), file)
		}
	}
	f.Fuzz(func(t *testing.T, format uint8, file string) {
		checkAnyInput(t, file, formats[int(format)%len(formats)])
	})
}

// fuzz spends a whole run on one reader.
func fuzz(f *testing.F, format graphio.Format) {
	for _, file := range seeds(f, format) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) { checkAnyInput(t, file, format) })
}

func FuzzAnyFile(f *testing.F)      { fuzz(f, "") }
func FuzzEdgeList(f *testing.F)     { fuzz(f, graphio.EdgeList) }
func FuzzCSV(f *testing.F)          { fuzz(f, graphio.CSV) }
func FuzzMatrix(f *testing.F)       { fuzz(f, graphio.MatrixCSV) }
func FuzzGML(f *testing.F)          { fuzz(f, graphio.GML) }
func FuzzGraphML(f *testing.F)      { fuzz(f, graphio.GraphML) }
func FuzzGEXF(f *testing.F)         { fuzz(f, graphio.GEXF) }
func FuzzPajek(f *testing.F)        { fuzz(f, graphio.Pajek) }
func FuzzDL(f *testing.F)           { fuzz(f, graphio.DL) }
func FuzzMatrixMarket(f *testing.F) { fuzz(f, graphio.MatrixMarket) }
func FuzzDOT(f *testing.F)          { fuzz(f, graphio.DOT) }
func FuzzJSON(f *testing.F)         { fuzz(f, graphio.JSON) }
func FuzzSIF(f *testing.F)          { fuzz(f, graphio.SIF) }
func FuzzLGL(f *testing.F)          { fuzz(f, graphio.LGL) }
func FuzzGDF(f *testing.F)          { fuzz(f, graphio.GDF) }
func FuzzXGMML(f *testing.F)        { fuzz(f, graphio.XGMML) }
func FuzzMETIS(f *testing.F)        { fuzz(f, graphio.METIS) }
func FuzzNeo4jJSON(f *testing.F)    { fuzz(f, graphio.Neo4jJSON) }
