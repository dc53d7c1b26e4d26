package mail

import (
	"cmp"
	"iter"
	"mime"
	"strings"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// mailbox is an address, with the name beside it as the header spells it.
type mailbox struct{ name, address string }

func firstMailbox(field string) mailbox {
	for m := range mailboxes(field) {
		return m
	}
	return mailbox{}
}

// mailboxes yields each address in a field. Beyond RFC 5322 it takes `Doe, John <j@x>`, semicolons or spaces between
// addresses, `a@x <a@x>` and `bob at x.org (Bob)`. What holds no address is passed over.
func mailboxes(field string) iter.Seq[mailbox] {
	return func(yield func(mailbox) bool) {
		surname := ""
		for rest := field; rest != ""; {
			var p piece
			p, rest = nextPiece(rest)
			found := false
			for m := range p.mailboxes {
				if surname != "" && p.bracketed != "" && m.name != "" && m.name[0] != '"' {
					m.name = surname + ", " + m.name
				}
				found = true
				if !yield(m) {
					return
				}
			}
			surname = ""
			if !found && p.end == ',' && strings.Count(p.phrase, " ") <= 1 {
				surname = p.phrase
			}
		}
	}
}

// piece is what stands between two commas: phrase <bracketed> (comment).
type piece struct {
	phrase, bracketed, comment string
	end                        byte
}

func nextPiece(text string) (p piece, rest string) {
	// longestPiece, in bytes, bounds the search for a closing mark, so that a field of opening ones stays quick.
	const longestPiece = 2000
	start, phraseEnd := 0, -1
	i := 0
	for ; i < len(text) && text[i] != ',' && text[i] != ';'; i++ {
		switch text[i] {
		case '"':
			i += closingQuote(text[i:min(i+longestPiece, len(text))])
		case '=':
			i += encodedWordEnd(text[i:min(i+longestPiece, len(text))])
		case '(':
			if length := strings.IndexByte(text[i:min(i+longestPiece, len(text))], ')'); length > 0 {
				p.comment = text[i+1 : i+length]
				i += length
			}
		case '<':
			length := strings.IndexAny(text[i:min(i+longestPiece, len(text))], ">,;")
			if length < 0 {
				length = min(longestPiece, len(text)-i)
			}
			if p.bracketed != "" && source.Address(p.bracketed) != "" && phraseEnd >= 0 {
				// A comma is missing. The next name starts after the last bracket.
				p.phrase = strings.TrimSpace(text[start:phraseEnd])
				return p, text[min(phraseEnd+len(p.bracketed)+2, i):]
			}
			p.bracketed = text[i+1 : i+length]
			phraseEnd = i
			i += length - 1
		case ':':
			if phraseEnd < 0 { // the name of a group ends
				start = i + 1
			}
		}
	}
	if phraseEnd < 0 {
		phraseEnd = i
	}
	p.phrase = strings.TrimSpace(text[start:phraseEnd])
	if i < len(text) {
		p.end = text[i]
		rest = text[i+1:]
	}
	return p, rest
}

// closingQuote returns the offset of the quote that closes the one at the start, or 0.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i
		}
	}
	return 0
}

// encodedWordEnd returns the offset of the last byte of the =?charset?Q?text?= at the start, or 0.
func encodedWordEnd(text string) int {
	if !strings.HasPrefix(text, "=?") {
		return 0
	}
	end := 1
	for range 3 {
		next := strings.IndexByte(text[end+1:], '?')
		if next < 0 {
			return 0
		}
		end += 1 + next
	}
	if !strings.HasPrefix(text[end:], "?=") {
		return 0
	}
	return end + 1
}

func (p piece) mailboxes(yield func(mailbox) bool) {
	if address := source.Address(p.bracketed); address != "" {
		yield(mailbox{cmp.Or(p.phrase, p.comment), address})
		return
	}
	bare := p.phrase
	if p.comment != "" {
		bare = strings.Replace(bare, "("+p.comment+")", " ", 1)
	}
	if strings.HasPrefix(bare, "=?") { // some programs encode the address with the name
		bare = decodeWords(bare)
		if name, address, found := strings.Cut(bare, "<"); found && source.Address(address) != "" {
			yield(mailbox{name, source.Address(address)})
			return
		}
	}
	// The archives of lists disguise addresses.
	if local, domain, found := strings.Cut(strings.TrimSpace(bare), " at "); found {
		address := source.Address(local + "@" + domain)
		if address != "" && (p.comment != "" || strings.Contains(domain, ".")) {
			yield(mailbox{p.comment, address})
			return
		}
	}
	for word := range strings.FieldsSeq(bare) {
		address := source.Address(strings.Trim(word, `"[]`))
		if address != "" && !yield(mailbox{p.comment, address}) {
			return
		}
	}
}

var (
	wordDecoder = mime.WordDecoder{CharsetReader: source.CharsetReader}
	unescape    = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\(`, `(`, `\)`, `)`, `\,`, `,`, `"`, ``)
)

// decodeWords decodes the encoded words in text, even those in quotes.
func decodeWords(text string) string {
	decoded, err := wordDecoder.DecodeHeader(text)
	if err != nil {
		return text
	}
	return decoded
}

// displayName returns a name as its owner would write it, or "" if it is only an address again.
func displayName(raw string) string {
	if strings.ContainsAny(raw, `"\`) {
		raw = unescape.Replace(raw)
	}
	name := tally.Clean(decodeWords(raw))
	for _, quote := range []string{`"`, `'`} {
		if len(name) >= 2 && strings.HasPrefix(name, quote) && strings.HasSuffix(name, quote) {
			name = strings.TrimSpace(name[1 : len(name)-1])
		}
	}
	// Outlook writes "Ann Lee (ann@example.org)".
	if before, after, found := strings.Cut(name, " ("); found && strings.Contains(after, "@") {
		name = before
	}
	if strings.Contains(name, "@") || strings.Contains(name, "=?") {
		return ""
	}
	return name
}
