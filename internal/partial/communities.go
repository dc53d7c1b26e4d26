package partial

import (
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// formCommunities puts everyone in a community, and returns how many there are.
//
// A community's volume is the sum of its members' ties. If ties fall at random within it, two members with a and b ties
// are tied with a chance near ab/volume. So the ties seen within a cluster of the circle show how large its community
// is, as recaptures show the size of a herd. Outsiders fill those communities first, and then others of like size.
func (w *wiring) formCommunities() int {
	known := w.File.Len()
	factor := float64(portable.Exp(w.model.Volume.draw(w.random)) * (1 - w.mixing))
	available := 0.0
	for _, ends := range w.loose[known:] {
		available += float64(ends)
	}

	w.community = make([]int, len(w.loose))
	isPlaced := make([]bool, known)
	var rooms []float64 // the volume that each community has for outsiders
	wanted, typical, weight := 0.0, 0.0, 0.0
	for number, c := range w.clusters {
		var sum, squares, loose float64
		for _, person := range c.members {
			w.community[person], isPlaced[person] = number, true
			ties := float64(w.File.Degree(person) + w.loose[person])
			sum += ties
			squares += float64(ties * ties)
			loose += float64(w.loose[person])
		}
		volume := factor * (float64(sum*sum) - squares) / float64(2*c.ties+1)
		rooms = append(rooms, max(volume-sum, float64((1-w.mixing)*loose)))
		wanted += rooms[number]
		typical += float64(sum * (sum + rooms[number]))
		weight += sum
	}
	if wanted > available {
		for i := range rooms {
			rooms[i] *= available / wanted
		}
	}
	// A circle without ties shows no sign of communities.
	usual := available
	if weight > 0 {
		usual = typical / weight
	}

	current := 0
	for person := known; person < len(w.loose); person++ {
		for current < len(rooms) && rooms[current] <= 0 {
			current++
		}
		if current == len(rooms) {
			const sizeDeviation = 0.5
			rooms = append(rooms, usual*portable.Exp(sizeDeviation*normal(w.random)))
		}
		w.community[person] = current
		rooms[current] -= float64(w.loose[person])
	}
	// A contact who is tied to no other belongs with some outsider.
	for person, placed := range isPlaced {
		if !placed && len(w.loose) > known {
			w.community[person] = rng.Pick(w.random, w.community[known:])
		}
	}
	return max(len(rooms), 1)
}
