package graphio_test

import (
	"bytes"
	_ "embed"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// source reads one of the files in testdata/layouts, or else the text itself.
func source(t *testing.T, file string) *graphio.Network {
	t.Helper()
	if strings.ContainsAny(file, " \n{") {
		return mustRead(t, file, graphio.ReadOptions{})
	}
	n, err := graphio.ReadFile(t.Context(), filepath.Join("testdata", "layouts", file), graphio.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// Each case lists pieces of the written file, or of its notes.
func TestWhatAFileHoldsIsKeptOrNamed(t *testing.T) {
	for _, c := range []struct {
		file   string
		format graphio.Format
		want   []string
	}{
		{"thousands.csv", graphio.CSV, []string{"Flo Gray,1200\n", "Gus Hall,1.25\n"}},
		{"nan.gml", graphio.GraphML, []string{`attr.name="weight" attr.type="double"`, `attr.name="s" attr.type="double"`, ">-INF<"}},
		{"nan.gml", graphio.JSON, []string{`"weight": 2.0`, `"s": null`, "only finite numbers"}},
		{"nan.gml", graphio.Pajek, []string{"2 3 2.0\n", "no finite numbers"}},
		{"date.xlsx", graphio.JSON, []string{`"since": "2021-03-04", "close": true`, "no type for dates"}},
		{"staff.graphml", graphio.JSON, []string{`"graph": {"name": "study"}`, `{"id": "emp101", "name": "Bob", "zip": "10001", "active": true}`, "1 self-loop"}},
		{"staff.graphml", graphio.GML, []string{`original_id "emp100"`, `zip "10000"`, "no type for booleans"}},
		{"staff.graphml", graphio.CSV, []string{"Ann,Bob,5", `own ids, such as "emp100"`, `"zip"`, "network's own"}},
		{"hex.gexf", graphio.GEXF, []string{`r="255" g="119" b="0" a="0.5"`, `z="3"`, `value="friend"`, `label="L"`, `r="1" g="2" b="3"`}},
		{"attr.net", graphio.Pajek, []string{`0.5 box ic Red`, `1 2 2 l "sister" c Red`, "[1-5]"}},
		{"attr.net", graphio.JSON, []string{`"label": "sister", "color": "Red"`}},
		{"nx-list.json", graphio.JSON, []string{`"zip": "12345", "tags": ["a","b"], "pos": [1,2]`, `"weight": 1e-120`}},
		{"nx-list.json", graphio.GraphML, []string{"no type for lists"}},
		{"label.dot", graphio.DOT, []string{`"one\ntwo"`, "=<<b>kin</b>>"}},
		{"amp.csv", graphio.GML, []string{`"R&amp;D"`}},
		{`{"nodes":[{"id":1},{"id":"2"}],"links":[{"source":1,"target":"2","value":3}]}`, graphio.JSON, []string{`{"source": 1, "target": "2", "value": 3}`}},
		{`graph [ name "n" node [ id 7 label "a" graphics [ w 2.0 ] l "_networkx_list_start" l 1 ] ]`, graphio.GML,
			[]string{`name "n"`, "id 7", "graphics [ w 2.0 ]", `l "_networkx_list_start" l 1`}},
		{`graph [ node [ id 7 label "a" ] ]`, graphio.JSON, []string{`{"id": 7, "label": "a"}`}},
		{`digraph G { rankdir=LR; n1 [label="A\\\lb"]; n2 [label="\N!"]; subgraph cluster_a { n1 -> n2 [weight=0] } }`, graphio.DOT,
			[]string{`digraph "G"`, `"rankdir"="LR"`, `"n1" ["label"="A\\\lb"]`, `"n2!"`, `"weight"="0"`, "clusters"}},
		{`<graphml><key id="k" for="node" attr.name="n" attr.type="int"/><graph id="g"><node id="a"><data key="k">+1</data></node><node id="b"/>
			<edge id="t7" source="a" target="b"/></graph></graphml>`, graphio.GraphML, []string{`attr.type="int"`, `<graph id="g"`, `<edge id="t7"`, ">1<"}},
	} {
		var file bytes.Buffer
		notes, err := graphio.Write(t.Context(), &file, source(t, c.file), graphio.WriteOptions{Format: c.format})
		got := file.String() + strings.Join(notes, "\n")
		for _, want := range c.want {
			if err != nil || !strings.Contains(got, want) {
				t.Errorf("%.30s as %s lacks %s: %v\n%s", c.file, c.format, want, err, got)
			}
		}
	}
}

func TestATinyWeightIsANumberInEveryFormat(t *testing.T) {
	for _, format := range graphio.WritableFormats() {
		back := mustRead(t, written(t, source(t, "tiny.csv"), format), graphio.ReadOptions{Weighted: true})
		if got := back.Graph.Weight(1, 2); got != 3e-120 {
			t.Errorf("through %s it is %v", format, got)
		}
	}
}

// Workbooks are made and opened by another library here.
func TestWorkbooksKeepTheirTypes(t *testing.T) {
	file := excelize.NewFile()
	file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
	file.SetSheetRow("Sheet1", "A1", &[]string{"source", "target", "met", "zip", "close", "note"})
	file.SetSheetRow("Sheet1", "A2", &[]any{1, 2, 1.5, "10115", true, "a\x01_x005F_x0041_ & b"})
	style, _ := file.NewStyle(&excelize.Style{CustomNumFmt: new(`[$-409]d mmm yyyy "at" h:mm`)})
	file.SetCellStyle("Sheet1", "C2", "C2", style)
	data, _ := file.WriteToBuffer()
	for n, want := range map[*graphio.Network][]string{
		source(t, "date.xlsx"):                            {"Ann", "Bob", "2021-03-04", "TRUE"},
		mustRead(t, data.String(), graphio.ReadOptions{}): {"1", "2", "1904-01-02 12:00:00", "10115", "TRUE"},
	} {
		opened, err := excelize.OpenReader(strings.NewReader(written(t, n, graphio.XLSX)))
		if err != nil {
			t.Fatal(err)
		}
		shown, _ := opened.GetRows("Edges")
		stored, _ := opened.GetRows("Edges", excelize.Options{RawCellValue: true})
		if !slices.Equal(shown[1][:len(want)], want) || strings.Contains(stored[1][2], "-") {
			t.Errorf("the row shows %q and stores %q; want %q", shown[1], stored[1], want)
		}
		if got, want := written(t, roundTrip(t, n, graphio.XLSX), graphio.JSON), written(t, n, graphio.JSON); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := written(t, mustRead(t, data.String(), graphio.ReadOptions{}), graphio.JSON); !strings.Contains(got, `"source": 1,`) ||
		!strings.Contains(got, `"zip": "10115"`) {
		t.Errorf("the types are lost in %s", got)
	}
}

//go:embed testdata/attributes.py
var attributesScript string

func TestOtherToolsSeeTheSameValues(t *testing.T) {
	testnet.NeedPeer(t, "networkx")
	testnet.NeedPeer(t, "igraph")
	type request struct {
		Tool   string         `json:"tool"`
		Format graphio.Format `json:"format"`
		Text   string         `json:"text"`
	}
	cases := []struct {
		file, tool string
		format     graphio.Format
		want       []string
	}{
		{"staff.graphml", "networkx", graphio.GraphML, []string{"'emp101'", "'name': 'Bob'", "'zip': '10001'", "'active': True", "'study'", "'weight': 5,"}},
		{"staff.graphml", "networkx", graphio.GEXF, []string{"'emp101'", "'zip': '10001'", "'active': True", "'study'"}},
		{"staff.graphml", "networkx", graphio.JSON, []string{"'emp101'", "'zip': '10001'", "'study'"}},
		{"staff.graphml", "networkx", graphio.Pajek, []string{"'Bob'", "'study'"}},
		{"staff.graphml", "igraph", graphio.GraphML, []string{"'emp101'", "'zip': '10001'", "'active': True", "'study'"}},
		{"staff.graphml", "igraph", graphio.GML, []string{"'emp101'", "'zip': '10001'"}},
		{"staff.graphml", "igraph", graphio.Pajek, []string{"'Bob'"}},
		{"nx-list.json", "networkx", graphio.GML, []string{"'tags': ['a', 'b']", "1e-120"}},
		{"nx-list.json", "igraph", graphio.GML, []string{"1e-120"}},
		{"hex.gexf", "networkx", graphio.GEXF, []string{"'g': 119", "'kind': 'friend'"}},
		{"nan.gml", "networkx", graphio.GML, []string{"'s': -inf", "'weight': nan", "'weight': 2.0"}},
		{"nan.gml", "igraph", graphio.GML, []string{"'s': -inf", "'weight': 2.0"}},
		{"nan.gml", "networkx", graphio.GraphML, []string{"'s': -inf", "'weight': 2.0"}},
		{"nan.gml", "igraph", graphio.GraphML, []string{"'s': -inf", "'weight': 2.0"}},
		{"amp.csv", "networkx", graphio.GML, []string{"'R&D'", `'A "x" B'`, "'Zoë'"}},
		{"amp.csv", "igraph", graphio.GML, []string{"'R&D'", `'A "x" B'`}},
	}
	var requests []request
	for _, c := range cases {
		requests = append(requests, request{c.tool, c.format, written(t, source(t, c.file), c.format)})
	}
	// The script needs both libraries, and a Python with igraph is likelier to have NetworkX than the reverse.
	replies, err := peer.Run[[]string](t.Context(), "igraph", attributesScript, requests)
	if err != nil || len(replies) != len(cases) {
		t.Fatal(err)
	}
	for i, c := range cases {
		for _, want := range c.want {
			if !strings.Contains(replies[i], want) {
				t.Errorf("%s as %s: %s does not see %s in %s", c.file, c.format, c.tool, want, replies[i])
			}
		}
	}
}

func TestANoteSaysWhenAFileShowsItsEdits(t *testing.T) {
	const withIDs = "from,to,id\na,b,1\nb,c,2\nc,d,3\n"
	for _, c := range []struct {
		file   string
		format graphio.Format
		want   string // "" for no such note
	}{
		{withIDs, graphio.CSV, `new ties lack the others' "id"; removed ties leave gaps`},
		{withIDs, graphio.EdgeList, ""},
		{"a b 2\nb c 3\nc d 2\n", graphio.EdgeList, "only new ties have weight 1"},
		{"a b 2\nb c 1\nc d 2\n", graphio.GraphML, ""},
	} {
		n := source(t, c.file)
		draft := graph.NewDraft(n.Graph)
		draft.Remove(0, 1)
		draft.Add(0, 3)
		opts := graphio.WriteOptions{Format: c.format}
		notes, err := graphio.Write(t.Context(), io.Discard, n.WithGraph(draft.Freeze()), opts)
		_, traces, found := strings.Cut(strings.Join(notes, " "), "which ties were edited: ")
		if err != nil || found != (c.want != "") || !strings.HasPrefix(traces, c.want) {
			t.Errorf("%q as %s: got %q, %v", c.file, c.format, notes, err)
		}
	}
}
