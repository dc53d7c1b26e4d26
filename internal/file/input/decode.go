package input

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/graphveil/graphveil/internal/base/option"
)

var (
	errBinary   = errors.New("this is not a text file or an xlsx workbook: it holds zero bytes")
	xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)
)

const (
	byteOrderMark = "\ufeff"
	dosEndOfFile  = "\x1a"
	// declarationBytes is how far into a file its XML declaration is looked for.
	declarationBytes = 200
)

// decode takes over data and returns it as UTF-8 with plain line endings.
func decode(data []byte, name string) (text string, notes []option.Text, err error) {
	code, notes, err := chooseEncoding(data, name)
	if err != nil {
		return "", nil, err
	}
	if code != nil {
		if WideEncoding(data) != nil && len(data)%2 == 1 {
			return "", nil, errors.New("the file is cut off in the middle of a UTF-16 character")
		}
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return "", nil, err
		}
	}
	// Nothing else holds data, and a copy would double the memory that a large file needs.
	text = unsafe.String(unsafe.SliceData(data), len(data))
	text = strings.TrimRight(strings.TrimLeft(text, byteOrderMark), dosEndOfFile)
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if strings.Contains(text, byteOrderMark) { // left where files were joined; it is quicker to find without "\n"
		text = strings.ReplaceAll(text, "\n"+byteOrderMark, "\n")
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", nil, At(LineOf(text, at), errBinary)
	}
	if !utf8.ValidString(text) {
		_, _, first := countSequences(text)
		return "", nil, At(LineOf(text, first), option.Errorf(
			"the file is UTF-8, but a character here is damaged or cut off; "+
				"if it is in another encoding, name that with %s", option.Named("Encoding")))
	}
	return text, notes, nil
}

// LineOf returns the number of the line that holds the byte at offset.
func LineOf(text string, offset int) int {
	return 1 + strings.Count(text[:min(max(offset, 0), len(text))], "\n")
}

// chooseEncoding returns nil for UTF-8.
func chooseEncoding(data []byte, name string) (encoding.Encoding, []option.Text, error) {
	wide := WideEncoding(data)
	if name != "" {
		code, err := LookupEncoding(name)
		if err != nil || wide == nil && !bytes.HasPrefix(data, []byte(byteOrderMark)) {
			return code, nil, err
		}
	}
	if wide != nil || utf8.Valid(data) || bytes.HasPrefix(data, []byte(byteOrderMark)) {
		return wide, nil, nil
	}
	if declared := xmlEncoding.FindSubmatch(data[:min(len(data), declarationBytes)]); declared != nil {
		if code, err := LookupEncoding(string(declared[1])); code != nil || err != nil {
			return code, nil, err
		}
	}
	// Text that is mostly sound UTF-8 is damaged UTF-8, and is refused later.
	if good, bad, _ := countSequences(string(data)); good >= bad {
		return nil, nil, nil
	}
	note := option.Textf("The file is not UTF-8, so it was read as Windows-1252. "+
		"If names look wrong, pass %s, such as windows-1250, windows-1251 or macintosh.", option.Named("Encoding"))
	return charmap.Windows1252, []option.Text{note}, nil
}

// LookupEncoding also takes Python's spellings, such as utf-8-sig and mac-roman. It returns nil for UTF-8.
func LookupEncoding(name string) (encoding.Encoding, error) {
	name = strings.ToLower(name)
	spellings := []string{
		name,
		strings.ReplaceAll(name, "-", ""),
		strings.TrimSuffix(name, "-sig"),
		strings.Replace(name, "mac-roman", "mac", 1),
	}
	for _, spelling := range spellings {
		code, err := htmlindex.Get(spelling)
		if err != nil {
			code, _ = ianaindex.IANA.Encoding(spelling)
		}
		if code == unicode.UTF8 {
			return nil, nil
		}
		if code != nil {
			return code, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %s; try utf-8, utf-16le, windows-1252, iso-8859-2 or shift_jis",
		Quote(name))
}

// WideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by where its zero bytes fall.
func WideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int // at even and at odd offsets
	head := data[:min(len(data), headBytes)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// In UTF-16, every other byte of Latin text is zero. Other binary files have zeros at both offsets.
	const rarest, leastRatio = 16, 8
	mostlyAt := func(offset int) bool {
		return zeros[offset] > len(head)/rarest+1 && zeros[offset] > leastRatio*zeros[1-offset]
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostlyAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostlyAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// countSequences counts the sound and the broken UTF-8 sequences beyond ASCII, and finds the first broken one.
func countSequences(text string) (good, bad, first int) {
	for at, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd"):
			bad++
			if bad == 1 {
				first = at
			}
		case r >= utf8.RuneSelf:
			good++
		}
	}
	return good, bad, first
}
