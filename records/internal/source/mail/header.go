package mail

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/graphveil/graphveil/records/internal/source"
)

// field is one of the fields of a header that are looked at.
type field int

const (
	ignored field = iota
	from
	to
	cc
	bcc
	date
	messageID
	inReplyTo
	references
	replyTo
	originalFrom
	deliveredTo
	// subject only goes into the hash that identifies a message without an id.
	subject
	listID
	listPost
	listUnsubscribe
	beenThere
	mailingList
	precedence
	autoSubmitted
	gmailLabels
	mozillaStatus
	fieldCount
)

var fieldByName = map[string]field{
	"from": from, "to": to, "cc": cc, "bcc": bcc, "date": date, "subject": subject,
	"message-id": messageID, "in-reply-to": inReplyTo, "references": references,
	"reply-to": replyTo, "x-original-from": originalFrom, "delivered-to": deliveredTo,
	"list-id": listID, "list-post": listPost, "list-unsubscribe": listUnsubscribe,
	"x-beenthere": beenThere, "mailing-list": mailingList,
	"precedence": precedence, "auto-submitted": autoSubmitted,
	"x-gmail-labels": gmailLabels, "x-mozilla-status": mozillaStatus,
}

const (
	// longestName, in bytes, is the most in the name of a field.
	longestName = 76
	// longestField, in bytes, holds thousands of addresses. The rest of a field is dropped.
	longestField = 256 << 10
)

// header holds the fields of one message, unfolded. Its memory is reused for the next.
type header struct {
	fields [fieldCount][]byte
}

func (h *header) has(f field) bool { return len(h.fields[f]) > 0 }

func (h *header) text(f field) string { return string(bytes.TrimSpace(h.fields[f])) }

// fieldName returns the name that line starts with, or nil if it starts no field.
func fieldName(line []byte) []byte {
	for i, c := range line[:min(len(line), longestName)] {
		switch {
		case c == ':' && i > 0:
			return line[:i]
		case c == ' ' && i > 0 && bytes.HasPrefix(line[i:], []byte(" :")): // an obsolete form
			return line[:i]
		case c <= ' ' || c > '~':
			return nil
		}
	}
	return nil
}

func lookUp(name []byte) field {
	var lower [longestName]byte
	for i, c := range name {
		if c >= 'A' && c <= 'Z' {
			c += 'a' - 'A'
		}
		lower[i] = c
	}
	return fieldByName[string(lower[:len(name)])]
}

// read takes the lines up to the blank one that ends a header. In a mailbox it also stops where atSeparator says so.
// endsEarly reports that the input ended first, in the middle of a line or before the sender and recipients.
func (h *header) read(r *bufio.Reader, atSeparator func() bool) (endsEarly bool, err error) {
	for f := range h.fields {
		h.fields[f] = h.fields[f][:0]
	}
	current, started := ignored, false
	for atSeparator == nil || !atSeparator() {
		ahead, _ := r.Peek(lookahead) // a fault is met again by the next read
		unfinished := len(ahead) < lookahead && bytes.IndexByte(ahead, '\n') < 0
		line, err := source.ReadLine(r)
		switch {
		case err == io.EOF:
			return endsEarly || !h.has(from) || !h.has(to), nil
		case err != nil:
			return false, err
		case len(line) == 0 && (started || atSeparator != nil):
			return false, nil
		case len(line) == 0:
			continue
		case line[0] != ' ' && line[0] != '\t':
			current, line = h.startField(line)
		}
		started = true
		endsEarly = unfinished
		if current != ignored && len(h.fields[current])+len(line) <= longestField {
			h.fields[current] = append(h.fields[current], line...)
		}
	}
	return false, nil
}

// startField returns the field that a line starts, and its value. Only recipients may be given twice.
func (h *header) startField(line []byte) (field, []byte) {
	f := lookUp(fieldName(line))
	if f == ignored || h.has(f) && f != to && f != cc && f != bcc {
		return ignored, nil
	}
	if h.has(f) && len(h.fields[f]) < longestField {
		h.fields[f] = append(h.fields[f], ',')
	}
	return f, line[bytes.IndexByte(line, ':')+1:]
}

// firstID returns the first message id in a field, without its angle brackets. Some programs leave those out.
func firstID(field string) string {
	if _, inner, bracketed := strings.Cut(field, "<"); bracketed {
		field, _, _ = strings.Cut(inner, ">")
	}
	return strings.TrimSpace(field)
}

// answeredID returns the id of the message that this one answers, or "".
func (h *header) answeredID() string {
	if id := firstID(h.text(inReplyTo)); id != "" {
		return id
	}
	thread := h.fields[references]
	return firstID(string(thread[max(bytes.LastIndexByte(thread, '<'), 0):]))
}
