package web

import (
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/samples"
)

// sourceKind tells the page which corrections to offer.
type sourceKind string

const (
	fromFile    sourceKind = "file"
	fromSample  sourceKind = "sample"
	fromExports sourceKind = "exports"
	fromCircle  sourceKind = "circle"
	fromSaved   sourceKind = "saved"
)

// source is what a network was made of, kept so that it can be made again with other corrections.
type source struct {
	kind sourceKind
	// file is not given for exports. Of those only who and when is kept, in exports, and never their text.
	file    job.File
	exports *job.Network
	// readWith are the corrections that the exports were read with, and base the command line's options.
	readWith corrections
	base     job.Reading
	circle   *job.Circle
	// past is what saved work remembers of how its network was first read.
	past history
}

// history is what a network's people and ties do not show of where it came from.
type history struct {
	// Owner is the id of the person whose own view the network is or seems to be, or "".
	Owner string `json:"owner,omitempty"`
	// IsOwnView is set if it is, or seems, one person's view, even if it is not known whose.
	IsOwnView bool       `json:"own_view,omitempty"`
	Summary   string     `json:"summary,omitempty"`
	Doubts    []string   `json:"doubts,omitempty"`
	Aliases   [][]string `json:"aliases,omitempty"`
}

func sampleSource(name string) source { return source{kind: fromSample, file: job.Sample(name)} }

func circleSource(circle job.Circle) (source, error) {
	snapshot, err := circle.Snapshot()
	if err != nil {
		return source{}, err
	}
	file, err := snapshot.File("Your circle")
	return source{kind: fromCircle, file: file, circle: &circle, past: history{Owner: snapshot.Nodes[0].ID}}, err
}

// sourceOf takes a network that has been read from a file, which is let go if it was an export.
func sourceOf(file job.File, network *job.Network, c corrections) source {
	if network.Imported != nil {
		return source{kind: fromExports, exports: network, readWith: c}
	}
	if slices.ContainsFunc(samples.All(), func(s samples.Sample) bool { return samples.Prefix+s.Name == file.Name }) {
		return source{kind: fromSample, file: file}
	}
	return source{kind: fromFile, file: file}
}

// read makes the network, before any amendment.
func (src source) read(ctx context.Context, jobs job.Runner, c corrections) (*job.Network, error) {
	how := c.reading(src.base)
	switch src.kind {
	case fromExports:
		if c.DateOrder != src.readWith.DateOrder || c.Encoding != src.readWith.Encoding {
			return nil, errors.New("only who and when was kept of the exports; to decode them anew, open them again")
		}
		return src.exports.Recount(ctx, how)
	case fromCircle, fromSaved:
		how.Format = graphio.JSON
	}
	return jobs.Open(ctx, src.file, how)
}

// historyOf takes the network as it is shown.
func (src source) historyOf(network *job.Network) history {
	past := src.past
	past.Doubts = network.Doubts
	past.Aliases = network.LikelyAliases()
	for _, group := range src.past.Aliases {
		isGone := func(id string) bool { _, known := network.Graph.Index(id); return !known }
		isListed := func(other []string) bool { return slices.Equal(other, group) }
		if !slices.ContainsFunc(group, isGone) && !slices.ContainsFunc(past.Aliases, isListed) {
			past.Aliases = append(past.Aliases, group)
		}
	}
	if imported := network.Imported; imported != nil {
		past.Summary = imported.Summary()
		if imported.Partial {
			past.Owner = imported.Owner
			past.IsOwnView = true
		}
	}
	if centre, found := network.BuiltAround(); found && past.Owner == "" && src.kind != fromSample {
		past.Owner = centre
	}
	past.IsOwnView = past.IsOwnView || past.Owner != ""
	owner, err := network.Lookup(past.Owner)
	past.Owner = ""
	if err == nil {
		past.Owner = network.Graph.ID(owner)
	}
	return past
}

// worded returns the network with its notes and doubts in the page's words.
func (src source) worded(network *job.Network) *job.Network {
	worded := *network
	worded.Network = network.WithGraph(network.Graph)
	worded.Notes = allForPage(network.NotesIn(AsControl))
	worded.Doubts = allForPage(network.DoubtsIn(AsControl))
	for _, doubt := range src.past.Doubts {
		if !slices.Contains(worded.Doubts, doubt) {
			worded.Notes = append(worded.Notes, doubt)
			worded.Doubts = append(worded.Doubts, doubt)
		}
	}
	return &worded
}
