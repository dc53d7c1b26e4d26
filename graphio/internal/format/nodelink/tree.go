package nodelink

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
)

// value is JSON that remembers its lines, the order of its keys, and the digits of its numbers.
type value struct {
	key      string // in the object that holds it
	text     string // of a string, number or boolean
	isNumber bool
	bracket  json.Delim // of an object or array
	items    []value
	line     int
}

func (v *value) isObject() bool    { return v.bracket == '{' }
func (v *value) isArray() bool     { return v.bracket == '[' }
func (v *value) isContainer() bool { return v.bracket != 0 }

// get returns the value of the earliest of the keys that the object has, in any letter case, or an empty value.
func (v *value) get(keys ...string) *value {
	for _, key := range keys {
		for i := range v.items {
			if strings.EqualFold(v.items[i].key, key) {
				return &v.items[i]
			}
		}
	}
	return new(value)
}

type parser struct {
	b       *builder.Builder
	decoder *json.Decoder
	text    string
	counted int // how far lines have been counted
}

func parse(b *builder.Builder, text string) (value, error) {
	p := &parser{b: b, decoder: json.NewDecoder(strings.NewReader(text)), text: text}
	p.decoder.UseNumber()
	b.Line = 1
	root, err := p.readValue(1)
	if err != nil {
		return root, err
	}
	if _, err := p.decoder.Token(); err != io.EOF {
		line := input.LineOf(text, int(p.decoder.InputOffset()))
		return root, input.Errorf(line, "more text follows the end of the JSON document")
	}
	return root, nil
}

func (p *parser) token() (json.Token, error) {
	token, err := p.decoder.Token()
	offset := max(int(p.decoder.InputOffset()), p.counted)
	p.b.Line += strings.Count(p.text[p.counted:offset], "\n")
	p.counted = offset
	switch {
	case err == io.EOF || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the JSON ends early; the file seems cut off")
	case err != nil:
		return nil, fmt.Errorf("the JSON is broken: %w", err)
	}
	return token, nil
}

func (p *parser) readValue(depth int) (value, error) {
	token, err := p.token()
	v := value{line: p.b.Line}
	switch token := token.(type) {
	case string:
		v.text = token
	case json.Number:
		v.text, v.isNumber = string(token), true
	case bool:
		v.text = strconv.FormatBool(token)
	case json.Delim:
		v.bracket = token
		if depth > builder.MaxDepth {
			return v, builder.ErrDepth
		}
		if err := p.b.Context().Err(); err != nil {
			return v, err
		}
		return v, p.readItems(&v, depth)
	}
	return v, err
}

func (p *parser) readItems(v *value, depth int) error {
	for p.decoder.More() {
		var key string
		if v.isObject() {
			token, err := p.token()
			if err != nil {
				return err
			}
			key, _ = token.(string)
		}
		item, err := p.readValue(depth + 1)
		if err != nil {
			return err
		}
		item.key = key
		v.items = append(v.items, item)
	}
	_, err := p.token()
	return err
}
