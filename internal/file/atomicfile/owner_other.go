//go:build !unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

// keepOwners has nothing to do where a new file takes its rights from its folder.
func keepOwners(*os.File, fs.FileInfo) bool { return true }

func openDescriptor(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
