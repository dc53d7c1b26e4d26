package graphio

import (
	"html"
	"regexp"
	"strconv"
	"strings"
)

// withEntities writes as a numbered entity each character that a GML or Pajek string cannot hold.
func withEntities(s string, mustEscape func(rune) bool) string {
	var escaped strings.Builder
	for i, r := range s {
		if r == '"' || r < ' ' || r == '&' && entity.MatchString(s[i:min(i+40, len(s))]) || mustEscape(r) {
			escaped.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

var entity = regexp.MustCompile(`&(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,30});`)

// withoutEntities decodes whole entities only, so that "R&D" and "a&copy" stay as they are.
func withoutEntities(s string) string {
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
