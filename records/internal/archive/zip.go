package archive

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/graphveil/graphveil/internal/file/input"
)

// The facts of the format that are used here are from PKWARE's APPNOTE, section 4.
const (
	localMagic      = "PK\x03\x04"
	descriptorMagic = "PK\x07\x08"
	encryptedFlag   = 1 << 0
	// descriptorFlag says that a member's checksum and sizes follow its data.
	descriptorFlag = 1 << 3
	zip64Extra     = 1
)

// indexedZip walks a zip by the index at its end.
func (w *Walker) indexedZip(ctx context.Context, at place, r io.ReaderAt, size int64) error {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return ErrDamaged
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader) // quicker than the standard library's
	var declared uint64
	for _, f := range archive.File {
		declared += min(f.UncompressedSize64, 1<<50) // capped, so that the sum cannot overflow
		if !at.budget.allows(declared) {
			return input.ErrExpansion
		}
		if f.Flags&encryptedFlag != 0 {
			return ErrEncrypted
		}
	}
	at.layers++
	slices.SortStableFunc(archive.File, func(a, b *zip.File) int { return turn(a.Name) - turn(b.Name) })
	for _, f := range archive.File {
		member := at.child(f.Name)
		if !f.Mode().IsRegular() || w.skips(member) {
			continue
		}
		if err := w.settle(ctx, member, w.zipMember(ctx, member, f)); err != nil {
			return err
		}
	}
	return nil
}

func (w *Walker) zipMember(ctx context.Context, at place, f *zip.File) error {
	content, err := f.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return errMethod
	}
	if err != nil {
		return ErrDamaged
	}
	defer content.Close()
	return w.file(ctx, at, unpacked{content, at.budget})
}

// localHeader stands before each member of a zip.
type localHeader struct {
	Magic                    [4]byte
	Version, Flags, Method   uint16
	Modified, Checksum       uint32
	PackedSize, UnpackedSize uint32
	NameBytes, ExtraBytes    uint16
}

// streamedZip walks a zip from its start, by the header before each member. Package zip cannot: it needs the index at
// the end, and so the whole of an upload, or of a zip within a zip, in memory.
func (w *Walker) streamedZip(ctx context.Context, at place, r *bufio.Reader) error {
	for {
		magic, err := r.Peek(len(localMagic))
		if err != nil || !bytes.HasPrefix(magic, []byte("PK")) {
			return asDamage(err)
		}
		if string(magic) != localMagic {
			return nil // the index begins
		}
		name, content, err := nextMember(r)
		if err != nil {
			return err
		}
		member := at.child(name)
		counted := &sticky{Reader: unpacked{content, at.budget}}
		if !strings.HasSuffix(name, "/") && !w.skips(member) {
			if err := w.settle(ctx, member, w.file(ctx, member, counted)); err != nil {
				return err
			}
		}
		if _, err := io.Copy(io.Discard, counted); err != nil {
			return err
		}
		if err := content.finish(r); err != nil {
			return err
		}
	}
}

// streamedMember is the content of one member.
type streamedMember struct {
	io.Reader
	header localHeader
	sum    hash.Hash32
}

func nextMember(r *bufio.Reader) (name string, m *streamedMember, err error) {
	m = &streamedMember{sum: crc32.NewIEEE()}
	h := &m.header
	if err := binary.Read(r, binary.LittleEndian, h); err != nil {
		return "", nil, asDamage(err)
	}
	fields := make([]byte, int(h.NameBytes)+int(h.ExtraBytes))
	if _, err := io.ReadFull(r, fields); err != nil {
		return "", nil, asDamage(err)
	}
	var content io.Reader
	switch {
	case h.Flags&encryptedFlag != 0:
		return "", nil, ErrEncrypted
	case h.Method == zip.Deflate:
		content = flate.NewReader(r) // it knows its own end, and reads no further from a bufio.Reader
	case h.Method != zip.Store:
		return "", nil, errMethod
	case h.Flags&descriptorFlag != 0:
		content = &untilDescriptor{r: r}
	default:
		content = io.LimitReader(r, storedSize(h.PackedSize, fields[h.NameBytes:]))
	}
	m.Reader = io.TeeReader(content, m.sum)
	return string(fields[:h.NameBytes]), m, nil
}

// storedSize finds the size of a member of 4 GiB or more among its extra fields.
func storedSize(size uint32, extra []byte) int64 {
	const fieldHeader, sizeBytes = 4, 8
	for size == math.MaxUint32 && len(extra) >= fieldHeader+sizeBytes {
		if binary.LittleEndian.Uint16(extra) == zip64Extra {
			return int64(binary.LittleEndian.Uint64(extra[fieldHeader:]))
		}
		extra = extra[min(fieldHeader+int(binary.LittleEndian.Uint16(extra[2:])), len(extra)):]
	}
	return int64(size)
}

// finish reads what follows the member's data, and checks the checksum.
func (m *streamedMember) finish(r *bufio.Reader) error {
	checksum := m.header.Checksum
	if m.header.Flags&descriptorFlag != 0 {
		// The descriptor's magic is optional, and its two sizes take 4 or 8 bytes each. Another header follows.
		const short, long = 4 + 2*4, 4 + 2*8
		if magic, _ := r.Peek(len(descriptorMagic)); string(magic) == descriptorMagic {
			_, _ = r.Discard(len(descriptorMagic)) // the bytes are in the buffer
		}
		descriptor, err := r.Peek(long)
		if err != nil {
			return asDamage(err)
		}
		checksum = binary.LittleEndian.Uint32(descriptor)
		length := long
		if next := string(descriptor[short : short+4]); next == localMagic || next == "PK\x01\x02" {
			length = short
		}
		_, _ = r.Discard(length)
	}
	if checksum != m.sum.Sum32() {
		return ErrDamaged
	}
	return nil
}

// untilDescriptor reads a member that is not compressed and has no size in its header. It ends at a descriptor that
// holds the number of bytes read, which one inside the member would not.
type untilDescriptor struct {
	r    *bufio.Reader
	size uint32 // its low bits, which come first in a descriptor of either length
}

func (u *untilDescriptor) Read(buffer []byte) (int, error) {
	const sizeStart, sizeEnd = 8, 12
	ahead, err := u.r.Peek(max(sizeEnd, u.r.Buffered()))
	if err != nil {
		return 0, asDamage(err)
	}
	if bytes.HasPrefix(ahead, []byte(descriptorMagic)) && binary.LittleEndian.Uint32(ahead[sizeStart:]) == u.size {
		return 0, io.EOF
	}
	ahead = ahead[:min(len(ahead), len(buffer)+len(descriptorMagic))]
	safe := len(ahead) - len(descriptorMagic) // a magic may have begun in the last bytes
	if next := bytes.Index(ahead[1:], []byte(descriptorMagic)); next >= 0 {
		safe = 1 + next
	}
	n, err := u.r.Read(buffer[:safe])
	u.size += uint32(n)
	return n, err
}
