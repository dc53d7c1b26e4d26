package graphio_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/graphveil/graphveil/graphio"
)

const (
	neoAnn  = `{"type":"node","id":"0","labels":["User"],"properties":{"name":"Ann","kids":["Bo"]}}`
	neoBo   = `{"type":"node","id":"1","labels":["User"],"properties":{"name":"Bo"}}`
	neoCy   = `{"type":"node","id":"2","labels":["User"],"properties":{"name":"Cy"}}`
	neoLink = `{"id":"0","type":"relationship","label":"KNOWS","properties":{"since":1993},` +
		`"start":{"id":"1","labels":["User"]},"end":{"id":"0","labels":["User"]}}`
)

// structuredForms are like forms, for the formats that have a specification.
var structuredForms = []struct{ name, file, want, note string }{
	{"SIF", "a pp b c\nb pd c\nd\n", "a-b a-c b-c d", ""},
	{"SIF with tabs", "Ann Lee\tknows\tBo\tCy\nBo\tknows\tCy\nDi\n", "Ann Lee-Bo Ann Lee-Cy Bo-Cy Di", ""},
	{"SIF with one relation", "a likes b c\nb likes c\nc likes d\ne\n", "a-b a-c b-c c-d e", ""},
	{"LGL", "# a\nb\nc\n# b\nc\n# d\n", "a-b a-c b-c d", ""},
	{"LGL with numbers and weights", "# 0\n1 0.5\n2 2\n# 1\n2 1\n", "0-1 0-2 1-2", ""},
	{"GDF", "nodedef> name VARCHAR, label VARCHAR\na,'O'Hara, A'\nb,\"B \"\"x\"\"\"\nc,'t Hooft\n" +
		"edgedef> node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,color VARCHAR default '0,0,0'\na,b,true,'1,2,3'\nb,c,True\n",
		`B "x">'t Hooft O'Hara, A>B "x"`, ""},
	{"GDF with no people", "EDGEDEF>node2,node1,weight DOUBLE;\na,b,1;\nb,c,0;\n", "a-b c", "weight 0"},
	{"XGMML", `<?xml version="1.0"?><!-- <gexf> --><graph xmlns:cy="c" directed="1"><att name="x"><graph><node id="3" label="c"/></graph></att>
		<node id="1" label="a"><att name="l" type="list"><att type="integer" value="1"/></att></node><node id="2" label="b"/>
		<node xlink:href="#3"/><edge source="1" target="2"/><edge source="2" target="3" cy:directed="0"/></graph>`, "a>b b>c c>b", "mixes"},
	{"XGMML is undirected", `<graph><node id="a"/><node id="b"/><edge source="b" target="a"/></graph>`, "a-b", ""},
	{"METIS", "% x\n4 2\n2\n1 4\n\n2\n", "1-2 2-4 3", ""},
	{"METIS ring", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", ""},
	{"METIS with weights", "3 2 011 2\n7 8 2 5\n7 8 1 5 3 1\n7 8 2 1\n", "1-2 2-3", `"weight2"`},
	{"METIS without its last blank lines", "4 1\n2\n1\n", "1-2 3 4", ""},
	{"APOC's lines", neoAnn + "\n" + neoBo + "\n" + neoCy + "\n" + neoLink + "\n", "Bo>Ann Cy", ""},
	{"APOC's array", "[" + neoLink + "," + neoAnn + "," + neoBo + "]", "Bo>Ann", ""},
	{"APOC's lists", `{"nodes":[` + neoAnn + "," + neoBo + `],"rels":[` + neoLink + "]}", "Bo>Ann", ""},
	{"APOC's maps", `{"nodes":{"0":` + neoAnn + `,"1":` + neoBo + `},"rels":{"0":` + neoLink + "}}", "Bo>Ann", ""},
	{"APOC's rows", strings.Repeat(`{"p":{"length":1,"rels":[`+neoLink+`],"nodes":[`+neoAnn+","+neoBo+"]}}\n", 2), "Bo>Ann", ""},
	{"Neo4j Browser", `[{"n":{"identity":4,"labels":["P"],"properties":{"name":"a"}},"r":{"identity":0,"start":4,"end":5,"type":"K","properties":{}},
		"m":{"identity":5,"labels":["P"],"properties":{"name":"b"}}}]`, "a>b", ""},
	{"node-link of Neo4j's nodes", `{"nodes":[` + neoAnn + "," + neoBo + `],"links":[{"source":"0","target":"1"}]}`, "Ann-Bo", ""},

	{"JSON's keys have a case", `{"nodes":[{"ID":"x","id":"a"},{"id":"b"}],"edges":[{"Target":"a","Weight":0,"weight":1,"Directed":true,"source":"a","target":"b"}]}`, "a-b", ""},
	{"JSON's keys in capitals", `[{"Source":"a","Target":"b"}]`, "a-b", ""},
	{"JSON's source of a fact", `[{"source":"survey","from":"a","to":"b"}]`, "a-b", ""},
	{"Python's numbers", `{"nodes":[{"id":"a","x":-Infinity},{"id":"b","x":[NaN]}],"links":[{"source":"a","target":"b","weight":NaN}]}`, "a-b", ""},
	{"NetworkX's triples", `[["a","b",{"weight":0}],["b","c",{"kind":"kin"}]]`, "a b-c", ""},
	{"DL list both ways", "dl n=2 format=edgelist1\ndata:\n1 2\n2 1\n", "1-2", ""},
	{"DL without a colon", "dl n=2\nlabels:\nData\nWorf\ndata\n0 1\n1 0\n", "Data-Worf", ""},
	{"GraphML's 0", `<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b" directed="0"/></graph></graphml>`, "a-b", ""},
	{"GEXF's last weight is 0", `<gexf><graph mode="dynamic"><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>
		<edge source="a" target="b" weight="0"><attvalues><attvalue for="weight" value="2" start="1"/><attvalue for="weight" value="0" start="2"/></attvalues></edge>
		<edge source="b" target="c"><attvalues><attvalue for="weight" value="0" start="1"/></attvalues></edge></edges></graph></gexf>`, "a-b c", "over time"},
	{"Pajek's inner quotes", "*Vertices 5\n1 \"a \"b\" c\" 0 0 box l \"x\"\n2 \"\\\"d\\\"\" 0 0\n3 \"C:\\\" 0 0 url \"u\"\n4 \"e \"f\"\"\n5 \"5\\\" nail\"\n*Edges\n1 2\n",
		`"d"-a "b" c 5" nail C:\ e "f"`, ""},
	{"Pajek's vector first", "*Vector age\n*Vertices 2\n31\n7\n*Cluster c\n*Vertices 1\n2\n*Vertices 2\n*Arcs :1 \"likes\"\n2 1\n", "2>1", `"age"`},
	{"DOT's weight 0", "graph { edge [weight=0] a -- b }", "a-b", ""},
	{"DOT's subgraph again", "digraph { subgraph s { a } subgraph t { subgraph s { b } } c -> subgraph s { d } }", "b c>a c>d", ""},
}

func TestStructuredForms(t *testing.T) {
	for _, form := range structuredForms {
		t.Run(form.name, func(t *testing.T) {
			n := mustRead(t, form.file, graphio.ReadOptions{})
			if got := spell(n.Graph); got != form.want || !strings.Contains(strings.Join(n.Notes, " "), form.note) {
				t.Errorf("got %q with notes %q; want %q with a note on %q", got, n.Notes, form.want, form.note)
			}
			for _, format := range graphio.WritableFormats() {
				roundTrip(t, n, format)
			}
		})
	}
}

// Each of these could pass for SIF, LGL or METIS at a glance.
func TestTablesAreNotTakenForOtherFormats(t *testing.T) {
	formats := []graphio.Format{graphio.SIF, graphio.LGL, graphio.METIS}
	for _, c := range [][2]string{
		{"a.txt", "# friends\n1 2\n2 3\n"},
		{"a.txt", "# 2019\n1 2\n# 2020\n2 3\n"},
		{"a.txt", "# one\na,b\n# two\nb,c\n"},
		{"a.txt", "# edges\n1 2\n3\n"},
		{"a.lgl", "# Nodes: 3 Edges: 2\n1 2\n2 3\n"},
		{"a.txt", "3 2\n1 2\n2 3\n1 3\n"},
		{"a.txt", "2 1\n2 3\n1 3\n"},
		{"a.txt", "1 0\n"},
		{"a.graph", "3 3\n1 2\n2 3\n3 1\n"},
		{"a.txt", "Ann Lee Bo Ray\nBo Ray Cy\nAnn Lee Cy\n"},
		{"a.txt", "a\tb\tc\td\nb\tc\ta\nc\ta\tb\nd\n"},
		{"a.txt", "a\tx\t1\nb\tx\t2\nc\tx\t1\nd\n"},
		{"a.sif", "a b\nb c\n"},
		{"a.sif", "a,b\nb,c\n"},
	} {
		n, err := graphio.Read(t.Context(), strings.NewReader(c[1]), c[0], graphio.ReadOptions{})
		if err == nil && slices.Contains(formats, n.Format) {
			t.Errorf("%s with %q was read as %s", c[0], c[1], n.Format)
		}
	}
}

func TestEndingsSettleWhatContentCannot(t *testing.T) {
	for _, c := range [][3]string{
		{"a.SIF", "1 2 3\n", "1-3"},
		{"a.lgl", "# 1\n2 3\n", "1-2"},
		{"a.lgl", "# Ann Lee\nBo Ray 2\n", "Ann Lee-Bo Ray"},
		{"a.graph", "2 0\n\n\n", "1 2"},
	} {
		n, err := graphio.Read(t.Context(), strings.NewReader(c[1]), c[0], graphio.ReadOptions{})
		if err != nil || spell(n.Graph) != c[2] {
			t.Errorf("%s with %q: got %v, %v; want %s", c[0], c[1], n, err, c[2])
		}
	}
}

func TestBrokenStructuredFiles(t *testing.T) {
	for _, c := range []struct {
		format graphio.Format
		file   string
		line   int
		cause  string
	}{
		{graphio.SIF, "a pp b\nb pp\n", 2, "relation"},
		{graphio.LGL, "a\n# b\n", 1, "not LGL"},
		{"", "nodedef>name\na,b\n", 2, "more than the 1"},
		{"", "edgedef>node1,node2\na,b\nc\n", 3, "two people"},
		{"", "<graph>\n<edge source='a' target='b'/></graph>", 2, "list of people"},
		{graphio.METIS, "3 2\n2\n1 3\n", 3, "cut off"},
		{graphio.METIS, "3 1\n2\n3\n\n", 4, "only one"},
		{graphio.METIS, "2 2\n2\n1\n", 3, "declares 2"},
		{graphio.METIS, "2 1\n3\n1\n", 2, "from 1 to 2"},
		{"", neoAnn + "\n" + neoLink[:40], 2, "cut off"},
		{"", neoAnn + "\n" + `{"type":"relationship","start":{"id":"0"}}`, 2, "lacks"},
		{"", "{\"links\": [\n{\"source\": 1,}]}", 2, "broken"},
		{"", "[[1,2]]\n[[2,3]]", 2, "more text"},
	} {
		refused(t, c.file, graphio.ReadOptions{Format: c.format}, c.line, c.cause)
	}
}

func TestZstdFramesAndWindows(t *testing.T) {
	var packed bytes.Buffer
	w, err := zstd.NewWriter(&packed, zstd.WithEncoderConcurrency(1))
	if err != nil {
		t.Fatal(err)
	}
	fmt.Fprint(w, "a,b\n")
	w.Flush() // so that the frame declares a window, and not its size
	w.Close()
	const windowAt, window256MiB = 5, (28 - 10) << 3
	long := slices.Clone(packed.Bytes())
	long[windowAt] = window256MiB
	const skippable = "\x5e\x2a\x4d\x18\x03\x00\x00\x00abc"
	for name, file := range map[string]string{"long": string(long), "skippable": skippable + packed.String() + skippable} {
		if got := spell(mustRead(t, file, graphio.ReadOptions{}).Graph); got != "a-b" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
