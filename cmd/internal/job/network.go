package job

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/records"
)

// Network is what every job works on. It does not change, and is safe for concurrent use.
type Network struct {
	*graphio.Network
	// Name is what messages call the network.
	Name string
	// encoding is the one that the user named, if any. Lists that go with the network are likely to share it.
	encoding string
	// Imported is nil unless the network came from exports.
	Imported *records.Result
	records  *records.Records
}

// FromGraph wraps a graph that came from no file.
func FromGraph(name string, g *graph.Graph) *Network {
	return &Network{Network: graphio.New(g), Name: name}
}

// Reading says how to open a network.
type Reading struct {
	graphio.ReadOptions
	// Counting applies if the file is an export.
	Counting
	// LargestComponent leaves out everyone else. Connect joins the components with one random tie each.
	LargestComponent, Connect bool
	// SameFile has lines of ids that are one person, which add to Same.
	SameFile File
	// ForPlan, if not nil, settles the direction of ties as this plan had it, unless Direction does.
	// A plan that was made with weights has them read.
	ForPlan *SavedPlan
}

// Open reads a network. What reading assumed is in [Network.NotesIn].
func (r Runner) Open(ctx context.Context, file File, how Reading) (*Network, error) {
	opts := how.ReadOptions
	opts.Progress = r.Progress
	if how.ForPlan != nil && how.ForPlan.Directed && opts.Direction == 0 {
		opts.Direction = graphio.Directed
	}
	if how.ForPlan != nil && how.ForPlan.Settings.Weighted {
		opts.Weighted = true
	}
	if err := opts.Check(); err != nil {
		return nil, &UsageError{err}
	}
	same, err := readSame(ctx, how.SameFile, opts.Encoding)
	if err != nil {
		return nil, err
	}
	opts.Same = slices.Concat(opts.Same, same)
	n, err := r.read(ctx, file, Reading{ReadOptions: opts, Counting: how.Counting})
	if err != nil {
		return nil, err
	}
	switch {
	case how.LargestComponent:
		n = n.largestComponent()
	case how.Connect:
		n = r.Connect(n)
	}
	if plan := how.ForPlan; plan != nil && opts.Direction == 0 {
		n = n.directedAs(plan)
	}
	return n, nil
}

func readSame(ctx context.Context, file File, encoding string) ([][]string, error) {
	if !file.Given() {
		return nil, nil
	}
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return lists.Reader{Name: file.Name, Encoding: encoding, Rows: file.rows}.Groups(ctx, content)
}

// WithWeights returns the network with the file's weights counted, or n itself if they are or if it has none.
func (n *Network) WithWeights() (*Network, error) {
	weighted, err := n.Network.WithWeights()
	if err != nil {
		return nil, err
	}
	if weighted == n.Network {
		return n, nil
	}
	return n.changed(weighted.Graph), nil
}

func (n *Network) largestComponent() *Network {
	largest := n.Graph.LargestComponent()
	if largest == n.Graph {
		return n
	}
	leftOut := words.Count(n.Graph.Len()-largest.Len(), "person")
	return n.changed(largest, "Kept the largest component, which leaves out "+leftOut+".")
}

// Connect returns the network with its components joined by one random tie each.
func (r Runner) Connect(n *Network) *Network {
	joined := n.Graph.Connect(r.Seed)
	if joined == n.Graph {
		return n
	}
	added := words.Count(joined.TieCount()-n.Graph.TieCount(), "random tie")
	return n.changed(joined, "Added "+added+" to join the components.")
}

// directedAs drops the direction of ties if the plan was made without it.
// A plan for hidden ties always is, so it says nothing of how its network was read.
func (n *Network) directedAs(plan *SavedPlan) *Network {
	if !n.Graph.Directed() || plan.Directed || plan.Goal == hide.LinkGoal {
		return n
	}
	return n.changed(n.Graph.Undirected(),
		"The plan was made with ties read as undirected, so they are read so here too.")
}

// changed returns a copy with another graph, and notes that say why.
func (n *Network) changed(g *graph.Graph, why ...string) *Network {
	other := *n
	other.Network = n.WithGraph(g)
	other.Notes = slices.Concat(n.Notes, why)
	return &other
}

// NotesIn returns the notes on how the network was read, in a front end's words for the options. It is never nil.
func (n *Network) NotesIn(spell func(option.Ref) string) []string {
	notes := n.WordNotes(func(name, value string) string { return spell(option.Set(name, value)) })
	return append([]string{}, notes...)
}

// DoubtsIn returns those of [Network.NotesIn] that tell of a guess which could be wrong. It is never nil.
func (n *Network) DoubtsIn(spell func(option.Ref) string) []string {
	doubts := n.WordDoubts(func(name, value string) string { return spell(option.Set(name, value)) })
	return append([]string{}, doubts...)
}

// IDs returns the ids of some people.
func (n *Network) IDs(people []int32) []string {
	ids := make([]string, len(people))
	for i, v := range people {
		ids[i] = n.Graph.ID(v)
	}
	return ids
}
