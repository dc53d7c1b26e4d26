package graphio

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/base/option"
)

// emailAttribute holds a person's address, by which [Network.Lookup] finds them too.
const emailAttribute = "email"

// Remark is a sentence for the user that may mention options. Its String method spells it.
type Remark = option.Text

// Parts are what another package has read from something that is no network file.
type Parts struct {
	// Graph is directed and has weights.
	Graph *graph.Graph
	// Emails has an address, or "", for each person.
	Emails        []string
	Format        Format
	Notes, Doubts []Remark
}

// Assemble returns the network that [Read] would give for a file that held these parts.
// Of the options it follows Direction, Weighted and the limits.
func Assemble(ctx context.Context, parts Parts, opts ReadOptions) (*Network, error) {
	g := parts.Graph
	// The builder would only copy such a graph, at several times its memory.
	asItIs := opts.Weighted && opts.Direction != Undirected
	wanted := ReadOptions{Direction: opts.Direction, MaxNodes: opts.MaxNodes, MaxEdges: opts.MaxEdges}
	wanted.Weighted = opts.Weighted && !asItIs && g.TieCount() > 0
	rules, err := wanted.forBuilder()
	if err != nil {
		return nil, err
	}
	// The parts are in memory already, so there is no small file here that could expand to too much.
	const ampleBytes = 1 << 40
	rules.Size = func() (unpacked, packed int64) { return ampleBytes, ampleBytes }
	b := builder.New(ctx, rules)
	b.Declared = builder.Directed
	b.AddNotes(parts.Notes...)
	b.AddDoubts(parts.Doubts...)
	err = cmp.Or(addPeople(b, g), b.CheckTies(g.TieCount()))
	if err == nil && !asItIs {
		err = addTies(b, g)
	}
	if err != nil {
		return nil, err
	}
	network, err := finish(b, parts.Format)
	if err != nil {
		return nil, err
	}
	if asItIs {
		network.Graph = g
		network.extras.Original = g
		network.assembled = true
	}
	for v, address := range parts.Emails { // only now, so that no note calls them ignored
		network.extras.People.Set(v, emailAttribute, address)
	}
	return network, nil
}

func addPeople(b *builder.Builder, g *graph.Graph) error {
	for v := range int32(g.Len()) {
		if _, err := b.Person(g.ID(v)); err != nil {
			return err
		}
	}
	return nil
}

func addTies(b *builder.Builder, g *graph.Graph) error {
	b.ReserveTies(g.TieCount())
	for t := range g.Ties() {
		weight := strconv.FormatFloat(g.Weight(t.From, t.To), 'f', -1, 64)
		if err := b.WeightedTie(t.From, t.To, builder.Directed, weight); err != nil {
			return err
		}
	}
	return nil
}

// Window returns Since and Until as dates, for a reader whose times all are. Each is zero if it is not given.
func (o ReadOptions) Window() (since, until time.Time, err error) {
	rules, err := o.forBuilder()
	if err != nil {
		return since, until, err
	}
	return rules.Window.Dates()
}

// withEmail returns the id of the one person who has this address, or else the address.
func (n *Network) withEmail(address string) string {
	column := slices.Index(n.extras.People.Names, emailAttribute)
	matches := func(c attribute.Cell) bool { return int(c.Column) == column && strings.EqualFold(c.Value, address) }
	cells := n.extras.People.Cells
	at := slices.IndexFunc(cells, matches)
	if at < 0 || slices.ContainsFunc(cells[at+1:], matches) {
		return address
	}
	return n.extras.Original.ID(cells[at].Row)
}
