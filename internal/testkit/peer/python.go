package peer

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// PythonVariable is the environment variable that names interpreters to try, separated as in PATH.
const PythonVariable = "GRAPHVEIL_PYTHON"

// ErrAbsent is wrapped by the error for a module that no interpreter has.
var ErrAbsent = errors.New("install it, or name an interpreter that has it in " + PythonVariable)

// usualPythons are tried after those named. Only Debian's own sees Debian's python3-* packages.
var usualPythons = []string{"/usr/bin/python3", "python3"}

// versionScript prints a module's version, or fails. Importing is slow, so it is left for modules without metadata.
const versionScript = `
import importlib, importlib.metadata, sys
try:
    print(importlib.metadata.version(sys.argv[1]))
except importlib.metadata.PackageNotFoundError:
    print(getattr(importlib.import_module(sys.argv[1]), "__version__", sys.version))
`

// Module is an installed Python module.
type Module struct {
	Interpreter string
	// Version is the module's own, or Python's for one in the standard library.
	Version string
}

// found remembers each search by module and interpreters, since a search starts several processes.
var found sync.Map

// Find returns the newest version of a module among the interpreters of [PythonVariable], Debian's, and the python3
// on the path. Among equals it takes the first.
func Find(module string) (Module, error) {
	named := os.Getenv(PythonVariable)
	search, _ := found.LoadOrStore([2]string{module, named}, sync.OnceValues(func() (Module, error) {
		return newest(module, append(filepath.SplitList(named), usualPythons...))
	}))
	return search.(func() (Module, error))()
}

// Check returns an error if no Python can import module.
func Check(module string) error {
	_, err := Find(module)
	return err
}

func newest(module string, interpreters []string) (Module, error) {
	var best Module
	for _, interpreter := range interpreters {
		output, err := exec.Command(interpreter, "-c", versionScript, module).Output()
		if err != nil {
			continue
		}
		version, _, _ := strings.Cut(strings.TrimSpace(string(output)), " ")
		if best.Interpreter == "" || slices.Compare(versionNumbers(version), versionNumbers(best.Version)) > 0 {
			best = Module{Interpreter: interpreter, Version: version}
		}
	}
	if best.Interpreter == "" {
		return best, fmt.Errorf("no Python with %s was found; %w", module, ErrAbsent)
	}
	return best, nil
}

// versionNumbers returns the whole numbers that a version such as 0.10.2 starts with.
func versionNumbers(version string) (numbers []int) {
	for part := range strings.SplitSeq(version, ".") {
		number, err := strconv.Atoi(part)
		if err != nil {
			break
		}
		numbers = append(numbers, number)
	}
	return numbers
}
