package peer_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/internal/testkit/peer"
)

func TestFindTakesTheNewestVersion(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the interpreters here are shell scripts")
	}
	interpreters := []string{filepath.Join(t.TempDir(), "missing")}
	for _, body := range []string{"echo 0.9.11", "exit 1", "echo '0.10.2 (commit 1)'", "echo 0.10.2", "echo 0.10"} {
		path := filepath.Join(t.TempDir(), "python")
		if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
		interpreters = append(interpreters, path)
	}
	t.Setenv(peer.PythonVariable, strings.Join(interpreters, string(filepath.ListSeparator)))
	got, err := peer.Find("made_up_module")
	if want := (peer.Module{Interpreter: interpreters[3], Version: "0.10.2"}); err != nil || got != want {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}

	t.Setenv(peer.PythonVariable, "")
	if _, err := peer.Find("made_up_module"); !errors.Is(err, peer.ErrAbsent) {
		t.Errorf("without those interpreters, got %v; want ErrAbsent", err)
	}
}
