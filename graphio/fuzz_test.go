package graphio_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
)

// fuzz checks that any file is either refused with a ParseError or read as a network that can be written and read back.
func fuzz(f *testing.F, format graphio.Format) {
	for _, form := range forms {
		if n, err := graphio.Read(f.Context(), strings.NewReader(form.file), "file", graphio.ReadOptions{}); err == nil && (format == "" || n.Format == format) {
			f.Add(form.file)
		}
	}
	f.Fuzz(func(t *testing.T, file string) {
		n, err := graphio.Read(t.Context(), strings.NewReader(file), "file", graphio.ReadOptions{Format: format, MaxNodes: 500, MaxEdges: 5000})
		if _, refused := errors.AsType[*graphio.ParseError](err); err != nil && !refused {
			t.Fatalf("the error has no position: %v", err)
		}
		if err == nil {
			roundTrip(t, n, graphio.GML)
		}
	})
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
