package input

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// A compressed file may expand freely up to freeExpansion bytes, and then by maxRatio.
// Networks shrink by 3 to 40 times, and text of the free size is read in about a second.
const (
	freeExpansion = 32 << 20
	maxRatio      = 100
	// Text that is read in pieces costs time but no memory, and a sparse matrix or a repetitive log shrinks far more.
	freeInPieces     = 64 << 20
	maxRatioInPieces = 500
	// MaxLayers is how many times over a file may be compressed.
	MaxLayers = 3
)

// headBytes is how much of a file is looked at to tell its kind.
const headBytes = 512

// The bytes with which each kind of compressed file starts.
const (
	gzipMagic     = "\x1f\x8b"
	bzip2Magic    = "BZh"
	bzip2Block    = "1AY&SY" // follows the magic and one digit
	zstdMagic     = "\x28\xb5\x2f\xfd"
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
)

// ErrExpansion is the error for what [ExpandsTooFar].
var ErrExpansion = errors.New(
	"the compressed file expands past the limit for its size; if you trust it, unpack it first")

// ExpandsTooFar reports whether so many bytes are past the limit for what so few may unpack to.
func ExpandsTooFar(packed, unpacked uint64) bool {
	return unpacked > freeExpansion && unpacked/maxRatio > packed
}

func expandsTooFarInPieces(packed, unpacked uint64) bool {
	return unpacked > freeInPieces && unpacked/maxRatioInPieces > packed
}

// counter counts the bytes that are read through it.
type counter struct {
	io.Reader
	bytes uint64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += uint64(n)
	return n, err
}

// expansion reads unpacked bytes, and fails once they are too many for the packed ones.
type expansion struct {
	unpacked counter
	size     *Size
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.unpacked.Read(p)
	tooFar := ExpandsTooFar
	if e.size.inPieces {
		tooFar = expandsTooFarInPieces
	}
	switch {
	case tooFar(e.size.packed.bytes, e.unpacked.bytes), errors.Is(err, ErrExpansion):
		return n, ErrExpansion
	case errors.Is(err, zstd.ErrWindowSizeExceeded):
		return n, errors.New("the zstd file needs a window past the limit; unpack it first")
	case err != nil && err != io.EOF:
		return n, damaged(err)
	}
	return n, err
}

func damaged(err error) error {
	return fmt.Errorf("the compressed file is damaged or cut off (%w)", err)
}

// isZstd also knows the skippable frame with which pzstd and others start a file.
func isZstd(head []byte) bool {
	const skippableFirst, skippableRest = 0x50, "\x2a\x4d\x18" // the first byte's low four bits are free
	return bytes.HasPrefix(head, []byte(zstdMagic)) ||
		len(head) > 8 && head[0]&0xf0 == skippableFirst && string(head[1:4]) == skippableRest
}

// maxWindow is that of zstd --long=31, or of --long=28 where addresses have 32 bits.
// Memory is used only as far as the window fills.
const maxWindow = min(1<<31, (math.MaxInt+1)>>3)

// Size tells how large a file is, as far as is known.
type Size struct {
	packed, unpacked counter
	// onDisk is the size of a regular file, or 0. isPacked says that it is not that of the content.
	onDisk   int64
	isPacked bool
	// inPieces says that what is being read now will not be held.
	inPieces bool
}

// Bytes returns the size of the text or of all a workbook's parts, and that of the file as it was.
// Of a packed file, only what has been read counts.
func (s *Size) Bytes() (unpacked, packed int64) {
	packed = max(s.expected(), int64(s.packed.bytes))
	return max(packed, int64(s.unpacked.bytes)), packed
}

// expected returns the size of the content, or 0 if that is not known before it has been read.
func (s *Size) expected() int64 {
	if s.isPacked {
		return 0
	}
	return s.onDisk
}

// unpack takes off every layer of compression, and passes use either the content or the bytes of a workbook.
func unpack(
	ctx context.Context, size *Size, name string, use func(content io.Reader, name string, workbook []byte) error,
) error {
	packed := &size.packed
	var r io.Reader = packed
	for range MaxLayers + 1 {
		buffered := bufio.NewReader(r)
		head, err := buffered.Peek(headBytes)
		if err != nil && err != io.EOF {
			return err
		}
		inner := strings.TrimSuffix(name, path.Ext(name))
		unpacker, err := Decompress(buffered, head)
		switch {
		case err != nil:
			return damaged(err)
		case unpacker != nil:
			defer unpacker.Close()
			r = unpacker
		case IsZip(head):
			data, err := readAll(ctx, buffered, size.expected(), false)
			if err != nil {
				return err
			}
			member, parts, err := onlyMember(data, packed.bytes)
			if err != nil {
				return err
			}
			if member == nil {
				size.unpacked.bytes = parts
				return use(nil, name, data)
			}
			r, err = member.Open()
			if err != nil {
				return damaged(err)
			}
			inner = member.Name
		default:
			if err := checkIsText(head); err != nil {
				return err
			}
			size.unpacked.Reader = buffered
			return use(&size.unpacked, name, nil)
		}
		r = &expansion{counter{Reader: r}, size}
		name = inner
		size.isPacked = true
	}
	return errors.New("the file is compressed more than three times over; unpack it first")
}

// onlyMember returns the one file in a zip, or nil if the zip is a workbook, and the size of all that it holds.
func onlyMember(data []byte, packed uint64) (member *zip.File, size uint64, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, size, fmt.Errorf("the zip or workbook is damaged or cut off (%w)", err)
	}
	var members []*zip.File
	var names []string
	workbook := false
	for _, f := range archive.File {
		// The zip reader refuses more than a member declares, so these sizes can be trusted.
		size += min(f.UncompressedSize64, 1<<50) // capped, so that the sum cannot overflow
		if expandsTooFarInPieces(packed, size) {
			return nil, size, ErrExpansion
		}
		if size > uint64(maxBytes) {
			return nil, size, errTooLarge
		}
		workbook = workbook || f.Name == "xl/workbook.xml"
		if f.Name == "META-INF/manifest.xml" {
			return nil, size, errors.New("this is an OpenDocument file; save it as xlsx or CSV")
		}
		if !f.FileInfo().IsDir() && !strings.HasPrefix(f.Name, "__MACOSX/") && path.Base(f.Name) != ".DS_Store" {
			members = append(members, f)
			names = append(names, Quote(f.Name))
		}
	}
	switch {
	case workbook && ExpandsTooFar(packed, size):
		return nil, size, ErrExpansion
	case workbook:
		return nil, size, nil
	case len(members) != 1:
		return nil, size, fmt.Errorf("the zip holds %d files, not one (%s); unpack it and name the one to read",
			len(members), strings.Join(names[:min(len(names), 4)], ", "))
	}
	return members[0], size, nil
}

// IsTar looks for the magic in a tar header, and for the padding at the end of the member's name.
func IsTar(head []byte) bool {
	const nameEnd, magicStart, magicEnd = 99, 257, 262
	return len(head) > magicEnd && string(head[magicStart:magicEnd]) == "ustar" && head[nameEnd] == 0
}

// checkIsText refuses other kinds of file from their first bytes.
func checkIsText(head []byte) error {
	for magic, cause := range map[string]string{
		"\xd0\xcf\x11\xe0": "this is an old Excel workbook, or one with a password; save it as plain xlsx or CSV",
		"\xfd7zXZ":         "xz is not read; unpack the file first",
		"7z\xbc\xaf":       "7z is not read; unpack the file first",
		"%PDF-":            "this is a PDF, not a network",
	} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return errors.New(cause)
		}
	}
	switch {
	case IsTar(head):
		return errors.New("this is a tar archive; unpack it and name the file to read")
	case bytes.IndexByte(head, 0) >= 0 && WideEncoding(head) == nil:
		return errBinary
	}
	return nil
}
