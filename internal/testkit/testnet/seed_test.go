package testnet_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// The test runs itself, so that flags and the environment are read as they are for any other.
func TestTheSeedCanBeChosen(t *testing.T) {
	if os.Getenv("PRINT_DRAWS") != "" {
		rapid.Check(t, func(t *rapid.T) { fmt.Println(rapid.Uint64().Draw(t, "number")) })
		fmt.Println("seed", testnet.Seed())
		return
	}
	draws := func(variable string, flags ...string) string {
		cmd := exec.Command(os.Args[0], append(flags, "-test.run=^TestTheSeedCanBeChosen$")...)
		cmd.Env = []string{"PRINT_DRAWS=1"}
		if variable != "" {
			cmd.Env = append(cmd.Env, "RAPID_SEED="+variable)
		}
		output, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(output)
	}
	usual, byFlag := draws(""), draws("", "-rapid.seed=7")
	if usual != draws("") {
		t.Error("two runs with no seed differ")
	}
	if usual[:100] == byFlag[:100] || !strings.Contains(byFlag, "seed 7") {
		t.Error("-rapid.seed has no effect")
	}
	if byFlag != draws("7") {
		t.Error("RAPID_SEED differs from -rapid.seed")
	}
}
