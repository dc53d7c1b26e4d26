// Package lists reads the small files that go with a network: members, pairs, chances and the like.
// It is as tolerant as graphio, and knows besides that a row which names people is no header.
package lists

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Reader reads a list that names the people of one network.
type Reader struct {
	// Name is what errors call the list.
	Name   string
	Lookup func(name string) (int32, error)
	// Encoding is that of the network's file, which is tried where a list is not UTF-8.
	Encoding string
	// Rows, if not nil, are the list's cells, and no source is read. They have no header and no comments.
	Rows [][]string
}

// shape says what each row of a list holds: one or two people, and perhaps a value.
type shape struct {
	people int
	// valueWords are the names that the column of values may have, with spaces between. It is empty if there is none.
	valueWords string
	// example shows a row in an error.
	example string
}

func (s shape) hasValue() bool { return s.valueWords != "" }

// width returns the number of cells in a row.
func (s shape) width() int {
	if s.hasValue() {
		return s.people + 1
	}
	return s.people
}

var (
	peopleShape    = shape{people: 1, example: "one id"}
	pairShape      = shape{people: 2, example: "id,id"}
	chanceShape    = shape{2, "p chance probability prob weight value", "id,id,p"}
	thresholdShape = shape{1, "t threshold thresholds value", "id,t"}
	influenceShape = shape{1, "influence required value p", "id,influence"}
	labelShape     = shape{
		1, "community modularityclass cluster module membership partition group class value", "id,community",
	}
)

// entry is one row of a list, with its people looked up.
type entry struct {
	first, second int32
	// id is the first person's, as the row spells it.
	id, value string
}

func (e entry) tie() graph.Tie { return graph.Tie{From: e.first, To: e.second} }

// People reads one id a line. Someone listed twice counts once.
func (r Reader) People(ctx context.Context, source io.Reader) ([]int32, error) {
	var people []int32
	seen := map[int32]bool{}
	err := r.read(ctx, source, peopleShape, func(e entry) error {
		if !seen[e.first] {
			seen[e.first] = true
			people = append(people, e.first)
		}
		return nil
	})
	return people, err
}

// Pairs reads id,id lines. The list is not nil, even if it is empty.
func (r Reader) Pairs(ctx context.Context, source io.Reader) ([]graph.Tie, error) {
	pairs := []graph.Tie{}
	err := r.read(ctx, source, pairShape, func(e entry) error {
		if e.first == e.second {
			return errors.New("a pair needs two different people")
		}
		pairs = append(pairs, e.tie())
		return nil
	})
	return pairs, err
}

// Chances reads id,id,p lines.
func (r Reader) Chances(ctx context.Context, source io.Reader) (map[graph.Tie]float64, error) {
	chances := map[graph.Tie]float64{}
	err := r.read(ctx, source, chanceShape, func(e entry) error {
		p, ok := table.Number(e.value)
		if !ok || p < 0 || p > 1 {
			return fmt.Errorf("a chance must be a number between 0 and 1, not %s", input.Quote(e.value))
		}
		return setOnce(chances, e.tie(), p)
	})
	return chances, err
}

// Thresholds reads id,t lines.
func (r Reader) Thresholds(ctx context.Context, source io.Reader) (map[int32]int, error) {
	thresholds := map[int32]int{}
	err := r.read(ctx, source, thresholdShape, func(e entry) error {
		t, ok := table.Number(e.value)
		if !ok || t < 0 || t != math.Floor(t) {
			return fmt.Errorf("a threshold must be a whole number of people, 0 or more, not %s", input.Quote(e.value))
		}
		return setOnce(thresholds, e.first, int(min(t, math.MaxInt32)))
	})
	return thresholds, err
}

// Influences reads id,influence lines.
func (r Reader) Influences(ctx context.Context, source io.Reader) (map[int32]float64, error) {
	required := map[int32]float64{}
	err := r.read(ctx, source, influenceShape, func(e entry) error {
		x, ok := table.Number(e.value)
		if !ok || x < 0 || x > 1 {
			return fmt.Errorf("the influence on one person is a chance between 0 and 1, not %s", input.Quote(e.value))
		}
		return setOnce(required, e.first, x)
	})
	return required, err
}

// Labels reads id,community lines.
func (r Reader) Labels(ctx context.Context, source io.Reader) (map[int32]string, error) {
	labels := map[int32]string{}
	err := r.read(ctx, source, labelShape, func(e entry) error { return setOnce(labels, e.first, e.value) })
	return labels, err
}

func setOnce[K, V comparable](values map[K]V, key K, value V) error {
	if earlier, given := values[key]; given && earlier != value {
		return fmt.Errorf("this row gives %v, but an earlier one gave %v for the same id", value, earlier)
	}
	values[key] = value
	return nil
}
