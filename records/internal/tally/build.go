package tally

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Rules say which records count, and who is who.
type Rules struct {
	Since, Until time.Time
	// MaxGroup is the most people that a record may name, its sender included.
	MaxGroup int
	// Same lists ids that are one person. The first of each list is kept.
	Same [][]string
	Me   string
	// Owned lists the sources whose exports belong to one person, the surest first.
	Owned []string
}

// Network is the outcome of a tally. People are in the order of their ids, and so are ties.
type Network struct {
	IDs []string
	// Addresses holds each person's e-mail address, or "".
	Addresses []string
	Ties      []graph.Tie
	Weights   []float64

	Records     int
	Skipped     map[Reason]int
	First, Last time.Time
	// ByTiming counts the messages that were taken for answers because of when they were sent.
	ByTiming int
	// Contacts counts the ties that come from contact lists.
	Contacts int
	// Owner is an id, or "". NewOwner says that Rules.Me matched nobody in the records.
	Owner    string
	NewOwner bool
	Aliases  [][]string
	// Unmatched are the ids in Rules.Same that matched nobody.
	Unmatched []string
}

// Build counts the ties. It leaves the tally as it is, so it may be called again, also at the same time.
func (t *Tally) Build(ctx context.Context, rules Rules) (*Network, error) {
	b := &build{people: slices.Clip(t.people), chosen: map[Person]string{}}
	merged := newSets(len(t.people))
	var err error
	b.count, err = t.count(ctx, rules, t.countedAs(merged))
	if err != nil {
		return nil, err
	}
	// The user's ids are those of the network before any merge, so that network is counted first.
	var known finder
	if len(rules.Same) > 0 || rules.Me != "" {
		known = newFinder(b.people, makeIDs(b.people, b.withContacts(), nil))
	}
	if len(rules.Same) > 0 {
		if err := b.merge(known, merged); err != nil {
			return nil, err
		}
		b.count, err = t.count(ctx, rules, t.countedAs(merged))
		if err != nil {
			return nil, err
		}
	}
	if err := b.findOwners(known); err != nil {
		return nil, err
	}
	b.tieContacts()
	return b.finish(), nil
}

// build is the state of one call of [Tally.Build].
type build struct {
	*count
	// people are the tally's, and perhaps an owner who is in no record.
	people []person
	// chosen holds the ids that the user fixed.
	chosen map[Person]string
	// owners has the owner that the user named, if any, and then that of each source.
	owners []Person
	result Network
}

func (t *Tally) countedAs(merged sets) []Person {
	same := make([]Person, len(t.people))
	for p, who := range t.people {
		if !who.excluded {
			same[p] = merged.root(Person(p))
		}
	}
	return same
}

// withContacts marks everyone who is in a record or on a contact list, or who owns one.
func (b *build) withContacts() []bool {
	shown := slices.Clone(b.present)
	for _, c := range b.contacts {
		shown[c.person] = true
	}
	for _, source := range b.rules.Owned {
		if owner := b.ownerOf(source); owner != Nobody && len(b.contacts) > 0 {
			shown[owner] = true
		}
	}
	return shown
}

func (b *build) merge(known finder, merged sets) error {
	for _, line := range b.rules.Same {
		kept := Nobody
		for i, id := range line {
			p, err := known.find(id)
			switch {
			case err != nil:
				return option.Errorf("in %s, %v", option.Named("Same"), err)
			case p == Nobody && i > 0:
				b.result.Unmatched = append(b.result.Unmatched, id)
			case p != Nobody && kept == Nobody:
				kept = p
			case p != Nobody:
				merged.join(kept, p)
			}
		}
		if kept == Nobody {
			continue
		}
		// The first id is kept as it was typed. If it is an account, its person is still shown by name.
		first := Clean(line[0])
		if root := merged.root(kept); root == kept && !strings.EqualFold(first, b.people[kept].handle()) {
			b.chosen[root] = first
		}
	}
	// Someone known by a bare address takes the name of an account that was merged into theirs.
	b.people = slices.Clone(b.people)
	for p, who := range b.count.people {
		if root := merged.root(Person(p)); len(b.count.people[root].names) == 0 {
			b.people[root].names = slices.Concat(b.people[root].names, who.names)
		}
	}
	return nil
}

func (b *build) findOwners(known finder) error {
	var recognised []Person
	for _, source := range b.rules.Owned {
		if owner := b.ownerOf(source); owner != Nobody {
			recognised = append(recognised, owner)
		}
	}
	// With nobody in the records, that is the fault to report, and not that the owner is unknown.
	if b.rules.Me != "" && (len(b.contacts) > 0 || slices.Contains(b.present, true)) {
		me, err := b.findMe(known)
		if err != nil {
			return err
		}
		b.owners = []Person{me}
	}
	b.owners = append(b.owners, recognised...)
	if len(b.owners) == 0 && len(b.contacts) > 0 && b.records == 0 {
		return option.Errorf("this is a contact list, not a table of ties, and it does not say whose it is; "+
			"to import it, give the owner's name or address with %s", option.Named("Me"))
	}
	return nil
}

func (b *build) findMe(known finder) (Person, error) {
	me, err := known.find(b.rules.Me)
	if err != nil {
		return Nobody, option.Errorf("for %s, %v", option.Named("Me"), err)
	}
	if me != Nobody {
		return b.same[me], nil
	}
	name := Clean(b.rules.Me)
	for p, id := range b.chosen {
		if id == name && (me == Nobody || p < me) {
			me = p
		}
	}
	if me != Nobody {
		return b.same[me], nil
	}
	if len(b.contacts) == 0 || name == "" {
		ids := slices.DeleteFunc(slices.Clone(known.ids), func(id string) bool { return id == "" })
		everyone, err := graph.New(ids, nil, true)
		if err == nil {
			_, err = everyone.Lookup(name) // it suggests the nearest ids
		}
		return Nobody, option.Errorf("for %s, %s", option.Named("Me"), fmt.Sprint(err))
	}
	me = Person(len(b.people))
	newcomer := person{account: Account{"owner", name}, names: []nameVote{{name: name}}}
	if strings.Contains(name, "@") {
		newcomer = person{account: Email(name)}
	}
	b.people = append(b.people, newcomer)
	b.present = append(b.present, false)
	b.result.NewOwner = b.records > 0
	return me, nil
}

func (b *build) tieContacts() {
	listOwners := map[uint32]Person{} // by channel
	for _, c := range b.contacts {
		owner, found := listOwners[c.card.channel]
		if !found {
			owner = b.listOwner(b.channels[c.card.channel].source)
			listOwners[c.card.channel] = owner
		}
		switch owner {
		case Nobody:
			b.skipped[NoOwner]++
		case c.person:
			b.skipped[NoAddressee]++
		default:
			b.tie(owner, c.person, 1)
			b.use(c.card.millis)
			b.result.Contacts++
		}
	}
}

// listOwner prefers the user's word, then the list's own, and then that of the other exports.
func (b *build) listOwner(source string) Person {
	if own := b.ownerOf(source); own != Nobody && b.rules.Me == "" {
		return own
	}
	if len(b.owners) > 0 {
		return b.owners[0]
	}
	return Nobody
}

func (b *build) finish() *Network {
	n := &b.result
	ids := makeIDs(b.people, b.present, b.chosen)
	var order []Person
	for p, present := range b.present {
		if present {
			order = append(order, Person(p))
		}
	}
	slices.SortFunc(order, func(p, q Person) int { return cmp.Compare(ids[p], ids[q]) })
	number := make([]int32, len(ids))
	n.Addresses = make([]string, len(order))
	for v, p := range order {
		number[p] = int32(v)
		n.IDs = append(n.IDs, ids[p])
		if account := b.people[p].account; account.Service == emailService {
			n.Addresses[v] = account.ID
		}
	}

	strength := make([]int, len(ids))
	n.Ties = make([]graph.Tie, 0, len(b.weights))
	for pair, weight := range b.weights {
		n.Ties = append(n.Ties, graph.Tie{From: number[pair[0]], To: number[pair[1]]})
		strength[pair[0]] += int(weight)
		strength[pair[1]] += int(weight)
	}
	slices.SortFunc(n.Ties, func(s, t graph.Tie) int { return cmp.Or(int(s.From-t.From), int(s.To-t.To)) })
	n.Weights = make([]float64, len(n.Ties))
	for i, tie := range n.Ties {
		n.Weights[i] = float64(b.weights[[2]Person{order[tie.From], order[tie.To]}])
	}

	var likely [][2]Person
	for _, pair := range b.likely {
		likely = append(likely, [2]Person{b.same[pair[0]], b.same[pair[1]]})
	}
	for _, owner := range b.owners {
		n.Owner = cmp.Or(n.Owner, ids[owner])
		likely = append(likely, [2]Person{b.owners[0], owner})
	}
	n.Aliases = suggestAliases(b.people, ids, strength, likely)
	n.Records = b.records
	n.Skipped = b.skipped
	n.First = fromMillis(b.first)
	n.Last = fromMillis(b.last)
	n.ByTiming = b.byTiming
	return n
}
