package whatsapp

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/graphveil/graphveil/records/internal/tally"
)

// line is what is kept of a message or a notice until the whole chat has been read.
type line struct {
	// author is "" for a notice that has none.
	author string
	// tight says that no space follows the author's colon, so the author may be only the start of a notice.
	tight bool
	// flagged says that the text starts with a left-to-right mark and is no attachment, as a notice on iOS does.
	flagged bool
	// text is a hash, by which the message is known in another export.
	text     tally.Key
	mentions []string
}

const (
	// The longest that an author's name gets, in characters and in words. What is longer is a notice.
	longestAuthor   = 60
	mostAuthorWords = 8
	quotationMarks  = `"“”„«»「」`
)

// splitLine separates the author from the text. A notice has no author, but can hold a colon in a name or a
// subject that it quotes, and no part of that may be taken for a person.
func splitLine(s stamped) (l line, text string) {
	author, text, found := strings.Cut(s.rest, ":")
	quotes := 0
	for _, r := range author {
		if strings.ContainsRune(quotationMarks, r) {
			quotes++
		}
	}
	author = cleanAuthor(author)
	tooLong := utf8.RuneCountInString(author) > longestAuthor || strings.Count(author, " ") >= mostAuthorWords
	if !found || quotes%2 == 1 || tooLong || noticeStart.MatchString(author) {
		return line{}, ""
	}
	l.author = author
	l.tight = text != "" && !strings.HasPrefix(text, " ")
	text = strings.TrimPrefix(text, " ")
	l.flagged = strings.HasPrefix(text, leftToRight) && !s.marked && !attachment.MatchString(text)
	l.text = tally.KeyOf(tally.Clean(text))
	return l, text
}

// cleanAuthor drops the tilde before the name of someone who is not among the exporter's contacts.
func cleanAuthor(author string) string {
	return strings.TrimSpace(strings.TrimPrefix(tally.Clean(author), "~"))
}

var (
	// noticeStart is the commonest English notices that go on with a colon outside quotes.
	noticeStart = regexp.MustCompile(`(^| )(changed (the|this|their)|created group|pinned a) `)
	attachment  = regexp.MustCompile(`^\x{200e}+<|omitted$|https://`)
	// mention is a name between two isolates, or a number.
	mention = regexp.MustCompile(`@\x{2068}([^\x{2069}]{1,100})\x{2069}|(?:^|\s)@\+?(\d{7,15})\b`)
	// sharedFile is the name of an attachment that could be taken for an export.
	sharedFile = regexp.MustCompile(`(?i)^(?:<[^:]*: )?(.+\.(?:vcf|ics|eml|mbox|csv|json|txt|zip))(?:>| \(.*\))$`)
)

func mentionsIn(text string) []string {
	if !strings.Contains(text, "@") {
		return nil
	}
	var names []string
	for _, match := range mention.FindAllStringSubmatch(text, tally.MostNamed) {
		if match[2] != "" {
			names = append(names, "+"+match[2])
		} else {
			names = append(names, strings.Clone(cleanAuthor(match[1])))
		}
	}
	return names
}

// sharedFileIn returns the name of the file that a message consists of, or "".
func sharedFileIn(text string) string {
	if !strings.HasSuffix(text, ">") && !strings.HasSuffix(text, ")") {
		return ""
	}
	if match := sharedFile.FindStringSubmatch(tally.Clean(text)); match != nil {
		return match[1]
	}
	return ""
}
