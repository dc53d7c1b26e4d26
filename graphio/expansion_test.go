package graphio_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"

	"github.com/graphveil/graphveil/graphio"
)

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// All that is allocated counts here, even what is freed again, so the bound is on the work as well as the memory.
func TestSmallFilesThatStandForMuch(t *testing.T) {
	const mostAllocated = 300 << 20
	files := map[string]string{
		"declared people":  "*Vertices 19000000\n",
		"declared matrix":  "%%MatrixMarket matrix coordinate pattern general\n19000000 19000000 0\n",
		"a product":        "graph {{" + numbered("a%d ", 5000) + "} -- {" + numbered("b%d ", 5000) + "}}",
		"a subgraph again": "graph { subgraph s {" + numbered("a%d ", 10_000) + "}" + strings.Repeat(" subgraph s {}", 20_000) + "}",
		"an id in a label": `graph { node [label="` + strings.Repeat(`\N`, 30_000) + `"] ` + strings.Repeat("x", 60_000) + "}",
		"long ids":         "graph {{" + numbered("a%d"+strings.Repeat("x", 2000)+" ", 300) + "} -- {" + numbered("b%d ", 1000) + "}}",
		"long defaults": `<graphml><key id="k"><default>` + strings.Repeat("x", 60_000) + "</default></key><graph>" +
			numbered(`<node id="%d"/>`, 20_000) + "</graph></graphml>",
		"entities":     `<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml><node id="&b;"/></graphml>`,
		"many columns": "[" + numbered(`{"source":0,"target":%[1]d,"k%[1]d":1},`, 20_000) + "[1,2]]",
	}
	for _, name := range []string{"attrs.dot", "cut.dl", "far-cells.xlsx"} {
		data, err := os.ReadFile(filepath.Join("testdata", "layouts", name))
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(data)
	}
	for name, file := range files {
		var before, after runtime.MemStats
		var output countingWriter
		runtime.ReadMemStats(&before)
		n, err := graphio.Read(t.Context(), strings.NewReader(file), name, graphio.ReadOptions{})
		if err == nil {
			_, err = graphio.Write(t.Context(), &output, n, graphio.WriteOptions{Format: graphio.CSV})
		}
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > mostAllocated || output > mostAllocated {
			t.Errorf("%s: %d MiB allocated and %d MiB written; %v", name, allocated>>20, output>>20, err)
		}
	}
}

// 36 MiB of text that shrinks several hundred times: more than may be held, but a matrix is read in pieces.
func TestAPackedSparseMatrix(t *testing.T) {
	const people = 1500
	const zero, one = "0.00000000000000 ", "1.00000000000000 "
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	for v := range people {
		next := (v + 1) % people
		fmt.Fprintln(w, strings.Repeat(zero, next)+one+strings.Repeat(zero, people-next-1))
	}
	w.Close()
	if g := mustRead(t, packed.String(), graphio.ReadOptions{}).Graph; g.Len() != people || g.TieCount() != people {
		t.Errorf("got %d people and %d ties", g.Len(), g.TieCount())
	}
}

type countingWriter int

func (c *countingWriter) Write(p []byte) (int, error) {
	*c += countingWriter(len(p))
	return len(p), nil
}

func TestALimitThatIsGivenRaisesTheAllowance(t *testing.T) {
	const file = "*Vertices 530000\n"
	refused(t, file, graphio.ReadOptions{}, 1, "MaxNodes")
	if n := mustRead(t, file, graphio.ReadOptions{MaxNodes: 530_000}); n.Graph.Len() != 530_000 {
		t.Errorf("got %d people", n.Graph.Len())
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "huge.txt"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if runtime.GOOS == "windows" || file.Truncate(17<<30) != nil {
		t.Skip("this needs a sparse file")
	}
	_, err = graphio.Read(t.Context(), file, "huge.txt", graphio.ReadOptions{})
	if at, _ := file.Seek(0, io.SeekCurrent); err == nil || !strings.Contains(err.Error(), "16 GiB") || at != 0 {
		t.Errorf("got %v after %d bytes", err, at)
	}
}
