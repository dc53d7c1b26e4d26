// Package samples embeds a few real networks: only their ties and names.
package samples

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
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
		{
			Name:   "lesmis",
			About:  "Characters of Les Misérables who appear together",
			Credit: "D. E. Knuth, The Stanford GraphBase, 1993",
		},
		{
			Name:   "karate",
			About:  "Friendships in a university karate club",
			Credit: "W. W. Zachary, Journal of Anthropological Research 33, 1977",
		},
		{
			Name:   "florentine",
			About:  "Marriages between families of Renaissance Florence",
			Credit: "J. F. Padgett, as published by R. L. Breiger and P. E. Pattison, Social Networks 8, 1986",
		},
		{
			Name:   "lesmis-weighted",
			About:  "Characters of Les Misérables, with how often they appear together",
			Credit: "D. E. Knuth, The Stanford GraphBase, 1993",
		},
	}
}

// Data returns the sample with this name, as CSV.
func Data(name string) ([]byte, error) {
	data, err := files.ReadFile(strings.ToLower(name) + ".csv")
	if err != nil {
		var names []string
		for _, s := range All() {
			names = append(names, Prefix+s.Name)
		}
		return nil, fmt.Errorf("there is no sample called %q; choose from %s", name, strings.Join(names, ", "))
	}
	return data, nil
}

// Open returns the sample's graph.
func Open(name string) (*graph.Graph, error) {
	data, err := Data(name)
	if err != nil {
		return nil, err
	}
	network, err := graphio.Read(context.Background(), bytes.NewReader(data), Prefix+name, graphio.ReadOptions{})
	if err != nil {
		return nil, err
	}
	return network.Graph, nil
}
