package graphio

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// gmlParser reads Himsolt's Graph Modelling Language: keys with values, which may be [lists] of the same.
type gmlParser struct {
	*builder
	rest  string
	depth int
}

func readGML(b *builder, text string) error {
	p, graphs := &gmlParser{builder: b, rest: text}, 0
	b.line = 1
	err := p.pairs(func(key, value string, opens bool) error {
		if !opens || !strings.EqualFold(key, "graph") {
			return p.skip(opens)
		}
		if graphs++; graphs > 1 {
			b.note("The file holds several graphs; only the first was read.")
			return p.skip(opens)
		}
		return p.pairs(p.inGraph)
	})
	if err == nil && graphs == 0 {
		return errors.New("there is no \"graph [\" in the file, so it is not GML")
	}
	return err
}

func (p *gmlParser) inGraph(key, value string, opens bool) error {
	key = strings.ToLower(key)
	if key == "directed" && !opens {
		if p.declared = oneWay; value == "0" || strings.EqualFold(value, "false") {
			p.declared = bothWays
		}
	}
	if !opens || key != "node" && key != "edge" {
		return p.skip(opens)
	}
	start, own := p.line, map[string]string{}
	var fields []field
	err := p.pairs(func(name, value string, opens bool) error {
		switch lower := strings.ToLower(name); {
		case opens && lower == "graphics" && key == "node":
			return p.pairs(func(name, value string, opens bool) error {
				if name == "x" || name == "y" {
					fields = append(fields, field{name, value})
				}
				return p.skip(opens)
			})
		case opens:
			return p.skip(opens)
		case key == "node" && lower == "id", key == "edge" && (lower == "source" || lower == "target" || lower == "directed"):
			own[lower] = value
		default:
			fields = append(fields, field{name, value})
		}
		return nil
	})
	if err != nil {
		return err
	}
	defer func(end int) { p.line = end }(p.line)
	if p.line = start; key == "node" {
		_, err = p.list(own["id"], fields)
	} else {
		err = p.tieByID(own["source"], own["target"], map[string]way{"1": oneWay, "0": bothWays}[own["directed"]], fields)
	}
	return input.At(start, err)
}

// pairs calls visit for each pair up to the end of the open list. Where a value opens a list, visit must read it.
func (p *gmlParser) pairs(visit func(key, value string, opens bool) error) error {
	if p.depth > maxDepth {
		return errDepth
	}
	p.depth++
	defer func() { p.depth-- }()
	for {
		key, quoted, err := p.token()
		switch {
		case err != nil:
			return err
		case key == "" && !quoted && p.depth == 1, key == "]" && !quoted && p.depth > 1:
			return nil
		case key == "" && !quoted:
			return errors.New("the file ends before every [ is closed; it seems cut off")
		case key == "[" && strings.Count(p.rest[:min(len(p.rest), 8*maxDepth)], "[") > maxDepth:
			return errDepth
		case quoted || key == "[" || key == "]":
			return fmt.Errorf("expected a key, but found %s", input.Quote(key))
		}
		value, quoted, err := p.token()
		if err != nil {
			return err
		}
		if !quoted && (value == "" || value == "]") {
			return fmt.Errorf("the key %s has no value; the file is broken or cut off", input.Quote(key))
		}
		if err := visit(key, value, value == "[" && !quoted); err != nil {
			return err
		}
	}
}

func (p *gmlParser) skip(opens bool) error {
	if !opens {
		return nil
	}
	return p.pairs(func(_, _ string, opens bool) error { return p.skip(opens) })
}

// token returns "", unquoted, at the end of the file.
func (p *gmlParser) token() (token string, quoted bool, err error) {
	for p.rest != "" && (p.rest[0] <= ' ' || p.rest[0] == '#') {
		size := 1
		if p.rest[0] == '#' {
			comment, _, _ := strings.Cut(p.rest, "\n")
			size = len(comment)
		} else if p.rest[0] == '\n' {
			p.line++
		}
		p.rest = p.rest[size:]
	}
	if quoted = strings.HasPrefix(p.rest, `"`); quoted {
		var closed bool
		if token, p.rest, closed = strings.Cut(p.rest[1:], `"`); !closed {
			return "", false, errors.New(`a quote (") opens here and is never closed`)
		}
		p.line += strings.Count(token, "\n")
		token = withoutEntities(token)
	} else {
		size := strings.IndexAny(p.rest, " \t\n[]\"")
		if size < 0 {
			size = len(p.rest)
		} else if size == 0 {
			size = 1
		}
		token, p.rest = p.rest[:size], p.rest[size:]
	}
	if len(token) > input.MaxToken {
		return "", false, input.ErrLongToken
	}
	return token, quoted, nil
}

var notInGMLKey = regexp.MustCompile(`[^A-Za-z0-9_]+`)

func writeGML(o *output) {
	quote := func(s string) string {
		return `"` + withEntities(s, func(r rune) bool { return r > '~' || r == '&' }) + `"`
	}
	attributes := func(c *columns, values []string) {
		for i, value := range values {
			switch {
			case value == "":
				continue
			case c.kinds[i] == decimal && !strings.Contains(value, "."): // a real needs its point
				mantissa, exponent, _ := strings.Cut(strings.ToUpper(value), "E")
				value = strings.TrimSuffix(mantissa+".0E"+exponent, "E")
			case c.kinds[i] != decimal && c.kinds[i] != integer:
				value = quote(value)
			}
			o.print("    ", c.names[i], " ", value, "\n")
		}
	}
	for _, c := range []*columns{&o.people, &o.ties} {
		for i, name := range c.names {
			if name = notInGMLKey.ReplaceAllString(name, "_"); name[0] <= '9' || name[0] == '_' {
				name = "a" + name
			}
			c.rename(i, name)
		}
	}
	o.people.reserve("id", "label")
	o.ties.reserve("directed")
	o.print("graph [\n  directed ", map[bool]string{true: "1", false: "0"}[o.g.Directed()], "\n")
	for v, values := range o.eachPerson() {
		o.print("  node [\n    id ", strconv.Itoa(int(v)), "\n    label ", quote(o.g.ID(v)), "\n")
		attributes(&o.people, values)
		o.print("  ]\n")
	}
	for t, values := range o.eachTie() {
		o.print("  edge [\n    source ", strconv.Itoa(int(t.From)), "\n    target ", strconv.Itoa(int(t.To)), "\n")
		attributes(&o.ties, values)
		o.print("  ]\n")
	}
	o.print("]\n")
}
