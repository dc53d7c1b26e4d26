package testnet

import "flag"

// Property tests use one fixed seed, so that a run can be repeated. Pass -rapid.seed to try others.
func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
