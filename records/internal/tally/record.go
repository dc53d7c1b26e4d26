package tally

import (
	"hash/maphash"
	"iter"
	"maps"
	"slices"
	"time"
)

// Key identifies a record or a chat by a hash. Zero is no key. Among ten million records, the chance that any two
// share a key is 3 in a million. The hash is seeded afresh in each process, so a key reveals nothing of what it was
// made from, and no file can be built to make keys collide.
type Key uint64

var keySeed = maphash.MakeSeed()

// KeyOf returns the key for a list of parts.
func KeyOf(parts ...string) Key {
	var key Key
	for _, part := range parts {
		key = key.With(maphash.String(keySeed, part))
	}
	return key
}

// With returns the key for k's parts and one more.
func (k Key) With(part uint64) Key {
	return Key(max(maphash.Comparable(keySeed, [2]uint64{uint64(k), part}), 1))
}

// Occurrences tells apart records that have no id and look alike, such as "ok" sent twice in a minute. Use a new one
// for each file: the second such record in one file is then a repeat only of the second in another.
type Occurrences map[Key]uint32

// Next returns the key for one more record with this fingerprint.
func (o Occurrences) Next(fingerprint Key) Key {
	o[fingerprint]++
	return fingerprint.With(uint64(o[fingerprint]))
}

// Kind says whom the records of a channel address.
type Kind uint8

// The kinds of channel.
const (
	// Mail addresses its recipients and, if a list is among them, the author answered.
	Mail Kind = iota
	// ListMail addresses its recipients and the author answered.
	ListMail
	// BulkMail is ListMail whose sender counts as a person only if they answer or are answered.
	BulkMail
	// Private is a chat of two, unless more people turn up in it. Then it is a Group.
	Private
	// Group is a chat in which a message addresses whomever it answers or mentions.
	Group
	// Contacts have no sender. Each record's To lists the accounts of one contact of the owner.
	Contacts
)

// Channel is a chat, or all the records of another kind from one source.
type Channel struct {
	// NoAnswers is set where the layout cannot say which message another one answers.
	NoAnswers bool

	source  string
	kind    Kind
	index   uint32
	members map[Person]bool // only of a Private chat
	// linked is set once a message answers, mentions or is reacted to.
	linked bool
}

// Channel returns the channel with this key, which is new if the key is.
func (t *Tally) Channel(source string, kind Kind, key Key) *Channel {
	key = key.With(uint64(KeyOf(source))).With(uint64(kind))
	c := t.channelByKey[key]
	if c == nil {
		c = &Channel{source: source, kind: kind, index: uint32(len(t.channels)), members: map[Person]bool{}}
		t.channels = append(t.channels, c)
		t.channelByKey[key] = c
	}
	return c
}

// PrivateChannel returns the [Private] chat that is known by its members, and its key.
func (t *Tally) PrivateChannel(source string, members map[Person]bool) (*Channel, Key) {
	key := KeyOf(source)
	for _, p := range slices.Sorted(maps.Keys(members)) {
		key = key.With(uint64(p))
	}
	c := t.Channel(source, Private, key)
	for p := range members {
		c.Join(p)
	}
	return c, key
}

// Join says that someone is in a chat, whether or not they wrote.
func (c *Channel) Join(p Person) {
	if c.kind == Private && p != Nobody {
		c.members[p] = true
	}
}

// Record is a message or a contact.
type Record struct {
	// Key is the same for every copy of the record. Zero makes it unlike any other.
	Key Key
	// Answers is the key of the message that this one answers, if any.
	Answers Key
	// Time is zero if it is unknown.
	Time time.Time
	From Person
	// To are the recipients of mail, or those whom a chat's message mentions.
	To       []Person
	Reactors []Person
}

// Add logs a record, and keeps none of its slices. A repeat is counted as skipped, but adds any people that the first
// copy lacked: only the sender's copy of a mail has Bcc, and a later export has later reactions.
func (t *Tally) Add(c *Channel, r Record) {
	c.Join(r.From)
	c.linked = c.linked || r.Answers != 0 || len(r.To)+len(r.Reactors) > 0
	first := t.log.find(r.Key)
	if first != nil && first.from != r.From {
		// Some programs give every message the same id.
		r.Key = r.Key.With(uint64(r.From))
		first = t.log.find(r.Key)
	}
	if first == nil {
		t.log.add(c.index, r)
		return
	}
	t.Skip(Repeat)
	to, reactors := t.log.peopleOf(first)
	allTo, allReactors := union(to, r.To), union(reactors, r.Reactors)
	if len(allTo) > len(to) || len(allReactors) > len(reactors) {
		t.log.setPeople(first, allTo, allReactors)
	}
}

// union returns old and whoever else is in more. It changes neither.
func union(old, more []Person) []Person {
	if len(more) == 0 || slices.Equal(old, more) {
		return old
	}
	return distinct(slices.Concat(old, more))
}

// distinct sorts people and drops repeats, in place.
func distinct(people []Person) []Person {
	slices.Sort(people)
	return slices.Compact(people)
}

// Meeting is an event, or a series of events with the same people.
type Meeting struct {
	Source string
	People []Person
	// Turns yields the time of each turn. It is told where the user's window ends, or the zero time, so that a series
	// without an end can stop there.
	Turns func(until time.Time) iter.Seq[time.Time]
}

// AddMeeting keeps a meeting. Its reader has dropped the repeats.
func (t *Tally) AddMeeting(m Meeting) { t.meetings = append(t.meetings, m) }

// SingleMeeting returns a meeting with one turn.
func SingleMeeting(source string, people []Person, at time.Time) Meeting {
	return Meeting{source, people, func(time.Time) iter.Seq[time.Time] { return slices.Values([]time.Time{at}) }}
}
