package graphio_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func manifest(t *testing.T, name string) (rows [][]string) {
	data, err := os.ReadFile(testnet.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

func checkCounts(t *testing.T, name string, direction graphio.Direction, people, ties string) *graphio.Network {
	t.Helper()
	n, err := graphio.ReadFile(t.Context(), testnet.Shared(t, name), graphio.ReadOptions{Direction: direction})
	if err != nil {
		t.Fatal(err)
	}
	if strconv.Itoa(n.Graph.Len()) != people || ties != "" && strconv.Itoa(n.Graph.TieCount()) != ties {
		t.Errorf("direction %d: %d people and %d ties, want %s and %s; notes %q", direction, n.Graph.Len(), n.Graph.TieCount(), people, ties, n.Notes)
	}
	return n
}

func TestPublicFormats(t *testing.T) {
	for _, row := range manifest(t, "formats/expected.tsv") {
		t.Run(row[0], func(t *testing.T) {
			name, format, declared, people, asDirected, asUndirected := "formats/"+row[0], row[1], row[2], row[3], row[5], row[6]
			checkCounts(t, name, graphio.Directed, people, asDirected)
			checkCounts(t, name, graphio.Undirected, people, asUndirected)
			n := checkCounts(t, name, 0, people, "")
			want := map[bool]string{true: asDirected, false: asUndirected}[n.Graph.Directed()]
			if strconv.Itoa(n.Graph.TieCount()) != want || string(n.Format) != format || declared != "undeclared" && n.Graph.Directed() == (declared == "undirected") {
				t.Errorf("read as %s, directed %v, with %d ties; want %s, %s, %s", n.Format, n.Graph.Directed(), n.Graph.TieCount(), format, declared, want)
			}
			for _, format := range graphio.WritableFormats() {
				if n.Graph.TieCount() < 3000 {
					roundTrip(t, n, format)
				}
			}
		})
	}
}

func TestPublicData(t *testing.T) {
	for _, row := range manifest(t, "data/MANIFEST.tsv") {
		t.Run(row[0], func(t *testing.T) {
			checkCounts(t, "data/"+row[0], map[string]graphio.Direction{"yes": graphio.Directed, "no": graphio.Undirected}[row[2]], row[3], row[4])
		})
	}
}
