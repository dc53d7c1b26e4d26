package cli

import (
	"errors"
	"strings"
	"testing"
)

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left on device") }

func TestAFullDiskIsAFailure(t *testing.T) {
	for _, line := range []string{
		"info sample:karate", "rank sample:karate --json", "convert sample:karate --out -", "--help", "study spec",
	} {
		var stderr strings.Builder
		status := run(t.Context(), strings.Fields(line), &app{stdout: fullDisk{}, stderr: &stderr})
		if status != exitFailure || !strings.Contains(stderr.String(), "standard output: no space") {
			t.Errorf("%s: exit %d with %q", line, status, stderr.String())
		}
	}
}
