package tally

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/graphveil/graphveil/internal/file/input"
)

// Person is the number of an account. The zero value is [Nobody].
type Person int32

// Nobody stands where a record names no one. It is never part of a tie.
const Nobody Person = 0

// Account is what tells people apart: an id within a service. Where a service has no ids, the name is the id.
type Account struct{ Service, ID string }

// The services whose accounts several sources share.
const (
	emailService = "email"
	phoneService = "phone"
)

// Email is the account of an address, whatever its case.
func Email(address string) Account { return Account{emailService, strings.ToLower(Clean(address))} }

// Phone is the account of a telephone number, however it is spaced. It reports false for other text.
func Phone(number string) (Account, bool) {
	const fewestDigits = 6
	var digits []rune
	for _, r := range Clean(number) {
		switch {
		case r >= '0' && r <= '9', r == '+' && len(digits) == 0:
			digits = append(digits, r)
		case !strings.ContainsRune(" ()./", r) && !unicode.Is(unicode.Pd, r):
			return Account{}, false
		}
	}
	return Account{phoneService, string(digits)}, len(digits) >= fewestDigits
}

// Trust orders the kinds of evidence for a person's name.
type Trust uint8

// The kinds of evidence, from the weakest.
const (
	ByOthers Trust = iota
	BySelf
	ByDirectory
)

type person struct {
	account Account
	names   []nameVote
	// excluded marks a list, a bot or a room.
	excluded bool
	list     bool
}

type nameVote struct {
	name  string
	trust Trust
	count int32
}

const (
	// mostNames bounds the names kept for one account, since some senders use a new one each time.
	mostNames = 8
	// LongestName, in characters, is above any real name. What is longer is likely text that lost its place.
	LongestName = 100
)

// Person returns the number of an account, which is new if the account is. An empty id is [Nobody].
func (t *Tally) Person(account Account) Person {
	if account.ID == "" {
		return Nobody
	}
	if p, known := t.accounts[account]; known {
		return p
	}
	account.ID = strings.Clone(account.ID) // a part of a longer string would keep all of it in memory
	p := Person(len(t.people))
	t.people = append(t.people, newPerson(account))
	t.accounts[account] = p
	return p
}

// Name counts one use of a name, which has been through [Clean].
func (t *Tally) Name(p Person, name string, trust Trust) {
	if p == Nobody || name == "" {
		return
	}
	names := t.people[p].names
	for i := range names {
		if names[i].name == name && names[i].trust == trust {
			names[i].count++
			return
		}
	}
	if utf8.RuneCountInString(name) > LongestName {
		return
	}
	vote := nameVote{strings.Clone(name), trust, 1}
	if len(names) < mostNames {
		t.people[p].names = append(names, vote)
		return
	}
	slices.SortFunc(names, betterName)
	if last := &names[mostNames-1]; last.trust < trust {
		*last = vote
	}
}

// Named returns the person with this account, and counts a use of their name.
func (t *Tally) Named(account Account, name string, trust Trust) Person {
	p := t.Person(account)
	t.Name(p, Clean(name), trust)
	return p
}

// Exclude says that an account is a bot, a room or otherwise no single person.
func (t *Tally) Exclude(p Person) { t.people[p].excluded = true }

// MarkList says that an address is a mailing list's.
func (t *Tally) MarkList(p Person) {
	t.people[p].excluded = true
	t.people[p].list = p != Nobody
}

// Likely says that two accounts may be one person. They are suggested, and not merged.
func (t *Tally) Likely(a, b Person) { t.likely = append(t.likely, [2]Person{a, b}) }

// VoteOwner counts a sign that p owns an export of this source.
func (t *Tally) VoteOwner(source string, p Person) {
	if t.ownerVotes[source] == nil {
		t.ownerVotes[source] = map[Person]int{}
	}
	t.ownerVotes[source][p]++
}

func betterName(a, b nameVote) int {
	return cmp.Or(cmp.Compare(b.trust, a.trust), cmp.Compare(b.count, a.count), cmp.Compare(a.name, b.name))
}

// name returns the best attested name, or "".
func (p person) name() string {
	if len(p.names) == 0 {
		return ""
	}
	return slices.MinFunc(p.names, betterName).name
}

// handle spells the account for a user, such as "ann@example.org" or "slack:U123".
func (p person) handle() string {
	if p.account.Service == emailService || p.account.Service == phoneService {
		return p.account.ID
	}
	return p.account.Service + ":" + p.account.ID
}

// Clean returns a name as valid UTF-8 on one line, without the invisible marks that exports put around names.
func Clean(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.Windows1252.NewDecoder().String(name) // this decoder takes every byte
	}
	name = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == '\ufeff', r == '\u200b':
			return -1
		}
		return r
	}, name)
	if strings.Contains(name, "  ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return input.Clean(name)
}
