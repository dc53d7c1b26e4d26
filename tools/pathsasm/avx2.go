package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// AVX2 has too few registers for a row and no write masks. A register holds a quad of four
// lanes, masked by its sign bits. A row is taken in two halves of eight quads, unless few
// quads are in use, as on long thin networks: then only those are visited.

const (
	quadBytes = 32
	fewQuads  = 12
)

// signShiftTable holds, for each lane, the shift that moves its bit of a lane mask to the sign.
func signShiftTable() op.Mem {
	table := asm.GLOBL("signShifts", attr.RODATA|attr.NOPTR)
	for lane := range 64 {
		asm.DATA(8*lane, op.U64(63-lane))
	}
	return table
}

// quad is four lanes of a row, with the sum over the matches in them.
type quad struct {
	at        func(row op.Mem) op.Mem
	sum, mask reg.VecVirtual
	// parity is 0 or quadBytes: where the quad falls in a run of eight lanes.
	parity func(eight op.Mem) op.Mem
}

// eachQuad runs finish for at least the quads that hold one of lanes.
func eachQuad(list matchList, shiftTable op.Mem, lanes reg.Register, finish func(quad)) {
	shifts := op.Mem{Base: asm.GP64()}
	inUse := quadsInUse(lanes)
	count := asm.GP64()
	asm.LEAQ(shiftTable, shifts.Base)
	wanted := asm.YMM()
	asm.VMOVQ(lanes, wanted.AsX())
	asm.VPBROADCASTQ(wanted.AsX(), wanted)
	asm.POPCNTQ(inUse, count)
	asm.CMPQ(count, op.U8(fewQuads))
	asm.JHI(op.LabelRef("allQuads"))
	someQuads(list, shifts, wanted, inUse, finish)
	asm.JMP(op.LabelRef("quadsDone"))
	asm.Label("allQuads")
	allQuads(list, shifts, wanted, finish)
	asm.Label("quadsDone")
}

// quadsInUse returns a mask with the first lane of each quad that holds one of lanes.
func quadsInUse(lanes reg.Register) reg.Register {
	inUse, other := asm.GP64(), asm.GP64()
	asm.MOVQ(lanes, inUse)
	for _, shift := range []uint8{1, 2} {
		asm.MOVQ(inUse, other)
		asm.SHRQ(op.U8(shift), other)
		asm.ORQ(other, inUse)
	}
	asm.MOVQ(op.U64(0x1111111111111111), other)
	asm.ANDQ(other, inUse)
	return inUse
}

func someQuads(list matchList, shifts op.Mem, wanted reg.VecVirtual, inUse reg.Register, finish func(quad)) {
	lane, shift, rest := asm.GP64(), asm.YMM(), asm.GP64()
	q := quad{sum: asm.YMM(), mask: asm.YMM()}
	q.at = func(row op.Mem) op.Mem { return row.Idx(lane, 8) }
	q.parity = func(eight op.Mem) op.Mem {
		odd := asm.GP64()
		asm.MOVQ(lane, odd)
		asm.ANDQ(op.U8(4), odd)
		return eight.Idx(odd, 8)
	}
	asm.Label("quad")
	asm.TZCNTQ(inUse, lane)
	asm.VMOVDQU(q.at(shifts), shift)
	asm.VXORPD(q.sum, q.sum, q.sum)
	list.each("quadRows", func(row, lanes op.Mem) {
		mask := asm.YMM()
		asm.VPBROADCASTQ(lanes, mask)
		asm.VPSLLVQ(shift, mask, mask)
		addMasked(q.at(row), mask, q.sum)
	})
	asm.VPSLLVQ(shift, wanted, q.mask)
	finish(q)
	asm.LEAQ(op.Mem{Base: inUse, Disp: -1}, rest)
	asm.ANDQ(rest, inUse)
	asm.JNE(op.LabelRef("quad"))
}

func allQuads(list matchList, shifts op.Mem, wanted reg.VecVirtual, finish func(quad)) {
	lastShift := shifts.Offset(15 * quadBytes)
	// maskOf takes a lane mask that lastShift has spread over a register.
	maskOf := func(spread reg.VecVirtual, i int) reg.VecVirtual {
		mask := asm.YMM()
		asm.VPSLLQ(op.U8(4*(15-i)), spread, mask)
		return mask
	}
	asm.VPSLLVQ(lastShift, wanted, wanted)
	for first := 0; first < 16; first += 8 {
		var sums [8]reg.VecVirtual
		for i := range sums {
			sums[i] = asm.YMM()
			asm.VXORPD(sums[i], sums[i], sums[i])
		}
		list.each(fmt.Sprint("half", first/8), func(row, lanes op.Mem) {
			spread := asm.YMM()
			asm.VPBROADCASTQ(lanes, spread)
			asm.VPSLLVQ(lastShift, spread, spread)
			for i, sum := range sums {
				addMasked(row.Offset((first+i)*quadBytes), maskOf(spread, first+i), sum)
			}
		})
		for i, sum := range sums {
			finish(quad{
				at:     func(row op.Mem) op.Mem { return row.Offset((first + i) * quadBytes) },
				parity: func(eight op.Mem) op.Mem { return eight.Offset(i % 2 * quadBytes) },
				sum:    sum, mask: maskOf(wanted, first+i),
			})
		}
	}
}

func addMasked(terms op.Mem, mask, sum reg.VecVirtual) {
	asm.VMASKMOVPD(terms, mask, mask)
	asm.VADDPD(mask, sum, sum)
}

func countPathsAVX2(shifts op.Mem) {
	list := begin("countPathsAVX2", countSignature)
	returnLanes(list)
	own := ownRow()
	eachQuad(list, shifts, list.lanes, func(q quad) {
		paths := asm.YMM()
		asm.VMOVUPD(q.at(own), paths)
		asm.VBLENDVPD(q.mask, q.sum, paths, paths)
		asm.VMOVUPD(paths, q.at(own))
	})
	end()
}

func sumDependenciesAVX2(shifts op.Mem) {
	list := begin("sumDependenciesAVX2", sumSignature)
	own, weights := ownRow(), weightRow()
	multiplicity := asm.YMM()
	totals := asm.AllocLocal(2 * quadBytes)
	asm.VXORPD(multiplicity, multiplicity, multiplicity)
	asm.VMOVUPD(multiplicity, totals)
	asm.VMOVUPD(multiplicity, totals.Offset(quadBytes))
	asm.VBROADCASTSD(address("multiplicity"), multiplicity)
	eachQuad(list, shifts, asm.Load(asm.Param("want"), asm.GP64()), func(q quad) {
		paths := asm.YMM()
		term := asm.YMM()
		total := q.parity(totals)
		asm.VMASKMOVPD(q.at(own), q.mask, term)
		asm.VMULPD(q.sum, term, term)
		asm.VADDPD(total, term, term)
		asm.VMOVUPD(term, total)
		asm.VMOVUPD(q.at(own), paths)
		asm.VMULPD(q.at(weights), multiplicity, term)
		asm.VDIVPD(paths, term, term)
		asm.VADDPD(q.sum, term, term)
		asm.VBLENDVPD(q.mask, term, paths, paths)
		asm.VMOVUPD(paths, q.at(own))
	})
	low, high := asm.YMM(), asm.YMM()
	asm.VMOVUPD(totals, low)
	asm.VMOVUPD(totals.Offset(quadBytes), high)
	returnTotal(low, high)
}
