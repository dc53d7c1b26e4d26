package ego

import "slices"

// An edit at the ego also moves other people's closeness: a cut lengthens the paths that ran through the ego, and
// an introduction shortens others. That is followed for a few rivals, by their distances to a small sample of people.

const (
	// rivalSample is the size of that sample. Each distance is a byte, and eight are handled at once.
	rivalSample = 512
	// farByte stands for any longer distance, and for no path. The sum of two stays below a byte's high bit.
	farByte  = 63
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// distances holds a byte for each person of the small sample.
type distances [rivalSample / 8]uint64

// set takes a place that is still 0.
func (d *distances) set(person int, length int32) {
	d[person/8] |= uint64(min(length, farByte)) << (8 * (person % 8))
}

// shorten lowers each distance to that along a way of so many ties and then the rest, where that is shorter.
func (d *distances) shorten(way int32, rest *distances) {
	if way >= farByte {
		return
	}
	added := uint64(way) * eachByte
	for i, old := range d {
		other := rest[i] + added
		// A byte keeps its high bit if the old distance is no less than the other.
		noLess := ((old | highBits) - other) & highBits
		d[i] = old ^ (old^other)&(noLess-noLess>>7)
	}
}

// rivalRow holds one portal's distances, without the ego, to the other portals and to the small sample.
type rivalRow struct {
	toPortals []int32
	toSample  distances
}

// smallSample returns the distances to evenly spaced people of the sample for closeness, given the paths to all.
func smallSample(people []paths) (d distances) {
	count := min(len(people), rivalSample)
	for i := range count {
		d.set(i, people[i*len(people)/count].length)
	}
	return d
}

// keepRivalRow takes a portal's paths to the ends that lie away from the ego.
func (m *Model) keepRivalRow(portal int, row []paths) {
	row = row[len(m.Pairs):]
	kept := &m.rivalRows[portal]
	for _, p := range row[:len(m.Portals)] {
		kept.toPortals = append(kept.toPortals, p.length)
	}
	kept.toSample = smallSample(row[len(m.Portals):])
}

// rivalState is a scorer's memory for the rivals.
type rivalState struct {
	// avoiding holds each rival's distances without the ego, once the ties of shortcuts are added.
	avoiding  []distances
	shortcuts []newTie
	beyond    []distances
	closeness []float64
}

// RivalCloseness returns the closeness of each of the design's rivals, after the set that was last scored. It is on
// the scale of [Scores], but from a smaller sample, and leaves out the paths that take over two new ties.
// The next call overwrites it.
func (s *Scorer) RivalCloseness() []float64 {
	r := &s.rivals
	if r.avoiding == nil || !slices.Equal(r.shortcuts, s.tried.newTies) {
		s.findShortcuts()
	}
	fromEgo := smallSample(s.reached[away][len(s.Pairs)+len(s.Portals):])
	r.closeness = r.closeness[:0]
	for i, portal := range s.rivalPortals {
		all := r.avoiding[i]
		all.shorten(s.reached[towards][len(s.Pairs)+portal].length, &fromEgo)
		r.closeness = append(r.closeness, s.closenessOf(&all))
	}
	s.Steps += 4 * len(fromEgo) * len(s.rivalPortals)
	return r.closeness
}

// findShortcuts works out the distances from the far end of each new tie, and then from each rival.
func (s *Scorer) findShortcuts() {
	r, ties := &s.rivals, s.tried.newTies
	r.shortcuts = append(r.shortcuts[:0], ties...)
	from := func(portal int, beyond func(tie int) *distances) distances {
		row := &s.rivalRows[portal]
		found := row.toSample
		for i, tie := range ties {
			if way := row.toPortals[tie.from] + 1; way < row.toPortals[tie.to] {
				found.shorten(way, beyond(i))
				s.Steps += len(found)
			}
		}
		return found
	}
	r.beyond, r.avoiding = r.beyond[:0], r.avoiding[:0]
	for _, tie := range ties {
		r.beyond = append(r.beyond, from(tie.to, func(i int) *distances { return &s.rivalRows[ties[i].to].toSample }))
	}
	for _, portal := range s.rivalPortals {
		r.avoiding = append(r.avoiding, from(portal, func(i int) *distances { return &r.beyond[i] }))
	}
}

func (s *Scorer) closenessOf(d *distances) float64 {
	var sum int64
	if s.g.Directed() {
		for _, word := range d {
			for ; word != 0; word >>= 8 {
				sum += reciprocals[word&farByte]
			}
		}
	} else {
		const lowBytes, eachPair = 0x00ff00ff00ff00ff, 0x0001000100010001
		var pairs uint64 // four sums of 16 bits
		for _, word := range d {
			// Nobody counts who is out of reach.
			isFar := (word + eachByte) >> 6 & eachByte
			word &^= isFar * farByte
			pairs += word&lowBytes + word>>8&lowBytes
		}
		sum = int64(pairs * eachPair >> 48)
	}
	return s.closeness(sum, min(len(s.People), rivalSample))
}

// reciprocals holds 1/d in fixed point. It is 0 for oneself, and for those who are out of reach.
var reciprocals = func() (table [farByte + 1]int64) {
	for d := int64(1); d < farByte; d++ {
		table[d] = whole / d
	}
	return table
}()
