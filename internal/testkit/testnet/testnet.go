// Package testnet makes the networks that tests share.
package testnet

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

// Parse builds a network from words such as "a-b-c d". A word with ">" in place of "-"
// makes the whole network directed, and a word with neither is a person alone.
func Parse(words string) *graph.Graph {
	var pairs [][2]string
	for word := range strings.FieldsSeq(words) {
		path := strings.Split(strings.ReplaceAll(word, ">", "-"), "-")
		for i := range path {
			pairs = append(pairs, [2]string{path[max(i-1, 0)], path[i]})
		}
	}
	return graph.FromPairs(pairs, strings.Contains(words, ">"))
}

// Numbered builds a network of n people whose ids are their numbers.
func Numbered(n int, ties []graph.Tie, directed bool) *graph.Graph {
	ids := make([]string, n)
	for v := range ids {
		ids[v] = strconv.Itoa(v)
	}
	g, err := graph.New(ids, ties, directed)
	if err != nil {
		panic(err)
	}
	return g
}

// Grid builds a square lattice, or a torus if wrap is set.
func Grid(side int32, wrap bool) *graph.Graph {
	var ties []graph.Tie
	for v := range side * side {
		row, column := v/side, v%side
		if wrap || column+1 < side {
			ties = append(ties, graph.Tie{From: v, To: row*side + (column+1)%side})
		}
		if wrap || row+1 < side {
			ties = append(ties, graph.Tie{From: v, To: (row+1)%side*side + column})
		}
	}
	return Numbered(int(side*side), ties, false)
}

// Random builds a network of n people from the given number of uniformly drawn pairs.
func Random(n, pairs int, directed bool, seed uint64) *graph.Graph {
	r := rng.New(seed, "testnet")
	var ties []graph.Tie
	for range pairs * min(n, 1) {
		ties = append(ties, graph.Tie{From: r.Int32N(int32(n)), To: r.Int32N(int32(n))})
	}
	return Numbered(n, ties, directed)
}

// Any generates networks of fewest to most people, directed or not, from tieless to dense.
func Any(fewest, most int) *rapid.Generator[*graph.Graph] {
	return rapid.Custom(func(t *rapid.T) *graph.Graph {
		n := rapid.IntRange(fewest, most).Draw(t, "people")
		pairs := n * rapid.IntRange(0, 16).Draw(t, "density") / 3
		return Random(n, pairs, rapid.Bool().Draw(t, "directed"), rapid.Uint64().Draw(t, "seed"))
	})
}

// repository is the nearest folder above the test's own that holds a go.mod.
// It is found before any test changes folder.
var repository = func() string {
	folder, _ := os.Getwd()
	for folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
		folder = filepath.Dir(folder)
	}
	return folder
}()

// Shared returns the path of a file in the folder of public data, "shared" beside the
// repository, and skips the test if it is not there.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(repository, "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the public data file ../shared/%s is absent", name)
	}
	return path
}

// NeedPeer skips the test if no Python can import module.
func NeedPeer(t testing.TB, module string) {
	t.Helper()
	if err := peer.Check(module); err != nil {
		t.Skip(err)
	}
}
