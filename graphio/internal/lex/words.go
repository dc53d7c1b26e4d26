package lex

import (
	"errors"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// MaxWords bounds the memory that one line takes once it is split.
const MaxWords = 2_000_000

var (
	// ErrOpenQuote is the error for a quoted word that has no end.
	ErrOpenQuote = errors.New(`a quote (") opens here and is never closed`)
	// ErrLongLine is the error for a line past [MaxWords].
	ErrLongLine = fmt.Errorf("a line has more than the limit of %d values", MaxWords)
)

// SplitQuoted splits a line into words at spaces, tabs and the given separators. A word in quotes may hold them.
func SplitQuoted(line, separators string) ([]string, error) {
	return AppendWords(nil, line, separators)
}

// AppendWords is like [SplitQuoted], but reuses a slice.
func AppendWords(words []string, line, separators string) ([]string, error) {
	for {
		line = SkipGap(line, separators)
		if line == "" {
			return words, nil
		}
		if len(words) == MaxWords {
			return nil, ErrLongLine
		}
		word, rest, err := CutWord(line, separators)
		if err != nil {
			return nil, err
		}
		words = append(words, word)
		line = rest
	}
}

func isGap(c byte, separators string) bool {
	return c == ' ' || c == '\t' || strings.IndexByte(separators, c) >= 0
}

// SkipGap returns a line from its first word on.
func SkipGap(line, separators string) string {
	for line != "" && isGap(line[0], separators) {
		line = line[1:]
	}
	return line
}

// CutWord returns the word with which a line starts, without its quotes, and the rest.
func CutWord(line, separators string) (word, rest string, err error) {
	if strings.HasPrefix(line, `"`) {
		var closed bool
		word, rest, closed = strings.Cut(line[1:], `"`)
		if !closed {
			return "", "", ErrOpenQuote
		}
	} else {
		end := 0
		for end < len(line) && !isGap(line[end], separators) {
			end++
		}
		word, rest = line[:end], line[end:]
	}
	if len(word) > input.MaxToken {
		return "", "", input.ErrLongToken
	}
	return word, rest, nil
}

// MarkupLength returns the length of the text in nested angle brackets with which s starts, or -1 if it has no end.
func MarkupLength(s string) int {
	depth := 0
	for at := range len(s) {
		switch s[at] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return -1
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
