// Package xmlscan splits UTF-8 XML into tags and text, as a stream.
//
// It stands in for encoding/xml, which allocates for every token and bounds nothing: a compressed file of a few
// kilobytes can hold millions of elements, or one with millions of attributes. A scanner refuses XML that is not well
// formed. It drops the prefixes of names, knows HTML's entities, and expands none that a file defines for itself.
package xmlscan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Token is what a scanner has come to.
type Token int

// The tokens. An empty element gives Start and then End. Comments and declarations give none.
const (
	Start Token = iota + 1
	End
	Text
)

const (
	// MaxDepth is the most levels of nesting.
	MaxDepth = 200
	// maxAttributes is the most that one tag may have.
	maxAttributes = 1000
	firstBuffer   = 32 << 10
)

// ErrDepth is the error for nesting past [MaxDepth].
var ErrDepth = fmt.Errorf("the file is nested deeper than the limit of %d levels", MaxDepth)

// Attribute is one attribute of a tag.
type Attribute struct{ Name, Value []byte }

// Scanner reads XML. Its exported fields describe the latest token, and last until the next.
type Scanner struct {
	// Name is that of a [Start] or an [End], and Attributes are those of a [Start].
	Name       []byte
	Attributes []Attribute
	Text       []byte
	// Line is where the token starts.
	Line int

	r        io.Reader
	err      error  // that ended r
	buffer   []byte // of which unread is the end
	unread   []byte
	nextLine int

	open      []byte // the names of the open elements, one after another
	openEnds  []int
	isClosing bool // the latest tag closed itself
}

// New returns a scanner of r.
func New(r io.Reader) *Scanner { return &Scanner{r: r, nextLine: 1} }

// Get returns the value of an attribute of the latest [Start], or nil.
func (s *Scanner) Get(name string) []byte {
	for _, a := range s.Attributes {
		if string(a.Name) == name {
			return a.Value
		}
	}
	return nil
}

func broken(format string, args ...any) error {
	return fmt.Errorf("the XML is broken or cut off: "+format, args...)
}

// Next moves to the next token. It returns [io.EOF] at the end of a whole document.
func (s *Scanner) Next() (Token, error) {
	if s.isClosing {
		s.isClosing = false
		s.pop()
		return End, nil
	}
	for {
		s.Line = s.nextLine
		if !s.have(1) {
			if len(s.openEnds) > 0 || s.err != io.EOF {
				return 0, s.endedEarly()
			}
			return 0, io.EOF
		}
		if s.unread[0] != '<' {
			return Text, s.readText()
		}
		if token, err := s.readMarkup(); token != 0 || err != nil {
			return token, err
		}
	}
}

func (s *Scanner) endedEarly() error {
	if s.err != io.EOF {
		return s.err
	}
	return broken("it ends inside an element")
}

// have reads until count bytes are unread, and reports whether there were that many.
func (s *Scanner) have(count int) bool {
	for len(s.unread) < count && s.err == nil {
		if len(s.unread) >= len(s.buffer)/2 {
			s.buffer = make([]byte, max(2*len(s.buffer), firstBuffer))
		}
		kept := copy(s.buffer, s.unread)
		var added int
		for kept+added < len(s.buffer) && s.err == nil {
			var n int
			n, s.err = s.r.Read(s.buffer[kept+added:])
			added += n
		}
		s.unread = s.buffer[:kept+added]
	}
	return len(s.unread) >= count
}

func (s *Scanner) take(count int) []byte {
	taken := s.unread[:count]
	s.unread = s.unread[count:]
	if bytes.IndexByte(taken, '\n') >= 0 {
		s.nextLine += bytes.Count(taken, []byte{'\n'})
	}
	return taken
}

func (s *Scanner) startsWith(prefix string) bool {
	return s.have(len(prefix)) && string(s.unread[:len(prefix)]) == prefix
}

// find returns where a mark first stands in what is unread, from an offset on, or -1.
func (s *Scanner) find(mark string, from int) int {
	for s.have(from + len(mark)) {
		if at := bytes.Index(s.unread[from:], []byte(mark)); at >= 0 {
			return from + at
		}
		from = len(s.unread) - len(mark) + 1
	}
	return -1
}

func (s *Scanner) readText() (err error) {
	end := s.find("<", 0)
	if end < 0 {
		end = len(s.unread)
	}
	s.Text, err = unescape(s.take(end))
	return err
}

// between takes a piece that runs from one mark to another, and returns what stands between them.
func (s *Scanner) between(opening, closing string) ([]byte, error) {
	end := s.find(closing, len(opening))
	if end < 0 {
		return nil, s.endedEarly()
	}
	return s.take(end + len(closing))[len(opening):end], nil
}

// readMarkup returns 0 for what gives no token.
func (s *Scanner) readMarkup() (token Token, err error) {
	if !s.have(2) {
		return 0, s.endedEarly()
	}
	switch second := s.unread[1]; {
	case second == '/':
		return End, s.readEndTag()
	case second == '?':
		_, err = s.between("<?", "?>")
	case second != '!':
		return Start, s.readStartTag()
	case s.startsWith("<!--"):
		_, err = s.between("<!--", "-->")
	case s.startsWith("<![CDATA["):
		s.Text, err = s.between("<![CDATA[", "]]>")
		token = Text
	default: // a DOCTYPE, or a declaration inside one
		_, err = s.takeTag('[')
	}
	return token, err
}

// takeTag takes up to the first > or other closing mark outside quotes, and returns what stands inside.
func (s *Scanner) takeTag(closing byte) ([]byte, error) {
	var quote byte
	for at := 1; at < len(s.unread) || s.have(at+1); at++ {
		switch c := s.unread[at]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>' || c == closing:
			return s.take(at + 1)[1:at], nil
		}
	}
	return nil, s.endedEarly()
}

func trimSpace(text []byte) []byte {
	for len(text) > 0 && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

// cutName returns the name with which text starts, and the rest after any space.
func cutName(text []byte) (name, rest []byte) {
	end := 0
	for end < len(text) && text[end] > ' ' && text[end] != '=' && text[end] != '<' {
		end++
	}
	return text[:end], trimSpace(text[end:])
}

func withoutPrefix(name []byte) []byte {
	for at, c := range name {
		if c == ':' {
			return name[at+1:]
		}
	}
	return name
}

func (s *Scanner) readStartTag() error {
	tag, err := s.takeTag('>')
	if err != nil {
		return err
	}
	tag, s.isClosing = bytes.CutSuffix(tag, []byte("/"))
	name, rest := cutName(tag)
	if len(name) == 0 {
		return broken("a < opens no tag; write it as &lt;")
	}
	if len(s.openEnds) == MaxDepth {
		return ErrDepth
	}
	s.open = append(s.open, name...)
	s.openEnds = append(s.openEnds, len(s.open))
	s.Name = withoutPrefix(name)
	s.Attributes = s.Attributes[:0]
	for len(rest) > 0 && err == nil {
		rest, err = s.readAttribute(rest)
	}
	return err
}

func (s *Scanner) readAttribute(text []byte) (rest []byte, err error) {
	if len(s.Attributes) == maxAttributes {
		return nil, fmt.Errorf("an element has more than the limit of %d attributes", maxAttributes)
	}
	name, rest := cutName(text)
	rest, assigned := bytes.CutPrefix(rest, []byte("="))
	rest = trimSpace(rest)
	end := -1
	if assigned && len(rest) > 0 && (rest[0] == '"' || rest[0] == '\'') {
		end = slices.Index(rest[1:], rest[0])
	}
	if end < 0 {
		return nil, broken("in <%.40s>, the attribute %.40q has no value in quotes", s.Name, name)
	}
	value, err := unescape(rest[1 : 1+end])
	s.Attributes = append(s.Attributes, Attribute{withoutPrefix(name), value})
	return trimSpace(rest[end+2:]), err
}

// pop closes the innermost element, and returns its name.
func (s *Scanner) pop() []byte {
	s.openEnds = s.openEnds[:len(s.openEnds)-1]
	start := 0
	if len(s.openEnds) > 0 {
		start = s.openEnds[len(s.openEnds)-1]
	}
	name := s.open[start:]
	s.open = s.open[:start]
	return name
}

var errStrayEnd = errors.New("the XML is broken: an element is closed that was never opened")

func (s *Scanner) readEndTag() error {
	tag, err := s.takeTag('>')
	if err != nil {
		return err
	}
	if len(s.openEnds) == 0 {
		return errStrayEnd
	}
	name, rest := cutName(tag[1:])
	if opened := s.pop(); !bytes.Equal(name, opened) || len(rest) > 0 {
		return broken("<%.40s> is closed by <%.40s>", opened, tag)
	}
	s.Name = withoutPrefix(name)
	return nil
}
