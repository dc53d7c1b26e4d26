package tally

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"
)

// answerMillis is how soon after another person's message one counts as its answer, where a chat does not say.
const answerMillis = 10 * 60 * 1000

// count is one pass over the log, under one set of rules and merges.
type count struct {
	*Tally
	rules Rules
	// same maps each account to the person that it counts as, which is Nobody for one that is excluded.
	same []Person

	weights map[[2]Person]int32
	present []bool
	records int
	skipped map[Reason]int
	// first and last are the times of the records used, in milliseconds.
	first, last int64
	// byTiming counts the messages that were taken for answers only because of when they were sent.
	byTiming int
	contacts []contact
	shares   map[string]*share
}

func (t *Tally) count(ctx context.Context, rules Rules, same []Person) (*count, error) {
	c := &count{
		Tally: t, rules: rules, same: same,
		weights: map[[2]Person]int32{},
		present: make([]bool, len(same)),
		skipped: maps.Clone(t.skipped),
		first:   undated, last: undated,
		shares: map[string]*share{},
	}
	pairs := c.chatsOfTwo()
	previous := c.previousSpeakers(pairs)
	var cards []*entry
	var scratch []Person
	for i := range t.log.length {
		if i%entriesPerBlock == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		e := t.log.at(i)
		switch {
		case !c.inWindow(e.millis):
		case t.channels[e.channel].kind == Contacts:
			cards = append(cards, e)
		case c.same[e.from] == Nobody:
			c.skipped[Automatic]++
		case pairs[e.channel] != nil:
			c.countInPair(e, pairs[e.channel])
		case previous != nil:
			scratch = c.countMessage(e, previous[i], scratch[:0])
		default:
			scratch = c.countMessage(e, Nobody, scratch[:0])
		}
	}
	for _, m := range t.meetings {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.countMeeting(m)
	}
	c.findContacts(cards)
	return c, nil
}

// inWindow reports whether a time is among the chosen dates, and counts the record as skipped if not.
func (c *count) inWindow(millis int64) bool {
	since, until := c.rules.Since, c.rules.Until
	switch {
	case since.IsZero() && until.IsZero():
		return true
	case millis == undated:
		c.skipped[Undated]++
	case !since.IsZero() && millis < since.UnixMilli(), !until.IsZero() && millis >= until.UnixMilli():
		c.skipped[OutOfWindow]++
	default:
		return true
	}
	return false
}

func (c *count) use(millis int64) {
	c.records++
	if millis != undated && (c.first == undated || millis < c.first) {
		c.first = millis
	}
	c.last = max(c.last, millis)
}

func (c *count) tie(from, to Person, weight int32) {
	c.weights[[2]Person{from, to}] += weight
	c.present[from] = true
	c.present[to] = true
}

// others replaces accounts by the distinct people that they stand for, less one person, in place.
func (c *count) others(accounts []Person, except Person) []Person {
	for i, account := range accounts {
		accounts[i] = c.same[account]
	}
	return slices.DeleteFunc(distinct(accounts), func(p Person) bool { return p == Nobody || p == except })
}

// chatsOfTwo returns, for each channel that is a chat of two or fewer, its people. It is nil for the others.
func (c *count) chatsOfTwo() [][]Person {
	pairs := make([][]Person, len(c.channels))
	for i, channel := range c.channels {
		if channel.kind != Private {
			continue
		}
		members := c.others(slices.Collect(maps.Keys(channel.members)), Nobody)
		c.shareOf(channel.source).add(members...)
		if len(members) <= 2 {
			pairs[i] = append([]Person{}, members...)
		}
	}
	return pairs
}

func (c *count) countInPair(e *entry, pair []Person) {
	from := c.same[e.from]
	c.present[from] = true
	if len(pair) < 2 {
		c.skipped[NoAddressee]++
		return
	}
	other := pair[0]
	if other == from {
		other = pair[1]
	}
	c.tie(from, other, 1)
	c.use(e.millis)
}

// previousSpeakers returns, for each message of a group chat that does not record answers, the last other person who
// wrote before it, if they did so lately. It is nil if there is no such chat.
func (c *count) previousSpeakers(pairs [][]Person) []Person {
	var order []int32
	for i := range c.log.length {
		e := c.log.at(i)
		channel := c.channels[e.channel]
		isGroup := channel.kind == Group || channel.kind == Private && pairs[e.channel] == nil
		if isGroup && (channel.NoAnswers || !channel.linked) && e.millis != undated && c.same[e.from] != Nobody {
			order = append(order, int32(i))
		}
	}
	if len(order) == 0 {
		return nil
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := c.log.at(int(i)), c.log.at(int(j))
		return cmp.Or(cmp.Compare(a.channel, b.channel), cmp.Compare(a.millis, b.millis), cmp.Compare(i, j))
	})
	previous := make([]Person, c.log.length)
	var latest, latestOther *entry // latestOther is the last message by someone other than the author of latest
	for _, i := range order {
		e := c.log.at(int(i))
		switch {
		case latest == nil || latest.channel != e.channel:
			latestOther = nil
		case c.same[latest.from] != c.same[e.from]:
			latestOther = latest
		}
		if latestOther != nil && e.millis-latestOther.millis <= answerMillis {
			previous[i] = c.same[latestOther.from]
		}
		latest = e
	}
	return previous
}

// countMessage counts a mail or a message in a group. It returns scratch for reuse.
func (c *count) countMessage(e *entry, previous Person, scratch []Person) []Person {
	channel := c.channels[e.channel]
	from := c.same[e.from]
	named, reactors := c.log.peopleOf(e)
	to := append(scratch, named...)
	toList := slices.ContainsFunc(named, func(p Person) bool { return c.people[p].list })
	if channel.kind != Mail || toList {
		if answered := c.log.find(e.answers); answered != nil {
			to = append(to, answered.from)
		}
	}
	to = c.others(to, from)
	if 1+len(to) > c.rules.MaxGroup {
		c.skipped[TooMany]++
		return to
	}
	if len(to) == 0 && previous != Nobody {
		to = append(to, previous)
		c.byTiming++
	}
	for _, p := range to {
		c.tie(from, p, 1)
	}
	if channel.kind == Mail && len(to) > 0 {
		c.shareOf(channel.source).add(append(to, from)...)
	}
	reacting := c.others(slices.Clone(reactors), from)
	for _, p := range reacting {
		c.tie(p, from, 1)
	}
	switch {
	case len(to)+len(reacting) > 0:
		c.use(e.millis)
	case channel.kind == BulkMail:
		c.skipped[Automatic]++
	default:
		c.present[from] = true
		c.skipped[NoAddressee]++
	}
	return to
}

func (c *count) countMeeting(m Meeting) {
	people := c.others(slices.Clone(m.People), Nobody)
	var turns int32
	for turn := range m.Turns(c.rules.Until) {
		switch {
		case !c.inWindow(toMillis(turn)):
		case len(people) > c.rules.MaxGroup:
			c.skipped[TooMany]++
		case len(people) < 2:
			c.skipped[NoAddressee]++
			for _, p := range people {
				c.present[p] = true
			}
		default:
			c.use(toMillis(turn))
			turns++
		}
	}
	if turns == 0 {
		return
	}
	c.shareOf(m.Source).add(people...)
	for _, from := range people {
		for _, to := range people {
			if from != to {
				c.tie(from, to, turns)
			}
		}
	}
}

// contact is a person on a contact list, who waits for the list's owner to be known.
type contact struct {
	person Person
	card   *entry
}

// findContacts picks the account that stands for each card: one that other records know, or else the first.
func (c *count) findContacts(cards []*entry) {
	known := slices.Clone(c.present)
	listed := make([]bool, len(known))
	for _, card := range cards {
		accounts, _ := c.log.peopleOf(card)
		at := slices.IndexFunc(accounts, func(p Person) bool { return known[c.same[p]] })
		p := c.same[accounts[max(at, 0)]]
		switch {
		case p == Nobody:
			c.skipped[Automatic]++
		case listed[p]:
			c.skipped[Repeat]++
		default:
			known[p] = true
			listed[p] = true
			c.contacts = append(c.contacts, contact{p, card})
		}
	}
}

func fromMillis(millis int64) time.Time {
	if millis == undated {
		return time.Time{}
	}
	return time.UnixMilli(millis).UTC()
}
