package source

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/graphveil/graphveil/records/internal/msgtime"
)

// HasKey reports whether the file is JSON whose head has one of these keys. A key is written with those above it, and
// with "[]" for the elements of an array: "chats.list", "messages[].from" or "[].ts".
func (f *File) HasKey(keys ...string) bool {
	if f.keys == nil {
		f.keys = map[string]bool{}
		if start := bytes.TrimSpace(f.Head); len(start) > 0 && (start[0] == '{' || start[0] == '[') {
			s := keyScan{decoder: json.NewDecoder(bytes.NewReader(start)), keys: f.keys}
			s.value("", 0)
		}
	}
	for _, key := range keys {
		if f.keys[key] {
			return true
		}
	}
	return false
}

// keyScan collects keys until the head ends, or enough has been seen.
type keyScan struct {
	decoder *json.Decoder
	keys    map[string]bool
	tokens  int
}

func (s *keyScan) value(at string, depth int) (ok bool) {
	// Several messages fit in this many tokens, and an export of many small files is not read twice over.
	const mostTokens, deepest = 1500, 40
	s.tokens++
	token, err := s.decoder.Token()
	if err != nil || s.tokens > mostTokens || depth > deepest {
		return false
	}
	if token != json.Delim('{') && token != json.Delim('[') {
		return true
	}
	for s.decoder.More() {
		inner := at + "[]"
		if token == json.Delim('{') {
			key, _ := s.decoder.Token() // after a fault, the value fails too
			inner, _ = key.(string)
			if at != "" {
				inner = at + "." + inner
			}
			s.keys[inner] = true
		}
		if !s.value(inner, depth+1) {
			return false
		}
	}
	_, err = s.decoder.Token()
	return err == nil
}

// JSON walks a document as a stream, so that one message at a time is in memory. After a fault it does nothing more.
type JSON struct {
	decoder *json.Decoder
	err     error
}

// JSON starts on the file's content.
func (f *File) JSON() *JSON { return &JSON{decoder: json.NewDecoder(f.Content)} }

// Err returns the fault that ended the walk, if any. It leaves out the decoder's words, which quote the file.
func (j *JSON) Err() error {
	if _, malformed := errors.AsType[*json.SyntaxError](j.err); malformed {
		return fmt.Errorf("%w after byte %d", ErrDamaged, j.decoder.InputOffset())
	}
	if j.err == io.EOF || j.err == io.ErrUnexpectedEOF {
		return ErrCutShort
	}
	return j.err
}

func (j *JSON) token() json.Token {
	if j.err != nil {
		return nil
	}
	token, err := j.decoder.Token()
	if _, tooLarge := errors.AsType[*json.UnmarshalTypeError](err); !tooLarge { // a number such as 1e999
		j.err = err
	}
	return token
}

// Object calls field for each key of the next value, which must then read or skip the key's value.
// A value that is no object is skipped.
func (j *JSON) Object(field func(key string)) {
	if !j.enter('{') {
		return
	}
	for j.err == nil && j.decoder.More() {
		key, _ := j.token().(string)
		field(key)
	}
	j.token()
}

// Array calls element for each element of the next value, which must then read or skip it.
// A value that is no array is skipped.
func (j *JSON) Array(element func()) {
	if !j.enter('[') {
		return
	}
	for j.err == nil && j.decoder.More() {
		element()
	}
	j.token()
}

func (j *JSON) enter(opening json.Delim) bool {
	token := j.token()
	if token != opening {
		j.skipFrom(token)
	}
	return token == opening
}

// Skip passes over the next value.
func (j *JSON) Skip() { j.skipFrom(j.token()) }

func (j *JSON) skipFrom(token json.Token) {
	for depth := 0; j.err == nil; token = j.token() {
		switch token {
		case json.Delim('{'), json.Delim('['):
			depth++
		case json.Delim('}'), json.Delim(']'):
			depth--
		}
		if depth <= 0 {
			return
		}
	}
}

// Decode reads the next value. A field of another type than expected is left empty, since layouts drift.
// It reports false after a fault.
func Decode[T any](j *JSON) (value T, ok bool) {
	if j.err != nil {
		return value, false
	}
	err := j.decoder.Decode(&value)
	if _, mistyped := errors.AsType[*json.UnmarshalTypeError](err); !mistyped {
		j.err = err
	}
	return value, j.err == nil
}

// Each calls use for each element of the next value, if that is an array.
func Each[T any](j *JSON, use func(T)) {
	j.Array(func() {
		if value, ok := Decode[T](j); ok {
			use(value)
		}
	})
}

// Scalar is an id or a time that some exports write as a string and others as a number. Anything else is empty.
type Scalar string

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Scalar) UnmarshalJSON(data []byte) error {
	switch first := data[0]; {
	case first == '"':
		return json.Unmarshal(data, (*string)(s))
	case first == '-', first >= '0' && first <= '9':
		*s = Scalar(data)
	}
	return nil
}

// Time reads the scalar as seconds or milliseconds since 1970. It is zero if the scalar is neither.
func (s Scalar) Time() time.Time {
	count, _ := strconv.ParseFloat(string(s), 64) // 0 after a fault
	return msgtime.Unix(count)
}
