package records

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/records/internal/archive"
)

// Export is a file, a folder or an archive that has not been read yet. An archive is a zip or a tar, and any file may
// be compressed with gzip, bzip2 or zstd. Archives within folders and archives are read too.
type Export struct {
	name string
	size func(context.Context) int64
	walk func(context.Context, *archive.Walker) error
}

// Path is the export at a path on disk. Links within a folder are not followed.
func Path(path string) Export {
	name := filepath.ToSlash(filepath.Clean(path))
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return Folder(name, diskFolder(path))
	}
	var size int64
	if err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	return Export{name, fixed(size), func(ctx context.Context, w *archive.Walker) error {
		file, err := input.Open(path)
		if err != nil {
			return &openError{err}
		}
		defer file.Close()
		return w.Stream(ctx, name, file, size)
	}}
}

// Folder is the export under the root of fsys. The name appears in messages.
func Folder(name string, fsys fs.FS) Export {
	return Export{
		name: name,
		size: func(ctx context.Context) int64 { return archive.Size(ctx, fsys) },
		walk: func(ctx context.Context, w *archive.Walker) error { return w.Folder(ctx, name, fsys) },
	}
}

// Stream is one file or archive, which can be read once. Even a zip is read as it arrives. The size, in bytes, may be 0
// if it is unknown. If it is known and r is an [io.ReaderAt], the file must start at offset 0.
func Stream(name string, r io.Reader, size int64) Export {
	return Export{name, fixed(size), func(ctx context.Context, w *archive.Walker) error {
		return w.Stream(ctx, name, r, size)
	}}
}

// Streams is a folder whose files arrive one after another, in any order, as in an upload. Each comes with its path
// within the folder, and is done with before the next is asked for. The size is that of all, or 0 if it is unknown.
// If the files stop early because of a fault, the caller must not use the result.
func Streams(name string, files iter.Seq2[string, io.Reader], size int64) Export {
	return Export{name, fixed(size), func(ctx context.Context, w *archive.Walker) error {
		for path, content := range files {
			if err := w.Member(ctx, name, path, content); err != nil {
				return err
			}
		}
		return nil
	}}
}

func fixed(size int64) func(context.Context) int64 {
	return func(context.Context) int64 { return size }
}

// diskFolder is like [os.DirFS], but also opens files whose names are not UTF-8, as old archives leave them.
type diskFolder string

func (d diskFolder) Open(name string) (fs.File, error) {
	return os.Open(filepath.Join(string(d), filepath.FromSlash(name)))
}

// openError is a failure to open an export, whose message names it already.
type openError struct{ error }

func (e *openError) Unwrap() error { return e.error }

// withoutPath returns the cause alone of an error from the file system.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
