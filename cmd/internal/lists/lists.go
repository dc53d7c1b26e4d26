// Package lists reads the small files that go with a network: members, pairs, chances and the like.
// It is as tolerant as graphio, and knows besides that a row which names people is no header.
package lists

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Reader reads lists that name the people of one network.
type Reader struct {
	Lookup func(name string) (int32, error)
	// Encoding is that of the network's file, which is tried where a list is not UTF-8.
	Encoding string
}

// shape says what each row of a list holds.
type shape struct {
	people     int
	valueWords string // the names of its last column; empty if it has only people
	example    string
}

// People reads one id a line. Someone listed twice counts once.
func (r Reader) People(ctx context.Context, path string) ([]int32, error) {
	var people []int32
	seen := map[int32]bool{}
	err := r.read(ctx, path, shape{1, "", "one id"}, func(who graph.Tie, _ string) error {
		if !seen[who.From] {
			seen[who.From], people = true, append(people, who.From)
		}
		return nil
	})
	return people, err
}

// Pairs reads id,id lines.
func (r Reader) Pairs(ctx context.Context, path string) ([]graph.Tie, error) {
	pairs := []graph.Tie{}
	err := r.read(ctx, path, shape{2, "", "id,id"}, func(who graph.Tie, _ string) error {
		if who.From == who.To {
			return errors.New("a pair needs two different people")
		}
		pairs = append(pairs, who)
		return nil
	})
	return pairs, err
}

// Chances reads id,id,p lines.
func (r Reader) Chances(ctx context.Context, path string) (map[graph.Tie]float64, error) {
	chances := map[graph.Tie]float64{}
	return chances, r.read(ctx, path, shape{2, "p chance probability prob weight value", "id,id,p"}, func(who graph.Tie, cell string) error {
		p, ok := table.Number(cell)
		if !ok || p < 0 || p > 1 {
			return fmt.Errorf("a chance must be a number between 0 and 1, not %s", input.Quote(cell))
		}
		return setOnce(chances, who, p)
	})
}

// Thresholds reads id,t lines.
func (r Reader) Thresholds(ctx context.Context, path string) (map[int32]int, error) {
	thresholds := map[int32]int{}
	return thresholds, r.read(ctx, path, shape{1, "t threshold thresholds value", "id,t"}, func(who graph.Tie, cell string) error {
		t, ok := table.Number(cell)
		if !ok || t < 0 || t != math.Floor(t) {
			return fmt.Errorf("a threshold must be a whole number of people, 0 or more, not %s", input.Quote(cell))
		}
		return setOnce(thresholds, who.From, int(min(t, math.MaxInt32)))
	})
}

// Influences reads id,influence lines.
func (r Reader) Influences(ctx context.Context, path string) (map[int32]float64, error) {
	required := map[int32]float64{}
	return required, r.read(ctx, path, shape{1, "influence required value p", "id,influence"}, func(who graph.Tie, cell string) error {
		x, ok := table.Number(cell)
		if !ok || x < 0 || x > 1 {
			return fmt.Errorf("the influence on one person is a chance between 0 and 1, not %s", input.Quote(cell))
		}
		return setOnce(required, who.From, x)
	})
}

// Labels reads id,community lines.
func (r Reader) Labels(ctx context.Context, path string) (map[int32]string, error) {
	labels := map[int32]string{}
	const words = "community modularityclass cluster module membership partition group class value"
	return labels, r.read(ctx, path, shape{1, words, "id,community"}, func(who graph.Tie, cell string) error {
		return setOnce(labels, who.From, cell)
	})
}

func setOnce[K, V comparable](values map[K]V, key K, value V) error {
	if earlier, given := values[key]; given && earlier != value {
		return fmt.Errorf("this row gives %v, but an earlier one gave %v for the same id", value, earlier)
	}
	values[key] = value
	return nil
}

func (r Reader) read(ctx context.Context, path string, s shape, take func(who graph.Tie, value string) error) error {
	file, err := input.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	t, err := r.load(ctx, file)
	if err == nil {
		err = r.readRows(t, s, take)
	}
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		return &graphio.ParseError{File: path, Line: placed.Line, Err: placed.Err}
	} else if err != nil {
		return &graphio.ParseError{File: path, Err: err}
	}
	return nil
}

func (r Reader) readRows(t *table.Table, s shape, take func(who graph.Tie, value string) error) error {
	start, columns := r.findColumns(t.Head(), s)
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		if start--; start >= 0 {
			continue
		}
		cells := r.cells(row, s, columns)
		var who [2]int32
		if slices.Contains(cells, "") {
			err = fmt.Errorf("each line must hold %s, but this one has %s", s.example, input.Quote(strings.Join(row.Cells, " ")))
		}
		for i := 0; i < s.people && err == nil; i++ {
			who[i], err = r.Lookup(cells[i])
		}
		if err != nil && table.IsTotal(row.Cells[0]) {
			continue
		}
		if err == nil {
			err = take(graph.Tie{From: who[0], To: who[1]}, cells[len(cells)-1])
		}
		if err != nil {
			return input.At(row.Line, err)
		}
	}
	return nil
}
