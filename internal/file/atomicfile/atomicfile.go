// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path and renames it into place. If anything fails,
// whatever was at path stays. A link is followed, even to a file that is not there yet. A device, a pipe
// and an open descriptor such as /dev/stdout are written directly.
func Write(path string, fill func(io.Writer) error) error {
	return named(path, write(path, false, fill))
}

// WritePrivate is like [Write], but only the file's owner may read it, whoever could read the one that it replaces.
func WritePrivate(path string, fill func(io.Writer) error) error {
	return named(path, write(path, true, fill))
}

func named(path string, err error) error {
	if err != nil {
		// The temporary name would only confuse.
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func write(path string, private bool, fill func(io.Writer) error) error {
	target, descriptor, err := follow(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(path)
	if err != nil {
		return replace(target, nil, private, fill)
	}
	var file *os.File
	switch {
	case descriptor != noDescriptor:
		file, err = openDescriptor(descriptor, path)
	case !old.Mode().IsRegular():
		file, err = os.OpenFile(path, os.O_WRONLY, 0)
	default:
		return replace(target, old, private, fill)
	}
	if err != nil {
		return err
	}
	return errors.Join(fillBuffered(file, fill), file.Close())
}

// replace writes a regular file. old describes the one that is there, or is nil.
func replace(path string, old fs.FileInfo, private bool, fill func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if old != nil || private {
		mode = 0o600 // nobody else can open it before it has the old one's rights
	}
	temporary := filepath.Join(filepath.Dir(path), ".graphveil-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer file.Close()
	if old != nil && !private {
		if err := keepRights(file, old); err != nil {
			return err
		}
	}
	if err := fillBuffered(file, fill); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// keepRights lets the same people read and write a file as could before. Where its group cannot be kept,
// the new group gets no more than everyone has.
func keepRights(file *os.File, old fs.FileInfo) error {
	const ofGroup, ofOthers, othersToGroup = 0o070, 0o007, 3
	mode := old.Mode().Perm()
	if !keepOwners(file, old) {
		mode &= ^fs.FileMode(ofGroup) | (mode&ofOthers)<<othersToGroup
	}
	return file.Chmod(mode)
}

func fillBuffered(w io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// Check finds, before long work, the commonest reasons why [Write] would fail after it.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	if _, _, err := follow(path); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
