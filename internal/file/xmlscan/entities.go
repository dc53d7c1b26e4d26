package xmlscan

import (
	"bytes"
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"
)

var ownEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

// unescape decodes entities in place, which it can since none is shorter than what it stands for.
func unescape(text []byte) ([]byte, error) {
	first := bytes.IndexByte(text, '&')
	if first < 0 {
		return text, nil
	}
	decoded, rest := text[:first], text[first:]
	for len(rest) > 0 {
		if rest[0] != '&' {
			decoded = append(decoded, rest[0])
			rest = rest[1:]
			continue
		}
		name, after, closed := bytes.Cut(rest[1:], []byte(";"))
		meaning := entity(name)
		if !closed || meaning == "" {
			return nil, broken("%.20q starts with no entity that is known; write & as &amp;", rest)
		}
		decoded = append(decoded, meaning...)
		rest = after
	}
	return decoded, nil
}

// entity returns "" for an unknown name.
func entity(name []byte) string {
	if meaning, known := ownEntities[string(name)]; known {
		return meaning
	}
	digits, numbered := strings.CutPrefix(string(name), "#")
	if !numbered {
		return xml.HTMLEntity[string(name)]
	}
	base := 10
	if hexadecimal, found := strings.CutPrefix(digits, "x"); found {
		digits = hexadecimal
		base = 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil || !IsAllowed(rune(code)) {
		return ""
	}
	return string(rune(code))
}

// IsAllowed reports whether XML can hold a character. It cannot hold most control characters.
func IsAllowed(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != 0xfffe && r != 0xffff && utf8.ValidRune(r)
}

var escaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// Escape makes text safe in an element, or between double quotes.
func Escape(text string) string { return escaper.Replace(text) }
