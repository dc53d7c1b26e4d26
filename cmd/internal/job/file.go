package job

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/samples"
)

// File is input that has not been read yet. The zero value is no file.
// Only [OnDisk] and [Named] reach the disk, so a front end that calls neither reads no path.
type File struct {
	// Name is what messages call the file. Its ending is a hint of the format.
	Name string
	open func() (io.ReadCloser, error)
	// path is set for a file on disk, which may also be a folder of exports.
	path string
	// rows is not nil for a list that came as cells.
	rows [][]string
}

// OnDisk is the file at a path, or no file if the path is empty.
func OnDisk(path string) File {
	if path == "" {
		return File{}
	}
	return File{Name: path, path: path, open: func() (io.ReadCloser, error) { return input.Open(path) }}
}

// InMemory is a file that can be read any number of times.
func InMemory(name string, data []byte) File {
	return File{Name: name, open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}
}

// Rows is a list of people, ties or values whose cells are known, so that no header or separator is guessed.
func Rows(name string, rows [][]string) File {
	file := InMemory(name, nil)
	file.rows = append([][]string{}, rows...)
	return file
}

// Stream is a file that can be read once.
func Stream(name string, r io.Reader) File {
	if file, isFile := r.(fs.File); isFile {
		return File{Name: name, open: func() (io.ReadCloser, error) { return unclosed{file}, nil }}
	}
	return File{Name: name, open: func() (io.ReadCloser, error) { return io.NopCloser(r), nil }}
}

// unclosed is a file that its owner closes. Unlike [io.NopCloser], it lets reading ask for its size.
type unclosed struct{ fs.File }

func (unclosed) Close() error { return nil }

// Sample is an embedded network.
func Sample(name string) File {
	return File{Name: samples.Prefix + name, open: func() (io.ReadCloser, error) {
		data, err := samples.Data(name)
		return io.NopCloser(bytes.NewReader(data)), err
	}}
}

// Named is a sample if the name starts with "sample:", and otherwise a file on disk.
func Named(name string) File {
	if sample, found := strings.CutPrefix(name, samples.Prefix); found {
		return Sample(sample)
	}
	return OnDisk(name)
}

// Given reports whether there is a file.
func (f File) Given() bool { return f.open != nil }

// Open starts to read the file.
func (f File) Open() (io.ReadCloser, error) {
	if !f.Given() {
		return nil, errors.New("the file's name is empty")
	}
	return f.open()
}

// CopyingTo returns a file that also writes to w whatever is read from it.
func (f File) CopyingTo(w io.Writer) File {
	type readCloser struct {
		io.Reader
		io.Closer
	}
	return File{Name: f.Name, open: func() (io.ReadCloser, error) {
		content, err := f.Open()
		return readCloser{io.TeeReader(content, w), content}, err
	}}
}
