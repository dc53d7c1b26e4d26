package tally

import (
	"slices"
	"strings"
)

var (
	// robotNames are the parts before the @ that programs write from, without their punctuation.
	robotNames = []string{
		"mailerdaemon", "postmaster", "notification", "notifications", "calendarnotification", "bounce", "bounces",
	}
	// robotPhrases mark a program anywhere in that part.
	robotPhrases = []string{"noreply", "donotreply", "nepasrepondre", "noresponder", "naoresponda"}
	// robotDomains end the addresses of calendars, rooms and gateways.
	robotDomains = []string{".calendar.google.com", "@reply.github.com", "@noreply.github.com", "@imip.me.com"}
	listDomains  = []string{"@googlegroups.com", "@groups.io", ".groups.io", "@yahoogroups.com"}

	punctuation = strings.NewReplacer("-", "", "_", "", ".", "")
)

// newPerson excludes an account whose address alone shows that it is a program's or a list's.
func newPerson(account Account) person {
	if account.Service != emailService {
		return person{account: account}
	}
	local, _, _ := strings.Cut(account.ID, "@")
	local, _, _ = strings.Cut(local, "+")
	bare := punctuation.Replace(local)
	endsWith := func(domain string) bool { return strings.HasSuffix(account.ID, domain) }
	holds := func(phrase string) bool { return strings.Contains(bare, phrase) }
	isList := slices.ContainsFunc(listDomains, endsWith)
	isRobot := slices.Contains(robotNames, bare) || strings.HasSuffix(local, "-bounces") ||
		slices.ContainsFunc(robotPhrases, holds) || slices.ContainsFunc(robotDomains, endsWith)
	return person{account: account, excluded: isList || isRobot, list: isList}
}
