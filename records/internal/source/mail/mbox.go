package mail

import (
	"bufio"
	"bytes"
	"time"

	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
)

const (
	separatorStart = "From "
	// lookahead, in bytes, holds a separator and the name of the field after it.
	lookahead = 512
)

// splitter finds the messages of an mbox. Each follows a line such as "From ann@example.org Thu Jan  4 10:00:00 2024".
type splitter struct {
	r *bufio.Reader
	// undated is set for the rare mailbox whose first separator has no date.
	undated bool
}

func newSplitter(f *source.File) splitter {
	delivered, isSeparator := parseSeparator(bytes.TrimLeft(f.Head, "\r\n"), true)
	return splitter{f.Content, isSeparator && delivered.IsZero()}
}

func isMailbox(head []byte) bool {
	head = bytes.TrimLeft(head, "\r\n")
	delivered, isSeparator := parseSeparator(head, true)
	_, rest, _ := bytes.Cut(head, []byte("\n"))
	return isSeparator && (!delivered.IsZero() || isMessage(rest))
}

// parseSeparator judges the line that text starts with. Not every program escapes "From " in a body, so a separator
// must be a sender and then a date with a time, and either end there or be followed by a header.
func parseSeparator(text []byte, undated bool) (delivered time.Time, ok bool) {
	if !bytes.HasPrefix(text, []byte(separatorStart)) {
		return time.Time{}, false
	}
	line, next, _ := bytes.Cut(text[len(separatorStart):min(len(text), lookahead)], []byte("\n"))
	beforeHeader := fieldName(next) != nil
	date := bytes.TrimSpace(afterSender(line))
	if len(date) == 0 {
		return time.Time{}, undated && beforeHeader
	}
	if !startsDate(date) || bytes.IndexByte(date, ':') < 0 || !beforeHeader && !isExact(date) {
		return time.Time{}, false
	}
	delivered = msgtime.Mail(string(date))
	return delivered, !delivered.IsZero()
}

// afterSender passes over a word, over a name in quotes with what is joined to it, or over "ann at example.org".
func afterSender(line []byte) []byte {
	if bytes.HasPrefix(line, []byte(`"`)) {
		line = line[bytes.LastIndexByte(line, '"'):]
	}
	_, rest, _ := bytes.Cut(line, []byte(" "))
	if domain, disguised := bytes.CutPrefix(rest, []byte("at ")); disguised {
		_, rest, _ = bytes.Cut(domain, []byte(" "))
	}
	return rest
}

// startsDate reports whether text starts with a digit, or with the short name of a day or month.
func startsDate(text []byte) bool {
	const names = "Mon Tue Wed Thu Fri Sat Sun Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
	isName := len(text) > 3 && (text[3] == ' ' || text[3] == ',') && bytes.Contains([]byte(names), text[:3])
	return isName || isDigit(text[0])
}

// isExact reports whether a date has nothing after it, as a sentence would.
func isExact(date []byte) bool {
	const shortest, longest = len("Thu Jan 4 10:00:00 2024"), len("Thu, 04 Jan 2024 10:00:00 +0000")
	return len(date) >= shortest && len(date) <= longest && isDigit(date[len(date)-1])
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// separatorAhead judges the line that the reader is at the start of.
func (s splitter) separatorAhead() (delivered time.Time, ok bool) {
	ahead, _ := s.r.Peek(lookahead) // a fault is met again by the next read
	return parseSeparator(ahead, s.undated)
}

func (s splitter) atSeparator() bool {
	_, ok := s.separatorAhead()
	return ok
}

// next passes over the rest of a message and the separator after it, whose time it returns. It starts at the start of
// a line. After the last message it returns [io.EOF].
func (s splitter) next() (time.Time, error) {
	for {
		if delivered, ok := s.separatorAhead(); ok {
			_, err := source.ReadLine(s.r)
			return delivered, err
		}
		if err := s.skipToFromLine(); err != nil {
			return time.Time{}, err
		}
	}
}

// skipToFromLine moves to the next line, after the present one, that starts with "From ".
func (s splitter) skipToFromLine() error {
	for {
		ahead, err := s.r.Peek(max(s.r.Buffered(), lookahead))
		if at := findFromLine(ahead); at >= 0 {
			_, err = s.r.Discard(at)
			return err
		}
		if err != nil {
			return err
		}
		// The last bytes may be the first of a match.
		if _, err := s.r.Discard(len(ahead) - len(separatorStart)); err != nil {
			return err
		}
	}
}

// findFromLine returns the offset of the first "From " that follows a line feed, or -1.
//
// Nearly all of a mailbox's bytes pass through here. A search for one byte is several times as quick as one for six,
// but only while that byte is rare. A capital F is rare in prose, and a space never occurs in base64, so it looks for
// the two in turn, and one of them always leaps.
func findFromLine(text []byte) int {
	const spaceAt = len(separatorStart) - 1
	for at := 1; at+spaceAt < len(text); at++ {
		space := bytes.IndexByte(text[at+spaceAt:], ' ')
		if space < 0 {
			break
		}
		at += space
		letter := bytes.IndexByte(text[at:], 'F')
		if letter < 0 {
			break
		}
		at += letter
		if text[at-1] == '\n' && bytes.HasPrefix(text[at:], []byte(separatorStart)) {
			return at
		}
	}
	return -1
}
