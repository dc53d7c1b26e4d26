package group

import (
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/kernel/mu"
)

// Aim says how much a search cares for each of the two figures.
type Aim struct{ Mu, Found float64 }

// The aims. The weights of each sum to 1, so that one scale of temperatures serves all.
var (
	ForMu = Aim{Mu: 1}
	// ForBoth leans to found, which an edit moves less than it moves μ.
	ForBoth = Aim{Mu: 0.4, Found: 0.6}
	// ForFound lets μ choose among plans that leave as little found.
	ForFound = Aim{Mu: 0.05, Found: 0.95}
)

// value is what a search raises.
func (a Aim) value(mu, found float64) float64 { return float64(a.Mu*mu) + float64(a.Found*(1-found)) }

// valueIn returns the aim's value for a group in a partition.
func (s Settings) valueIn(partition community.Partition, group []int32) float64 {
	counts := mu.Counts(partition, group)
	concealment, _, _ := mu.Of(counts, s.Alpha)
	found, _ := mu.Found(counts)
	return s.Aim.value(concealment, found)
}
