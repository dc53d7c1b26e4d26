package input

import (
	"bytes"
	"compress/bzip2"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Decompress returns a reader of what r holds, if head, its first bytes, shows gzip, bzip2 or zstd. Otherwise it
// returns nil. The caller holds the result to [ExpandsTooFar].
func Decompress(r io.Reader, head []byte) (io.ReadCloser, error) {
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts(gzipMagic):
		return gzip.NewReader(r)
	case starts(bzip2Magic) && len(head) > 10 && string(head[4:10]) == bzip2Block:
		return io.NopCloser(bzip2.NewReader(r)), nil
	case isZstd(head):
		decoder, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return nil, err
		}
		return decoder.IOReadCloser(), nil
	}
	return nil, nil
}

// IsZip reports whether head, a file's first bytes, starts a zip.
func IsZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte(zipMagic)) || bytes.HasPrefix(head, []byte(emptyZipMagic))
}
