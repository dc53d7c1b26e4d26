package jsontext

import (
	"slices"
	"testing"
)

func TestStringPairAgreesWithItems(t *testing.T) {
	for raw, isPair := range map[string]bool{
		`["a","b"]`: true, "[ \"a\" ,\n\t\"b\" ]": true, `["a\",","]\\"]`: true, `["",""]`: true,
		`[]`: false, `[ ]`: false, `["a"]`: false, `["a",1]`: false, `[1,"a"]`: false, `["a","b","c"]`: false,
		`["a",["b"]]`: false, `{"a":"b"}`: false, `"a"`: false,
	} {
		value := Value{Raw: raw, offset: 7}
		first, second, ok := value.StringPair()
		if ok != isPair || ok && !slices.Equal([]Value{first, second}, slices.Collect(value.Items())) {
			t.Errorf("%s: got %v, %v, %v", raw, first, second, ok)
		}
	}
}
