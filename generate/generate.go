// Package generate builds the undirected networks of Waniek et al.'s experiments.
//
// A seed fixes each random network. People in them have the ids "0", "1", and so on.
package generate

import (
	"fmt"
	"strconv"

	"github.com/graphveil/graphveil/graph"
)

// The largest network that a generator builds, which is also the largest read by default.
const (
	maxPeople = 20_000_000
	maxTies   = 200_000_000
)

func checkSize(people int, ties float64) error {
	switch {
	case people < 1:
		return fmt.Errorf("a network needs at least 1 person, not %d", people)
	case people > maxPeople:
		return fmt.Errorf("%d people are past the limit of %d", people, maxPeople)
	case ties > maxTies:
		return fmt.Errorf("%.0f ties are past the limit of %d", ties, maxTies)
	}
	return nil
}

func numbered(people int, ties []graph.Tie) (*graph.Graph, error) {
	ids := make([]string, people)
	for v := range ids {
		ids[v] = strconv.Itoa(v)
	}
	return graph.New(ids, ties, false)
}

func tie(from, to int) graph.Tie { return graph.Tie{From: int32(from), To: int32(to)} }
