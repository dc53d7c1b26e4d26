package dot

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

// token is an id, a keyword in lower case, or a mark such as "->". It is empty at the end of the file.
type token struct {
	text string
	isID bool
	// isMarkup says that the id stood in angle brackets.
	isMarkup bool
	// spelled is a quoted id with its backslashes as they stand, but for those before a quote or a line's end.
	spelled string
}

// field returns an id as the value of an attribute. Escapes such as \n mean something only to Graphviz,
// so a value that has any is kept as it is spelled.
func (t token) field(name string) attribute.Field {
	switch {
	case t.isMarkup:
		return attribute.Field{Name: name, Value: t.text, Kind: attribute.Markup}
	case strings.Contains(strings.ReplaceAll(t.spelled, `\\`, ""), `\`):
		return attribute.Field{Name: name, Value: t.spelled, Kind: attribute.Escaped}
	}
	return attribute.Field{Name: name, Value: t.text}
}

const endOfFile = ""

func (t token) is(mark string) bool { return !t.isID && t.text == mark }

// lexer splits DOT into tokens, and counts the lines that it passes.
type lexer struct {
	rest string
	line *int
}

func (l *lexer) take(size int) string {
	taken := l.rest[:size]
	l.rest = l.rest[size:]
	*l.line += strings.Count(taken, "\n")
	return taken
}

func (l *lexer) skipSpaceAndComments() error {
	for l.rest != "" {
		switch {
		case l.rest[0] <= ' ':
			if l.rest[0] == '\n' {
				*l.line++
			}
			l.rest = l.rest[1:]
		case l.rest[0] == '#' || strings.HasPrefix(l.rest, "//"):
			comment, _, _ := strings.Cut(l.rest, "\n")
			l.take(len(comment))
		case strings.HasPrefix(l.rest, "/*"):
			end := strings.Index(l.rest[2:], "*/")
			if end < 0 {
				return errors.New("a comment opens here and is never closed")
			}
			l.take(len("/*") + end + len("*/"))
		default:
			return nil
		}
	}
	return nil
}

func (l *lexer) next() (t token, err error) {
	if err := l.skipSpaceAndComments(); err != nil || l.rest == "" {
		return token{}, err
	}
	switch c := l.rest[0]; {
	case strings.HasPrefix(l.rest, "->"), strings.HasPrefix(l.rest, "--"):
		return token{text: l.take(2)}, nil
	case c == '"':
		t.spelled, err = l.quoted()
		t.text = strings.ReplaceAll(t.spelled, `\\`, `\`) // as Graphviz does when it shows a name
	case c == '<':
		t.text, err = l.markup()
		t.isMarkup = true
	case c == '-' || isWordCharacter(rune(c)):
		size := 1
		for size < len(l.rest) && isWordCharacter(rune(l.rest[size])) {
			size++
		}
		t.text = l.take(size)
		switch keyword := strings.ToLower(t.text); keyword {
		case "strict", "graph", "digraph", "subgraph", "node", "edge":
			return token{text: keyword}, nil
		}
	default:
		return token{text: l.take(1)}, nil
	}
	t.isID = true
	if len(t.text) > input.MaxToken {
		return t, input.ErrLongToken
	}
	return t, err
}

func isWordCharacter(r rune) bool {
	return r >= utf8.RuneSelf || r == '_' || r == '.' || unicode.IsDigit(r) || unicode.IsLetter(r)
}

// unescaper passes over a doubled backslash, so that its second half escapes nothing.
var unescaper = strings.NewReplacer(`\"`, `"`, `\\`, `\\`, "\\\n", "")

// quoted reads a string, and any that "+" joins to it.
func (l *lexer) quoted() (string, error) {
	var text strings.Builder
	for {
		end := 1
		for ; end < len(l.rest) && l.rest[end] != '"'; end++ {
			if l.rest[end] == '\\' {
				end++
			}
		}
		if end >= len(l.rest) {
			return "", lex.ErrOpenQuote
		}
		piece := l.take(end + 1)[1:end]
		if strings.Contains(piece, `\`) {
			piece = unescaper.Replace(piece)
		}
		text.WriteString(piece)
		after, joined := strings.CutPrefix(strings.TrimLeft(l.rest, " \t\n"), "+")
		after = strings.TrimLeft(after, " \t\n")
		if !joined || !strings.HasPrefix(after, `"`) {
			return text.String(), nil
		}
		l.take(len(l.rest) - len(after))
	}
}

// markup reads an HTML-like string, in which < and > nest.
func (l *lexer) markup() (string, error) {
	length := lex.MarkupLength(l.rest)
	if length < 0 {
		return "", errors.New("a < opens here and is never closed")
	}
	return l.take(length)[1 : length-1], nil
}
