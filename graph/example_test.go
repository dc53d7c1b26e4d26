package graph_test

import (
	"fmt"

	"github.com/graphveil/graphveil/graph"
)

func ExampleDraft() {
	g := graph.FromPairs([][2]string{{"Ana", "Bo"}, {"Bo", "Cy"}}, false)
	ana, _ := g.Index("Ana")
	bo, _ := g.Index("Bo")

	draft := graph.NewDraft(g)
	draft.Remove(ana, bo)
	fmt.Println("components after the edit:", len(draft.View().Components()))
	draft.Rewind(0)
	fmt.Println("and after undoing it:", len(draft.View().Components()))
	// Output:
	// components after the edit: 2
	// and after undoing it: 1
}
