package jsontext

import (
	"errors"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

// literals are JSON's, and those that Python writes for numbers that are not finite.
var literals = []string{"true", "false", "null", attribute.NaN, attribute.Infinity, attribute.NegativeInfinity}

// checker walks over text by recursive descent. After an error it stands at the fault.
type checker struct {
	text string
	at   int
	// visit is called for each value, so that the work can be limited or cancelled.
	visit func() error
}

func (c *checker) skipSpace() { c.at += spaceLength(c.text[c.at:]) }

func (c *checker) accept(mark byte) bool {
	c.skipSpace()
	if c.at == len(c.text) || c.text[c.at] != mark {
		return false
	}
	c.at++
	return true
}

func (c *checker) unexpected(wanted string) error {
	if spaceLength(c.text[c.at:]) == len(c.text)-c.at {
		c.at = len(strings.TrimRight(c.text, " \t\n"))
		return errors.New("the JSON ends early; the file seems cut off")
	}
	const shown = 20 // characters
	found, _, _ := strings.Cut(fmt.Sprintf("%.*s", shown, c.text[c.at:]), "\n")
	return fmt.Errorf("the JSON is broken: expected %s, but found %s", wanted, input.Quote(found))
}

func (c *checker) value(depth int) error {
	if err := c.visit(); err != nil {
		return err
	}
	switch {
	case c.accept('"'):
		return c.restOfString()
	case c.accept('{'):
		return c.items('}', depth)
	case c.accept('['):
		return c.items(']', depth)
	}
	if length := lex.NumberLength(c.text[c.at:]); length > 0 {
		c.at += length
		return nil
	}
	for _, literal := range literals {
		if strings.HasPrefix(c.text[c.at:], literal) {
			c.at += len(literal)
			return nil
		}
	}
	return c.unexpected("a value")
}

func (c *checker) items(closing byte, depth int) error {
	if depth > builder.MaxDepth {
		return builder.ErrDepth
	}
	if c.accept(closing) {
		return nil
	}
	for {
		if closing == '}' {
			if err := c.key(); err != nil {
				return err
			}
		}
		if err := c.value(depth + 1); err != nil {
			return err
		}
		if c.accept(closing) {
			return nil
		}
		if !c.accept(',') {
			return c.unexpected("a comma or " + string(closing))
		}
	}
}

func (c *checker) key() error {
	if !c.accept('"') {
		return c.unexpected("a key in double quotes")
	}
	if err := c.restOfString(); err != nil {
		return err
	}
	if !c.accept(':') {
		return c.unexpected("a colon")
	}
	return nil
}

func (c *checker) restOfString() error {
	for c.at < len(c.text) && c.text[c.at] >= ' ' {
		switch c.text[c.at] {
		case '"':
			c.at++
			return nil
		case '\\':
			length := escapeLength(c.text[c.at:])
			if length == 0 {
				return c.unexpected(`an escape such as \n or \u00e9`)
			}
			c.at += length
		default:
			c.at++
		}
	}
	return c.unexpected("the closing quote")
}

// escapeLength returns 0 for an escape that JSON does not have.
func escapeLength(text string) int {
	const short, long = len(`\n`), len(`\u00e9`)
	switch {
	case len(text) >= short && strings.IndexByte(`"\/bfnrt`, text[1]) >= 0:
		return short
	case len(text) >= long && text[1] == 'u' && strings.Trim(text[short:long], "0123456789abcdefABCDEF") == "":
		return long
	}
	return 0
}
