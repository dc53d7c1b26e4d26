package rng_test

import (
	"slices"
	"testing"

	"github.com/graphveil/graphveil/internal/base/rng"
)

func TestStreamDrawsAsTheStandardGenerator(t *testing.T) {
	for seed := range uint64(20) {
		stream, plain := rng.NewStream(seed, "test", 3), rng.New(seed, "test", 3)
		got, want := make([]int32, 10*seed), make([]int32, 10*seed)
		stream.Permute(got)
		for i := range want {
			other := uint64(plain.Uint32()) * uint64(i+1) >> 32
			want[i] = want[other]
			want[other] = int32(i)
		}
		if !slices.Equal(got, want) || stream.Uint64() != plain.Uint64() {
			t.Fatalf("seed %d: got %v, want %v, or the next draws differ", seed, got, want)
		}
	}
}
