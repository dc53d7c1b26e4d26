package archive

import (
	"archive/tar"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// budget counts the bytes of one stored file and of all that is unpacked from it, at any depth.
type budget struct {
	ctx              context.Context
	size             int64 // 0 if unknown
	packed, unpacked int64
	progress         func(bytes int64)
}

func (b *budget) addPacked(n int64) {
	b.packed += n
	if b.progress != nil {
		b.progress(n)
	}
}

// finish counts what was not read as done.
func (b *budget) finish() { b.addPacked(max(b.size-b.packed, 0)) }

func (b *budget) allows(unpacked uint64) bool {
	stored := b.size // a zip's members can overlap, so the bytes read from it can be far more
	if stored == 0 {
		stored = b.packed
	}
	return !input.ExpandsTooFar(uint64(stored), unpacked)
}

// forTar returns the budget that a member counts against. It is nil unless the member is sparse, since the bytes of
// any other were counted as the tar was read.
func (b *budget) forTar(header *tar.Header) *budget {
	for key := range header.PAXRecords {
		if strings.HasPrefix(key, "GNU.sparse.") {
			return b
		}
	}
	return nil
}

// packed reads a stored file.
type packed struct {
	r      io.Reader
	budget *budget
}

func (p packed) Read(buffer []byte) (int, error) {
	if err := p.budget.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := p.r.Read(buffer)
	p.budget.addPacked(int64(n))
	return n, err
}

// packedAt reads parts of a stored file.
type packedAt struct {
	r      io.ReaderAt
	budget *budget
}

func (p packedAt) ReadAt(buffer []byte, offset int64) (int, error) {
	n, err := p.r.ReadAt(buffer, offset)
	p.budget.addPacked(int64(n))
	return n, err
}

// unpacked reads what comes out of an archive, and fails once that is too much for a budget that is not nil.
type unpacked struct {
	r      io.Reader
	budget *budget
}

func (u unpacked) Read(buffer []byte) (int, error) {
	n, err := u.r.Read(buffer)
	if u.budget != nil {
		u.budget.unpacked += int64(n)
		if !u.budget.allows(uint64(u.budget.unpacked)) {
			return 0, input.ErrExpansion
		}
		if u.budget.ctx.Err() != nil {
			return 0, u.budget.ctx.Err()
		}
	}
	if err != nil && err != io.EOF {
		return n, asDamage(err)
	}
	return n, err
}

func asDamage(err error) error {
	if errors.Is(err, input.ErrExpansion) {
		return err
	}
	return ErrDamaged
}

// sticky repeats its first error, which a [bufio.Reader] reports only once.
type sticky struct {
	io.Reader
	err error
}

func (s *sticky) Read(buffer []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(buffer)
	}
	return n, s.err
}
