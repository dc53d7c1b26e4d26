//go:build unix

package atomicfile_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new\n")
	return err
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestADescriptorIsAppendedTo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	check(t, os.WriteFile(path, []byte("old\n"), 0o600))
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	check(t, err)
	defer log.Close()
	check(t, atomicfile.Write(fmt.Sprint("/dev/fd/", log.Fd()), writeNew))
	expect(t, path, "old\nnew\n")
	if !atomicfile.IsStandardOutput("/dev/stdout") || atomicfile.IsStandardOutput(path) {
		t.Error("standard output is not told from a file")
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("folder", 0o700))
	for link, target := range map[string]string{"first": "folder/second", "folder/second": "../absent",
		"circle": "circle"} {
		check(t, os.Symlink(target, link))
	}
	check(t, atomicfile.Write("first", writeNew))
	expect(t, "absent", "new\n")
	if _, err := os.Readlink("first"); err != nil {
		t.Errorf("the link was replaced: %v", err)
	}
	if atomicfile.Check("circle") == nil || atomicfile.Write("circle", writeNew) == nil {
		t.Error("a circle of links was written")
	}
}

func TestAReplacedFileKeepsItsGroupAndRights(t *testing.T) {
	const otherGroup = 4321
	path := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(path, nil, 0o600))
	check(t, os.Chmod(path, 0o640))
	if os.Chown(path, -1, otherGroup) != nil {
		t.Skip("this user cannot give a file another group")
	}
	check(t, atomicfile.Write(path, writeNew))
	info, err := os.Stat(path)
	check(t, err)
	if group := info.Sys().(*syscall.Stat_t).Gid; group != otherGroup || info.Mode() != 0o640 {
		t.Errorf("the group is %d and the mode %v", group, info.Mode())
	}
}
