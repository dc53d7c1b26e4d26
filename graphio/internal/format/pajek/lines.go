package pajek

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// What may follow a person's label, or a tie's weight: a shape, pairs of a key and its value, and times in brackets.
//
//	1 "Ann" 0.1 0.2 0.5 box ic Red [1-5]
//	1 2 0.5 l "sister" c Red
var (
	shapes = strings.Fields("ellipse box diamond triangle cross empty house man woman")
	// vertexKeys and tieKeys are Pajek's own. NetworkX writes any others too.
	vertexKeys = strings.Fields("s_size x_fact y_fact phi r q ic bc bw lc la lr lphi fos font url")
	tieKeys    = strings.Fields("w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 k1 a2 k2")
	// tieNames are the names that other formats have for some of those keys.
	tieNames = map[string]string{"l": "label", "c": "color"}
)

const (
	shapeName     = "shape"
	intervalsName = "time_intervals"
	relationName  = "relation"
)

// appendWords is like [lex.AppendWords], but a word in quotes may hold quotes.
func appendWords(words []string, line string) ([]string, error) {
	if !strings.Contains(line, `"`) {
		return lex.AppendWords(words, line, "")
	}
	// mostSearched bounds the words whose end is searched for in the rest of the line.
	const mostSearched = 100
	for len(words) < mostSearched {
		line = lex.SkipGap(line, "")
		if line == "" {
			return words, nil
		}
		word, rest, err := lex.CutWord(line, "")
		if end := closingQuote(line); end > 0 && end <= input.MaxToken {
			word, rest, err = strings.ReplaceAll(line[1:end], `\"`, `"`), line[end+1:], nil
		}
		if err != nil {
			return nil, err
		}
		words = append(words, word)
		line = rest
	}
	return lex.AppendWords(words, line, "")
}

// closingQuote returns where the quoted word with which a line starts ends, or -1. Programs write the name
// Ann "Red" Lee with a backslash before each inner quote, or with none: then a quote after a space opens a pair.
// A backslash before the last quote of a line is part of the word, as in "C:\".
func closingQuote(line string) int {
	if line[0] != '"' {
		return -1
	}
	isGap := func(at int) bool { return at == len(line) || line[at] == ' ' || line[at] == '\t' }
	inner, escaped := 0, 0 // the pairs that are open, and the quotes so far that follow a backslash
	for at := 1; at < len(line); at++ {
		switch {
		case line[at] != '"':
		case line[at-1] == '\\' && (escaped%2 == 1 || !isGap(at+1) || closesLater(line[at+1:])):
			escaped++
		case inner > 0 && !isGap(at-1):
			inner--
		case isGap(at + 1):
			return at
		case isGap(at-1) || at == 1:
			inner++
		}
	}
	return -1
}

// closesLater reports whether the next quote in text ends a word, and does not start one.
func closesLater(text string) bool {
	at := strings.IndexByte(text, '"')
	return at > 0 && text[at-1] != ' ' && text[at-1] != '\t'
}

// vertexFields reads what follows a person's number.
func vertexFields(cells []string) []attribute.Field {
	if len(cells) == 0 {
		return nil
	}
	fields := []attribute.Field{{Name: "label", Value: lex.UnescapeEntities(cells[0]), Kind: attribute.Text}}
	cells = cells[1:]
	numbers := 0
	for numbers < min(len(cells), len("xyz")) && table.IsNumber(cells[numbers]) {
		numbers++
	}
	names := []string{"x", "y", "z"}
	if numbers == 1 {
		names = []string{"value"}
	}
	for i, cell := range cells[:numbers] {
		fields = append(fields, attribute.Typed(names[i], cell, attribute.Decimal))
	}
	cells = cells[numbers:]
	if len(cells) > 0 && slices.Contains(shapes, strings.ToLower(cells[0])) {
		fields = append(fields, attribute.Field{Name: shapeName, Value: cells[0]})
		cells = cells[1:]
	}
	return appendParameters(fields, cells, map[string]string{"label": "original_label"})
}

// appendParameters reads pairs of a key and a value, and the times after them. Some keys get other names.
func appendParameters(fields []attribute.Field, cells []string, names map[string]string) []attribute.Field {
	for len(cells) > 0 {
		if strings.HasPrefix(cells[0], "[") {
			end := slices.IndexFunc(cells, func(cell string) bool { return strings.HasSuffix(cell, "]") }) + 1
			if end == 0 {
				end = len(cells)
			}
			fields = append(fields, attribute.Field{Name: intervalsName, Value: strings.Join(cells[:end], "")})
			cells = cells[end:]
			continue
		}
		if len(cells) == 1 || len(fields) > attribute.MaxColumns {
			return append(fields, attribute.Field{Name: "remark", Value: cells[0]})
		}
		key := cells[0]
		if name, renamed := names[key]; renamed {
			key = name
		}
		fields = append(fields, attribute.Field{Name: key, Value: lex.UnescapeEntities(cells[1])})
		cells = cells[2:]
	}
	return fields
}
