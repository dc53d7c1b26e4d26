package hide

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// forecast guesses μ without running a detector. Outsiders stay where one partition has them, and each member
// leans to each community by how much joining it would raise modularity.
//
// It is hundreds of times quicker than a detector, and it rewards moving a member by a clear
// margin, which is what makes a plan work against detectors that it was not made for.
type forecast struct {
	members     []int32
	communities int
	// slot is each outsider's community among those that are followed, or -1; for a member, it is -2 less their place.
	slot            []int32
	home            []int32
	outsiders, mass [slots]float64
	leanings        [][slots]float64
}

// slots is how many communities are followed: the members' own, and then the largest.
const slots = 16

func newForecast(g *graph.Graph, members []int32, partition community.Partition) *forecast {
	communities := partition.Communities()
	f := &forecast{members: members, communities: len(communities), slot: slices.Repeat([]int32{-1}, g.Len()), leanings: make([][slots]float64, len(members))}
	isHome := make([]int, g.Len())
	for _, v := range members {
		isHome[partition[v]] = 1
	}
	slices.SortStableFunc(communities, func(a, b []int32) int { return isHome[partition[b[0]]] - isHome[partition[a[0]]] })
	for slot, people := range communities[:min(len(communities), slots)] {
		for _, v := range people {
			f.slot[v] = int32(slot)
			f.outsiders[slot]++
			f.mass[slot] += float64(g.Degree(v)) / float64(2*g.TieCount())
		}
	}
	for i, v := range members {
		if f.home = append(f.home, f.slot[v]); f.slot[v] >= 0 {
			f.outsiders[f.slot[v]]--
		}
		f.slot[v] = int32(-2 - i)
	}
	return f
}

func (f *forecast) mu(g *graph.Graph, alpha float64) float64 {
	clear(f.leanings)
	for i, home := range f.home {
		if home >= 0 {
			f.leanings[i][home] = 1
		}
	}
	for range 2 {
		for i, v := range f.members {
			f.lean(g, i, v)
		}
	}
	var touched, crowd, most float64
	for slot := range slots {
		untouched, count := 1.0, 0.0
		for i := range f.leanings {
			untouched *= 1 - f.leanings[i][slot]
			count += f.leanings[i][slot]
		}
		touched, crowd, most = touched+1-untouched, crowd+float64((1-untouched)*f.outsiders[slot]), max(most, count)
	}
	spread := (touched - 1) / (float64(max(f.communities-1, 1)) * max(most, 1))
	return float64(alpha*spread) + (1-alpha)*crowd/float64(g.Len()-len(f.members))
}

func (f *forecast) lean(g *graph.Graph, i int, v int32) {
	const sharpness = 2 // a lead of one tie gives odds of e²
	var ties [slots]float64
	rows := [][]int32{g.Out(v), g.In(v)}
	if !g.Directed() {
		rows = rows[:1]
	}
	for _, row := range rows {
		for _, w := range row {
			if slot := f.slot[w]; slot >= 0 {
				ties[slot]++
			} else if slot < -1 {
				for slot, leaning := range &f.leanings[-2-slot] {
					ties[slot] += leaning
				}
			}
		}
	}
	best, total := math.Inf(-1), 0.0
	for slot, count := range ties {
		if ties[slot] = math.Inf(-1); count > 0.05 {
			ties[slot] = count - float64(float64(g.Degree(v))*f.mass[slot])
			best = max(best, ties[slot])
		}
	}
	for slot, gain := range ties {
		if ties[slot] = 0; gain > best-4 {
			ties[slot] = math.Exp(sharpness * (gain - best))
			total += ties[slot]
		}
	}
	for slot := 0; slot < slots && total > 0; slot++ {
		f.leanings[i][slot] = ties[slot] / total
	}
}

// outlook is an objective: the mean of the forecasts from several partitions.
type outlook struct {
	*relocator
	forecasts []*forecast
	seconds   float64
}

func newOutlook(c *relocator, partitions []community.Partition) *outlook {
	o := &outlook{relocator: c}
	for _, partition := range partitions {
		o.forecasts = append(o.forecasts, newForecast(c.g, c.anchors, partition))
		for _, v := range c.anchors {
			o.seconds += 3e-7 + 2e-8*c.p.degree(v)
		}
	}
	return o
}

func (o *outlook) score(float64) (value float64) {
	o.spent += o.seconds
	for _, f := range o.forecasts {
		value += f.mu(o.view, *o.p.plan.Settings.Alpha) / float64(len(o.forecasts))
	}
	return value
}
