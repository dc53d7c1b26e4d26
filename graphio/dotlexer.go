package graphio

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/graphveil/graphveil/internal/file/input"
)

// dotToken is an id, a keyword in lower case, or a mark such as "->". It is empty at the end of the file.
type dotToken struct {
	text string
	isID bool
}

func (t dotToken) is(mark string) bool { return !t.isID && t.text == mark }

type dotLexer struct {
	rest string
	line *int
}

func (l *dotLexer) take(size int) string {
	taken := l.rest[:size]
	l.rest = l.rest[size:]
	*l.line += strings.Count(taken, "\n")
	return taken
}

func (l *dotLexer) skipGaps() error {
	for l.rest != "" {
		switch {
		case l.rest[0] <= ' ':
			l.take(1)
		case l.rest[0] == '#' || strings.HasPrefix(l.rest, "//"):
			comment, _, _ := strings.Cut(l.rest, "\n")
			l.take(len(comment))
		case strings.HasPrefix(l.rest, "/*"):
			end := strings.Index(l.rest[2:], "*/")
			if end < 0 {
				return errors.New("a comment opens here and is never closed")
			}
			l.take(end + 4)
		default:
			return nil
		}
	}
	return nil
}

func (l *dotLexer) next() (token dotToken, err error) {
	if err := l.skipGaps(); err != nil || l.rest == "" {
		return dotToken{}, err
	}
	switch c := l.rest[0]; {
	case strings.HasPrefix(l.rest, "->"), strings.HasPrefix(l.rest, "--"):
		return dotToken{text: l.take(2)}, nil
	case c == '"':
		token.text, err = l.quoted()
	case c == '<':
		token.text, err = l.markup()
	case c == '-' || inDOTWord(rune(c)):
		size := 1
		for size < len(l.rest) && inDOTWord(rune(l.rest[size])) {
			size++
		}
		token.text = l.take(size)
		switch keyword := strings.ToLower(token.text); keyword {
		case "strict", "graph", "digraph", "subgraph", "node", "edge":
			return dotToken{text: keyword}, nil
		}
	default:
		return dotToken{text: l.take(1)}, nil
	}
	if token.isID = true; len(token.text) > input.MaxToken {
		return token, input.ErrLongToken
	}
	return token, err
}

func inDOTWord(r rune) bool {
	return r >= utf8.RuneSelf || r == '_' || r == '.' || r >= '0' && r <= '9' || r|0x20 >= 'a' && r|0x20 <= 'z'
}

// dotUnescaper also halves doubled backslashes, as Graphviz does when it shows a name.
var dotUnescaper = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "")

// quoted reads a string, and any that "+" joins to it.
func (l *dotLexer) quoted() (string, error) {
	var text strings.Builder
	for {
		end := 1
		for ; end < len(l.rest) && l.rest[end] != '"'; end++ {
			if l.rest[end] == '\\' {
				end++
			}
		}
		if end >= len(l.rest) {
			return "", errors.New(`a quote (") opens here and is never closed`)
		}
		text.WriteString(dotUnescaper.Replace(l.take(end + 1)[1:end]))
		after, joined := strings.CutPrefix(strings.TrimLeft(l.rest, " \t\n"), "+")
		if after = strings.TrimLeft(after, " \t\n"); !joined || !strings.HasPrefix(after, `"`) {
			return text.String(), nil
		}
		l.take(len(l.rest) - len(after))
	}
}

// markup reads an HTML-like string, in which < and > nest.
func (l *dotLexer) markup() (string, error) {
	depth := 0
	for at, c := range l.rest {
		if c == '<' {
			depth++
		} else if c == '>' {
			if depth--; depth == 0 {
				return l.take(at + 1)[1:at], nil
			}
		}
	}
	return "", errors.New("a < opens here and is never closed")
}
