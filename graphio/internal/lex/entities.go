package lex

import (
	"html"
	"regexp"
	"strconv"
	"strings"
)

var entity = regexp.MustCompile(`&(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,30});`)

// maxEntityBytes is more than the longest match of entity.
const maxEntityBytes = 40

// EscapeEntities makes s safe between quotes in GML or Pajek. It writes as a numbered entity each quote,
// each control character, each & that would read as an entity, and each character that mustEscape picks.
func EscapeEntities(s string, mustEscape func(rune) bool) string {
	var escaped strings.Builder
	for i, r := range s {
		opensEntity := r == '&' && entity.MatchString(s[i:min(i+maxEntityBytes, len(s))])
		if r == '"' || r < ' ' || opensEntity || mustEscape(r) {
			escaped.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// UnescapeEntities decodes whole entities only, so that "R&D" and "a&copy" stay as they are.
func UnescapeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(e string) string {
		// HTML would turn some control characters into others.
		if code, err := strconv.Atoi(e[2 : len(e)-1]); err == nil && e[1] == '#' && code > 0 {
			return string(rune(code))
		}
		if decoded := html.UnescapeString(e); !strings.HasSuffix(decoded, ";") {
			return decoded
		}
		return e
	})
}
