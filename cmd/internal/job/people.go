package job

import (
	"context"
	"fmt"
	"io"

	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// People are given by id, or in a file with one id on each line.
type People struct {
	IDs  []string
	File File
}

// Ties are given as pairs of ids, or in a file of id,id lines.
type Ties struct {
	Pairs [][2]string
	File  File
	// All stands for every pair, in a limit on edits.
	All bool
}

func (n *Network) person(id string) (int32, error) {
	if v, exact := n.Graph.Index(id); exact {
		return v, nil
	}
	v, err := n.Lookup(id)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", n.Name, err)
	}
	return v, nil
}

// people looks each person up. Someone who is named twice counts once.
func (n *Network) people(ctx context.Context, given People) ([]int32, error) {
	if given.File.Given() {
		return readList(ctx, n, given.File, lists.Reader.People)
	}
	var people []int32
	seen := map[int32]bool{}
	for _, id := range given.IDs {
		v, err := n.person(id)
		if err != nil {
			return nil, err
		}
		if !seen[v] {
			seen[v] = true
			people = append(people, v)
		}
	}
	return people, nil
}

// group looks people up, and checks that they are some but not all of the network.
func (n *Network) group(ctx context.Context, given People) ([]int32, error) {
	members, err := n.people(ctx, given)
	if err != nil {
		return nil, err
	}
	err = community.CheckGroup(n.Graph, members)
	if err != nil && given.File.Given() {
		return nil, fmt.Errorf("%s: %w", given.File.Name, err)
	}
	return members, err
}

// ties looks each pair up. It returns nil if none were given, and an empty list for an empty file.
func (n *Network) ties(ctx context.Context, given Ties) ([]graph.Tie, error) {
	ties, err := readList(ctx, n, given.File, lists.Reader.Pairs)
	if err != nil {
		return nil, err
	}
	for _, pair := range given.Pairs {
		from, err := n.person(pair[0])
		if err != nil {
			return nil, err
		}
		to, err := n.person(pair[1])
		if err != nil {
			return nil, err
		}
		ties = append(ties, graph.Tie{From: from, To: to})
	}
	return ties, nil
}

// listParser is a method of [lists.Reader].
type listParser[List any] func(lists.Reader, context.Context, io.Reader) (List, error)

// readList reads a list that names the network's people. Without a file, the list is nil.
func readList[List any](ctx context.Context, n *Network, file File, parse listParser[List]) (List, error) {
	var none List
	if !file.Given() {
		return none, nil
	}
	content, err := file.Open()
	if err != nil {
		return none, err
	}
	defer content.Close()
	return parse(lists.Reader{Name: file.Name, Lookup: n.Lookup, Encoding: n.encoding, Rows: file.rows}, ctx, content)
}
