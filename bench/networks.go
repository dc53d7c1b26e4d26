package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

// networks yields those named, which are generated or are files under the shared folder's data/.
// After a file's name, ":lcc" takes its largest component, and ":directed" or ":undirected" sets its direction.
func (b *bench) networks(ctx context.Context, names string) iter.Seq2[string, *graph.Graph] {
	return func(yield func(string, *graph.Graph) bool) {
		for name := range strings.FieldsSeq(names) {
			if g := b.network(ctx, name); g != nil && !yield(filepath.Base(name), g) {
				return
			}
		}
	}
}

// network returns nil, and says so, if the file is absent.
func (b *bench) network(ctx context.Context, name string) *graph.Graph {
	switch name {
	case "scale-free":
		return must(generate.ScaleFree(1000, 3, 1))
	case "small-world":
		return must(generate.SmallWorld(1000, 10, 0.25, 1))
	case "grid":
		return grid(60)
	}
	parts := strings.Split(name, ":")
	file, options := parts[0], parts[1:]
	var direction graphio.Direction
	switch {
	case slices.Contains(options, "directed"):
		direction = graphio.Directed
	case slices.Contains(options, "undirected"):
		direction = graphio.Undirected
	}
	network, err := graphio.ReadFile(ctx, filepath.Join(b.shared, "data", file),
		graphio.ReadOptions{Direction: direction})
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("skipped: %s is absent\n", file)
		return nil
	}
	g := must(network, err).Graph
	if slices.Contains(options, "lcc") {
		return g.LargestComponent()
	}
	return g
}

func grid(side int) *graph.Graph {
	var pairs [][2]string
	for row := range side {
		for column := range side - 1 {
			pairs = append(pairs, [2]string{fmt.Sprint(row, column), fmt.Sprint(row, column+1)})
		}
	}
	for row := range side - 1 {
		for column := range side {
			pairs = append(pairs, [2]string{fmt.Sprint(row, column), fmt.Sprint(row+1, column)})
		}
	}
	return graph.FromPairs(pairs, false)
}
