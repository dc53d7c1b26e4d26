package attribute

import (
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
)

// Kind is the type of an attribute's values. The names are GraphML's.
type Kind string

// The kinds. The empty one is that of a column with no value yet.
const (
	Integer Kind = "long"
	Decimal Kind = "double"
	Boolean Kind = "boolean"
	Text    Kind = "string"
)

// maxIntegerLength is the most digits that always fit in 64 bits.
const maxIntegerLength = 18

// KindOf returns the narrowest kind that holds a value without loss.
func KindOf(value string) Kind {
	switch {
	case value == "true" || value == "false":
		return Boolean
	case !lex.IsPlainNumber(value):
		return Text
	case strings.ContainsAny(value, ".eE"):
		return Decimal
	case len(value) > maxIntegerLength:
		return Text
	}
	return Integer
}

// IsNumber reports whether k is [Integer] or [Decimal].
func (k Kind) IsNumber() bool { return k == Integer || k == Decimal }

// Widen returns the narrowest kind that holds the values of both.
func (k Kind) Widen(other Kind) Kind {
	switch {
	case k == "" || k == other:
		return other
	case k.IsNumber() && other.IsNumber():
		return Decimal
	}
	return Text
}
