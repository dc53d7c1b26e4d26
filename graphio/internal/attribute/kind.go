package attribute

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graphio/internal/lex"
)

// Kind is the type of a value. Whatever the format, a value of one kind is spelled in one way.
type Kind uint8

// The kinds.
const (
	// Unstated is the kind of a value from a format without types. [KindOf] tells it from the spelling.
	Unstated Kind = iota
	// Int32, Integer, Float32 and Decimal are spelled as in JSON. The last two may be [NaN] or infinite.
	Int32
	Integer
	Float32
	Decimal
	// Boolean is true or false.
	Boolean
	Text
	// Date is a day, a time of day or both, as in ISO 8601 with no zone.
	Date
	// Nested is a list or an object, as JSON.
	Nested
	// Escaped is text that still holds Graphviz's escapes, such as \n, and Markup is one of its HTML-like labels.
	Escaped
	Markup
	// Key is a tie's own id in GraphML or GEXF.
	Key
)

// kindNames are GraphML's, where it has the kind.
var kindNames = []string{
	"", "int", "long", "float", "double", "boolean", "string", "date", "json", "escaped", "markup", "key",
}

func (k Kind) String() string { return kindNames[k] }

// kindAliases are the names that GEXF, XGMML and GDF have for the same kinds.
var kindAliases = map[string]Kind{
	"integer": Int32, "short": Int32, "byte": Int32, "tinyint": Int32, "smallint": Int32, "bigint": Integer,
	"biginteger": Integer, "real": Decimal, "bigdecimal": Decimal, "bool": Boolean, "varchar": Text, "char": Text,
	"anyuri": Text,
}

// ParseKind returns the kind with this name in any letter case, or [Unstated].
func ParseKind(name string) Kind {
	name = strings.ToLower(name)
	if at := slices.Index(kindNames, name); at >= 0 {
		return Kind(at)
	}
	return kindAliases[name]
}

// The numbers that are not finite, spelled as Python's JSON and Java have them.
const (
	NaN              = "NaN"
	Infinity         = "Infinity"
	NegativeInfinity = "-Infinity"
)

// IsFinite reports whether a number is none of those.
func IsFinite(number string) bool {
	return number != NaN && number != Infinity && number != NegativeInfinity
}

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

// Typed returns a field of the kind that its file declares, in that kind's spelling.
// A value that does not fit the kind is kept as it is, with none.
func Typed(name, value string, kind Kind) Field {
	spelling, fits := respell(value, kind)
	if !fits {
		return Field{Name: name, Value: value}
	}
	return Field{Name: name, Value: spelling, Kind: kind}
}

func respell(value string, kind Kind) (spelling string, fits bool) {
	switch kind {
	case Int32, Integer:
		if lex.SmallNumber(value) >= 0 {
			return value, true
		}
		number, err := strconv.ParseInt(value, 10, 64)
		return strconv.FormatInt(number, 10), err == nil && (kind == Integer || number == int64(int32(number)))
	case Float32, Decimal:
		if lex.IsPlainNumber(value) {
			return value, true
		}
		number, err := strconv.ParseFloat(strings.TrimPrefix(value, "+"), 64)
		return SpellNumber(number), err == nil
	case Boolean:
		truth, err := strconv.ParseBool(strings.ToLower(value))
		return strconv.FormatBool(truth), err == nil
	case Date:
		_, _, fits := ParseDate(value)
		return value, fits
	case Nested:
		return value, strings.IndexAny(value, "[{") == 0 && json.Valid([]byte(value))
	case Markup:
		return value, lex.MarkupLength("<"+value+">") == len(value)+len("<>")
	}
	return value, true
}

// SpellNumber returns the shortest spelling that reads back as the number. Counts get no exponent.
func SpellNumber(number float64) string {
	const exactIntegers = 1 << 53
	switch {
	case math.IsNaN(number):
		return NaN
	case math.IsInf(number, 1):
		return Infinity
	case math.IsInf(number, -1):
		return NegativeInfinity
	case number == math.Trunc(number) && math.Abs(number) < exactIntegers:
		return strconv.FormatInt(int64(number), 10)
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}

// WithPoint spells a finite number so that no reader takes it for an integer.
func WithPoint(number string) string {
	if strings.Contains(number, ".") {
		return number
	}
	if mantissa, exponent, found := strings.Cut(strings.ToLower(number), "e"); found {
		return mantissa + ".0e" + exponent
	}
	return number + ".0"
}

// ParseDate reads a value of the kind [Date], and returns its layout too.
func ParseDate(value string) (moment time.Time, layout string, ok bool) {
	for _, layout := range []string{time.DateOnly, time.DateTime, time.TimeOnly} {
		if len(value) < len(layout) {
			continue
		}
		if moment, err := time.Parse(layout, value); err == nil {
			return moment, layout, true
		}
	}
	return time.Time{}, "", false
}

// IsInteger reports whether k is [Int32] or [Integer].
func (k Kind) IsInteger() bool { return k == Int32 || k == Integer }

// IsNumber reports whether k is any kind of number.
func (k Kind) IsNumber() bool { return k >= Int32 && k <= Decimal }

// Plain returns [Text] for every kind but numbers and [Boolean].
func (k Kind) Plain() Kind { return min(k, Text) }

// Widen returns the narrowest kind that holds the values of both.
func (k Kind) Widen(other Kind) Kind {
	switch {
	case k == Unstated || k == other:
		return other
	case k.IsInteger() && other.IsInteger():
		return Integer
	case k.IsNumber() && other.IsNumber():
		return Decimal
	}
	return Text
}
