package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

// spellWeights lists a graph's ties with their weights, sorted.
func spellWeights(g *graph.Graph) string {
	var ties []string
	for t := range g.Ties() {
		from, to := g.ID(t.From), g.ID(t.To)
		name := min(from, to) + "-" + max(from, to)
		if g.Directed() {
			name = from + ">" + to
		}
		ties = append(ties, fmt.Sprint(name, "=", g.Weight(t.From, t.To)))
	}
	slices.Sort(ties)
	return strings.Join(ties, " ")
}

func TestWeightsAddUp(t *testing.T) {
	type options = graphio.ReadOptions
	for _, c := range []struct {
		name, file, want, note string
		opts                   options
	}{
		{name: "a log", file: "a b\nb a\na b\nb c\n", want: "a-b=3 b-c=1", note: "Added up 2"},
		{name: "directed", file: "a b\nb a\na b\n", want: "a>b=2 b>a=1", opts: options{Direction: graphio.Directed}},
		{name: "a gap", file: "from,to,weight\na,b,2.5\nb,a,\nb,c,NA\n", want: "a-b=3.5 b-c=1", note: "counts 1"},
		{name: "signs", file: "a b -1\nb a 3\nb c -2\nc d 0.1\nc d 0.2\nc d -0.3\n", want: "a-b=2", note: "2 ties whose"},
		{name: "a symmetric matrix", file: ",a,b,c\na,0,2,0\nb,2,0,5\nc,0,5,0\n", want: "a-b=2 b-c=5"},
		{name: "a lopsided matrix", file: ",a,b\na,0,2\nb,3,0\n", want: "a>b=2 b>a=3", note: "not symmetric"},
		{
			name: "a lopsided matrix, undirected", file: ",a,b\na,0,2\nb,3,0\n", want: "a-b=5",
			opts: options{Direction: graphio.Undirected},
		},
		{
			name: "Matrix Market", file: "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 4\n2 1 4\n",
			want: "1-2=4", opts: options{Direction: graphio.Undirected},
		},
		{name: "mixed", file: "*Vertices 3\n*Arcs\n1 2 2\n*Edges\n2 3 4\n1 2 1\n", want: "1>2=3 2>1=1 2>3=4 3>2=4"},
		{name: "a chosen column", file: "from,to,weight,calls\na,b,1,7\n", want: "a-b=7", opts: options{Weight: "Calls"}},
		{
			name: "a chosen attribute", want: "1-2=7", opts: options{Weight: "calls"},
			file: "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 calls 7 ] ]",
		},
		{name: "times are no weights", file: "1 2 1262454010\n1 2 1262454020\n2 3 1262454030\n", want: "1-2=2 2-3=1"},
		{name: "NetworkX's dictionaries", file: "a b {'weight': 3}\nb c {'weight': 0.5}\n", want: "a-b=3 b-c=0.5"},
		{
			name: "NetworkX's adjacency", want: "a-b=3",
			file: `{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}],
				"adjacency": [[{"id": "b", "weight": 3}], [{"id": "a", "weight": 3}]]}`,
		},
		{name: "nested dictionaries", file: `{"a": {"b": {"weight": 3}}, "b": {"a": {"weight": 3}}}`, want: "a-b=3"},
		{name: "a dictionary of lists", file: `{"1": [2, 3], "2": [1], "3": [1]}`, want: "1-2=1 1-3=1"},
		{name: "METIS", file: "3 2 1\n2 4\n1 4 3 5\n2 5\n", want: "1-2=4 2-3=5"},
		{
			name: "sorted ratings", want: "a-b=20 b-c=10", note: "read as weights",
			file: strings.Repeat("a b 1\n", 5) + strings.Repeat("b c 2\n", 5) + strings.Repeat("a b 3\n", 5),
		},
		{name: "no weights", file: "a b\n", want: "a-b=1", note: "neither weights nor"},
		{
			name: "one person", file: "a b 1\nA b 2\nx c 1\n", want: "a-b=3 a-c=1", note: "Merged 2",
			opts: options{Same: [][]string{{"a", "A"}, {"x", "A"}}},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.opts.Weighted = true
			n := mustRead(t, c.file, c.opts)
			if got := spellWeights(n.Graph); got != c.want || !strings.Contains(strings.Join(n.Notes, " "), c.note) {
				t.Errorf("got %q with notes %q; want %q with a note on %q", got, n.Notes, c.want, c.note)
			}
			for _, format := range graphio.WritableFormats() {
				again := mustRead(t, written(t, n, format), options{Weighted: true})
				if got := spellWeights(again.Graph); got != c.want {
					t.Errorf("written as %s, it reads back as %q", format, got)
				}
			}
		})
	}
}

func TestBadWeightsHaveALineAndACause(t *testing.T) {
	weighted := graphio.ReadOptions{Weighted: true}
	refused(t, "from,to,weight\na,b,1\nb,c,NaN\n", weighted, 3, "not a number")
	refused(t, "from,to,weight\na,b,1\nb,c,1e999\n", weighted, 3, "finite")
	refused(t, "a b 1e308\na b 1e308\n", weighted, 0, "add up")
	gml := "graph [ node [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 weight \"heavy\" ] ]"
	refused(t, gml, weighted, 2, `"heavy" is not a number`)
	refused(t, gml, graphio.ReadOptions{Weight: "calls"}, 0, `attributes are ["weight"]`)
}

func TestWeightsAreSuggestedOnlyWhereTheyMatter(t *testing.T) {
	for file, want := range map[string]bool{
		"a b\nb c\n": false, "a b 1\nb c 1\n": false, "a b\nb a\nb c\nc b\n": false, "0 1 0\n1 0 1\n0 1 0\n": false,
		"a b 2\nb c 1\n": true, "a b\na b\nb c\n": true,
	} {
		n := mustRead(t, file, graphio.ReadOptions{})
		suggested := strings.Contains(strings.Join(n.Notes, " "), "Pass Weighted")
		if n.HasWeights() != want || suggested != want || n.Graph.Weighted() {
			t.Errorf("%q: HasWeights is %v, with notes %q", file, n.HasWeights(), n.Notes)
		}
	}
}

func TestWithWeightsFollowsAReplacedGraph(t *testing.T) {
	n := mustRead(t, "x y 9\na b 2\nb c 4\nc a -1\n", graphio.ReadOptions{})
	weighted, err := n.WithGraph(n.Graph.LargestComponent()).WithWeights()
	if err != nil || spellWeights(weighted.Graph) != "a-b=2 b-c=4" {
		t.Errorf("got %v, %v", weighted, err)
	}
}

func TestATimeIsNoWeightEvenIfWeightsAreWantedLater(t *testing.T) {
	for _, log := range []string{
		"a b 1\na b 2\nb c 2\na b 3\nb c 4\n",
		"1262454010 a b X Y\n1262454030 a b X Y\n1262454030 b c Y Y\n1262454050 a b X Y\n1262454070 b c Y Y\n",
	} {
		weighted, err := mustRead(t, log, graphio.ReadOptions{}).WithWeights()
		if err != nil || spellWeights(weighted.Graph) != "a-b=3 b-c=2" {
			t.Errorf("%q: got %v, %v", log, weighted, err)
		}
	}
}

// A long log is merged as it is read. Its totals must be those of a plain count.
func TestALongLogAddsUpAsAPlainCountDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var log strings.Builder
	counts := map[[2]string]float64{}
	for range 80_000 {
		from, to, weight := fmt.Sprint(random.IntN(70)), fmt.Sprint(random.IntN(70)), random.IntN(9)-3
		fmt.Fprintln(&log, from, to, weight)
		counts[[2]string{min(from, to), max(from, to)}] += float64(weight)
	}
	g := mustRead(t, log.String(), graphio.ReadOptions{Weighted: true, MaxEdges: 70_000}).Graph
	for pair, count := range counts {
		from, _ := g.Index(pair[0])
		to, _ := g.Index(pair[1])
		if got := g.Weight(from, to); from != to && got != max(count, 0) {
			t.Fatalf("%v weighs %g, want %g", pair, got, count)
		}
	}
}

func TestWindows(t *testing.T) {
	type options = graphio.ReadOptions
	log := func(first, second, third string) string {
		return fmt.Sprintf("from;to;date\na;b;%s\nb;c;%s\nc;d;%s\n", first, second, third)
	}
	february := options{Since: "2024-02-01", Until: "1 March 2024"}
	for _, c := range []struct {
		file string
		opts options
	}{
		{log("2024-01-31 23:59:59", "2024-02-01", "2024-03-01"), february},
		{log("1706745599", "1706745600", "1709251200"), february},
		{log("1706745599000", "1706745600000", "1709251200000"), february},
		{log("20240131", "20240229", "20240301"), february},
		{log("02/01/2024", "01/02/2024", "13/03/2024"), february},
		{log("01/02/2024", "02/01/2024", "03/13/2024"), february},
		{log("01/02/2024", "02/01/2024", "03/01/2024"), options{Since: "02/01/2024", Until: "2024-03", DateOrder: "mdy"}},
		{log("2023-12-31", "2024-06-01", "2025-01-01"), options{Since: "2024", Until: "2025"}},
		{log("1706745599", "1706745600", ""), options{Since: "1706745600", Until: "999999999999"}},
		{log("45322", "45323", "45352"), february},
		{log("19", "20", "40"), options{Since: "20", Until: "40"}},
		{"from,to,x,y\na,b,1,5\nb,c,1,6\n", options{Since: "6", Time: "y"}},
	} {
		if got := spell(mustRead(t, c.file, c.opts).Graph); got != "b-c" {
			t.Errorf("%q with %+v: got %q", c.file, c.opts, got)
		}
	}
	gml := `graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
		edge [ source 1 target 2 sent "2024-01-05" ] edge [ source 2 target 3 sent "2024-02-05" ] ]`
	if got := spell(mustRead(t, gml, february).Graph); got != "1 2-3" {
		t.Errorf("GML: got %q", got)
	}
	gexf := `<gexf><graph mode="dynamic"><nodes><node id="a"/><node id="b"/><node id="c"/><node id="d"/></nodes><edges>
		<edge source="a" target="b" start="1"/> <edge source="a" target="c" end="4"/> <edge source="a" target="d"/>
		<edge source="b" target="c"><spells><spell start="1" end="2"/><spell start="8" end="9"/></spells></edge>
		<edge source="b" target="d" timestamps="&lt;[1, 6]&gt;"/> <edge source="c" target="d" intervals="[1, 2]; [4, 5]"/>
		</edges></graph></gexf>`
	if got := spell(mustRead(t, gexf, options{Since: "5", Until: "8"}).Graph); got != "a-b a-d b-d c-d" {
		t.Errorf("GEXF: got %q", got)
	}

	refused(t, log("2024-01-01", "01/02/2024", "03/04/2024"), february, 3, "ambiguous")
	refused(t, log("13/02/2024", "02/13/2024", ""), february, 3, "other order")
	refused(t, log("2024-01-01", "soon", ""), february, 3, "neither a date nor a number")
	refused(t, log("1", "2", "3"), february, 2, "number in the same unit")
	refused(t, log("2020-01-01", "2021-01-01", ""), february, 0, "from 2020-01-01 to 2021-01-01")
	refused(t, "a b\n", february, 0, "no tie has a time")
	refused(t, "a b\n", options{Since: "01/02/2024"}, 0, "ambiguous")
	refused(t, "a b\n", options{Since: "2024", Until: "2023"}, 0, "earlier")
}
