package graphio

import (
	"path/filepath"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/format/delimited"
)

// signatureBytes is how much of a file is searched for a signature. It leaves room for a long opening comment.
const signatureBytes = 32 << 10

// sample is what a format is recognised from.
type sample struct {
	// text is the whole file, or its first lines if it is large. head is the start of that.
	text, head string
	isWhole    bool
	// ending is that of the file's name, in lower case and without its dot.
	ending string
}

// wholeLines returns the head without a last line that it cuts short.
func (s sample) wholeLines() string {
	if end := strings.LastIndexByte(s.head, '\n'); end >= 0 && len(s.head) < len(s.text) {
		return s.head[:end+1]
	}
	return s.head
}

// detect recognises the format of a file. It returns "" for a table, whose reader tells the dialects apart.
// A format that looks like a table is not considered once the caller has said how to read a table.
func detect(file source) Format {
	s := sample{text: file.Text, head: file.Text[:min(len(file.Text), signatureBytes)]}
	s.isWhole = file.Rest == nil
	s.ending = strings.ToLower(strings.TrimPrefix(filepath.Ext(file.Name), "."))
	if delimited.IsOwnEdgeList(s.head) {
		return ""
	}
	for _, first := range []bool{true, false} {
		for _, d := range formats {
			if d.tryFirst != first {
				continue
			}
			if d.signature != nil && d.signature.MatchString(s.head) {
				return d.name
			}
			if d.recognise != nil && (first || !file.isTable) && d.recognise(s) {
				return d.name
			}
		}
	}
	if trace := describe(file.ending).trace; trace != nil && trace.MatchString(s.head) {
		return file.ending
	}
	return ""
}
