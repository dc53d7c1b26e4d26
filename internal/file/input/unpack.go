package input

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// A compressed file may expand freely up to freeExpansion bytes, and then by maxRatio.
const (
	freeExpansion = 256 << 20
	maxRatio      = 500
	maxLayers     = 3
)

var errExpansion = errors.New("the compressed file expands past the limit of 500-fold; if you trust it, unpack it first")

func expandsTooFar(packed, unpacked uint64) bool {
	return unpacked > freeExpansion && unpacked/maxRatio > packed
}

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
	packed   *counter
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.unpacked.Read(p)
	switch {
	case expandsTooFar(e.packed.bytes, e.unpacked.bytes), errors.Is(err, errExpansion), errors.Is(err, zstd.ErrWindowSizeExceeded):
		return n, errExpansion
	case err != nil && err != io.EOF:
		return n, damaged(err)
	}
	return n, err
}

func damaged(err error) error {
	return fmt.Errorf("the compressed file is damaged or cut off (%w)", err)
}

// unpack takes off every layer of compression.
func unpack(ctx context.Context, r io.Reader, name string) (data []byte, inner string, workbook bool, err error) {
	packed := &counter{Reader: r}
	r = packed
	for range maxLayers + 1 {
		buffered := bufio.NewReader(r)
		head, err := buffered.Peek(512)
		if err != nil && err != io.EOF {
			return nil, name, false, err
		}
		starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
		inner := strings.TrimSuffix(name, path.Ext(name))
		switch {
		case starts("\x1f\x8b"):
			if r, err = gzip.NewReader(buffered); err != nil {
				return nil, name, false, damaged(err)
			}
		case starts("BZh") && len(head) > 10 && string(head[4:10]) == "1AY&SY":
			r = bzip2.NewReader(buffered)
		case starts("\x28\xb5\x2f\xfd"):
			decoder, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(freeExpansion/2))
			if err != nil {
				return nil, name, false, damaged(err)
			}
			defer decoder.Close()
			r = decoder
		case starts("PK\x03\x04"), starts("PK\x05\x06"):
			if data, err = readAll(ctx, buffered); err != nil {
				return nil, name, false, err
			}
			member, err := onlyMember(data, packed.bytes)
			if member == nil {
				return data, name, err == nil, err
			}
			if r, err = member.Open(); err != nil {
				return nil, name, false, damaged(err)
			}
			inner = member.Name
		default:
			if err := checkIsText(head); err != nil {
				return nil, name, false, err
			}
			data, err = readAll(ctx, buffered)
			return data, name, false, err
		}
		r, name = &expansion{counter{Reader: r}, packed}, inner
	}
	return nil, name, false, errors.New("the file is compressed more than three times over; unpack it first")
}

// onlyMember returns the one file in a zip, or nil if the zip is a workbook.
func onlyMember(data []byte, packed uint64) (*zip.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the zip or workbook is damaged or cut off (%w)", err)
	}
	var members []*zip.File
	var names []string
	var size uint64
	workbook := false
	for _, f := range archive.File {
		// The zip reader refuses more than a member declares, so these sizes can be trusted.
		if size += min(f.UncompressedSize64, 1<<50); expandsTooFar(packed, size) {
			return nil, errExpansion
		}
		workbook = workbook || f.Name == "xl/workbook.xml"
		if f.Name == "META-INF/manifest.xml" {
			return nil, errors.New("this is an OpenDocument file; save it as xlsx or CSV")
		}
		if !f.FileInfo().IsDir() && !strings.HasPrefix(f.Name, "__MACOSX/") && path.Base(f.Name) != ".DS_Store" {
			members, names = append(members, f), append(names, Quote(f.Name))
		}
	}
	switch {
	case workbook:
		return nil, nil
	case len(members) != 1:
		return nil, fmt.Errorf("the zip holds %d files, not one (%s); unpack it and name the one to read", len(members), strings.Join(names[:min(len(names), 4)], ", "))
	}
	return members[0], nil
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
	case len(head) > 262 && string(head[257:262]) == "ustar" && head[99] == 0:
		return errors.New("this is a tar archive; unpack it and name the file to read")
	case bytes.IndexByte(head, 0) >= 0 && wideEncoding(head) == nil:
		return errBinary
	}
	return nil
}
