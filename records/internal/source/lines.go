package source

import (
	"bufio"
	"bytes"
	"io"
	"strings"
)

// longestLine is how much of a line is kept, in bytes. Who and when stand at its start, and the rest may be a photo.
const longestLine = 64 << 10

// ReadLine returns the start of the next line, without its end, and passes over the rest. The bytes last until r is
// next read. At the end of r it returns [io.EOF], and no line.
func ReadLine(r *bufio.Reader) ([]byte, error) {
	line, err := r.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		line = bytes.Clone(line)
	}
	for err == bufio.ErrBufferFull {
		_, err = r.ReadSlice('\n')
	}
	if err == io.EOF && len(line) > 0 {
		err = nil
	}
	for len(line) > 0 && (line[len(line)-1] == '\n' || line[len(line)-1] == '\r') {
		line = line[:len(line)-1]
	}
	return line, err
}

// Property is one line of iCalendar or vCard: NAME;KEY=VALUE;KEY="VALUE":value.
type Property struct {
	// Name is in upper case, without the group that a vCard may put before it.
	Name   string
	Value  string
	params []string
}

// Param returns a parameter's value without its quotes, or "".
func (p Property) Param(name string) string {
	for _, param := range p.params {
		if key, value, _ := strings.Cut(param, "="); strings.EqualFold(key, name) {
			return strings.Trim(value, `"`)
		}
	}
	return ""
}

// QuotedPrintable reports whether the value is in the encoding of vCard 2.1.
func (p Property) QuotedPrintable() bool {
	for _, param := range p.params {
		if strings.HasSuffix(strings.ToUpper(param), "QUOTED-PRINTABLE") {
			return true
		}
	}
	return false
}

// ReadProperties calls use for each property, with its folded lines joined. Lines that are none are passed over.
//
// The libraries for these formats load a whole file and give up at its first bad line, and their errors quote it.
func ReadProperties(r *bufio.Reader, use func(Property)) error {
	var joined []byte
	quotedPrintable := false
	flush := func() {
		if p, ok := parseProperty(string(joined)); ok {
			use(p)
		}
	}
	for {
		line, err := ReadLine(r)
		switch {
		case err == io.EOF:
			flush()
			return nil
		case err != nil:
			return err
		case quotedPrintable && bytes.HasSuffix(joined, []byte("=")) && !bytes.HasPrefix(line, []byte("END:")):
			joined = append(joined[:min(len(joined)-1, longestLine)], line...)
		case len(line) == 0:
		case line[0] == ' ' || line[0] == '\t':
			joined = append(joined[:min(len(joined), longestLine)], line[1:]...)
		default:
			flush()
			joined = append(joined[:0], line...)
			head, _, _ := bytes.Cut(line, []byte(":"))
			quotedPrintable = bytes.Contains(head, []byte("QUOTED-PRINTABLE"))
		}
	}
}

func parseProperty(line string) (p Property, ok bool) {
	var parts []string
	start, quoted := 0, false
	for i := range len(line) {
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case !quoted && (c == ';' || c == ':'):
			parts = append(parts, line[start:i])
			start = i + 1
			if c == ':' {
				name := strings.TrimPrefix(parts[0][strings.LastIndexByte(parts[0], '.')+1:], "\ufeff")
				return Property{strings.ToUpper(name), strings.TrimSpace(line[start:]), parts[1:]}, true
			}
		}
	}
	if quoted { // a quote that is never closed is part of a name
		return parseProperty(strings.ReplaceAll(line, `"`, ""))
	}
	return Property{}, false
}

// StartsWith reports whether the file's text starts with this, in any case.
func (f *File) StartsWith(text string) bool {
	start := bytes.TrimLeft(f.Head, " \t\r\n")
	return len(start) >= len(text) && bytes.EqualFold(start[:len(text)], []byte(text))
}
