//go:build !purego

package paths

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../../tools ./pathsasm -out ../internal/kernel/paths/kernel_amd64.s

// kernels lists those that this processor can run, fastest first.
func kernels() []kernel {
	var usable []kernel
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512BW {
		usable = append(usable, kernel{"AVX-512", countPathsAVX512, sumDependenciesAVX512})
	}
	if cpu.X86.HasAVX2 {
		usable = append(usable, kernel{"AVX2", countPathsAVX2, sumDependenciesAVX2})
	}
	return append(usable, portableKernel())
}

//go:noescape
func countPathsAVX512(t *laneTables, contacts []int32, want uint64, own *laneRow) uint64

//go:noescape
func sumDependenciesAVX512(t *laneTables, contacts []int32, want uint64, own *laneRow, multiplicity float64) float64

//go:noescape
func countPathsAVX2(t *laneTables, contacts []int32, want uint64, own *laneRow) uint64

//go:noescape
func sumDependenciesAVX2(t *laneTables, contacts []int32, want uint64, own *laneRow, multiplicity float64) float64
