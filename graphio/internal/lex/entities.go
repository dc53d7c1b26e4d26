package lex

import (
	"html"
	"strconv"
	"strings"
)

// entityLength returns the length of the entity with which text starts, such as &amp; or &#233;, or 0.
func entityLength(text string) int {
	const shortest, longest = len("&lt;"), 33
	for at := 1; at < min(len(text), longest); at++ {
		c := text[at]
		switch {
		case c == ';' && at+1 >= shortest:
			return at + 1
		case c == '#' && at == 1, c-'0' <= 9 && at > 1, c-'a' < 26, c-'A' < 26:
		default:
			return 0
		}
	}
	return 0
}

// EscapeEntities makes s safe between quotes in GML or Pajek. It writes as a numbered entity each quote,
// each control character, each & that would read as an entity, and each character that mustEscape picks.
func EscapeEntities(s string, mustEscape func(rune) bool) string {
	escaped := make([]byte, 0, len(s))
	for i, r := range s {
		if r == '"' || r < ' ' || mustEscape(r) || r == '&' && entityLength(s[i:]) > 0 {
			escaped = append(escaped, "&#"...)
			escaped = strconv.AppendInt(escaped, int64(r), 10)
			escaped = append(escaped, ';')
		} else {
			escaped = append(escaped, string(r)...)
		}
	}
	return string(escaped)
}

// UnescapeEntities decodes whole entities only, so that "R&D" and "a&copy" stay as they are.
func UnescapeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	var text strings.Builder
	for {
		at := strings.IndexByte(s, '&')
		if at < 0 {
			return text.String() + s
		}
		end := at + max(entityLength(s[at:]), 1)
		text.WriteString(s[:at])
		text.WriteString(decodeEntity(s[at:end]))
		s = s[end:]
	}
}

func decodeEntity(e string) string {
	// HTML would turn some control characters into others.
	if digits, numbered := strings.CutPrefix(e, "&#"); numbered {
		if code, err := strconv.ParseInt(digits[:len(digits)-1], 10, 32); err == nil && code > 0 {
			return string(rune(code))
		}
	}
	if decoded := html.UnescapeString(e); !strings.HasSuffix(decoded, ";") {
		return decoded
	}
	return e
}
