package job

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// ConcealmentRequest asks how hidden a group is.
type ConcealmentRequest struct {
	Members People
	// Options give the detectors, in Against, and Alpha.
	Options hide.Options
	// Partition, if given, has id,community lines, and takes the place of the detectors.
	Partition File
}

// Concealment holds a group's figures under each detector.
type Concealment struct {
	Figures hide.Figures
	Members []int32
}

// Concealment measures how well a group escapes the detectors, or a given partition.
func (r Runner) Concealment(ctx context.Context, n *Network, request ConcealmentRequest) (Concealment, error) {
	members, err := n.group(ctx, request.Members)
	if err != nil {
		return Concealment{}, err
	}
	opts := r.hideOptions(request.Options)
	if err := opts.Check(hide.GroupGoal); err != nil {
		return Concealment{}, err
	}
	if !request.Partition.Given() {
		r.noteDetectors(n.Graph, opts.Against, option.Named("Detector"))
		r.noteResolution(opts.Resolution, opts.Against)
		figures, err := hide.Concealment(ctx, n.Graph, members, opts)
		return Concealment{figures, members}, err
	}

	partition, err := n.partition(ctx, request.Partition)
	if err != nil {
		return Concealment{}, err
	}
	if opts.Resolution != 0 {
		r.notef("%s has no effect on a given partition.", option.Named("Resolution"))
	}
	figures, err := hide.ConcealmentIn(ctx, n.Graph, partition, members, opts)
	return Concealment{figures, members}, err
}

// partition reads everyone's community, and numbers each community by its first member.
func (n *Network) partition(ctx context.Context, file File) (community.Partition, error) {
	labels, err := readList(ctx, n, file, lists.Reader.Labels)
	if err != nil {
		return nil, err
	}
	partition := make(community.Partition, n.Graph.Len())
	firstMember := map[string]int32{}
	for v := range int32(len(partition)) {
		label, listed := labels[v]
		if !listed {
			return nil, fmt.Errorf("%s: the partition misses %s, such as %q; give everyone a community",
				file.Name, words.Count(len(partition)-len(labels), "person"), n.Graph.ID(v))
		}
		if _, met := firstMember[label]; !met {
			firstMember[label] = v
		}
		partition[v] = firstMember[label]
	}
	return partition, nil
}
