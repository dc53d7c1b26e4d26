package layout

import (
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Content is what a file holds that is no table of ties. The values are those of graphio.Content.
type Content string

// The kinds of content.
const (
	Contacts Content = "contacts"
	Chat     Content = "chat"
	Mail     Content = "mail"
	Calendar Content = "calendar"
	People   Content = "people"
	Other    Content = "other"
)

// NotTies is the error for a file that is no table of ties.
type NotTies struct {
	Content Content
	Err     error
}

func (e *NotTies) Error() string { return e.Err.Error() }
func (e *NotTies) Unwrap() error { return e.Err }

// notTies takes a phrase such as "a chat". Only a table with columns can be forced.
func notTies(content Content, what string) error {
	return &NotTies{content, option.Errorf("this is no table of ties: it looks like %s. "+
		"If two of its columns do hold the ends of ties, name them with %s", what, option.Named("Columns"))}
}

var (
	// chatLine matches a message as WhatsApp, Signal, Telegram and IRC write one: a time, a name, and text.
	chatLine = regexp.MustCompile(`^[\x{200e}\x{200f}]?(?:` +
		`[\[(]?\d{1,4}[./-]\s?\d{1,2}[./-]\s?\d{1,4}\.?,?\s(?:\S{1,3}\s)?` +
		`\d{1,2}[:.]\d\d(?:[:.]\d\d)?(?:\s?[AaPp]\.?\s?[Mm]\.?)?` +
		`(?:[\])]:?\s|\s[-–]\s|:\s|\s)(?:[^:,;\t]{1,60}:(?:\s|$)|<[^>]+>\s)|` +
		`\[?\d{1,2}:\d\d[^\]<]{0,20}\]?\s<[^>]+>\s|\[\d{1,2}:\d\d[^\]]{0,20}\]\s[^:,;\t]{1,60}:\s|` +
		`[^,]{1,60}, \[\d{1,4}[./-]\d{1,2}[./-]\d{2,4} \d{1,2}:\d\d)`)
	mailboxStart = regexp.MustCompile(`^From \S+ +(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) `)
	mailHeader   = regexp.MustCompile(
		`(?i)^(?:from|to|cc|date|subject|received|return-path|message-id|delivered-to|mime-version): `)
)

// refuseRecords fails for the exports that people mistake for a network: chats, mail, cards and calendars.
func (g *guesser) refuseRecords() error {
	if !g.isFree() || g.table.IsSheet() {
		return nil
	}
	const linesJudged = 40
	var lines []string
	for _, row := range g.head[:min(len(g.head), linesJudged)] {
		lines = append(lines, strings.Map(plainSpace, row.Raw))
	}
	count := func(pattern *regexp.Regexp) int {
		return len(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !pattern.MatchString(line) }))
	}
	first := strings.ToUpper(strings.TrimSpace(lines[0]))
	switch {
	case first == "BEGIN:VCARD":
		return notTies(Contacts, "a list of contacts")
	case first == "BEGIN:VCALENDAR":
		return notTies(Calendar, "a calendar")
	case mailboxStart.MatchString(lines[0]), count(mailHeader) >= 3 && strings.Contains(first, ": "):
		return notTies(Mail, "mail")
	case 4*count(chatLine) > len(lines): // a message may run over several lines
		return notTies(Chat, "a chat")
	}
	return nil
}

func plainSpace(r rune) rune {
	if r == '\u00a0' || r == '\u202f' {
		return ' '
	}
	return r
}

func isClock(cell string) bool { return dates.IsClock(cell) }

// refuseOtherTables fails if the columns that were guessed to be the ends hold no people, or describe one person
// between them. fit are the columns that could hold people.
func (g *guesser) refuseOtherTables(ends pair, fit []*column) error {
	switch {
	case g.Kind != "":
		return nil
	case ends.shared == 0 && g.isChat(ends, fit):
		return notTies(Chat, "a chat, which says who wrote but not to whom")
	case ends.from.dated || ends.to.dated:
		return notTies(Other, "a list of dates, and dates are no people")
	case ends.shared > 0:
		return nil
	case g.hasOnePersonPerRow(ends) && g.saysHowToReachThem(ends):
		return notTies(Contacts, "a list of contacts, with one person in each row")
	case g.hasOnePersonPerRow(ends) && (isTrait(ends.from) || isTrait(ends.to) || isLabel(ends.to)):
		return notTies(People, "a list of people, with one in each row")
	case len(fit) < 2 && g.frame.Width > 2 && ends.to.filled > 0:
		return notTies(Other, "a table with only one column of people")
	case ends.from.holdsPhones() != ends.to.holdsPhones():
		g.doubt("The people at one end of each tie are phone numbers. Pass %s if other columns hold the people.",
			option.Named("Columns"))
	case ends.to.isFractional() && !ends.from.isFractional():
		g.doubt("The people in %s look like measurements. Pass %s if other columns hold the people.",
			g.frame.Describe(ends.to.at), option.Named("Columns"))
	}
	return nil
}

func (g *guesser) headerHas(words string) bool {
	return slices.ContainsFunc(g.frame.Names, func(name string) bool { return hasWord(name, words) })
}

func (g *guesser) anyColumn(holds func(*column) bool) bool {
	for at := range min(g.frame.Width, mostEndColumns) {
		if holds(g.column(at)) {
			return true
		}
	}
	return false
}

// isChat recognises a table of who wrote what. Its second column of text is the message, or the room.
func (g *guesser) isChat(ends pair, fit []*column) bool {
	hasTimes := g.anyColumn(func(c *column) bool { return c.dated || c.unix })
	if !g.frame.HasHeader() {
		return hasTimes && ends.to.holdsProse()
	}
	hasRooms := ends.to.distinct() <= mostRoles && !hasWord(ends.to.name, selfWords+" "+contactWords)
	return g.headerHas(messageWords) && (len(fit) < 2 || hasTimes && hasRooms)
}

// hasOnePersonPerRow takes two columns that share nobody. Names such as "Email 1" and "Email 2" are of two people.
func (g *guesser) hasOnePersonPerRow(ends pair) bool {
	fromStem, numbered := stemOf(ends.from.name)
	if toStem, _ := stemOf(ends.to.name); numbered && fromStem == toStem {
		return false
	}
	return ends.from.isKey() || isTrait(ends.from) && isTrait(ends.to) && !ends.from.holdsEmails()
}

// saysHowToReachThem looks for a phone number or an address of each row's own. Ties have them at both ends.
func (g *guesser) saysHowToReachThem(ends pair) bool {
	if ends.from.holdsPhones() && ends.to.holdsPhones() || ends.from.holdsEmails() && ends.to.holdsEmails() {
		return false
	}
	isAddress := func(c *column) bool {
		return hasWord(c.name, phoneWords) && !hasWord(c.name, contactWords) && c.isDistinct() ||
			c.filled > 1 && c.isDistinct() && (c.holdsPhones() || c.holdsEmails())
	}
	return g.anyColumn(isAddress)
}

func isTrait(c *column) bool { return hasWord(c.name, traitWords) && !hasWord(c.name, contactWords) }

func isLabel(c *column) bool {
	return table.IsOneOf(c.name, "name label fullname nom nombre nome") && c.isKey()
}
