package lex

import (
	"errors"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// ErrOpenQuote is the error for a quoted word that has no end.
var ErrOpenQuote = errors.New(`a quote (") opens here and is never closed`)

// SplitQuoted splits a line into words at spaces, tabs and the given separators. A word in quotes may hold them.
func SplitQuoted(line, separators string) ([]string, error) {
	isGap := func(r rune) bool { return r == ' ' || r == '\t' || strings.ContainsRune(separators, r) }
	var found []string
	for {
		line = strings.TrimLeftFunc(line, isGap)
		if line == "" {
			return found, nil
		}
		word, rest, err := cutWord(line, isGap)
		if err != nil {
			return nil, err
		}
		if len(word) > input.MaxToken {
			return nil, input.ErrLongToken
		}
		found = append(found, word)
		line = rest
	}
}

func cutWord(line string, isGap func(rune) bool) (word, rest string, err error) {
	if line[0] == '"' {
		word, rest, closed := strings.Cut(line[1:], `"`)
		if !closed {
			return "", "", ErrOpenQuote
		}
		return word, rest, nil
	}
	if end := strings.IndexFunc(line, isGap); end >= 0 {
		return line[:end], line[end:], nil
	}
	return line, "", nil
}

// CleanAndDistinct cleans names in place, and reports whether they can serve as ids: none is empty or repeated.
func CleanAndDistinct(names []string) bool {
	seen := map[string]bool{"": true}
	for i := range names {
		names[i] = input.Clean(names[i])
		if seen[names[i]] {
			return false
		}
		seen[names[i]] = true
	}
	return true
}
