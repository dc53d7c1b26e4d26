package tally

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mostAliases is the most accounts with one name that are suggested as one person. More are a role, such as "Support".
const mostAliases = 6

// sets joins people into disjoint sets. Each points to another of its set, and the set's root to itself.
type sets []Person

func newSets(n int) sets {
	s := make(sets, n)
	for p := range s {
		s[p] = Person(p)
	}
	return s
}

func (s sets) root(p Person) Person {
	for s[p] != p {
		s[p] = s[s[p]]
		p = s[p]
	}
	return p
}

// join keeps the root of the first.
func (s sets) join(kept, other Person) { s[s.root(other)] = s.root(kept) }

// suggestAliases groups the people who may be one: those with the same name or the same mailbox, and the given pairs.
// The busiest of each group comes first, and so do the busiest groups.
func suggestAliases(people []person, ids []string, strength []int, pairs [][2]Person) [][]string {
	sharing := map[string][]Person{}
	for p, who := range people {
		if ids[p] == "" {
			continue
		}
		for _, clue := range who.clues() {
			sharing[clue] = append(sharing[clue], Person(p))
		}
	}
	joined := newSets(len(people))
	for _, group := range sharing {
		if len(group) > mostAliases {
			continue
		}
		for _, p := range group[1:] {
			joined.join(group[0], p)
		}
	}
	for _, pair := range pairs {
		if ids[pair[0]] != "" && ids[pair[1]] != "" {
			joined.join(pair[0], pair[1])
		}
	}

	order := newSets(len(people))
	slices.SortFunc(order, func(a, b Person) int {
		return cmp.Or(cmp.Compare(strength[b], strength[a]), cmp.Compare(ids[a], ids[b]))
	})
	var groups [][]string
	place := map[Person]int{}
	for _, p := range order {
		root := joined.root(p)
		if _, placed := place[root]; !placed {
			place[root] = len(groups)
			groups = append(groups, nil)
		}
		groups[place[root]] = append(groups[place[root]], ids[p])
	}
	return slices.DeleteFunc(groups, func(group []string) bool { return len(group) < 2 })
}

// clues returns strings that two accounts of one person are likely to share.
func (p person) clues() []string {
	var clues []string
	if name := sortedWords(p.name()); name != "" {
		clues = append(clues, name)
	}
	if p.account.Service != emailService {
		return clues
	}
	local, domain, _ := strings.Cut(p.account.ID, "@")
	local, _, _ = strings.Cut(local, "+")
	// An address such as ann.lee@ spells a name.
	if spelled := sortedWords(local); len(p.names) == 0 && strings.Contains(spelled, " ") {
		clues = append(clues, spelled)
	}
	if domain == "gmail.com" || domain == "googlemail.com" {
		local = strings.ReplaceAll(local, ".", "")
		domain = "gmail.com"
	}
	return append(clues, local+"@"+domain)
}

// sortedWords makes "Lee, Zoë" and "zoe lee" equal.
func sortedWords(name string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r), unicode.IsNumber(r), unicode.IsMark(r):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFD.String(name))
	words := strings.Fields(plain)
	slices.Sort(words)
	return strings.Join(words, " ")
}
