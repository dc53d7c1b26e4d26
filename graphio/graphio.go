// Package graphio reads and writes network files.
//
// [Read] finds the format, encoding and compression from the content. It either reads a file
// whole or refuses it with a [ParseError], and whatever it had to assume is in [Network.Notes].
package graphio

import (
	"fmt"

	"github.com/graphveil/graphveil/internal/base/option"
)

// OptionError is a failure that a field of [ReadOptions] caused, or can resolve. Its Options method names
// the fields. [Read] returns it inside a [ParseError], where [errors.As] finds it.
type OptionError = option.Error

// ParseError says where and why a file could not be read.
type ParseError struct {
	File string
	// Line counts from 1. It is 0 if the fault is with the file as a whole.
	Line int
	Err  error
}

func (e *ParseError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s, line %d: %v", e.File, e.Line, e.Err)
}

func (e *ParseError) Unwrap() error { return e.Err }
