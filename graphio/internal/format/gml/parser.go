package gml

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

// parser splits GML into pairs, and keeps the builder's line up to date.
type parser struct {
	b     *builder.Builder
	rest  string
	depth int // 1 at the top level
	// hasTextID says that some id is no integer, as GML wants it to be.
	hasTextID bool
}

// pair is a key with its value. If the value opens a list, that list is the next thing in the file.
type pair struct {
	key, value        string
	quoted, opensList bool
}

// token is a word, a bracket or a quoted string.
type token struct {
	text   string
	quoted bool
}

const endOfFile = ""

func (t token) is(mark string) bool { return !t.quoted && t.text == mark }

// eachPair visits each pair up to the end of the open list. visit must read or skip any list that a pair opens.
func (p *parser) eachPair(visit func(pair) error) error {
	if p.depth > builder.MaxDepth {
		return builder.ErrDepth
	}
	p.depth++
	defer func() { p.depth-- }()
	closing := "]"
	if p.depth == 1 {
		closing = endOfFile
	}
	for {
		key, err := p.next()
		if err != nil || key.is(closing) {
			return err
		}
		if err := cmp.Or(p.checkKey(key), p.b.Step()); err != nil {
			return err
		}
		value, err := p.next()
		if err != nil {
			return err
		}
		if value.is(endOfFile) || value.is("]") {
			return fmt.Errorf("the key %s has no value; the file is broken or cut off", input.Quote(key.text))
		}
		if err := visit(pair{key.text, value.text, value.quoted, value.is("[")}); err != nil {
			return err
		}
	}
}

func (p *parser) checkKey(key token) error {
	// lookAhead is enough bytes to see that a run of brackets passes the limit, which is then the better cause.
	const lookAhead = 8 * builder.MaxDepth
	switch {
	case key.is(endOfFile):
		return errors.New("the file ends before every [ is closed; it seems cut off")
	case key.text == "[" && strings.Count(p.rest[:min(len(p.rest), lookAhead)], "[") > builder.MaxDepth:
		return builder.ErrDepth
	case key.quoted || key.is("[") || key.is("]"):
		return fmt.Errorf("expected a key, but found %s", input.Quote(key.text))
	}
	return nil
}

// skip reads past the list that a pair opens, if it opens one.
func (p *parser) skip(item pair) error {
	if !item.opensList {
		return nil
	}
	return p.eachPair(p.skip)
}

func (p *parser) next() (token, error) {
	p.skipSpaceAndComments()
	var t token
	if strings.HasPrefix(p.rest, `"`) {
		text, rest, closed := strings.Cut(p.rest[1:], `"`)
		if !closed {
			return token{}, lex.ErrOpenQuote
		}
		p.rest = rest
		p.b.Line += strings.Count(text, "\n")
		t = token{text: lex.UnescapeEntities(text), quoted: true}
	} else {
		size := wordLength(p.rest)
		t.text, p.rest = p.rest[:size], p.rest[size:]
	}
	if len(t.text) > input.MaxToken {
		return token{}, input.ErrLongToken
	}
	return t, nil
}

// wordLength returns the length of the word or the bracket with which text starts.
func wordLength(text string) int {
	for at := range len(text) {
		switch text[at] {
		case ' ', '\t', '\n', '[', ']', '"':
			return max(at, 1)
		}
	}
	return len(text)
}

func (p *parser) skipSpaceAndComments() {
	for p.rest != "" && (p.rest[0] <= ' ' || p.rest[0] == '#') {
		size := 1
		switch p.rest[0] {
		case '#':
			comment, _, _ := strings.Cut(p.rest, "\n")
			size = len(comment)
		case '\n':
			p.b.Line++
		}
		p.rest = p.rest[size:]
	}
}
