package hide

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// MadeFor reports whether g has exactly the people and ties that the plan was made for. Weights do not count.
func (p *Plan) MadeFor(g *graph.Graph) bool { return p.Fingerprint == fingerprint(g) }

// fingerprint tells networks apart, and is no signature.
func fingerprint(g *graph.Graph) string { return newDigest(g).String() }

// digest adds up a hash of each person and of each direction of each tie, so that their order does not matter.
type digest struct {
	directed          bool
	keys              []uint64
	tieCount          int
	peopleSum, tieSum uint64
}

func newDigest(g *graph.Graph) digest {
	d := digest{directed: g.Directed(), keys: make([]uint64, g.Len()), tieCount: g.TieCount()}
	for v := range d.keys {
		d.keys[v] = rng.Derive(0, g.ID(int32(v)))
		d.peopleSum += d.keys[v]
	}
	for v := range int32(g.Len()) {
		for _, w := range g.Out(v) {
			d.tieSum += d.hash(v, w)
		}
	}
	return d
}

func (d digest) hash(from, to int32) uint64 { return rng.Mix(rng.Mix(d.keys[from]) ^ d.keys[to]) }

// without returns the digest of a directed network less one of its ties.
func (d digest) without(from, to int32) digest {
	d.tieCount--
	d.tieSum -= d.hash(from, to)
	return d
}

func (d digest) String() string {
	const bytesKept = 12
	sum := sha256.Sum256(fmt.Append(nil, d.directed, len(d.keys), d.peopleSum, d.tieCount, d.tieSum))
	return hex.EncodeToString(sum[:bytesKept])
}
