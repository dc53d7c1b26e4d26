package input

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
)

// The sizes of a stream's pieces, in bytes. The first is what a table's layout is judged by.
const (
	firstPiece = 4 << 20
	laterPiece = 1 << 20
)

// Rest is the part of a large text that has not been read yet. A reader either takes it a piece at a time, so that
// its memory does not grow with the file, or calls [File.Whole]. It lasts until [Stream] returns.
type Rest struct {
	// Notes are those that the later pieces gave rise to.
	Notes []option.Text

	ctx    context.Context
	source io.Reader
	size   *Size
	// head is the first piece, undecoded. pending are the bytes that have been read after the latest piece.
	head, pending []byte
	// given is the encoding that the user named, and found the one that the pieces so far have shown.
	given, found string
	lines        int
	bytes        int64
	ended        bool
}

// Stream is like [Load], but for a large text it passes only the first lines to use, with the others in [File.Rest].
func Stream(ctx context.Context, r io.Reader, name, encoding string, use func(File) error) error {
	size := &Size{packed: counter{Reader: r}, onDisk: sizeOf(r)}
	if size.onDisk > maxBytes {
		return errTooLarge
	}
	return unpack(ctx, size, name, func(content io.Reader, name string, workbook []byte) error {
		if workbook != nil {
			return use(File{Name: name, Workbook: workbook, Size: size})
		}
		rest := &Rest{ctx: ctx, source: content, size: size, given: encoding, found: encoding}
		head, err := rest.cut(firstPiece)
		if err != nil {
			return err
		}
		rest.head = head
		file := File{Name: name, Rest: rest, Size: size}
		if rest.ended || WideEncoding(head) != nil { // in UTF-16, a line does not end at one byte
			file, err = file.Whole()
		} else {
			file.Text, file.Notes, err = rest.decode(head)
		}
		if err != nil {
			return err
		}
		return use(file)
	})
}

// Whole returns the file with all of its text. It must come before any call of [Rest.Next].
func (f File) Whole() (File, error) {
	rest := f.Rest
	if rest == nil {
		return f, nil
	}
	if rest.Begun() {
		return File{}, errors.New("the file cannot be read a second time")
	}
	var err error
	if !rest.ended {
		all := io.MultiReader(bytes.NewReader(rest.head), bytes.NewReader(rest.pending), rest.source)
		rest.head, err = readAll(rest.ctx, all, rest.size.expected(), true)
		if err != nil {
			return File{}, err
		}
		rest.ended = true
		rest.pending = nil
	}
	f.Rest = nil
	f.Text, f.Notes, err = decode(rest.head, rest.given)
	return f, err
}

// Begun reports whether a piece has been taken, after which the file cannot be read again.
func (r *Rest) Begun() bool { return r != nil && r.head == nil }

// Next returns the next whole lines, or [io.EOF]. The caller does not hold on to them all.
func (r *Rest) Next() (string, error) {
	r.size.inPieces = true
	return r.NextToHold()
}

// NextToHold is like [Rest.Next] for a caller that keeps every piece, so a packed file may expand less.
func (r *Rest) NextToHold() (string, error) {
	r.head = nil
	if r.ended {
		return "", io.EOF
	}
	piece, err := r.cut(laterPiece)
	if err != nil {
		return "", err
	}
	text, notes, err := r.decode(piece)
	r.Notes = append(r.Notes, notes...)
	return text, err
}

// cut reads about size bytes, up to the end of a line. It reads on for as long as no line ends.
func (r *Rest) cut(size int) ([]byte, error) {
	const leastRoom = 512 // that bytes.Buffer wants before each read
	var piece bytes.Buffer
	if r.bytes > 0 {
		piece.Grow(len(r.pending) + size + leastRoom)
	}
	piece.Write(r.pending)
	r.pending = nil
	for {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		searched := piece.Len()
		read, err := piece.ReadFrom(io.LimitReader(r.source, int64(size)))
		r.bytes += read
		data := piece.Bytes()
		switch {
		case err != nil:
			return nil, err
		case r.bytes > maxBytes:
			return nil, errTooLarge
		case read < int64(size), bytes.HasSuffix(data, zeros[:]): // decoding refuses the zeros
			r.ended = true
			return data, nil
		}
		// The last byte is left out, so that the two bytes of "\r\n" stay together.
		if end := bytes.LastIndexAny(data[searched:len(data)-1], "\r\n"); end >= 0 {
			end += searched + 1
			if data[end] == '\n' {
				end++
			}
			r.pending = bytes.Clone(data[end:])
			return data[:end], nil
		}
		r.size.inPieces = false // a line is held whole
	}
}

// decode keeps to the encoding of the first piece that has more than ASCII.
func (r *Rest) decode(piece []byte) (string, []option.Text, error) {
	text, notes, err := decode(piece, r.found)
	if placed, ok := errors.AsType[*LineError](err); ok {
		placed.Line += r.lines
	}
	r.lines += strings.Count(text, "\n")
	switch {
	case len(notes) > 0:
		r.found = "windows-1252"
	case r.found == "" && !isASCII(piece):
		r.found = "utf-8"
	}
	return text, notes, err
}

// isASCII looks at eight bytes at a time.
func isASCII(data []byte) bool {
	const highBits = 0x8080808080808080
	var seen uint64
	for ; len(data) >= 8; data = data[8:] {
		seen |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		seen |= uint64(b)
	}
	return seen&highBits == 0
}
