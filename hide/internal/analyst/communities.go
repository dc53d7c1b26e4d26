package analyst

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/mu"
)

// DetectionSeconds estimates how long it takes to run each detector once.
func DetectionSeconds(g *graph.Graph, detectors []community.Detector) float64 {
	seconds := 0.0
	for _, d := range detectors {
		seconds += d.Seconds(g)
	}
	return seconds
}

// Partitioner runs detectors on one network after another, on one thread. It is not safe for concurrent use.
type Partitioner struct {
	ctx context.Context
	// Resolution is as in [community.Options].
	Resolution float64
	workspace  community.Workspace
}

// NewPartitioner returns one that runs each detector as an analyst would.
func NewPartitioner(ctx context.Context) *Partitioner { return &Partitioner{ctx: ctx} }

// Detect returns what a known detector finds, or nil if the context has ended.
func (p *Partitioner) Detect(g *graph.Graph, d community.Detector, seed uint64) community.Partition {
	return Run{Network: g, Detector: d, Resolution: p.Resolution, Seed: seed}.Detect(p.ctx, &p.workspace)
}

// Mu returns a group's concealment μ in a partition, or 0 if there is none.
func Mu(partition community.Partition, group []int32, alpha float64) float64 {
	if partition == nil {
		return 0
	}
	value, _, _ := mu.Of(mu.Counts(partition, group), alpha)
	return value
}
