// Package samples embeds a few real networks: only their ties and names.
package samples

import (
	"bytes"
	"embed"
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/graph"
)

//go:embed *.csv
var files embed.FS

// Prefix marks a sample where a file name is expected.
const Prefix = "sample:"

// Sample describes one embedded network.
type Sample struct {
	Name   string `json:"name"`
	About  string `json:"about"`
	Credit string `json:"credit"`
}

// All lists the samples.
func All() []Sample {
	return []Sample{
		{"lesmis", "Characters of Les Misérables who appear together", "D. E. Knuth, The Stanford GraphBase, 1993"},
		{"karate", "Friendships in a university karate club", "W. W. Zachary, Journal of Anthropological Research 33, 1977"},
		{"florentine", "Marriages between families of Renaissance Florence", "J. F. Padgett, as published by R. L. Breiger and P. E. Pattison, Social Networks 8, 1986"},
	}
}

// Open returns the sample with this name.
func Open(name string) (*graph.Graph, error) {
	data, err := files.ReadFile(name + ".csv")
	if err != nil {
		var names []string
		for _, s := range All() {
			names = append(names, Prefix+s.Name)
		}
		return nil, fmt.Errorf("there is no sample called %q; choose from %s", name, strings.Join(names, ", "))
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	var pairs [][2]string
	for _, row := range rows[1:] {
		pairs = append(pairs, [2]string(row))
	}
	return graph.FromPairs(pairs, false), nil
}
