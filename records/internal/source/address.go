package source

import (
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// Address returns the e-mail address that text is, without any "mailto:", or "" if it is none.
func Address(text string) string {
	const longest = 254 // bytes, by RFC 5321
	text = strings.Trim(text, " \t<>'")
	for _, scheme := range []string{"mailto:", "smtp:"} {
		if len(text) > len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
			text, _, _ = strings.Cut(text[len(scheme):], "?")
		}
	}
	at := strings.LastIndexByte(text, '@')
	if at <= 0 || at == len(text)-1 || len(text) > longest {
		return ""
	}
	unquoted := text
	if at >= 2 && text[0] == '"' && text[at-1] == '"' {
		unquoted = text[at:]
	}
	for i := range len(unquoted) {
		if c := unquoted[i]; c <= ' ' || c == '<' || c == '>' || c == '"' || c == ',' || c == ';' {
			return ""
		}
	}
	return text
}

// CharsetReader turns text in a named character set into UTF-8. It leaves text in an unknown one as it is.
func CharsetReader(charset string, r io.Reader) (io.Reader, error) {
	charset, _, _ = strings.Cut(charset, "*") // a language may follow
	code, err := htmlindex.Get(charset)
	if err != nil {
		return r, nil
	}
	return code.NewDecoder().Reader(r), nil
}
