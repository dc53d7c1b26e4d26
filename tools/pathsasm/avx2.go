package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// AVX2 has too few registers for a row and no write masks. It takes a row in two
// halves of eight registers, and looks up each four bits of a lane mask in a table.

const (
	quadBytes = 32
	halfBytes = 8 * quadBytes
)

func laneMaskTable() op.Mem {
	table := asm.GLOBL("laneMasks", attr.RODATA|attr.NOPTR)
	for quad := range 16 {
		for lane := range 4 {
			asm.DATA(quad*quadBytes+8*lane, op.U64(uint64(quad>>lane&1)*math.MaxUint64))
		}
	}
	return table
}

// maskOf returns the table's entry for the i-th four bits of lanes.
func maskOf(table, lanes reg.Register, i int) op.Mem {
	quad := asm.GP64()
	asm.MOVQ(lanes, quad)
	asm.ROLQ(op.U8((64+5-4*i)%64), quad)
	asm.ANDQ(op.U32(15*quadBytes), quad)
	return op.Mem{Base: table, Index: quad, Scale: 1}
}

func addHalfRowsAVX2(list matchList, table reg.Register, half int) (sums [8]reg.VecVirtual) {
	for i := range sums {
		sums[i] = asm.YMM()
		asm.VXORPD(sums[i], sums[i], sums[i])
	}
	list.each(fmt.Sprint("half", half), func(row, place op.Mem) {
		lanes := asm.GP64()
		asm.MOVQ(place, lanes)
		for i, sum := range sums {
			term := asm.YMM()
			asm.VMOVUPD(maskOf(table, lanes, 8*half+i), term)
			asm.VANDPD(row.Offset(half*halfBytes+i*quadBytes), term, term)
			asm.VADDPD(term, sum, sum)
		}
	})
	return sums
}

func countPathsAVX2(masks op.Mem) {
	list := begin("countPathsAVX2", countSignature)
	returnLanes(list)
	own, table := pointer("own"), asm.GP64()
	asm.LEAQ(masks, table)
	for half := range 2 {
		for i, sum := range addHalfRowsAVX2(list, table, half) {
			place, mask := own.Offset(half*halfBytes+i*quadBytes), asm.YMM()
			asm.VMOVUPD(maskOf(table, list.lanes, 8*half+i), mask)
			asm.VANDNPD(place, mask, mask)
			asm.VORPD(sum, mask, mask)
			asm.VMOVUPD(mask, place)
		}
	}
	end()
}

func sumDependenciesAVX2(masks op.Mem) {
	list := begin("sumDependenciesAVX2", sumSignature)
	own, weights, table := pointer("own"), pointer("weights"), asm.GP64()
	want := asm.Load(asm.Param("want"), asm.GP64())
	asm.LEAQ(masks, table)
	stands, totals := asm.YMM(), [2]reg.VecVirtual{asm.YMM(), asm.YMM()}
	asm.VBROADCASTSD(address("stands"), stands)
	for _, total := range totals {
		asm.VXORPD(total, total, total)
	}
	for half := range 2 {
		for i, sum := range addHalfRowsAVX2(list, table, half) {
			offset := half*halfBytes + i*quadBytes
			mask, paths, term := asm.YMM(), asm.YMM(), asm.YMM()
			asm.VMOVUPD(maskOf(table, want, 8*half+i), mask)
			asm.VMOVUPD(own.Offset(offset), paths)
			asm.VMULPD(paths, sum, term)
			asm.VANDPD(mask, term, term)
			asm.VADDPD(term, totals[i%2], totals[i%2])
			asm.VMULPD(weights.Offset(offset), stands, term)
			asm.VDIVPD(paths, term, term)
			asm.VADDPD(sum, term, term)
			asm.VBLENDVPD(mask, term, paths, paths)
			asm.VMOVUPD(paths, own.Offset(offset))
		}
	}
	returnTotal(totals[0], totals[1])
}
