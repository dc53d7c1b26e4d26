// Package lex holds the small pieces of syntax that several formats share: numbers, quoted words and entities.
package lex

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

const (
	// maxSmallDigits keeps a slice that is indexed by [SmallNumber] within ten million entries.
	maxSmallDigits = 7
	// countBits caps a declared size far past every limit, yet low enough that sums of sizes cannot overflow.
	countBits = 40
)

// SmallNumber returns the value of an id such as 7, but not of 007, or else -1.
func SmallNumber(id string) int {
	if len(id) == 0 || len(id) > maxSmallDigits || id[0] == '0' && len(id) > 1 {
		return -1
	}
	number := 0
	for i := range len(id) {
		digit := id[i] - '0'
		if digit > 9 {
			return -1
		}
		number = 10*number + int(digit)
	}
	return number
}

// IsPlainNumber reports whether every format reads value as a number, and none loses a leading zero.
func IsPlainNumber(value string) bool {
	if value == "" || NumberLength(value) != len(value) {
		return false
	}
	exponent := strings.IndexAny(value, "eE")
	if exponent < 0 {
		return true
	}
	// A code such as 12e4567 is too large to be a number, and 1e-4567 too small.
	number, err := strconv.ParseFloat(value, 64)
	return err == nil && (number != 0 || strings.Trim(value[:exponent], "-0.") == "")
}

// NumberLength returns the length of the number, as JSON spells one, with which text starts, or 0.
func NumberLength(text string) int {
	isAt := func(at int, one, other byte) bool { return at < len(text) && (text[at] == one || text[at] == other) }
	afterDigits := func(at int) int {
		for at < len(text) && text[at]-'0' <= 9 {
			at++
		}
		return at
	}
	start := 0
	if isAt(0, '-', '-') {
		start++
	}
	end := afterDigits(start)
	if end == start {
		return 0
	}
	if text[start] == '0' {
		end = start + 1
	}
	if isAt(end, '.', '.') && afterDigits(end+1) > end+1 {
		end = afterDigits(end + 1)
	}
	if isAt(end, 'e', 'E') {
		digits := end + 1
		if isAt(digits, '+', '-') {
			digits++
		}
		if afterDigits(digits) > digits {
			end = afterDigits(digits)
		}
	}
	return end
}

// Count reads a declared number of things, such as "people". The caller checks it against the limits.
func Count(text, things string) (int, error) {
	number, err := strconv.ParseUint(text, 10, countBits)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("the number of %s is %s, which is not a whole number", things, input.Quote(text))
	}
	return int(number), nil
}

// Position reads a person's number, from 1 to most, and returns it counted from 0.
func Position(text string, most int) (int32, error) {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 || number > most {
		return 0, fmt.Errorf("%s is not a person's number from 1 to %d", input.Quote(text), most)
	}
	return int32(number - 1), nil
}
