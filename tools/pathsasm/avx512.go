package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// With AVX-512 a row is eight registers, and each byte of a lane mask is a register's write mask.

func addRowsAVX512(list matchList) (sums [8]reg.VecVirtual) {
	for i := range sums {
		sums[i] = asm.ZMM()
		asm.VPXORQ(sums[i], sums[i], sums[i])
	}
	list.each("rows", func(row, lanes op.Mem) {
		all := asm.K()
		asm.KMOVQ(lanes, all)
		for i, sum := range sums {
			asm.VADDPD(row.Offset(64*i), sum, byteOf(all, i), sum)
		}
	})
	return sums
}

func byteOf(all reg.OpmaskVirtual, i int) reg.OpmaskVirtual {
	if i == 0 {
		return all
	}
	mask := asm.K()
	asm.KSHIFTRQ(op.U8(8*i), all, mask)
	return mask
}

func countPathsAVX512() {
	list := begin("countPathsAVX512", countSignature)
	returnLanes(list)
	sums := addRowsAVX512(list)
	own, got := ownRow(), asm.K()
	asm.KMOVQ(list.lanes, got)
	for i, sum := range sums {
		asm.VMOVUPD(sum, byteOf(got, i), own.Offset(64*i))
	}
	end()
}

func sumDependenciesAVX512() {
	sums := addRowsAVX512(begin("sumDependenciesAVX512", sumSignature))
	own, weights := ownRow(), weightRow()
	want := asm.K()
	multiplicity := asm.ZMM()
	total := asm.ZMM()
	asm.KMOVQ(address("want"), want)
	asm.VBROADCASTSD(address("multiplicity"), multiplicity)
	asm.VPXORQ(total, total, total)
	for i, sum := range sums {
		mask := byteOf(want, i)
		paths := asm.ZMM()
		term := asm.ZMM()
		asm.VMOVUPD(own.Offset(64*i), paths)
		asm.VMULPD_Z(paths, sum, mask, term)
		asm.VADDPD(term, total, total)
		asm.VMULPD(weights.Offset(64*i), multiplicity, term)
		asm.VDIVPD_Z(paths, term, mask, term)
		asm.VADDPD(sum, term, mask, paths)
		asm.VMOVUPD(paths, own.Offset(64*i))
	}
	// The last steps are AVX, which reaches only the first sixteen registers.
	low, high := asm.YMM(), asm.YMM()
	asm.VEXTRACTF64X4(op.U8(0), total, low)
	asm.VEXTRACTF64X4(op.U8(1), total, high)
	returnTotal(low, high)
}
