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

func fastestLabelKernel() labelKernel {
	if !cpu.X86.HasAVX2 {
		return portableLabelKernel()
	}
	return labelKernel{true, lowerLabelsAVX2, markTightAVX2, sumLabelsAVX2}
}

//go:noescape
func lowerLabelsAVX2(rows []labelRow, own *labelRow, contacts, changed []int32) int

//go:noescape
func markTightAVX2(rows []labelRow, own *labelRow, contacts []int32, step int, tight []uint64)

//go:noescape
func sumLabelsAVX2(own *labelRow) (arrived, total uint64)

func fastestTermKernel() termKernel {
	if !cpu.X86.HasAVX2 {
		return addTerms
	}
	return addTermsAVX2
}

//go:noescape
func addTermsAVX2(sums, rows []slimRow, terms []term)

func fastestRowKernel() rowKernel {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI2 {
		return portableRowKernel()
	}
	return rowKernel{
		"AVX2", relaxAVX2, detoursAVX2, findTightAVX2, countForwardsAVX2, divideAVX2, sumBackwardsAVX2, dotRowsAVX2,
		sumDistancesAVX2, sumReciprocalsAVX2,
	}
}

//go:noescape
func relaxAVX2(distances []row, from *row, heads []int32, lengths []float64, changed []uint64)

//go:noescape
func detoursAVX2(toLandmarks *row, fromLandmarks []row, heads []int32, shortest []float64)

//go:noescape
func findTightAVX2(distances []row, v int32, heads []int32, lengths []float64, found []tightArc) (count int, all uint32)

//go:noescape
func countForwardsAVX2(paths []row, sorted []tightArc)

//go:noescape
func divideAVX2(quotients, paths []row, multiplicity []float64, weights *row)

//go:noescape
func sumBackwardsAVX2(later, quotients []row, sorted []tightArc)

//go:noescape
func dotRowsAVX2(sums []float64, a, b []row)

//go:noescape
func sumDistancesAVX2(sums *row, distances []row, multiplicity, inTrees []float64)

//go:noescape
func sumReciprocalsAVX2(sums *row, distances []row)
