// Package jsontext reads JSON in place, for the formats that are made of it.
//
// The text is checked once. After that a value is only a piece of the text, and the items of a container are found
// by skipping over them, so a file of a million ties needs no tree. Unlike encoding/json, it takes Python's NaN and
// Infinity, keeps the order of keys and the digits of numbers, and knows the line of every value.
package jsontext

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Value is a piece of checked JSON. The zero value is one that is absent.
type Value struct {
	// Key is its name in the object that holds it.
	Key string
	Raw string
	// offset is where Raw starts in the file.
	offset int
}

// Of returns the value of a field of the kind [attribute.Nested].
func Of(nested string) Value { return Value{Raw: nested} }

// File is a text of one or more JSON values, which keeps a builder's line up to date.
type File struct {
	b       *builder.Builder
	text    string
	counted int // the offset that the builder's line is for
}

// Open checks the whole text. With several, one value may follow another, as in JSON Lines.
func Open(b *builder.Builder, text string, several bool) (*File, error) {
	f := &File{b: b, text: text}
	b.Line = 1
	c := checker{text: text, visit: b.Step}
	for values := 0; c.at < len(text); values++ {
		if values > 0 && !several {
			return nil, input.Errorf(input.LineOf(text, c.at), "more text follows the end of the JSON document")
		}
		if err := c.value(1); err != nil {
			return nil, input.At(input.LineOf(text, c.at), err)
		}
		c.skipSpace()
	}
	return f, nil
}

// Values yields the values that stand in the file itself.
func (f *File) Values() iter.Seq[Value] { return itemsOf(f.text, 0, false) }

// Seek moves the builder to the line on which a value starts.
func (f *File) Seek(v Value) {
	if v.offset >= f.counted {
		f.b.Line += strings.Count(f.text[f.counted:v.offset], "\n")
	} else {
		f.b.Line -= strings.Count(f.text[v.offset:f.counted], "\n")
	}
	f.counted = v.offset
}

func (v Value) startsWith(mark byte) bool { return v.Raw != "" && v.Raw[0] == mark }

// Exists is false for an absent value and for null.
func (v Value) Exists() bool { return v.Raw != "" && v.Raw != "null" }

// IsObject reports whether v is in braces.
func (v Value) IsObject() bool { return v.startsWith('{') }

// IsArray reports whether v is in square brackets.
func (v Value) IsArray() bool { return v.startsWith('[') }

// IsContainer reports whether v is an object or an array.
func (v Value) IsContainer() bool { return v.IsObject() || v.IsArray() }

// IsString reports whether v is in quotes.
func (v Value) IsString() bool { return v.startsWith('"') }

// IsNumber reports whether v is a finite number.
func (v Value) IsNumber() bool { return v.Raw != "" && v.Raw[len(v.Raw)-1]-'0' <= 9 }

// Is reports whether two values are the same piece of the file.
func (v Value) Is(other Value) bool { return v.offset == other.offset && other.Raw != "" }

// Text returns a string, a number or a boolean as text, and "" for anything else.
func (v Value) Text() string {
	switch {
	case v.IsString():
		return unquote(v.Raw)
	case v.IsContainer() || !v.Exists():
		return ""
	}
	return v.Raw
}

func unquote(quoted string) string {
	if strings.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	var text string
	_ = json.Unmarshal([]byte(quoted), &text) // it has been checked
	return text
}

// Field returns v as an attribute of the kind that JSON gives it. That of null is empty.
func (v Value) Field() attribute.Field {
	kind := attribute.Decimal
	switch {
	case v.IsContainer():
		return attribute.Field{Name: v.Key, Value: compact(v.Raw), Kind: attribute.Nested}
	case v.IsString() || !v.Exists():
		kind = attribute.Text
	case v.Raw == "true" || v.Raw == "false":
		kind = attribute.Boolean
	case v.IsNumber() && !strings.ContainsAny(v.Raw, ".eE"):
		kind = attribute.Integer
	}
	return attribute.Typed(v.Key, v.Text(), kind)
}

// compact takes out the space between tokens, and writes null for the numbers that JSON does not have.
func compact(raw string) string {
	var text strings.Builder
	for raw != "" {
		length := 1
		if strings.IndexByte("[]{}:,", raw[0]) < 0 {
			length = valueLength(raw)
		}
		if attribute.IsFinite(raw[:length]) {
			text.WriteString(raw[:length])
		} else {
			text.WriteString("null")
		}
		raw = raw[length+spaceLength(raw[length:]):]
	}
	return text.String()
}

// Items yields the members of an object or the elements of an array, and nothing for any other value.
func (v Value) Items() iter.Seq[Value] {
	if !v.IsContainer() {
		return itemsOf("", 0, false)
	}
	return itemsOf(v.Raw[1:len(v.Raw)-1], v.offset+1, v.IsObject())
}

// StringPair returns the elements of an array of just two strings. It is several times as fast as [Value.Items].
func (v Value) StringPair() (first, second Value, ok bool) {
	if !v.IsArray() {
		return first, second, false
	}
	at := 0
	// next reads the string that follows the bracket or comma at the current place, and moves on to the next one.
	next := func() (Value, bool) {
		start := at + 1 + spaceLength(v.Raw[at+1:])
		if v.Raw[start] != '"' {
			return Value{}, false
		}
		end := start + valueLength(v.Raw[start:])
		at = end + spaceLength(v.Raw[end:])
		return Value{Raw: v.Raw[start:end], offset: v.offset + start}, true
	}
	first, ok = next()
	if !ok || v.Raw[at] != ',' {
		return first, second, false
	}
	second, ok = next()
	return first, second, ok && v.Raw[at] == ']'
}

func itemsOf(text string, offset int, keyed bool) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		at := 0
		// next returns the next key or value, from which Raw is empty at the end.
		next := func() Value {
			for at < len(text) && (text[at] <= ' ' || text[at] == ',' || text[at] == ':') {
				at++
			}
			start := at
			at += valueLength(text[at:])
			return Value{Raw: text[start:at], offset: offset + start}
		}
		for item := next(); item.Raw != ""; item = next() {
			if keyed {
				key := unquote(item.Raw)
				item = next()
				item.Key = key
			}
			if !yield(item) {
				return
			}
		}
	}
}

func spaceLength(text string) int {
	length := 0
	for length < len(text) && (text[length] == ' ' || text[length] == '\n' || text[length] == '\t') {
		length++
	}
	return length
}

// valueLength returns the length of the checked value with which text starts.
func valueLength(text string) int {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '"':
			if depth == 0 && at > 0 {
				return at
			}
			for at++; text[at] != '"'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
			if depth == 0 {
				return at + 1
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return at
			}
			depth--
			if depth == 0 {
				return at + 1
			}
		case ',', ' ', '\t', '\n':
			if depth == 0 {
				return at
			}
		}
	}
	return len(text)
}

// Object is the members of an object, once they have been found.
type Object []Value

// maxMembers bounds the memory of an [Object]. No table of attributes holds more.
const maxMembers = 2 * attribute.MaxColumns

// AppendMembers appends the items of a container, and leaves out any past a limit that is far above all real use.
func (o Object) AppendMembers(container Value) Object {
	for item := range container.Items() {
		if len(o) == maxMembers {
			break
		}
		o = append(o, item)
	}
	return o
}

// Members returns the members of an object, or nil for any other value.
func (v Value) Members() Object {
	if !v.IsObject() {
		return nil
	}
	return Object{}.AppendMembers(v)
}

// Exactly returns the member with the earliest of the keys that the object has, or an absent value.
func (o Object) Exactly(keys ...string) Value {
	for _, key := range keys {
		for _, member := range o {
			if member.Key == key {
				return member
			}
		}
	}
	return Value{}
}

// Get is like [Object.Exactly], but if no key is there as given, it takes one in another letter case.
func (o Object) Get(keys ...string) Value {
	if member := o.Exactly(keys...); member.Raw != "" {
		return member
	}
	for _, key := range keys {
		for _, member := range o {
			if strings.EqualFold(member.Key, key) {
				return member
			}
		}
	}
	return Value{}
}

// Quote returns text as a JSON string.
func Quote(text string) string {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c == '"' || c == '\\' || c > '~' {
			quoted, _ := json.Marshal(text) // a string always has a JSON form
			return string(quoted)
		}
	}
	return `"` + text + `"`
}

// Spell returns a field's value as JSON, for a place inside one of the kind [attribute.Nested].
func Spell(f attribute.Field) string {
	switch {
	case f.Kind.IsNumber() && !attribute.IsFinite(f.Value):
		return "null"
	case f.Kind.IsNumber() || f.Kind == attribute.Boolean || f.Kind == attribute.Nested:
		return f.Value
	}
	return Quote(f.Value)
}
