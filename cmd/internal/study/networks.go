package study

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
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
	sources := slices.DeleteFunc([]string{n.File, n.Sample, n.Generate}, func(s string) bool { return s == "" })
	switch {
	case n.Name == "":
		return "name", errors.New("each network needs a name")
	case len(sources) != 1:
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

func (n networkSpec) draw(seed uint64) (*job.Network, error) {
	g, err := n.drawGraph(seed)
	return job.FromGraph(n.Name, g), err
}

func (n networkSpec) drawGraph(seed uint64) (*graph.Graph, error) {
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
func (n networkSpec) load(ctx context.Context, dataFolder string) (*job.Network, error) {
	if n.Generate != "" {
		return n.draw(0)
	}
	// The spec decides, so that the report knows which networks are directed without reading them.
	var how job.Reading
	how.Direction = graphio.Undirected
	if n.Directed {
		how.Direction = graphio.Directed
	}
	network, err := job.Runner{}.Open(ctx, n.file(dataFolder), how)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return network, err
}

func (n networkSpec) file(dataFolder string) job.File {
	switch {
	case n.Sample != "":
		return job.Sample(n.Sample)
	case filepath.IsAbs(n.File):
		return job.OnDisk(n.File)
	}
	return job.OnDisk(filepath.Join(dataFolder, n.File))
}
