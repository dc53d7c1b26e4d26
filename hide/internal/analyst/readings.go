package analyst

import "github.com/graphveil/graphveil/graph"

// Reading is a way in which an analyst may take a network. Nobody knows whether theirs weighs ties,
// so a search on a weighted network works against both readings, in equal parts.
type Reading int

// The readings.
const (
	// AsGiven uses the weights of a network that has them.
	AsGiven Reading = iota
	// Plain ignores them.
	Plain
)

// Readings lists those that differ for g, [AsGiven] first.
func Readings(g *graph.Graph) []Reading {
	if g.Weighted() {
		return []Reading{AsGiven, Plain}
	}
	return []Reading{AsGiven}
}

// Of returns g as the analyst takes it, in constant time.
func (r Reading) Of(g *graph.Graph) *graph.Graph {
	if r == Plain {
		return g.Unweighted()
	}
	return g
}
