// Package archive visits the files of an export, wherever they are: in folders, zips and tars, compressed or not.
// Everything is read in place, as a stream. Links are not followed.
package archive

import (
	"archive/tar"
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// HeadBytes is how much of a file is looked at to tell what it is.
const HeadBytes = 32 << 10

// The faults of an archive. They never quote its content.
var (
	ErrDamaged = errors.New("the archive is damaged or cut short; download it again, or ask for a new export")
	// ErrEncrypted is about a zip with a password.
	ErrEncrypted = errors.New("the archive is encrypted; unpack it with its password and import the folder, " +
		"or export again without one")
	errMethod = errors.New("the zip is packed by a method that is not read; unpack it and import the folder")
	errDeep   = errors.New("archives are nested more than three deep; unpack the outer ones first")
)

// File is a file that is no archive.
type File struct {
	// Path starts with the name of the export, and runs through its folders and archives, with slashes.
	Path string
	// Inner is the end of Path that lies within the export. It is empty if the export is this file alone.
	Inner string
	// Head holds up to [HeadBytes] of Content. It lasts until Content is read.
	Head []byte
	// Content is the whole file. Text in UTF-16, or with a lone CR after each line, has been made plain.
	Content *bufio.Reader
}

// Walker visits files. An error from Visit or Fault ends the walk.
type Walker struct {
	Visit func(File) error
	// Fault is told of a file inside a folder or archive that could not be read, or that Visit returned an error for.
	// It returns nil to go on.
	Fault func(path string, err error) error
	// Skip reports whether to pass over a file inside a folder or archive, unopened.
	Skip func(path string) bool
	// Progress, if not nil, is told of the bytes taken from the export as it is stored.
	Progress func(bytes int64)

	buffers []*bufio.Reader // spare ones, since an export can have a million small files
}

// place is where a file lies.
type place struct {
	path, inner string
	layers      int // of compression and archives around it
	budget      *budget
}

func (p place) child(name string) place {
	name = strings.TrimLeft(path.Clean("/"+strings.ReplaceAll(name, `\`, "/")), "/")
	p.path = path.Join(p.path, name)
	p.inner = path.Join(p.inner, name)
	return p
}

// Stream walks one file, which may be an archive. The size is 0 if it is unknown. If it is known and r is also an
// [io.ReaderAt], a zip is read by its index, which is quicker and finds every fault.
func (w *Walker) Stream(ctx context.Context, name string, r io.Reader, size int64) error {
	return w.stored(ctx, place{path: name}, r, size)
}

// Member walks one file of a folder that arrives as a series of streams.
func (w *Walker) Member(ctx context.Context, folder, name string, r io.Reader) error {
	at := place{path: folder}.child(name)
	if w.skips(at) {
		return nil
	}
	return w.settle(ctx, at, w.stored(ctx, at, r, 0))
}

// Folder walks every regular file under the root of fsys.
func (w *Walker) Folder(ctx context.Context, name string, fsys fs.FS) error {
	return w.folder(ctx, place{path: name}, fsys, ".")
}

func (w *Walker) folder(ctx context.Context, root place, fsys fs.FS, dir string) error {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return w.settle(ctx, root.child(dir), err)
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return turn(a.Name()) - turn(b.Name()) })
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		at := root.child(name)
		switch {
		case entry.IsDir():
			err = w.folder(ctx, root, fsys, name)
		case entry.Type().IsRegular() && !w.skips(at):
			err = w.settle(ctx, at, w.open(ctx, at, fsys, name))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// turn puts chats before the files beside them, so that their attachments are known in time to be skipped.
func turn(name string) int {
	if strings.HasSuffix(name, ".txt") || strings.HasSuffix(name, ".json") {
		return 0
	}
	return 1
}

// Size returns the bytes in the regular files under the root of fsys, as far as they can be listed.
func Size(ctx context.Context, fsys fs.FS) int64 {
	var total int64
	_ = fs.WalkDir(fsys, ".", func(_ string, entry fs.DirEntry, err error) error { // the walk itself reports faults
		if err == nil && entry.Type().IsRegular() {
			if info, err := entry.Info(); err == nil {
				total += info.Size()
			}
		}
		return ctx.Err()
	})
	return total
}

func (w *Walker) open(ctx context.Context, at place, fsys fs.FS, name string) error {
	file, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return w.stored(ctx, at, file, info.Size())
}

// documentEndings are those of zips that are documents or programs.
var documentEndings = []string{".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".epub", ".jar", ".apk", ".kmz"}

func (w *Walker) skips(at place) bool {
	base := path.Base(at.inner)
	isMacDebris := strings.HasPrefix(base, "._") || strings.Contains(at.inner, "__MACOSX/")
	return isMacDebris || slices.Contains(documentEndings, strings.ToLower(path.Ext(base))) || w.Skip(at.path)
}

// settle decides whether the walk goes on after a file inside a folder or archive.
func (w *Walker) settle(ctx context.Context, at place, err error) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil, errors.Is(err, input.ErrExpansion):
		return err
	}
	return w.Fault(at.path, err)
}

// stored walks a file as it is stored, with a budget of its own for expansion.
func (w *Walker) stored(ctx context.Context, at place, r io.Reader, size int64) error {
	at.budget = &budget{ctx: ctx, size: size, progress: w.Progress}
	defer at.budget.finish()
	if random, ok := r.(io.ReaderAt); ok && size > 0 {
		var magic [4]byte
		if n, _ := random.ReadAt(magic[:], 0); input.IsZip(magic[:n]) {
			return w.indexedZip(ctx, at, packedAt{random, at.budget}, size)
		}
	}
	return w.file(ctx, at, packed{r, at.budget})
}

// file visits a stream, or walks it if it is an archive.
func (w *Walker) file(ctx context.Context, at place, r io.Reader) error {
	if at.layers > input.MaxLayers {
		return errDeep
	}
	buffered := w.takeBuffer(r)
	defer w.returnBuffer(buffered)
	head, err := peek(buffered)
	if err != nil {
		return err
	}
	inside := at
	inside.layers++
	unpacker, err := input.Decompress(buffered, head)
	switch {
	case err != nil:
		return ErrDamaged
	case unpacker != nil:
		defer unpacker.Close()
		return w.file(ctx, inside, unpacked{unpacker, at.budget})
	case input.IsZip(head):
		return w.streamedZip(ctx, inside, buffered)
	case input.IsTar(head):
		return w.tar(ctx, at, buffered)
	}
	if plain := plainText(buffered, head); plain != nil {
		buffered = w.takeBuffer(plain)
		defer w.returnBuffer(buffered)
		head, err = peek(buffered)
		if err != nil {
			return err
		}
	}
	return w.Visit(File{Path: at.path, Inner: at.inner, Head: head, Content: buffered})
}

// peek drops a byte-order mark, and returns the head. A fault after its first bytes is left for the next read to meet
// again, so that what a cut-off file is can still be told.
func peek(r *bufio.Reader) ([]byte, error) {
	const byteOrderMark = "\ufeff"
	if start, _ := r.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		_, _ = r.Discard(len(byteOrderMark)) // the bytes are in the buffer
	}
	head, err := r.Peek(HeadBytes)
	if len(head) > 0 || err == io.EOF {
		return head, nil
	}
	return nil, err
}

func (w *Walker) tar(ctx context.Context, at place, r io.Reader) error {
	// A compressed tar is one layer, but tars within tars must end too.
	if at.inner != "" {
		at.layers++
	}
	members := tar.NewReader(r)
	for {
		header, err := members.Next()
		if err == io.EOF {
			_, err = io.Copy(io.Discard, r) // a checksum follows the end
			return err
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return asDamage(err)
		}
		member := at.child(header.Name)
		if header.Typeflag != tar.TypeReg || w.skips(member) {
			continue
		}
		// A sparse member expands, so its bytes count too.
		if err := w.settle(ctx, member, w.file(ctx, member, unpacked{members, at.budget.forTar(header)})); err != nil {
			return err
		}
	}
}

func (w *Walker) takeBuffer(r io.Reader) *bufio.Reader {
	if len(w.buffers) == 0 {
		w.buffers = append(w.buffers, bufio.NewReaderSize(nil, bufferBytes))
	}
	buffer := w.buffers[len(w.buffers)-1]
	w.buffers = w.buffers[:len(w.buffers)-1]
	buffer.Reset(&sticky{Reader: r})
	return buffer
}

func (w *Walker) returnBuffer(buffer *bufio.Reader) { w.buffers = append(w.buffers, buffer) }

// bufferBytes is large enough to make system calls rare, and small enough to stay in the processor's cache.
const bufferBytes = 128 << 10
