// Package mail reads the headers of mail: an mbox, as in Google Takeout, or one message to a file, as in a Maildir or
// a folder of .eml files. Bodies are passed over without being parsed.
//
// It does not use net/mail, which refuses a whole header for faults that real mail is full of.
package mail

import (
	"bufio"
	"bytes"
	"io"
	"path"
	"regexp"
	"strings"
	"time"

	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "mail"

// Source describes mail.
var Source = source.Descriptor{
	Name:      name,
	Owned:     true,
	Again:     "export the mail again, as mbox",
	Recognise: recognise,
	NewReader: newReader,
}

var (
	// maildirName starts with the time of delivery, or ends with flags. Windows allows no colon before them.
	maildirName = regexp.MustCompile(`^\d+[._]|[:;!]2,[A-Za-z]*$`)
	// lengthLine starts a message as Apple Mail stores it.
	lengthLine = regexp.MustCompile(`\A\d+ *\r?\n`)
)

func recognise(f *source.File) source.Match {
	ending := path.Ext(f.Name())
	folder := path.Base(path.Dir(f.Inner))
	switch {
	case folder == "tmp" && maildirName.MatchString(f.Name()) && ending != ".eml":
		return source.No // a message that is still being delivered
	case isMailbox(f.Head), isMessage(f.Head):
		return source.Sure
	case ending == ".eml" && f.Inner != "", inMaildir(f):
		return source.Likely // so that a damaged one is counted
	case ending == ".mbox" && findFromLine(f.Head) >= 0:
		return source.Likely
	}
	return source.No
}

func inMaildir(f *source.File) bool {
	folder := path.Base(f.Folder())
	return (folder == "cur" || folder == "new") && maildirName.MatchString(f.Name())
}

func isMessage(head []byte) bool {
	head = bytes.TrimLeft(head[len(lengthLine.Find(head)):], "\r\n")
	if fieldName(head) == nil {
		return false
	}
	var h header
	_, _ = h.read(bufio.NewReaderSize(bytes.NewReader(head), lookahead), nil) // memory has no faults
	hasOther := h.has(to) || h.has(cc) || h.has(date) || h.has(messageID)
	return bytes.ContainsAny(h.fields[from], "@(") && hasOther
}

type reader struct {
	*source.Import
	channels [tally.BulkMail + 1]*tally.Channel
	header   header
	// lookalikes is for the messages without an id in each Maildir folder.
	lookalikes map[string]tally.Occurrences
	recipients []tally.Person
}

func newReader(i *source.Import) source.Reader {
	r := &reader{Import: i, lookalikes: map[string]tally.Occurrences{}}
	for kind := range r.channels {
		r.channels[kind] = i.Channel(name, tally.Kind(kind), 0)
	}
	return r
}

func (r *reader) Finish() {}

func (r *reader) Read(f *source.File) error {
	isMaildir := inMaildir(f)
	if !isMaildir && (isMailbox(f.Head) || path.Ext(f.Name()) == ".mbox" && !isMessage(f.Head)) {
		return r.readMailbox(f)
	}
	seen := tally.Occurrences{}
	unwanted := unwantedFolder(f.Inner)
	if isMaildir {
		if r.lookalikes[f.Folder()] == nil {
			r.lookalikes[f.Folder()] = seen
		}
		seen = r.lookalikes[f.Folder()]
		if flagged := unwantedFlags(path.Base(f.Path)); flagged != "" {
			unwanted = flagged
		}
	}
	if _, err := r.header.read(f.Content, nil); err != nil {
		return err
	}
	r.add(unwanted, msgtime.Mail(r.header.text(date)), seen)
	return nil
}

func (r *reader) readMailbox(f *source.File) error {
	box := newSplitter(f)
	unwanted := unwantedFolder(f.Inner)
	if !isMailbox(f.Head) {
		r.Skip(tally.Damaged) // whatever stands before the first separator
	}
	// Messages without an id that look alike are distinct if they stand together, and otherwise copies.
	seen := tally.Occurrences{}
	var lastTime time.Time
	for {
		delivered, err := box.next()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		endsEarly, err := r.header.read(f.Content, box.atSeparator)
		if err != nil {
			return err
		}
		if endsEarly {
			r.Skip(tally.Damaged)
			r.Notef("%s ends in the middle of a message's header, so it is cut short; download or export it again.",
				f.Path)
			return nil
		}
		sent := msgtime.Mail(r.header.text(date))
		if sent.IsZero() {
			sent = delivered
		}
		if !sent.Equal(lastTime) {
			clear(seen)
		}
		lastTime = sent
		r.add(unwanted, sent, seen)
	}
}

// add logs the message whose header was just read, or counts why not.
func (r *reader) add(unwanted tally.Reason, sent time.Time, seen tally.Occurrences) {
	h := &r.header
	if unwanted == "" {
		unwanted = h.unwanted()
	}
	if unwanted != "" {
		r.Skip(unwanted)
		return
	}
	kind := h.kind()
	list := h.listAddress()
	author := h.author(list)
	if author.address == "" {
		r.Skip(tally.Damaged)
		return
	}
	record := tally.Record{Time: sent, From: r.person(author, tally.BySelf), To: r.findRecipients(kind, list)}
	if id := firstID(h.text(messageID)); id != "" {
		record.Key = tally.KeyOf(name, id)
	} else {
		fingerprint := tally.KeyOf(author.address, compact(h.text(to)), compact(h.text(cc)), compact(h.text(subject)))
		record.Key = seen.Next(fingerprint.With(uint64(msgtime.Mail(h.text(date)).Unix())))
	}
	if id := h.answeredID(); id != "" {
		record.Answers = tally.KeyOf(name, id)
	}
	if owner := source.Address(h.text(deliveredTo)); owner != "" {
		r.VoteOwner(name, r.Person(tally.Email(owner)))
	}
	r.Add(r.channels[kind], record)
}

// compact makes a field the same however it was folded.
func compact(field string) string { return strings.Join(strings.Fields(field), "") }

func (r *reader) person(m mailbox, trust tally.Trust) tally.Person {
	p := r.Person(tally.Email(m.address))
	r.Name(p, displayName(m.name), trust)
	return p
}

// findRecipients returns a slice that lasts until the next call.
func (r *reader) findRecipients(kind tally.Kind, list string) []tally.Person {
	if list != "" {
		r.MarkList(r.Person(tally.Email(list)))
	}
	if kind == tally.BulkMail && !r.header.has(listID) {
		return nil
	}
	r.recipients = r.recipients[:0]
	listID := r.header.listID()
	namesList := false
	for _, field := range [...]field{to, cc, bcc} {
		for m := range mailboxes(r.header.text(field)) {
			if len(r.recipients) == tally.MostNamed {
				break
			}
			p := r.person(m, tally.ByOthers)
			if strings.EqualFold(m.address, list) || list == "" && isAddressOf(listID, m.address) {
				r.MarkList(p)
				namesList = true
			}
			r.recipients = append(r.recipients, p)
		}
	}
	// Otherwise the list has another address among the recipients, or this is a newsletter to one reader.
	if kind != tally.Mail && !namesList {
		return nil
	}
	return r.recipients
}
