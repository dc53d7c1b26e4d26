// Package whatsapp reads the text that WhatsApp exports for one chat, on Android or iOS, in any language.
//
// A message starts with a stamp and an author, and runs on until the next stamp:
//
//	29/01/18, 23:33 - Ann: text
//	[1/29/18, 11:33:03 PM] Ann: text
//
// There are no ids. The order of day and month, who is a person, and whether this is a chat of two are all decided
// from the whole file.
package whatsapp

import (
	"bytes"
	"io"
	"path"
	"strings"
	"time"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "whatsapp"

// Source describes WhatsApp.
var Source = source.Descriptor{
	Name:      name,
	Owned:     true,
	Again:     `export the chat again with "Export chat"`,
	Recognise: recognise,
	NewReader: func(i *source.Import) source.Reader {
		return &reader{i, map[tally.Key]*history{}}
	},
}

// recognise looks for a stamp in the first lines, and then for an author. A program's log can look the same, so inside
// a folder or archive only a .txt file counts.
func recognise(f *source.File) source.Match {
	const mostLinesAbove = 5
	if f.Inner != "" && path.Ext(f.Name()) != ".txt" {
		return source.No
	}
	above, stamps := 0, 0
	for text := range bytes.Lines(f.Head) {
		s, ok := parseStamp(strings.TrimRight(string(text), "\r\n"))
		if !ok {
			above++
			if stamps == 0 && above > mostLinesAbove {
				break
			}
			continue
		}
		stamps++
		if l, _ := splitLine(s); l.author != "" && !l.tight {
			return source.Sure
		}
	}
	if stamps > 0 {
		return source.Likely
	}
	return source.No
}

type reader struct {
	*source.Import
	// chatOf gives the export in which each message was last seen.
	chatOf map[tally.Key]*history
}

func (r *reader) Finish() {}

// chat is one file. Its lines and stamps go together.
type chat struct {
	lines    []line
	stamps   []msgtime.Stamp
	style    style
	american bool
}

func (r *reader) Read(f *source.File) error {
	var c chat
	authors := map[string]string{} // one copy of each, so that no line is held on to
	for {
		raw, err := source.ReadLine(f.Content)
		if err == io.EOF {
			break
		}
		if err != nil {
			return err
		}
		text := string(raw)
		if s, ok := parseStamp(text); ok && (len(c.lines) == 0 || s.style == c.style) {
			var l line
			l, text = splitLine(s)
			if _, known := authors[l.author]; !known {
				author := strings.Clone(l.author)
				authors[author] = author
			}
			l.author = authors[l.author]
			c.lines = append(c.lines, l)
			c.stamps = append(c.stamps, s.stamp)
			c.style, c.american = s.style, s.american
			if file := sharedFileIn(text); file != "" {
				r.MarkAttachment(path.Join(f.Folder(), file))
			}
		}
		if last := len(c.lines) - 1; last >= 0 {
			c.lines[last].mentions = append(c.lines[last].mentions, mentionsIn(text)...)
		}
	}
	order, err := r.dateOrder(f, c)
	if err != nil {
		return err
	}
	r.add(r.records(c, order))
	return nil
}

var orderWords = map[msgtime.Order]string{msgtime.DayFirst: "day", msgtime.MonthFirst: "month",
	msgtime.YearFirst: "year"}

func (r *reader) dateOrder(f *source.File, c chat) (msgtime.Order, error) {
	usual := msgtime.DayFirst
	if c.american {
		usual = msgtime.MonthFirst
	}
	order, sure := msgtime.Decide(c.stamps, usual)
	if r.DateOrder == "" {
		if !sure {
			r.Doubtf("The dates in %s can be read in two ways, and were read with the %s first. "+
				"If that is wrong, pass %s.", f.Path, orderWords[order], option.Set("DateOrder", order.Rival()))
		}
		return order, nil
	}
	if msgtime.Invalid(c.stamps, r.DateOrder) > msgtime.Invalid(c.stamps, order) {
		if sure && order == msgtime.YearFirst { // the choice is meant for other chats
			return order, nil
		}
		return "", option.Errorf("some dates do not exist with the %s first; leave out %s, or pass %s",
			orderWords[r.DateOrder], option.Named("DateOrder"), option.Set("DateOrder", order))
	}
	return r.DateOrder, nil
}

// records returns the messages, each with a key that it would have in any export of the chat.
func (r *reader) records(c chat, order msgtime.Order) []tally.Record {
	// Newer exports from iOS put a notice under a name, which may be the group's. Older ones give it no author, and
	// there a mark before the text means nothing.
	namesNotices := c.style.isIOS()
	writes := map[string]bool{}
	for i, l := range c.lines {
		namesNotices = namesNotices && (l.author != "" || c.lines[0].flagged && i > 0)
		writes[l.author] = writes[l.author] || !l.flagged && (!l.tight || strings.Count(l.author, " ") < 2)
	}
	numbers := map[tally.Account]bool{}
	for author := range writes {
		if account, isNumber := tally.Phone(author); isNumber {
			numbers[account] = true
		}
	}
	var records []tally.Record
	seen := tally.Occurrences{}
	for i, l := range c.lines {
		sent, valid := c.stamps[i].In(order)
		isNotice := l.author == "" || l.flagged && namesNotices || !writes[l.author] && (l.tight || c.style.isIOS())
		switch {
		case isNotice:
			r.Skip(tally.Notice)
		case !valid:
			r.Skip(tally.Damaged)
		default:
			record := tally.Record{Time: sent, From: r.person(l.author)}
			// Android has no seconds.
			record.Key = seen.Next(l.text.With(uint64(record.From)).With(uint64(sent.Truncate(time.Minute).Unix())))
			record.To = r.mentioned(l.mentions, numbers)
			records = append(records, record)
		}
	}
	return records
}

func (r *reader) person(author string) tally.Person {
	account, isNumber := tally.Phone(author)
	if !isNumber {
		account = tally.Account{Service: name, ID: author}
	}
	p := r.Person(account)
	r.Name(p, author, tally.ByOthers)
	if author == "Meta AI" {
		r.Exclude(p)
	}
	return p
}

// mentioned leaves out a number that is no author's. It is most likely that of someone who writes under a name.
func (r *reader) mentioned(names []string, numbers map[tally.Account]bool) []tally.Person {
	var people []tally.Person
	for _, mentioned := range names {
		if account, isNumber := tally.Phone(mentioned); !isNumber {
			people = append(people, r.person(mentioned))
		} else if numbers[account] {
			people = append(people, r.Person(account))
		}
	}
	return people
}
