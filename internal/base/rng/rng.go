// Package rng derives all of the project's randomness from one seed.
package rng

import "math/rand/v2"

// Mix scrambles x, one to one. It is the output function of SplitMix64 (Steele, Lea and Flood 2014).
func Mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Fraction scrambles x into a number in [0, 1).
func Fraction(x uint64) float64 { return float64(float64(Mix(x)>>11) / (1 << 53)) }

// Derive returns a seed of its own for each purpose and list of numbers, so that
// no draw depends on how many were made elsewhere, or on which thread made them.
func Derive(seed uint64, purpose string, numbers ...int) uint64 {
	const fnvPrime = 0x100000001b3 // of the FNV-1a hash
	h := Mix(seed)
	for i := range len(purpose) {
		h = (h ^ uint64(purpose[i])) * fnvPrime
		h ^= h >> 32
	}
	h = Mix(h ^ uint64(len(purpose)))
	for _, number := range numbers {
		h = Mix(h ^ uint64(number))
	}
	return h
}

// New returns the generator for [Derive] of its arguments.
func New(seed uint64, purpose string, numbers ...int) *rand.Rand {
	h := Derive(seed, purpose, numbers...)
	return rand.New(rand.NewPCG(h, Mix(h)))
}

// Pick returns one of items, which must not be empty, uniformly at random.
func Pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

// Shuffle puts items in a uniformly random order.
func Shuffle[T any](r *rand.Rand, items []T) {
	r.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
