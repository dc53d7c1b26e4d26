package gml

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes GML in ASCII. Its ids must be integers, so people are numbered and their ids become labels.
func Write(o *output.View) error {
	renameAsKeys(&o.People)
	renameAsKeys(&o.Ties)
	o.People.Reserve("id", "label")
	o.Ties.Reserve("directed")
	directed := "0"
	if o.Graph.Directed() {
		directed = "1"
	}
	o.Print("graph [\n  directed ", directed, "\n")
	for v, values := range o.EachPerson() {
		o.Print("  node [\n    id ", strconv.Itoa(int(v)), "\n    label ", quote(o.Graph.ID(v)), "\n")
		writeAttributes(o, &o.People, values)
		o.Print("  ]\n")
	}
	for t, values := range o.EachTie() {
		o.Print("  edge [\n    source ", strconv.Itoa(int(t.From)), "\n    target ", strconv.Itoa(int(t.To)), "\n")
		writeAttributes(o, &o.Ties, values)
		o.Print("  ]\n")
	}
	o.Print("]\n")
	return nil
}

var notInKey = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// renameAsKeys makes each name a key: a letter, and then letters, digits and underscores.
func renameAsKeys(c *output.Columns) {
	for i, name := range c.Names {
		key := notInKey.ReplaceAllString(name, "_")
		if !unicode.IsLetter(rune(key[0])) {
			key = "a" + key
		}
		c.Rename(i, key)
	}
}

func writeAttributes(o *output.View, c *output.Columns, values []string) {
	for i, value := range values {
		switch {
		case value == "":
			continue
		case !c.Kinds[i].IsNumber():
			value = quote(value)
		case c.Kinds[i] == attribute.Decimal:
			value = withPoint(value)
		}
		o.Print("    ", c.Names[i], " ", value, "\n")
	}
}

// withPoint spells a number as a GML real, which must have a decimal point.
func withPoint(number string) string {
	if strings.Contains(number, ".") {
		return number
	}
	if mantissa, exponent, found := strings.Cut(strings.ToUpper(number), "E"); found {
		return mantissa + ".0E" + exponent
	}
	return number + ".0"
}

func quote(s string) string {
	return `"` + lex.EscapeEntities(s, func(r rune) bool { return r > '~' || r == '&' }) + `"`
}
