package graphio_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/graphveil/graphveil/graphio"
)

func Example() {
	ctx := context.Background()
	network, _ := graphio.Read(ctx, strings.NewReader("From;To\nAna;Bo\nBo;Ana\n"), "friends.csv", graphio.ReadOptions{})
	fmt.Println(network.Notes)
	graphio.Write(ctx, os.Stdout, network, graphio.WriteOptions{Format: graphio.Pajek})
	// Output:
	// [Dropped 1 repeated tie.]
	// *Vertices 2
	// 1 "Ana"
	// 2 "Bo"
	// *Edges
	// 1 2
}
