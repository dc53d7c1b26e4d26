// Package buffer resizes scratch slices without allocating where it can, and compares them.
package buffer

import "unsafe"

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

// SameBits reports whether two slices hold the same bytes. It is several times faster than [slices.Equal].
func SameBits[T int | int32 | float64](a, b []T) bool { return bytesOf(a) == bytesOf(b) }

func bytesOf[T int | int32 | float64](s []T) string {
	var element T
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(element)))
}
