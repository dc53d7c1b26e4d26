package tally

import (
	"math"
	"time"
)

// entry is a [Record] in 40 bytes and no pointer, so that the collector need not look at it.
type entry struct {
	key, answers Key
	millis       int64 // since 1970, or undated
	from         Person
	channel      uint32
	// The entry's people stand together in log.people, from start on: first to, then reactors.
	start        uint32
	to, reactors uint16
}

const undated = math.MinInt64

func toMillis(t time.Time) int64 {
	if t.IsZero() {
		return undated
	}
	return t.UnixMilli()
}

const (
	// The log grows by blocks, since doubling one slice would briefly need three times the memory.
	entriesPerBlock = 1 << 10
	peoplePerBlock  = 1 << 14
	// MostNamed is the most recipients, and the most reactions, that are kept for one record. Both fit in a block.
	MostNamed = peoplePerBlock / 2
	// firstSlots is the size of the smallest index. It is a power of two.
	firstSlots = 64
)

// log holds entries in the order of their arrival, and finds them by key.
type log struct {
	entries [][]entry
	length  int
	people  [][]Person
	// slots is a hash table with linear probing, at most half full. A slot holds an entry's number plus 1, or 0.
	// It takes a quarter of the memory of a map, because the keys are in the entries already.
	slots []uint32
}

func (l *log) at(i int) *entry { return &l.entries[i/entriesPerBlock][i%entriesPerBlock] }

// slot returns where key is in the index, or where it would go.
func (l *log) slot(key Key) *uint32 {
	mask := Key(len(l.slots) - 1)
	for i := key & mask; ; i = (i + 1) & mask {
		if l.slots[i] == 0 || l.at(int(l.slots[i]-1)).key == key {
			return &l.slots[i]
		}
	}
}

// find returns the entry with this key, or nil.
func (l *log) find(key Key) *entry {
	if key == 0 || l.length == 0 {
		return nil
	}
	if number := *l.slot(key); number != 0 {
		return l.at(int(number - 1))
	}
	return nil
}

func (l *log) add(channel uint32, r Record) {
	if l.length%entriesPerBlock == 0 {
		l.entries = append(l.entries, make([]entry, entriesPerBlock))
	}
	if 2*l.length >= len(l.slots) {
		l.slots = make([]uint32, max(2*len(l.slots), firstSlots))
		for i := range l.length {
			l.index(i)
		}
	}
	e := l.at(l.length)
	*e = entry{key: r.Key, answers: r.Answers, millis: toMillis(r.Time), from: r.From, channel: channel}
	l.setPeople(e, r.To, r.Reactors)
	l.index(l.length)
	l.length++
}

func (l *log) index(i int) {
	if key := l.at(i).key; key != 0 {
		*l.slot(key) = uint32(i + 1)
	}
}

func (l *log) setPeople(e *entry, to, reactors []Person) {
	to = to[:min(len(to), MostNamed)]
	reactors = reactors[:min(len(reactors), MostNamed)]
	last := len(l.people) - 1
	if last < 0 || len(l.people[last])+len(to)+len(reactors) >= peoplePerBlock {
		l.people = append(l.people, make([]Person, 0, peoplePerBlock))
		last++
	}
	e.start = uint32(last*peoplePerBlock + len(l.people[last]))
	e.to = uint16(len(to))
	e.reactors = uint16(len(reactors))
	l.people[last] = append(append(l.people[last], to...), reactors...)
}

// peopleOf returns slices that the caller must not change.
func (l *log) peopleOf(e *entry) (to, reactors []Person) {
	people := l.people[e.start/peoplePerBlock][e.start%peoplePerBlock:]
	return people[:e.to], people[e.to:][:e.reactors]
}
