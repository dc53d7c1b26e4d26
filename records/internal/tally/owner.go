package tally

import (
	"maps"
	"slices"
)

// share counts the mails, meetings or private chats of one source, and how many of them each person is in.
type share struct {
	units  int
	people map[Person]int
}

func (c *count) shareOf(source string) *share {
	if c.shares[source] == nil {
		c.shares[source] = &share{people: map[Person]int{}}
	}
	return c.shares[source]
}

func (s *share) add(people ...Person) {
	s.units++
	for _, p := range people {
		s.people[p]++
	}
}

// ownerShare is the least part of an export that its owner is in. It is below 1 because of lists and other addresses.
const ownerShare = 0.6

// ownerOf returns who owns the export of a source, or Nobody if that is unclear. It is whoever the export itself
// points to, or else the one person who is in most of it.
func (c *count) ownerOf(source string) Person {
	s := c.shareOf(source)
	votes := map[Person]int{}
	for account, n := range c.ownerVotes[source] {
		// Mail can be delivered to an address that no message names.
		if p := c.same[account]; p != Nobody && (c.present[p] || s.units == 0) {
			votes[p] += n
		}
	}
	if p := soleLeader(votes); p != Nobody {
		return p
	}
	if p := soleLeader(s.people); s.units > 1 && float64(s.people[p]) >= ownerShare*float64(s.units) && c.present[p] {
		return p
	}
	return Nobody
}

// soleLeader returns the person with the highest count, or Nobody if several share it.
func soleLeader(counts map[Person]int) Person {
	if len(counts) == 0 {
		return Nobody
	}
	highest := slices.Max(slices.Collect(maps.Values(counts)))
	leader := Nobody
	for p, n := range counts {
		if n == highest && leader != Nobody {
			return Nobody
		}
		if n == highest {
			leader = p
		}
	}
	return leader
}
