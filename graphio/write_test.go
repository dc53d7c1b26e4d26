package graphio_test

import (
	"bytes"
	"context"
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// spell lists a network's ties and lone people in an order that does not depend on their numbers.
func spell(g *graph.Graph) string {
	var words []string
	for t := range g.Ties() {
		from, to := g.ID(t.From), g.ID(t.To)
		if g.Directed() {
			words = append(words, from+">"+to)
		} else {
			words = append(words, min(from, to)+"-"+max(from, to))
		}
	}
	for v := range int32(g.Len()) {
		if g.Degree(v) == 0 {
			words = append(words, g.ID(v))
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

func written(t rapid.TB, n *graphio.Network, format graphio.Format) string {
	var file bytes.Buffer
	if _, err := graphio.Write(context.Background(), &file, n, graphio.WriteOptions{Format: format}); err != nil {
		t.Fatalf("writing %s: %v", format, err)
	}
	return file.String()
}

func roundTrip(t rapid.TB, n *graphio.Network, format graphio.Format) *graphio.Network {
	file := written(t, n, format)
	back, err := graphio.Read(context.Background(), strings.NewReader(file), "-", graphio.ReadOptions{})
	if err != nil {
		t.Fatalf("reading %s back: %v\n%.600q", format, err, file)
	}
	if got, want := spell(back.Graph), spell(n.Graph); got != want || back.Graph.Directed() != n.Graph.Directed() || back.Format != format {
		t.Fatalf("%s came back as %s\n%.600q, want\n%.600q\n%.600q", format, back.Format, got, want, file)
	}
	if !slices.Contains([]graphio.Format{graphio.EdgeList, graphio.CSV, graphio.TSV}, format) {
		for v := range int32(n.Graph.Len()) {
			if back.Graph.ID(v) != n.Graph.ID(v) {
				t.Fatalf("%s changed the order of people", format)
			}
		}
	}
	return back
}

var awkward = []string{`"`, `'`, ",", ";", "|", " ", "\t", "\n", `\`, `\N`, "<b>", "</node>", "&amp;", "&#34;", "&", "=", "@", "+", "-", "#", "%", "*",
	"[", "]", "{", "}", "(", ")", "é", "Ж", "名", "😀", "0", "007", "1", "1.5", "x", "source", "target", "Total", "graph", "--", "_x0041_", "NA"}

func awkwardNames(n int) *rapid.Generator[[]string] {
	name := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkward), 1, 3), func(parts []string) string { return input.Clean(strings.Join(parts, "")) })
	return rapid.SliceOfNDistinct(name.Filter(func(s string) bool { return s != "" }), n, n, rapid.ID)
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := testnet.Any(1, 8).Draw(t, "network")
		g, err := graph.New(awkwardNames(shape.Len()).Draw(t, "names"), slices.Collect(shape.Ties()), shape.Directed())
		if err != nil {
			t.Fatal(err)
		}
		for _, format := range graphio.WritableFormats() {
			roundTrip(t, graphio.New(g), format)
		}
	})
}

const described = `graph [ directed 0
  node [ id 1 label "Ann" age 31 town "Ely" ] node [ id 2 label "Bo" age 7 ] node [ id 3 label "Cy" ]
  edge [ source 2 target 1 value 2.5 kind "kin" ] edge [ source 2 target 3 value 4 ] ]`

func TestAttributesSurviveAnEdit(t *testing.T) {
	n := mustRead(t, described, graphio.ReadOptions{})
	draft := graph.NewDraft(n.Graph)
	draft.Remove(1, 2)
	draft.Add(0, 2)
	edited := n.WithGraph(draft.Freeze())
	for _, format := range []graphio.Format{graphio.GML, graphio.GraphML, graphio.GEXF, graphio.JSON, graphio.DOT, graphio.XLSX} {
		got := written(t, roundTrip(t, edited, format), graphio.JSON)
		for _, want := range []string{`{"id": "Ann", "age": 31, "town": "Ely"}`, `{"id": "Cy"}`, `"target": "Bo", "weight": 2.5, "kind": "kin"}`, `"target": "Cy", "weight": 1`} {
			if !strings.Contains(got, want) {
				t.Errorf("through %s, %s is missing from\n%s", format, want, got)
			}
		}
	}
	notes, _ := graphio.Write(context.Background(), new(bytes.Buffer), edited, graphio.WriteOptions{Format: graphio.Pajek})
	if joined := strings.Join(notes, " "); !strings.Contains(joined, "town") || !strings.Contains(joined, "kind") {
		t.Errorf("Pajek's notes do not name what it left out: %q", notes)
	}
}

func TestFormulasAreDefused(t *testing.T) {
	n := graphio.New(graph.FromPairs([][2]string{{"=1+1", "-3"}}, false))
	if got := written(t, n, graphio.CSV); got != "source,target\n'=1+1,-3\n" {
		t.Errorf("got %q", got)
	}
	var bare bytes.Buffer
	if _, err := graphio.Write(context.Background(), &bare, n, graphio.WriteOptions{Format: graphio.CSV, Verbatim: true}); err != nil || bare.String() != "source,target\n=1+1,-3\n" {
		t.Errorf("verbatim: got %q, %v", bare.String(), err)
	}
}

func TestWriteFile(t *testing.T) {
	folder, n := t.TempDir(), graphio.New(testnet.Parse("a-b-c d"))
	for name, format := range map[string]graphio.Format{"a.NET": graphio.Pajek, "a.csv.gz": graphio.CSV, "a.gml.zst": graphio.GML, "a.what": graphio.EdgeList} {
		path := filepath.Join(folder, name)
		if _, err := graphio.WriteFile(t.Context(), path, n, graphio.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		if back, err := graphio.ReadFile(t.Context(), path, graphio.ReadOptions{}); err != nil || back.Format != format || spell(back.Graph) != "a-b b-c d" {
			t.Errorf("%s: got %v, %v", name, back, err)
		}
	}
	bell := graphio.New(graph.FromPairs([][2]string{{"a\a", "b"}}, false))
	for _, name := range []string{"b.graphml", "b.mtx"} {
		_, err := graphio.WriteFile(t.Context(), filepath.Join(folder, name), bell, graphio.WriteOptions{})
		if left, _ := os.ReadDir(folder); err == nil || len(left) != 4 {
			t.Errorf("%s: error %v, and %d files in the folder", name, err, len(left))
		}
	}
}

//go:embed testdata/open.py
var openScript string

func TestOtherToolsOpenWhatIsWritten(t *testing.T) {
	testnet.NeedPeer(t, "networkx")
	type file struct {
		Format graphio.Format `json:"format"`
		Text   string         `json:"text"`
	}
	type opened struct {
		Directed bool        `json:"directed"`
		People   []string    `json:"people"`
		Ties     [][2]string `json:"ties"`
	}
	formats := []graphio.Format{graphio.GML, graphio.GraphML, graphio.GEXF, graphio.Pajek, graphio.JSON}
	if _, err := exec.LookPath("dot"); err == nil {
		formats = append(formats, graphio.DOT)
	} else {
		t.Log("Graphviz is absent, so DOT is not checked")
	}
	pairs := [][2]string{{`Ann "A" Lee`, "O'Hara, Bo"}, {"O'Hara, Bo", `<b>R&D</b>`}, {`C:\dir\`, "Жанна 名"}, {"=1+1", "007"}, {"alone", "alone"}}
	for _, n := range []*graphio.Network{graphio.New(graph.FromPairs(pairs, false)), graphio.New(graph.FromPairs(pairs, true)), mustRead(t, described, graphio.ReadOptions{})} {
		var files []file
		for _, format := range formats {
			files = append(files, file{format, written(t, n, format)})
		}
		replies, err := peer.Run[[]opened](t.Context(), "networkx", openScript, files)
		if err != nil || len(replies) != len(files) {
			t.Fatal(err)
		}
		for i, reply := range replies {
			for _, id := range reply.People {
				reply.Ties = append(reply.Ties, [2]string{id, id})
			}
			if got := spell(graph.FromPairs(reply.Ties, reply.Directed)); got != spell(n.Graph) {
				t.Errorf("%s was opened as\n%s, want\n%s", formats[i], got, spell(n.Graph))
			}
		}
	}
}
