package person

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// choosePortals picks those whom edits may involve: the people of the given plans, the first contacts in each of
// the circle's orders, and some strangers. It also returns the circle of those alone.
func (s *search) choosePortals(t *task.Task, plans [][]edit.Edit) ([]int32, *propose.Circle) {
	const (
		fewestContacts, mostContacts, strangers = 96, 256, 32
		// Each costs a search of the network, and all of them may take so long.
		searchSeconds = 0.3
	)
	chosen := map[int32]bool{t.Target(): true}
	var portals []int32
	choose := func(v int32) {
		if !chosen[v] {
			chosen[v] = true
			portals = append(portals, v)
		}
	}
	contacts := min(max(int(t.Effort*searchSeconds/cost.PathsFromOne(t.Network)), fewestContacts), mostContacts)
	// A long plan needs more than its own edits to choose from.
	contacts = max(contacts, 3*min(t.Budget, mostContacts))
	for place := 0; place < len(s.circle.Contacts[0]) && len(portals) < contacts; place++ {
		for _, order := range s.circle.Contacts {
			choose(order[place])
		}
	}
	// Those with the most ties give the most influence, and the others give it at the least cost in centrality.
	random := t.Random("strangers")
	for place := range min(strangers/2, len(s.circle.Strangers)) {
		choose(s.circle.Strangers[place])
		choose(rng.Pick(random, s.circle.Strangers))
	}
	for _, e := range slices.Concat(plans...) {
		choose(e.From)
		choose(e.To)
	}
	return portals, s.circle.Only(func(v int32) bool { return chosen[v] })
}

// samplePeople returns everyone else, or in a large network a uniform sample.
func (s *search) samplePeople() []int32 {
	// One edit changes the distance to fewer of the people of a larger network, so the sample grows with it.
	const fewest, peoplePerSampled = 4096, 16
	g := s.task.Network
	people := make([]int32, 0, g.Len())
	for v := range int32(g.Len()) {
		if v != s.task.Target() {
			people = append(people, v)
		}
	}
	rng.Shuffle(s.task.Random("people"), people)
	const most = 1 << 16
	sample := slices.Clone(people[:min(max(fewest, g.Len()/peoplePerSampled), most, len(people))])
	slices.Sort(sample)
	return sample
}
