package gml

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/graphio/internal/lex"
)

// listStart is the value that NetworkX puts before the only item of a list, so that the key comes twice.
const listStart = "_networkx_list_start"

// mostValues bounds the memory of one list.
const mostValues = 20_000

// values are those of one list, in the file's order.
type values []attribute.Field

// collect reads a pair's value, and any list that it opens.
func (p *parser) collect(into *values, item pair) error {
	if len(*into) == mostValues {
		p.b.LeaveOut("the values of a list past its first 20,000")
		return p.skip(item)
	}
	if !item.opensList {
		*into = append(*into, item.field())
		return nil
	}
	var inner values
	if err := p.eachPair(func(item pair) error { return p.collect(&inner, item) }); err != nil {
		return err
	}
	var members []string
	for _, f := range inner.fields() {
		members = append(members, jsontext.Quote(f.Name)+":"+jsontext.Spell(f))
	}
	object := "{" + strings.Join(members, ",") + "}"
	*into = append(*into, attribute.Field{Name: item.key, Value: object, Kind: attribute.Nested})
	const objectCost = 64 // besides its text, which each level of nesting copies
	return p.b.Charge(int64(objectCost + len(object)))
}

// field gives a plain value its kind. GML has no booleans, so those are written as words.
func (p pair) field() attribute.Field {
	kind := attribute.KindOf(p.value)
	switch {
	case p.quoted && kind != attribute.Boolean:
		kind = attribute.Text
	case kind == attribute.Text && lex.NumberLength(p.value) < len(p.value) && !startsWithZero(p.value):
		return attribute.Typed(p.key, p.value, numberKind(p.value))
	case kind == attribute.Text:
		kind = attribute.Unstated
	}
	return attribute.Field{Name: p.key, Value: p.value, Kind: kind}
}

// startsWithZero reports whether a number such as 007 would change by being read as one.
func startsWithZero(word string) bool {
	return word[0] == '0' && strings.Trim(word, "0123456789") == ""
}

// numberKind is for the spellings that GML has beyond JSON's, such as +3, 1. and NAN.
func numberKind(word string) attribute.Kind {
	if strings.Trim(word, "+-0123456789") == "" {
		return attribute.Integer
	}
	return attribute.Decimal
}

// fields makes one list of the values of a key that comes several times. Of a name, a weight or one of the given
// keys there can be only one, and it is the last.
func (all values) fields(single ...string) []attribute.Field {
	if !all.hasRepeats() {
		return all
	}
	var order []string
	byKey := map[string][]attribute.Field{}
	for _, f := range all {
		if byKey[f.Name] == nil {
			order = append(order, f.Name)
		}
		byKey[f.Name] = append(byKey[f.Name], f)
	}
	var merged []attribute.Field
	for _, key := range order {
		group := byKey[key]
		if len(group) == 1 || slices.Contains(single, key) ||
			slices.Contains([]string{"label", "name", "weight"}, key) {
			merged = append(merged, group[len(group)-1])
			continue
		}
		var items []string
		for i, f := range group {
			if i > 0 || f.Value != listStart {
				items = append(items, jsontext.Spell(f))
			}
		}
		list := "[" + strings.Join(items, ",") + "]"
		merged = append(merged, attribute.Field{Name: key, Value: list, Kind: attribute.Nested})
	}
	return merged
}

// hasRepeats spares the usual short list a map. For a long one it does not look, and says yes.
func (all values) hasRepeats() bool {
	const short = 16
	for i, f := range all {
		if i == short || attribute.Has(all[:i], f.Name) {
			return true
		}
	}
	return false
}
