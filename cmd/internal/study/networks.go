package study

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/samples"
)

// networkSpec is a file, a sample, or a kind of random network, which is drawn anew in each repeat.
type networkSpec struct {
	Name     string  `toml:"name"`
	File     string  `toml:"file,omitempty"`
	Sample   string  `toml:"sample,omitempty"`
	Directed bool    `toml:"directed,omitempty"`
	Generate string  `toml:"generate,omitempty"`
	Nodes    int     `toml:"nodes,omitempty"`
	Links    int     `toml:"links,omitempty"`
	Degree   float64 `toml:"degree,omitempty"`
	Rewire   float64 `toml:"rewire,omitempty"`
}

func (s *Spec) network(name string) *networkSpec {
	if at := slices.IndexFunc(s.Networks, func(n networkSpec) bool { return n.Name == name }); at >= 0 {
		return &s.Networks[at]
	}
	return nil
}

func (n networkSpec) check() (key string, err error) {
	switch {
	case n.Name == "":
		return "name", errors.New("each network needs a name")
	case min(len(n.File), 1)+min(len(n.Sample), 1)+min(len(n.Generate), 1) != 1:
		return "name", errors.New("a network needs exactly one of file, sample and generate")
	case n.Sample != "":
		_, err = samples.Data(n.Sample)
		return "sample", err
	case n.Generate != "" && n.Directed:
		return "directed", errors.New("a generated network is undirected")
	case n.Generate != "":
		_, err = n.draw(0)
	}
	return "generate", err
}

func (n networkSpec) draw(seed uint64) (*graph.Graph, error) {
	switch n.Generate {
	case "scale-free":
		return generate.ScaleFree(n.Nodes, n.Links, seed)
	case "small-world":
		return generate.SmallWorld(n.Nodes, int(n.Degree), n.Rewire, seed)
	case "random":
		return generate.Random(n.Nodes, n.Degree, seed)
	}
	return nil, choice.Unknown("kind of network", n.Generate, []string{"scale-free", "small-world", "random"})
}

// load returns the network, or one draw of it, or nil if its file is missing.
func (n networkSpec) load(ctx context.Context, data string) (*graph.Graph, error) {
	if n.Generate != "" {
		return n.draw(0)
	}
	// The spec decides, so that the report knows which networks are directed without reading them.
	opts := graphio.ReadOptions{Direction: map[bool]graphio.Direction{true: graphio.Directed, false: graphio.Undirected}[n.Directed]}
	var read *graphio.Network
	var err error
	if n.Sample != "" {
		sample, _ := samples.Data(n.Sample) // checked with the spec
		read, err = graphio.Read(ctx, bytes.NewReader(sample), n.Sample, opts)
	} else if filepath.IsAbs(n.File) {
		read, err = graphio.ReadFile(ctx, n.File, opts)
	} else {
		read, err = graphio.ReadFile(ctx, filepath.Join(data, n.File), opts)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return read.Graph, nil
}
