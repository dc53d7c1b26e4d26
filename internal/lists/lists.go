// Package lists reads the small files that go with a network: members, pairs, chances and the like.
package lists

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/table"
)

// Lookup finds a person by name.
type Lookup func(name string) (int32, error)

func read(path string, find Lookup, people, values int, take func(who [2]int32, value string) error) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for line, cells := range table.Rows(string(data)) {
		if people+values == 1 {
			cells = []string{strings.Join(cells, " ")}
		}
		if len(cells) < people+values {
			return fmt.Errorf("%s, line %d: expected %d cells", path, line, people+values)
		}
		var who [2]int32
		for i := 0; i < people && err == nil; i++ {
			who[i], err = find(cells[i])
		}
		if err == nil {
			err = take(who, cells[people+values-1])
		}
		if err != nil {
			return fmt.Errorf("%s, line %d: %w", path, line, err)
		}
	}
	return nil
}

// People reads one id a line.
func People(path string, find Lookup) (people []int32, err error) {
	err = read(path, find, 1, 0, func(who [2]int32, _ string) error { people = append(people, who[0]); return nil })
	return people, err
}

// Pairs reads id,id lines.
func Pairs(path string, find Lookup) (pairs []graph.Tie, err error) {
	err = read(path, find, 2, 0, func(who [2]int32, _ string) error {
		pairs = append(pairs, graph.Tie{From: who[0], To: who[1]})
		return nil
	})
	return pairs, err
}

// Chances reads id,id,p lines.
func Chances(path string, find Lookup) (map[graph.Tie]float64, error) {
	m := map[graph.Tie]float64{}
	return m, read(path, find, 2, 1, func(who [2]int32, value string) (err error) {
		m[graph.Tie{From: who[0], To: who[1]}], err = strconv.ParseFloat(value, 64)
		return err
	})
}

func each[T any](path string, find Lookup, parse func(string) (T, error)) (map[int32]T, error) {
	m := map[int32]T{}
	return m, read(path, find, 1, 1, func(who [2]int32, value string) (err error) {
		m[who[0]], err = parse(value)
		return err
	})
}

// Thresholds reads id,t lines.
func Thresholds(path string, find Lookup) (map[int32]int, error) {
	return each(path, find, strconv.Atoi)
}

// Influences reads id,influence lines.
func Influences(path string, find Lookup) (map[int32]float64, error) {
	return each(path, find, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
}

// Labels reads id,community lines.
func Labels(path string, find Lookup) (map[int32]string, error) {
	return each(path, find, func(s string) (string, error) { return s, nil })
}
