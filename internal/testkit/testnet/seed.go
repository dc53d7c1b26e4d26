package testnet

import (
	"cmp"
	"flag"
	"os"
	"strconv"
)

// Property tests use one fixed seed, so that a run can be repeated. To try another in one package, pass
// -rapid.seed=N. Packages without property tests refuse that flag, so for all packages run
// "RAPID_SEED=N go test -count=1 ./..."; the test cache does not see the variable.
// This runs before flags are parsed, and so only sets their defaults.
func init() {
	setFlag("rapid.seed", cmp.Or(os.Getenv("RAPID_SEED"), "1"))
	setFlag("rapid.nofailfile", "true")
}

func setFlag(name, value string) {
	if err := flag.Set(name, value); err != nil {
		panic("-" + name + "=" + value + ": " + err.Error())
	}
}

// Seed returns the seed of property tests, for those that draw without rapid.
func Seed() uint64 {
	seed, err := strconv.ParseUint(flag.Lookup("rapid.seed").Value.String(), 10, 64)
	if err != nil {
		panic(err)
	}
	return seed
}
