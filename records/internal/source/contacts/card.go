// Package contacts reads lists of one person's contacts: vCard, the tables of Google and Outlook, and LinkedIn's
// connections. Each contact is tied to the list's owner, and to nobody else.
package contacts

import (
	"cmp"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// mostAccounts is the most addresses, and the most numbers, that are kept for one contact.
const mostAccounts = 20

// card is one contact.
type card struct {
	name           string
	emails, phones []string
	// profile is the address of their page, which tells namesakes apart.
	profile string
	since   time.Time
}

// add logs a card. A contact is known by their addresses. One without any is known by name and number together, since
// a household shares a number. Their further accounts are suggested as aliases, since a couple can share a card.
func add(i *source.Import, sourceName string, c card) {
	name := tally.Clean(decodeName(i, c.name))
	if strings.Contains(name, "@") {
		name = ""
	}
	var accounts, phones []tally.Person
	for _, text := range c.emails[:min(len(c.emails), mostAccounts)] {
		if address := source.Address(text); address != "" {
			accounts = append(accounts, i.Named(tally.Email(address), name, tally.ByDirectory))
		}
	}
	var number string
	for _, text := range c.phones[:min(len(c.phones), mostAccounts)] {
		if account, ok := tally.Phone(strings.TrimPrefix(text, "tel:")); ok {
			phones = append(phones, i.Person(account))
			number = cmp.Or(number, account.ID)
		}
	}
	switch {
	case len(accounts) > 0:
	case name != "":
		account := tally.Account{Service: "contact", ID: tally.Clean(name + " " + cmp.Or(c.profile, number))}
		accounts = append(accounts, i.Named(account, name, tally.ByDirectory))
	case len(phones) > 0:
		accounts = append(accounts, phones[0])
	default:
		i.Skip(tally.NoAddressee)
		return
	}
	for _, other := range append(phones, accounts...) {
		for _, account := range accounts {
			if account != other {
				i.Likely(account, other)
			}
		}
	}
	i.Add(i.Channel(sourceName, tally.Contacts, 0), tally.Record{Time: c.since, To: accounts})
}

// decodeName is for a name that is not UTF-8, since Outlook writes a table in the code page of the machine.
func decodeName(i *source.Import, name string) string {
	if utf8.ValidString(name) {
		return name
	}
	if i.Encoding == nil {
		i.Doubtf("Some contacts' names are not UTF-8, so they were read as Windows-1252. "+
			"If they look wrong, pass %s, such as windows-1250 or windows-1251.", option.Named("Encoding"))
		return name
	}
	decoded, _ := i.Encoding.NewDecoder().String(name) // a decoder replaces what it cannot read
	return decoded
}
