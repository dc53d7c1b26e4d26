package tally

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// makeIDs returns an id for each person who is shown, and "" for the others. It is their name, or their handle if they
// have none. Namesakes get their account too, as in "Ann Lee <ann@example.org>". chosen holds ids that the user fixed.
func makeIDs(people []person, shown []bool, chosen map[Person]string) []string {
	ids := make([]string, len(people))
	uses := map[string]int{}
	var order []Person
	for p := range people {
		if shown[p] {
			ids[p] = cmp.Or(chosen[Person(p)], people[p].name(), people[p].handle())
			uses[strings.ToLower(ids[p])]++
			order = append(order, Person(p))
		}
	}
	// Whoever gets a number must not depend on the order of the exports.
	slices.SortFunc(order, func(a, b Person) int { return cmp.Compare(people[a].handle(), people[b].handle()) })
	taken := map[string]bool{}
	for _, p := range order {
		id := ids[p]
		if uses[strings.ToLower(id)] > 1 && chosen[p] == "" && id != people[p].handle() {
			id = fmt.Sprintf("%s <%s>", id, people[p].tag())
		}
		ids[p] = id
		for number := 2; taken[ids[p]]; number++ {
			ids[p] = fmt.Sprintf("%s (%d)", id, number)
		}
		taken[ids[p]] = true
	}
	return ids
}

// tag is the handle, less the name where the account's id starts with it.
func (p person) tag() string {
	rest, startsWithName := strings.CutPrefix(p.account.ID, p.name())
	if !startsWithName || p.account.Service == emailService || p.account.Service == phoneService {
		return p.handle()
	}
	return p.account.Service + rest
}

// finder looks people up by what a user might type for them.
type finder struct {
	ids []string
	// tiers are tried in turn: exact ids; ids and accounts in any case; names in any case.
	tiers [3]map[string][]Person
}

func newFinder(people []person, ids []string) finder {
	f := finder{ids: ids, tiers: [3]map[string][]Person{{}, {}, {}}}
	add := func(tier int, text string, p Person) {
		if found := f.tiers[tier][text]; text != "" && (len(found) == 0 || found[len(found)-1] != p) {
			f.tiers[tier][text] = append(found, p)
		}
	}
	for i, who := range people {
		p := Person(i)
		if who.excluded {
			continue
		}
		add(1, strings.ToLower(who.handle()), p)
		if ids[p] == "" {
			continue
		}
		add(0, ids[p], p)
		add(1, strings.ToLower(ids[p]), p)
		add(2, strings.ToLower(who.name()), p)
		add(2, strings.ToLower(who.account.ID), p)
	}
	return f
}

// find returns Nobody if no one matches, and an error if several do.
func (f finder) find(text string) (Person, error) {
	text = Clean(text)
	lower := strings.ToLower(text)
	candidates := [][]Person{f.tiers[0][text], f.tiers[1][lower], f.tiers[2][lower]}
	if _, bracketed, found := strings.Cut(lower, "<"); found {
		candidates = append(candidates, f.tiers[1][strings.TrimSuffix(bracketed, ">")])
	}
	if phone, isPhone := Phone(text); isPhone {
		candidates = append(candidates, f.tiers[1][phone.ID])
	}
	for _, found := range candidates {
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return Nobody, fmt.Errorf("several people are called %q; write one's whole id, such as %q or %q",
				text, f.ids[found[0]], f.ids[found[1]])
		}
	}
	return Nobody, nil
}
