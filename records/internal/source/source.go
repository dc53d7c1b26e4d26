// Package source says what a source of records is, and holds what the readers of sources share. Each source has a
// package below this one, which exports a [Descriptor].
//
// A reader passes on who and when, and nothing else. Its errors and notes never quote a file, because the quotation
// could be part of a message.
package source

import (
	"errors"
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/graphveil/graphveil/records/internal/archive"
	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// Descriptor is all that the rest of the program knows of a source.
type Descriptor struct {
	// Name is what users and scripts call the source.
	Name string
	// Owned says that an export is one person's, so that it has an owner and shows only what they saw.
	Owned bool
	// Again tells a user how to get a sound export, as the end of a sentence.
	Again string
	// Recognise judges a file by its head and its path.
	Recognise func(*File) Match
	// NewReader is called once for an import, when the first file of this source is met.
	NewReader func(*Import) Reader
}

// Match says how surely a file belongs to a source.
type Match int

// The degrees of a match.
const (
	No Match = iota
	// Likely is enough for a file that the user calls an export, but not to keep it from being read as a network.
	Likely
	Sure
)

// SureIf returns Sure or No.
func SureIf(matches bool) Match {
	if matches {
		return Sure
	}
	return No
}

// Reader reads the files of one source, in any order.
type Reader interface {
	// Read counts a damaged record as skipped. It returns an error only if the rest of the file is lost.
	Read(*File) error
	// Finish adds the records that had to wait for other files.
	Finish()
}

// The faults of a file, to which the source's [Descriptor.Again] is added.
var (
	ErrCutShort = errors.New("the export is cut short")
	ErrDamaged  = errors.New("the export is damaged")
)

// Import is what the readers of one import share.
type Import struct {
	*tally.Tally
	// DateOrder is the user's choice, or "".
	DateOrder msgtime.Order
	// Encoding is the user's choice for contacts' names that are not UTF-8, or nil.
	Encoding encoding.Encoding

	attachments map[tally.Key]bool
}

// MarkAttachment says that a file or folder holds what people sent in a chat, and so is no export itself.
func (i *Import) MarkAttachment(name string) {
	if i.attachments == nil {
		i.attachments = map[tally.Key]bool{}
	}
	i.attachments[tally.KeyOf(tally.Clean(name))] = true
}

// IsAttachment reports whether a file, or a folder above it, was marked.
func (i *Import) IsAttachment(name string) bool {
	if len(i.attachments) == 0 {
		return false
	}
	for name = tally.Clean(name); name != "." && name != "/"; name = path.Dir(name) {
		if i.attachments[tally.KeyOf(name)] {
			return true
		}
	}
	return false
}

// File is a file that may be part of an export.
type File struct {
	archive.File
	keys map[string]bool
}

// Name returns the file's own name, in lower case.
func (f *File) Name() string { return strings.ToLower(path.Base(f.Path)) }

// Folder returns the path of the folder or archive that holds the file.
func (f *File) Folder() string { return path.Dir(f.Path) }
