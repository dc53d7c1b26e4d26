package graphio

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// jsonValue is JSON that remembers its lines, the order of its keys, and the digits of its numbers.
type jsonValue struct {
	key      string // in the object that holds it
	text     string // of a string, number or boolean
	isNumber bool
	bracket  json.Delim // of an object or array
	items    []jsonValue
	line     int
}

// get returns the value of the earliest of the keys that the object has, in any letter case, or an empty value.
func (v *jsonValue) get(keys ...string) *jsonValue {
	for _, key := range keys {
		for i := range v.items {
			if strings.EqualFold(v.items[i].key, key) {
				return &v.items[i]
			}
		}
	}
	return new(jsonValue)
}

type jsonParser struct {
	*builder
	decoder *json.Decoder
	text    string
	counted int // how far lines have been counted
}

func parseJSON(b *builder, text string) (jsonValue, error) {
	p := &jsonParser{builder: b, decoder: json.NewDecoder(strings.NewReader(text)), text: text}
	p.decoder.UseNumber()
	b.line = 1
	root, err := p.value(1)
	if err != nil {
		return root, err
	}
	if _, err := p.decoder.Token(); err != io.EOF {
		return root, input.Errorf(input.LineOf(text, int(p.decoder.InputOffset())), "more text follows the end of the JSON document")
	}
	return root, nil
}

func (p *jsonParser) token() (json.Token, error) {
	token, err := p.decoder.Token()
	offset := max(int(p.decoder.InputOffset()), p.counted)
	p.line += strings.Count(p.text[p.counted:offset], "\n")
	p.counted = offset
	switch {
	case err == io.EOF || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the JSON ends early; the file seems cut off")
	case err != nil:
		return nil, fmt.Errorf("the JSON is broken: %w", err)
	}
	return token, nil
}

func (p *jsonParser) value(depth int) (jsonValue, error) {
	token, err := p.token()
	v := jsonValue{line: p.line}
	switch token := token.(type) {
	case string:
		v.text = token
	case json.Number:
		v.text, v.isNumber = string(token), true
	case bool:
		v.text = strconv.FormatBool(token)
	case json.Delim:
		if v.bracket = token; depth > maxDepth {
			return v, errDepth
		}
		if err := p.ctx.Err(); err != nil {
			return v, err
		}
		return v, p.fill(&v, depth)
	}
	return v, err
}

func (p *jsonParser) fill(v *jsonValue, depth int) error {
	for p.decoder.More() {
		var key string
		if v.bracket == '{' {
			token, err := p.token()
			if err != nil {
				return err
			}
			key, _ = token.(string)
		}
		item, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		item.key = key
		v.items = append(v.items, item)
	}
	_, err := p.token()
	return err
}
