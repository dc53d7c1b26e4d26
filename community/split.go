package community

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// refineRandomness is the paper's θ, in mean weights: the higher, the more often a node joins a part that is not
	// its best.
	refineRandomness = 0.01
	// noiseMultiplier is that of Knuth's linear congruential generator, whose top byte picks a quantile of [gumbel].
	noiseMultiplier = 6364136223846793005
)

// gumbel holds quantiles of the Gumbel distribution. Adding such noise to each of some numbers and taking
// the highest draws one of them with odds exp(number), without computing any exponential.
var gumbel = func() (quantiles [256]float64) {
	for i := range quantiles {
		quantiles[i] = -portable.Log(-portable.Log((float64(i) + 0.5) / float64(len(quantiles))))
	}
	return quantiles
}()

// growingPart is a part of a community during refinement.
type growingPart[W weight] struct {
	volume float64 // its degree
	cut    W       // the weight from it to the rest of its community
	ties   W       // the weight from it to the node that is choosing a part
}

// splitter refines one community at a time. It counts seats and parts from the community's first seat: see [refiner].
type splitter[W weight] struct {
	net        *weighted[W]
	seat       []int32
	first      int32
	partAt     []int32
	parts      []growingPart[W]
	touched    []int32 // the parts to which the choosing node has ties
	volume     float64 // the community's degree
	resolution float64 // γ
	noiseScale float64 // θ, in the unit of gains
}

// split refines the community that has the seats from first up to spare, and sets their m.partAt.
func (s *splitter[W]) split(ctx context.Context, m *localMover[W], net *weighted[W], first, spare int32, salt uint64) {
	members := m.seated[first:spare]
	partAt := m.partAt[first : spare+1]
	parts := slices.Grow(s.parts[:0], len(partAt))[:len(partAt)]
	volume := 0.0
	for i, v := range members {
		partAt[i] = int32(i)
		parts[i] = growingPart[W]{volume: net.degree[v], cut: m.pulls[v].home}
		volume += net.degree[v]
	}
	// The spare seat stands for everyone outside. Its part starts with ties, so that it is never listed as touched.
	partAt[len(members)] = int32(len(members))
	parts[len(members)].ties = 1
	s.net = net
	s.seat = m.seat
	s.first = first
	s.partAt = partAt
	s.parts = parts
	s.touched = buffer.Sized(s.touched, cap(parts))
	s.volume = volume
	s.resolution = m.resolution
	s.noiseScale = m.randomness * net.total
	for i, v := range members {
		if (i+1)%cancelEvery == 0 && ctx.Err() != nil {
			break
		}
		if isAlone := parts[i].volume == net.degree[v]; isAlone && s.wellConnected(&parts[i]) {
			s.join(v, i, rng.Mix(salt+uint64(v)))
		}
	}
	for i := range members {
		partAt[i] += first
	}
}

// wellConnected reports whether a part has as many ties to the rest of its community as chance would give.
func (s *splitter[W]) wellConnected(part *growingPart[W]) bool {
	return float64(part.cut)*s.net.total >= s.resolution*part.volume*(s.volume-part.volume)
}

// sumTies adds v's ties to the parts of its community, and lists those parts.
func (s *splitter[W]) sumTies(v int32) []int32 {
	contacts, weights := s.net.row(v)
	weights = weights[:len(contacts)]
	seats, partAt, parts, touched := s.seat, s.partAt, s.parts, s.touched
	first, spare := s.first, uint32(len(partAt)-1)
	count := 0
	for i, w := range contacts {
		// This is min(seat, spare), which the compiler would make a branch that is often mispredicted.
		seat := uint32(seats[w] - first)
		seat -= (seat - spare) * uint32(bit.If(seat > spare))
		part := partAt[seat]
		had := parts[part].ties
		touched[count] = part
		count += bit.If(had == 0)
		parts[part].ties = had + weights[i]
	}
	return touched[:count]
}

// join draws among the parts that v would not harm, its own included, with odds of exp(gain/θ).
func (s *splitter[W]) join(v int32, seat int, noise uint64) {
	parts, own := s.parts, s.parts[seat]
	scaled := own.volume * s.resolution
	best := int32(seat)
	bestDraw := float64(s.noiseScale * gumbel[noise>>56])
	var shared W
	for _, number := range s.sumTies(v) {
		part := &parts[number]
		noise = noise*noiseMultiplier + 1
		gain := modularityGain(s.net, part.ties, scaled, part.volume)
		draw := gain + float64(s.noiseScale*gumbel[noise>>56])
		if draw > bestDraw && gain >= 0 && s.wellConnected(part) {
			best = number
			bestDraw = draw
			shared = part.ties
		}
		part.ties = 0
	}
	if best != int32(seat) {
		s.partAt[seat] = best
		parts[best].volume += own.volume
		parts[best].cut += own.cut - (shared + shared)
	}
}
