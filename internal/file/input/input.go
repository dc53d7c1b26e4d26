// Package input turns a user's file into plain text or a workbook: it unpacks and decodes.
package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/graphveil/graphveil/internal/base/option"
)

// MaxToken is the most bytes in an id, a cell or any other token.
const MaxToken = 64 << 10

// ErrLongToken is the error for a token above [MaxToken].
var ErrLongToken = errors.New("an id or value is longer than the limit of 64 KiB")

// LineError is a fault at one line of a file.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Errorf returns a [LineError].
func Errorf(line int, format string, args ...any) error {
	return &LineError{line, fmt.Errorf(format, args...)}
}

// At gives err a line, unless it is nil or has one.
func At(line int, err error) error {
	if _, placed := errors.AsType[*LineError](err); placed || err == nil {
		return err
	}
	return &LineError{line, err}
}

// File is the content of a file: Text, or else the bytes of an xlsx Workbook.
type File struct {
	// Name is the name of what was packed inside, if it was, and serves as a hint of the format.
	Name string
	// Text is UTF-8, and its lines end in "\n".
	Text     string
	Workbook []byte
	Notes    []option.Text
	// Rest is nil unless Text is only the start of a file from [Stream].
	Rest *Rest
	// Size grows as the rest is read.
	Size *Size
}

// Open opens a file for [Load], with an error that a user can act on.
func Open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot read %s: %w; check the name and the folder", path, fs.ErrNotExist)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, fmt.Errorf("cannot read %s: it is a folder, not a file", path)
	}
	if sizeOf(file) > maxBytes {
		file.Close()
		return nil, fmt.Errorf("cannot read %s: %w", path, errTooLarge)
	}
	return file, nil
}

// Load reads all of r. An empty encoding is found from the content.
func Load(ctx context.Context, r io.Reader, name, encoding string) (File, error) {
	var whole File
	err := Stream(ctx, r, name, encoding, func(file File) (err error) {
		whole, err = file.Whole()
		return err
	})
	return whole, err
}

// maxBytes also stops an endless stream. It is far above what the limit on ties lets a network need.
const maxBytes int64 = 16 << 30

var errTooLarge = errors.New("the file is larger than the limit of 16 GiB")

// sizeOf returns the size of a regular file, and 0 for any other reader.
func sizeOf(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// The sizes of the first chunk and of the largest, in bytes. In between, each doubles what has been read.
const (
	minChunk = 16 << 10
	maxChunk = 16 << 20
)

// readAll reads by chunks, so that input which is refused half way has cost no more than its size.
// Where the size is known and the first chunks are sound, the rest go straight into their place.
func readAll(ctx context.Context, r io.Reader, size int64, isText bool) ([]byte, error) {
	var chunks [][]byte
	var whole []byte // has all that was read so far, once it is not nil
	for total := int64(0); total <= maxBytes; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if whole == nil && total >= maxChunk && total < size && size < math.MaxInt {
			whole = make([]byte, 0, size+1) // one more, to meet the end
			for _, chunk := range chunks {
				whole = append(whole, chunk...)
			}
			chunks = [][]byte{whole}
		}
		chunk := whole[len(whole):min(cap(whole), len(whole)+maxChunk)]
		inPlace := len(chunk) > 0
		if !inPlace {
			chunk = make([]byte, min(max(total, minChunk), maxChunk))
		}
		n, err := fill(r, chunk)
		total += int64(n)
		if inPlace {
			whole = whole[:len(whole)+n]
			chunks[0] = whole
		} else {
			chunks = append(chunks, chunk[:n])
		}
		switch {
		case err != nil && err != io.EOF:
			return nil, err
		case err == nil && !(isText && bytes.HasSuffix(chunk, zeros[:])): // decoding refuses the zeros
		case len(chunks) == 1:
			return chunks[0], nil
		default:
			return slices.Concat(chunks...), nil
		}
	}
	return nil, errTooLarge
}

// zeros is a run that no text has in any encoding.
var zeros [8]byte

// fill is like [io.ReadFull], but leaves the reader's own errors as they are.
func fill(r io.Reader, chunk []byte) (n int, err error) {
	for n < len(chunk) && err == nil {
		var more int
		more, err = r.Read(chunk[n:])
		n += more
	}
	return n, err
}

// Clean returns an id trimmed, in Unicode form NFC, and with plain spaces for non-breaking ones.
func Clean(id string) string {
	for i := range len(id) {
		if id[i] >= utf8.RuneSelf {
			return norm.NFC.String(strings.TrimSpace(strings.Map(plainSpace, id)))
		}
	}
	return strings.TrimSpace(id)
}

func plainSpace(r rune) rune {
	if r == '\u00a0' || r == '\u202f' || r == '\u2007' {
		return ' '
	}
	return r
}

// Quote returns text in quotes for a message, cut short if it is long.
func Quote(text string) string {
	const longest, kept = 60, 57 // characters
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q…", kept, text)
	}
	return fmt.Sprintf("%q", text)
}
