package cli

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"graphveil": func() { os.Exit(Main()) }})
}

func TestScripts(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){
		// "status N ARGS…" runs graphveil and expects that exit status.
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			want, _ := strconv.Atoi(args[0])
			got := 0
			if exit, ok := ts.Exec("graphveil", args[1:]...).(interface{ ExitCode() int }); ok {
				got = exit.ExitCode()
			}
			if got != want {
				ts.Fatalf("exit status %d, want %d", got, want)
			}
		},
	}
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: commands})
}

func execute(ctx context.Context, args ...string) (status int, stdout, stderr string) {
	var out, notes bytes.Buffer
	status = run(ctx, args, &app{stdin: strings.NewReader(""), stdout: &out, stderr: &notes})
	return status, out.String(), notes.String()
}

func TestROAMRunsOnEveryNetworkOfThePaper(t *testing.T) {
	paths, _ := filepath.Glob(testnet.Shared(t, "data/paper") + "/*.[ce][sd][vg]*")
	for _, path := range paths {
		if strings.HasSuffix(path, "-nodes.csv") {
			continue // names, and no ties
		}
		args := []string{"hide", "node", path, "--strategy", "roam", "--rounds", "2", "--runs", "64"}
		// The ego networks with long ids are Twitter's and Google+'s, which are directed.
		if len(filepath.Base(path)) >= len("12345678.edges") && strings.HasSuffix(path, ".edges") {
			args = append(args, "--directed")
		}
		status, stdout, stderr := execute(t.Context(), args...)
		if status != 0 || !strings.Contains(stdout, "obscurity") {
			t.Errorf("%s: exit status %d\n%s", path, status, stderr)
		}
	}
}

func TestAnInterruptedCommandLeavesNoFile(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	folder := t.TempDir()
	status, _, _ := execute(ctx, "generate", "random", "--nodes", "100", "--out", filepath.Join(folder, "a.csv"))
	if left, _ := os.ReadDir(folder); status != exitInterrupted || len(left) > 0 {
		t.Errorf("exit status %d, and %d files", status, len(left))
	}
}
