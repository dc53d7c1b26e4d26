// Package buffer resizes scratch slices without allocating where it can.
package buffer

// Sized returns a slice of length n. It reuses the memory of s, and whatever that holds, if it is large enough.
func Sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// Zeroed is like [Sized], but every element is zero.
func Zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}
