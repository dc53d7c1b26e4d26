package graphio_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/graphveil/graphveil/graphio"
)

func mustRead(t *testing.T, file string, opts graphio.ReadOptions) *graphio.Network {
	t.Helper()
	n, err := graphio.Read(t.Context(), strings.NewReader(file), "file", opts)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// forms are small files of each kind, the network that each holds, and part of a note that it must get.
var forms = []struct{ name, file, want, note string }{
	{"ids are text", "007,7\n", "007-7", ""},
	{"rounded id", "9.06E+17,5\n", "5-9.06E+17", "rounded"},
	{"# inside a name", "ann #go\nbob C#\nbob C\n", "#go-ann C#-bob C-bob", ""},
	{"header", "Source,Target\nAnn,Bo\n", "Ann-Bo", ""},
	{"repeats", "a b\nb a\na b\nb c\nc c\n", "a-b b-c", "Direction: Directed"},
	{"names with spaces", "Ann Lee,Bo Ray\nBo Ray,Cy\n", "Ann Lee-Bo Ray Bo Ray-Cy", ""},
	{"semicolons and decimal commas", "from;to;weight\r\nLee, A;Bo;0,5\r\nBo;Cy;0,0\r\n", "Bo-Lee, A Cy", "weight 0"},
	{"spaces and decimal commas", "a b 0,5\nb c 1,5\n", "a-b b-c", ""},
	{"tabs and spaces", "1\t2\n2 3\n3\t4\n", "1-2 2-3 3-4", ""},
	{"title, units, total", "My friends\n\nWEIGHT,TARGET,SOURCE,Type\n(kg),,,\n1,b,a,Directed\n,,,\n2,c,b,Directed\nTotal,,,\n", "a>b b>c", "above the header"},
	{"total of a pair", "source,target,weight\na,b,1\nTotal,,1\n", "a-b", "totals"},
	{"stray spaces", "\ufeff source , target\n a\u00a0b , \"e\u0301\" \n", "a b-é", ""},
	{"legacy code page", "Jos\xe9,Zo\xeb\n", "José-Zoë", "Encoding"},
	{"separator line", "sep=|\na,1|b,2\n", "a,1-b,2", ""},
	{"words over numbers", "who,whom\n1,2\n2,3\n", "1-2 2-3", "Header: NoHeader"},
	{"codes are no header", "v1,v2\nv3,v4\n", "v1-v2 v3-v4", ""},
	{"unknown header", "Lapsi,Kaveri\nAnn,Bo\nBo,Cy\n", "Ann-Bo Bo-Cy Kaveri-Lapsi", "Header: WithHeader"},
	{"row numbers", "\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n", "5-6 6-7", ""},
	{"row numbers without a corner", "from to\n1 a b\n2 b c\n", "a-b b-c", ""},
	{"relation between the ends", "a likes b\nb likes c\nc hates a\n", "a-b a-c b-c", "columns 1 and 3"},
	{"NetworkX dictionaries", "a b {'weight': 2, 'k': 'x y'}\nb c {}\nc d {'weight': 0}\n", "a-b b-c d", ""},
	{"title without a header", "Friends,\na,b\n", "a-b", "as a title"},
	{"matrix with units and notes", ",a,b,Notes\n,(n),(n),\na,0,1,x y\nb,1,0,\n", "a-b", ""},
	{"person alone", "source,target\na,b\nc,\n", "a-b c", "no second person"},
	{"Gephi's tie of weight 0", "Source,Target,Type,Id,Weight\na,b,Directed,0,0\n", "a>b", "kept as ties"},
	{"time 0 is a tie", "from,to,time\na,b,0\n", "a-b", ""},
	{"SNAP", "# Directed graph: x\n# FromNodeId\tToNodeId\n1\t2\n", "1>2", ""},
	{"KONECT", "% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "left:1-right:1 left:1-right:2", "two modes"},
	{"matrix", ",a,B,c\nA,0,1,0\nb,1,0,0\nc,0,0,0\n", "A-b c", "adjacency"},
	{"matrix with a corner and totals", "name,b,a,Total\na,2,,2\nb,,,0\nTotal,2,0,2\n", "a>b", "not symmetric"},
	{"matrix from R", "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c", ""},
	{"matrix with numbered people", ",1,2,3\n1,0,1,0\n2,1,0,0\n3,0,0,0\n", "1-2 3", ""},
	{"bare matrix", "0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3", "Columns"},
	{"three weighted ties", "0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2", ""},
	{"two-mode matrix", ",x,y,z\na,1,0,1\nb,0,1,0\n", "a-x a-z b-y", "two-mode"},
	{"GML", "Creator \"x\"\ngraph[ edge[source 2 target 1] # late\n directed 1 node[id 1 label \"R&amp;D\" graphics[x 1]] node[id 2 label \"a]\"]]", "a]>R&D", ""},
	{"GML with shared labels", `graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]`, "1 2", "own id"},
	{"GraphML", `<graphml><key id="k" for="edge" attr.name="weight"><default>0</default></key><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>
		<edge source="a" target="b" directed="true"><data key="k">1</data></edge><edge source="b" target="c"/></graph></graphml>`, "a>b c", ""},
	{"XML in Latin-2", "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xe8'/></graph></graphml>", "č", ""},
	{"GEXF", `<gexf><graph defaultedgetype="directed"><nodes><node id="1" label="a"/><node id="2" label="b"/><node id="3" label="c"/></nodes>
		<edges><edge source="1" target="2"/><edge source="2" target="3" type="mutual"/></edges></graph></gexf>`, "a>b b>c c>b", "mixes"},
	{"Pajek", "% x\n*Network n\n*Vertices 3\n1 \"a a\" 0.1 0.2\n2 b\n3 c\n*Arcs\n*Edges\n1 2 1.5 c Red\n*Partition p\n*Vertices 3\n1\n1\n2\n", "a a-b c", ""},
	{"Pajek lists", "*vertices 3\n*arcslist\n1 2 3\n", "1>2 1>3", ""},
	{"Pajek two-mode", "*Vertices 3 1\n*Matrix\n0 1\n", "1-3 2", ""},
	{"DL matrices", "DL N=3 NM=2\nLABELS:\na,b,\"c c\"\nDATA:\n0 1 0 1 0 0 0 0 0\n0 0 0 0 0 1 0 1 0\n", "a-b b-c c", ""},
	{"DL half", "dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 1\n", "1-2 2-3", ""},
	{"DL lists", "dl n = 3, format = nodelist1\nlabels embedded\ndata:\nAnn Bo cy\nann CY\n", "Ann>Bo Ann>cy", ""},
	{"DL two-mode", "dl nr=1, nc=2 format=edgelist2\ndata:\n1 1\n", "left:1-right:1 right:2", ""},
	{"Matrix Market", "%%MatrixMarket matrix coordinate real general\n% x\n3 3 2\n1 2 0.5\n2 3 0\n", "1>2 3", ""},
	{"Matrix Market array", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "1-2 2-3", ""},
	{"DOT", "/* x */ strict DiGraph \"g\" { rankdir=LR; node [shape=box] a:p -> {b; \"c\" + \"d\"} -> <e> [w=1] // y\n subgraph s { f } }", "a>b a>cd b>e cd>e f", ""},
	{"node-link", `{"directed":true,"nodes":[{"id":1},{"id":0},{"id":9007199254740993}],"edges":[{"source":0,"target":1}]}`, "0>1 9007199254740993", ""},
	{"d3", `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}`, "a-b", ""},
	{"d3 by name", `{"nodes":[{"name":"1"},{"name":"5"},{"name":"0"}],"links":[{"source":"1","target":"5"}]}`, "0 1-5", ""},
	{"Kumu", `{"elements":[{"label":"a"}],"connections":[{"from":"a","to":"b","direction":"directed"}]}`, "a>b", ""},
	{"Cytoscape.js", `{"elements":{"nodes":[{"data":{"id":"a"}},{"data":{"id":"b"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}`, "a-b", ""},
	{"pairs", `[["a","b"],["b","c",0]]`, "a-b c", ""},
}

func TestForms(t *testing.T) {
	for _, form := range forms {
		t.Run(form.name, func(t *testing.T) {
			n := mustRead(t, form.file, graphio.ReadOptions{})
			if got := spell(n.Graph); got != form.want || !strings.Contains(strings.Join(n.Notes, " "), form.note) {
				t.Errorf("got %q with notes %q; want %q with a note on %q", got, n.Notes, form.want, form.note)
			}
		})
	}
}

func TestOverrides(t *testing.T) {
	for _, c := range []struct {
		file, want string
		opts       graphio.ReadOptions
	}{
		{"Kind,Freund\nAnn,Bo\n", "Ann-Bo", graphio.ReadOptions{Header: graphio.WithHeader}},
		{"from,to\nAnn,Bo\n", "Ann-Bo from-to", graphio.ReadOptions{Header: graphio.NoHeader}},
		{"x,boss,staff\nq,Ann,Bo\n", "Bo>Ann", graphio.ReadOptions{Columns: []string{"STAFF", "boss"}, Direction: graphio.Directed}},
		{"a,b,c\n", "a-c", graphio.ReadOptions{Columns: []string{"1", "3"}}},
		{"\xe8,a\n", "a-č", graphio.ReadOptions{Encoding: "windows-1250"}},
		{"0 1\n1 0\n", "1-2", graphio.ReadOptions{Format: graphio.MatrixCSV}},
		{"digraph { a -> b }", "a-b", graphio.ReadOptions{Direction: graphio.Undirected}},
	} {
		if got := spell(mustRead(t, c.file, c.opts).Graph); got != c.want {
			t.Errorf("%q: got %q, want %q", c.file, got, c.want)
		}
	}
}

func TestLookupTakesEitherID(t *testing.T) {
	n := mustRead(t, described, graphio.ReadOptions{})
	for _, name := range []string{"Bo", " Bo\u00a0", "2"} {
		if v, err := n.Lookup(name); v != 1 || err != nil {
			t.Errorf("%q: got %d, %v", name, v, err)
		}
	}
}

func gzipped(content io.Reader) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	io.Copy(w, content)
	w.Close()
	return packed.String()
}

func zipped(names ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range names {
		member, _ := w.Create(name)
		io.WriteString(member, "a,b\n")
	}
	w.Close()
	return packed.String()
}

func workbook(t *testing.T, sheets ...string) string {
	file := excelize.NewFile()
	for _, sheet := range sheets {
		lines := strings.Split(sheet, "\n")
		file.NewSheet(lines[0])
		for i, line := range lines[1:] {
			file.SetSheetRow(lines[0], fmt.Sprint("B", i+2), new(strings.Split(line, ",")))
		}
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestContainers(t *testing.T) {
	bzipped, _ := hex.DecodeString("425a683931415926535903433ae000000151000010000430002000219a68334d173c5dc914e142400d0ceb80")
	marked, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("a\tb\r\n")
	bare, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String("a,b\r")
	for name, file := range map[string]string{
		"gzip": gzipped(strings.NewReader("a,b\n")), "bzip2": string(bzipped), "zip": zipped("a.csv", "__MACOSX/._a.csv"), "UTF-16": marked, "bare UTF-16": bare,
		"workbook":        workbook(t, "About\nRead me", "Data\nTitle\nTo,From\nb,a"),
		"workbook matrix": workbook(t, "M\n,a,b\na,,1\nb,1"),
		"NodeXL": workbook(t, "Edges\n,,Visual\nVertex 1,Vertex 2,Visibility\na,b\na,c,Skip\na,d", "Vertices\n,Visual\nVertex,Visibility\na\nd,Skip\ne",
			"Misc\nGraph Directedness,Undirected"),
	} {
		if got := spell(mustRead(t, file, graphio.ReadOptions{}).Graph); got != "a-b" {
			t.Errorf("%s: got %q", name, got)
		}
	}
	if got := spell(mustRead(t, workbook(t, "A\na,b", "B\nc,d"), graphio.ReadOptions{Sheet: "b"}).Graph); got != "c-d" {
		t.Errorf("chosen sheet: got %q", got)
	}
}

func refused(t *testing.T, file string, opts graphio.ReadOptions, line int, cause string) {
	t.Helper()
	_, err := graphio.Read(t.Context(), strings.NewReader(file), "file", opts)
	if parse, ok := errors.AsType[*graphio.ParseError](err); !ok || parse.File != "file" || parse.Line != line || !strings.Contains(err.Error(), cause) {
		t.Errorf("%.60q: got %v; want line %d and %q", file, err, line, cause)
	}
}

func TestBrokenFiles(t *testing.T) {
	for _, c := range []struct {
		file  string
		line  int
		cause string
	}{
		{" \n", 0, "empty"},
		{"source,target\n", 0, "empty"},
		{"a b\nc\nd e\n", 2, "two people"},
		{"a,b\nc\n", 2, "two people"},
		{"a,b\n\"c,d\ne,f\n", 2, "never closed"},
		{"source,target\na,b\nLee, A,c\n", 3, "3 cells"},
		{"a b\nb c d e\n", 2, "Columns"},
		{"source,target,weight\na,b,1\nb,c,heavy\n", 3, "not a number"},
		{"source,target,weight\na,b,1\nb,c", 3, "cut off"},
		{"é,è\nà,\xc3", 2, "cut off"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\x00", 0, "not a text file"},
		{",a,b\na,0,#REF!\nb,1,0\n", 2, "not a number"},
		{"a,,b,c\n0,a,1,0\n1,b,0,1\n0,c,1,0\n", 1, "labels in column 2"},
		{",a,b,c\na,0,1,0\nb,1,0,0\n", 3, "cut off"},
		{"% sym unweighted\n% 3 3 3\n1 2\n", 3, "cut off"},
		{"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", 3, "list of people"},
		{"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", 3, "two people"},
		{"graph [\nnode [ id 1 ]", 2, "cut off"},
		{"<graphml>\n<graph><node id='a'/>", 2, "cut off"},
		{"<?xml version='1.0'?>\n<svg/>", 2, "GraphML and GEXF"},
		{"*Vertices 2\n*Edges\n1 3\n", 3, "from 1 to 2"},
		{"*Vertices 2\n*Matrix\n0 1\n", 3, "cut off"},
		{"DL N=2\nDATA:\n0 1\n1", 4, "cut off"},
		{"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", 3, "cut off"},
		{"graph {\na -- b", 2, "cut off"},
		{"graph {\na -> b }", 2, "--"},
		{"{\"nodes\": [],\n\"links\": [", 2, "cut off"},
		{`{"a": 1}`, 1, "no list of ties"},
		{zipped("a.csv", "b.csv"), 0, "2 files"},
		{gzipped(strings.NewReader("a,b\n"))[:20], 0, "cut off"},
	} {
		refused(t, c.file, graphio.ReadOptions{}, c.line, c.cause)
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestLimits(t *testing.T) {
	none, long := graphio.ReadOptions{}, strings.Repeat("x", 64<<10+1)
	refused(t, "a b\nb c\n", graphio.ReadOptions{MaxNodes: 2}, 2, "MaxNodes")
	refused(t, "a b\nb c\n", graphio.ReadOptions{MaxEdges: 1}, 2, "MaxEdges")
	for _, file := range []string{"*Vertices 2000000000\n", "DL N=2000000000 DATA:\n", "DL NR=19000000 NC=19000000 DATA:\n"} {
		refused(t, file, none, 1, "MaxNodes")
	}
	refused(t, "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n", none, 2, "MaxNodes")
	refused(t, "%%MatrixMarket matrix coordinate pattern general\n9 9 99999999999999999999999\n", none, 2, "MaxEdges")
	for _, file := range []string{"a " + long, `graph [ node [ id "` + long + `" ] ]`, "graph { " + long + " }", `[["a","` + long + `"]]`, `<graphml><node id="` + long + `"/></graphml>`} {
		refused(t, file, none, 1, "64 KiB")
	}
	for start, bracket := range map[string]string{"graph [": " a [", "graph [ ": "[", "graph {": "{", "[": "[", "<graphml>": "<a>"} {
		refused(t, start+strings.Repeat(bracket, 100_000), none, 1, "200 levels")
	}
	if !testing.Short() {
		refused(t, gzipped(io.LimitReader(endless('\n'), 40<<20)), none, 0, "expands past the limit")
	}
}
