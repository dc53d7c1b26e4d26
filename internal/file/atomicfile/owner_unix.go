//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwners gives a file the owner and the group of the one that it replaces, as far as the user may.
// It reports whether the group is the same.
func keepOwners(file *os.File, old fs.FileInfo) bool {
	owners, known := old.Sys().(*syscall.Stat_t)
	if !known {
		return true
	}
	const unchanged = -1
	if file.Chown(int(owners.Uid), int(owners.Gid)) == nil || file.Chown(unchanged, int(owners.Gid)) == nil {
		return true
	}
	// Some file systems refuse every change of owner, and give all files the same.
	info, err := file.Stat()
	return err == nil && info.Sys().(*syscall.Stat_t).Gid == owners.Gid
}

// openDescriptor shares the descriptor's place in its file, and whether it appends.
func openDescriptor(descriptor int, name string) (*os.File, error) {
	duplicate, err := syscall.Dup(descriptor)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), name), nil
}
