package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// descriptorPath matches the names of this process's open files, once the links in their folder are resolved.
var descriptorPath = regexp.MustCompile(`^(?:/dev|/proc/` + strconv.Itoa(os.Getpid()) + `(?:/task/\d+)?)/fd/(\d+)$`)

// noDescriptor is the descriptor of a path that names none.
const noDescriptor = -1

// follow returns where a chain of links ends, even if nothing is there yet. A chain that leads to one of this
// process's descriptors, as /dev/stdout does, ends at it: the file behind it belongs to whoever opened it.
func follow(path string) (target string, descriptor int, err error) {
	const mostLinks = 40 // as in Linux
	for range mostLinks {
		folder, name := filepath.Split(path)
		// The folder is not cleaned first, since link/.. is not where link is.
		resolved, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", noDescriptor, err
		}
		path = filepath.Join(resolved, name)
		if match := descriptorPath.FindStringSubmatch(path); match != nil {
			descriptor, err := strconv.Atoi(match[1])
			return path, descriptor, err
		}
		next, err := os.Readlink(path)
		if err != nil {
			return path, noDescriptor, nil // it is no link
		}
		if !filepath.IsAbs(next) {
			next = resolved + string(filepath.Separator) + next
		}
		path = next
	}
	return "", noDescriptor, errors.New("its links lead in a circle")
}

// IsStandardOutput reports whether path is a name for it, such as /dev/stdout.
func IsStandardOutput(path string) bool {
	const standardOutput = 1
	_, descriptor, _ := follow(path)
	return descriptor == standardOutput
}
