// Package option lets the library name its options in a message, and each front end word them in its own way.
//
// The library writes
//
//	option.Errorf("there are too many plans; raise %s, or use %s", option.Named("MaxPlans"), option.Set("Strategy", "search"))
//
// A Go program reads "raise MaxPlans, or use Strategy: search". The command passes the error to [Reword], and
// prints "raise --max-plans, or use --strategy search".
package option

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Ref mentions an option by the name of its field in an options struct, and perhaps a value to give it.
type Ref struct {
	Name  string
	Value string
}

// Named mentions an option.
func Named(name string) Ref { return Ref{Name: name} }

// Set mentions an option with a value.
func Set[T ~string](name string, value T) Ref { return Ref{Name: name, Value: string(value)} }

// String spells the mention for someone who calls the library.
func (r Ref) String() string {
	if r.Value == "" {
		return r.Name
	}
	return r.Name + ": " + r.Value
}

// Text is a message that may mention options.
type Text struct {
	format string
	args   []any
}

// Textf is like [fmt.Sprintf], but remembers which of its arguments are a [Ref].
func Textf(format string, args ...any) Text { return Text{format, args} }

// Join puts messages together, with a separator that mentions no option.
func Join(texts []Text, separator string) Text {
	joined := Text{format: strings.Join(slices.Repeat([]string{"%s"}, len(texts)), separator)}
	for _, text := range texts {
		joined.args = append(joined.args, text)
	}
	return joined
}

// String spells the message for someone who calls the library.
func (t Text) String() string { return t.Word(Ref.String) }

// Word spells the message with a front end's own words for each option.
func (t Text) Word(spell func(Ref) string) string {
	args := slices.Clone(t.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Ref:
			args[i] = spell(arg)
		case Text:
			args[i] = arg.Word(spell)
		}
	}
	return fmt.Sprintf(t.format, args...)
}

// Options lists the names of the options that the message mentions, in order.
func (t Text) Options() []string {
	var names []string
	t.Word(func(r Ref) string {
		if !slices.Contains(names, r.Name) {
			names = append(names, r.Name)
		}
		return ""
	})
	return names
}

// Error is a failure that an option caused, or that an option can resolve.
type Error struct{ text Text }

// Errorf returns an [Error] with the message of [Textf].
func Errorf(format string, args ...any) error { return &Error{Textf(format, args...)} }

func (e *Error) Error() string { return e.text.String() }

// Options lists the fields of the options struct that the error mentions, such as "MaxPlans".
func (e *Error) Options() []string { return e.text.Options() }

// Reword returns the whole message of err, with a front end's own words for the options in it.
func Reword(err error, spell func(Ref) string) string {
	message := err.Error()
	if inner, ok := errors.AsType[*Error](err); ok {
		return strings.Replace(message, inner.Error(), inner.text.Word(spell), 1)
	}
	return message
}
