package builder

import "hash/maphash"

// textIndex finds a person by an id that is no small number. It is a hash table with linear probing. Unlike a map, it
// lets a batch of look-ups be done in stages, so that their cache misses overlap.
type textIndex struct {
	seed maphash.Seed
	// slots has a length that is a power of 2, and is at most half full.
	slots []slot
	used  int
}

// slot is empty if its person is 0.
type slot struct {
	hash uint32
	// person is 1 more than the person's number.
	person int32
}

func newTextIndex() textIndex {
	const firstSlots = 64
	return textIndex{seed: maphash.MakeSeed(), slots: make([]slot, firstSlots)}
}

func (x *textIndex) hash(id string) uint32 { return uint32(maphash.String(x.seed, id)) }

// home returns the first slot at which a hash is looked for.
func (x *textIndex) home(hash uint32) int { return int(hash) & (len(x.slots) - 1) }

// find returns the person for whom matches holds, among those with this hash, or -1.
func (x *textIndex) find(hash uint32, matches func(int32) bool) int32 {
	for at := x.home(hash); x.slots[at].person != 0; at = (at + 1) & (len(x.slots) - 1) {
		if s := x.slots[at]; s.hash == hash && matches(s.person-1) {
			return s.person - 1
		}
	}
	return -1
}

// add takes a person who is not there yet.
func (x *textIndex) add(hash uint32, v int32) {
	x.used++
	if 2*x.used > len(x.slots) {
		old := x.slots
		x.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.person != 0 {
				x.place(s)
			}
		}
	}
	x.place(slot{hash, v + 1})
}

func (x *textIndex) place(s slot) {
	at := x.home(s.hash)
	for x.slots[at].person != 0 {
		at = (at + 1) & (len(x.slots) - 1)
	}
	x.slots[at] = s
}
