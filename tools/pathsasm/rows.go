package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The AVX2 twins of the weighted kernels in rows.go of internal/kernel/paths. A row of 32 lanes is eight quads,
// which fit in registers with room to spare. No loop branches on what a row holds.

const (
	rowQuads      = 8
	rowBytesShift = 8 // a row is 256 bytes
	tightArcBytes = 12
	lessThan      = 0x11 // the predicate of VCMPPD

	rowType   = "[32]float64"
	arcsType  = "[]struct{ from, to int32; lanes uint32 }"
	arcParams = "heads []int32, lengths []float64"
)

func rowKernels(shiftTable op.Mem) {
	relaxAVX2()
	detoursAVX2()
	findTightAVX2()
	countForwardsAVX2(shiftTable)
	divideAVX2()
	sumBackwardsAVX2(shiftTable)
	dotRowsAVX2()
	sumDistancesAVX2()
	sumReciprocalsAVX2()
}

func open(name, format string, args ...any) {
	asm.TEXT(name, attr.NOSPLIT, fmt.Sprintf(format, args...))
}

func leave() {
	asm.VZEROUPPER()
	asm.RET()
}

func base(slice string) reg.Register { return asm.Load(asm.Param(slice).Base(), asm.GP64()) }

func pointer(parameter string) op.Mem {
	return op.Mem{Base: asm.Load(asm.Param(parameter), asm.GP64())}
}

func quadOf(row op.Mem, quad int) op.Mem { return row.Offset(quad * quadBytes) }

// rowAt returns the row whose number is the int32 at person.
func rowAt(rows reg.Register, person op.Mem) op.Mem {
	row := asm.GP64()
	asm.MOVLQSX(person, row)
	asm.SHLQ(op.U8(rowBytesShift), row)
	asm.ADDQ(rows, row)
	return op.Mem{Base: row}
}

func loadRow(row op.Mem) (quads [rowQuads]reg.VecVirtual) {
	for q := range quads {
		quads[q] = asm.YMM()
		asm.VMOVUPD(quadOf(row, q), quads[q])
	}
	return quads
}

func storeRow(quads [rowQuads]reg.VecVirtual, row op.Mem) {
	for q := range quads {
		asm.VMOVUPD(quads[q], quadOf(row, q))
	}
}

func zeroQuad() reg.VecVirtual {
	zero := asm.YMM()
	asm.VXORPD(zero, zero, zero)
	return zero
}

func zeroRow() (quads [rowQuads]reg.VecVirtual) {
	for q := range quads {
		quads[q] = zeroQuad()
	}
	return quads
}

func broadcast(from op.Mem) reg.VecVirtual {
	quad := asm.YMM()
	asm.VBROADCASTSD(from, quad)
	return quad
}

func constant(x float64) reg.VecVirtual {
	word, quad := asm.GP64(), asm.YMM()
	asm.MOVQ(op.U64(math.Float64bits(x)), word)
	asm.VMOVQ(word, quad.AsX())
	asm.VBROADCASTSD(quad.AsX(), quad)
	return quad
}

// eachIndex runs body for each index of a slice parameter.
func eachIndex(slice string, body func(i reg.Register)) {
	i := asm.GP64()
	asm.XORQ(i, i)
	loop("each", i, asm.Load(asm.Param(slice).Len(), asm.GP64()), 1, func() { body(i) })
}

func element(slice, i reg.Register, bytes uint8) op.Mem {
	return op.Mem{Base: slice, Index: i, Scale: bytes}
}

// nextRow moves each pointer on by a row.
func nextRow(rows ...op.Mem) {
	for _, row := range rows {
		asm.ADDQ(op.U32(1<<rowBytesShift), row.Base)
	}
}

func relaxAVX2() {
	open("relaxAVX2", "func(distances []%[1]s, from *%[1]s, %s, changed []uint64)", rowType, arcParams)
	rows, heads, lengths, changed := base("distances"), base("heads"), base("lengths"), base("changed")
	from := loadRow(pointer("from"))
	eachIndex("heads", func(i reg.Register) {
		to := rowAt(rows, element(heads, i, 4))
		length := broadcast(element(lengths, i, 8))
		fell := asm.YMM() // not zero in the lanes that change
		for q := range from {
			old, least := asm.YMM(), asm.YMM()
			asm.VMOVUPD(quadOf(to, q), old)
			asm.VADDPD(length, from[q], least)
			asm.VMINPD(old, least, least)
			asm.VMOVUPD(least, quadOf(to, q))
			if q == 0 {
				asm.VPXOR(old, least, fell)
			} else {
				asm.VPXOR(old, least, old)
				asm.VPOR(old, fell, fell)
			}
		}
		head, mark := asm.GP64(), asm.GP64()
		asm.XORQ(mark, mark)
		asm.VPTEST(fell, fell)
		asm.SETNE(mark.As8())
		asm.MOVLQSX(element(heads, i, 4), head)
		asm.SHLXQ(head, mark, mark)
		asm.SHRQ(op.U8(6), head)
		asm.ORQ(mark, element(changed, head, 8))
	})
	leave()
}

func detoursAVX2() {
	open("detoursAVX2", "func(toLandmarks *%[1]s, fromLandmarks []%[1]s, heads []int32, shortest []float64)", rowType)
	rows, heads, shortest := base("fromLandmarks"), base("heads"), base("shortest")
	toLandmarks := loadRow(pointer("toLandmarks"))
	eachIndex("heads", func(i reg.Register) {
		onwards := rowAt(rows, element(heads, i, 4))
		least, other := asm.YMM(), asm.YMM()
		asm.VADDPD(onwards, toLandmarks[0], least)
		for q := 1; q < rowQuads; q++ {
			asm.VADDPD(quadOf(onwards, q), toLandmarks[q], other)
			asm.VMINPD(other, least, least)
		}
		asm.VEXTRACTF128(op.U8(1), least, other.AsX())
		asm.VMINPD(other.AsX(), least.AsX(), least.AsX())
		asm.VPERMILPD(op.U8(1), least.AsX(), other.AsX())
		asm.VMINSD(other.AsX(), least.AsX(), least.AsX())
		asm.VMOVSD(least.AsX(), element(shortest, i, 8))
	})
	leave()
}

func findTightAVX2() {
	const shrink = 1 - 1e-10 // as in lengths.go
	open("findTightAVX2", "func(distances []%s, v int32, %s, found %s) (count int, all uint32)",
		rowType, arcParams, arcsType)
	rows, heads, lengths, found := base("distances"), base("heads"), base("lengths"), base("found")
	v := asm.Load(asm.Param("v"), asm.GP32())
	factor := constant(shrink)
	from := loadRow(rowAt(rows, address("v")))
	for _, quad := range from {
		asm.VMULPD(factor, quad, quad)
	}
	count, all := asm.GP64(), asm.GP32()
	asm.XORQ(count, count)
	asm.XORL(all, all)
	eachIndex("heads", func(i reg.Register) {
		to := rowAt(rows, element(heads, i, 4))
		length := broadcast(element(lengths, i, 8))
		asm.VMULPD(factor, length, length)
		lanes := asm.GP32()
		for q := 0; q < rowQuads; q += 2 {
			low, high := asm.YMM(), asm.YMM()
			asm.VADDPD(length, from[q], low)
			asm.VADDPD(length, from[q+1], high)
			asm.VCMPPD(op.U8(lessThan), quadOf(to, q), low, low)
			asm.VCMPPD(op.U8(lessThan), quadOf(to, q+1), high, high)
			// Take half of each lane's answer, and put the eight in order.
			asm.VSHUFPS(op.U8(0b10_00_10_00), high, low, low)
			asm.VPERMPD(op.U8(0b11_01_10_00), low, low)
			if q == 0 {
				asm.VMOVMSKPS(low, lanes)
				continue
			}
			eight := asm.GP32()
			asm.VMOVMSKPS(low, eight)
			asm.SHLL(op.U8(4*q), eight)
			asm.ORL(eight, lanes)
		}
		head, thirds := asm.GP32(), asm.GP64()
		asm.MOVL(element(heads, i, 4), head)
		asm.LEAQ(element(count, count, 2), thirds)
		arc := element(found, thirds, tightArcBytes/3)
		asm.MOVL(v, arc)
		asm.MOVL(head, arc.Offset(4))
		asm.MOVL(lanes, arc.Offset(8))
		asm.ORL(lanes, all)
		asm.NEGL(lanes) // sets the carry unless it is 0
		asm.ADCQ(op.U8(0), count)
	})
	asm.Store(count, asm.Return("count"))
	asm.Store(all, asm.Return("all"))
	leave()
}

// sortedArcs returns the addresses of the first arc and of the end.
func sortedArcs() (first, end reg.Register) {
	first, end = base("sorted"), asm.Load(asm.Param("sorted").Len(), asm.GP64())
	asm.IMUL3Q(op.U8(tightArcBytes), end, end)
	asm.ADDQ(first, end)
	return first, end
}

// loadShifts returns, for each quad, the shifts that move its bits of a lane mask to the signs.
func loadShifts(table op.Mem) [rowQuads]reg.VecVirtual {
	shifts := op.Mem{Base: asm.GP64()}
	asm.LEAQ(table, shifts.Base)
	return loadRow(shifts)
}

// addInLanes adds to each quad of row what term leaves in its register, in the lanes of the arc.
// The other lanes get 0, which changes no bit of a sum that is not negative.
func addInLanes(arc, row op.Mem, shifts [rowQuads]reg.VecVirtual, term func(quad int, into reg.VecVirtual)) {
	lanes, zero := asm.YMM(), zeroQuad()
	asm.VPBROADCASTD(arc.Offset(8), lanes)
	for q := range shifts {
		mask, sum := asm.YMM(), asm.YMM()
		asm.VPSLLVQ(shifts[q], lanes, mask)
		term(q, sum)
		asm.VBLENDVPD(mask, sum, zero, sum)
		asm.VADDPD(quadOf(row, q), sum, sum)
		asm.VMOVUPD(sum, quadOf(row, q))
	}
}

func countForwardsAVX2(shiftTable op.Mem) {
	open("countForwardsAVX2", "func(paths []%s, sorted %s)", rowType, arcsType)
	rows, shifts := base("paths"), loadShifts(shiftTable)
	first, at := sortedArcs()
	asm.Label("each")
	asm.CMPQ(at, first)
	asm.JEQ(op.LabelRef("done"))
	asm.SUBQ(op.U8(tightArcBytes), at)
	arc := op.Mem{Base: at}
	from := rowAt(rows, arc)
	addInLanes(arc, rowAt(rows, arc.Offset(4)), shifts, func(q int, into reg.VecVirtual) {
		asm.VMOVUPD(quadOf(from, q), into)
	})
	asm.JMP(op.LabelRef("each"))
	asm.Label("done")
	leave()
}

func sumBackwardsAVX2(shiftTable op.Mem) {
	open("sumBackwardsAVX2", "func(later, quotients []%s, sorted %s)", rowType, arcsType)
	later, quotients, shifts := base("later"), base("quotients"), loadShifts(shiftTable)
	at, end := sortedArcs()
	loop("each", at, end, tightArcBytes, func() {
		arc := op.Mem{Base: at}
		to, quotient := rowAt(later, arc.Offset(4)), rowAt(quotients, arc.Offset(4))
		addInLanes(arc, rowAt(later, arc), shifts, func(q int, into reg.VecVirtual) {
			asm.VMOVUPD(quadOf(to, q), into)
			asm.VADDPD(quadOf(quotient, q), into, into)
		})
	})
	leave()
}

func divideAVX2() {
	open("divideAVX2", "func(quotients, paths []%[1]s, multiplicity []float64, weights *%[1]s)", rowType)
	quotient, paths := op.Mem{Base: base("quotients")}, op.Mem{Base: base("paths")}
	multiplicity, weights := base("multiplicity"), loadRow(pointer("weights"))
	eachIndex("paths", func(v reg.Register) {
		people := broadcast(element(multiplicity, v, 8))
		for q := range weights {
			share := asm.YMM()
			asm.VMULPD(people, weights[q], share)
			asm.VDIVPD(quadOf(paths, q), share, share)
			asm.VMOVUPD(share, quadOf(quotient, q))
		}
		nextRow(quotient, paths)
	})
	leave()
}

func dotRowsAVX2() {
	open("dotRowsAVX2", "func(sums []float64, a, b []%s)", rowType)
	sums, a, b := base("sums"), op.Mem{Base: base("a")}, op.Mem{Base: base("b")}
	eachIndex("sums", func(v reg.Register) {
		sum, product := zeroQuad(), asm.YMM()
		for q := range rowQuads {
			asm.VMOVUPD(quadOf(a, q), product)
			asm.VMULPD(quadOf(b, q), product, product)
			asm.VADDPD(product, sum, sum)
		}
		asm.VEXTRACTF128(op.U8(1), sum, product.AsX())
		asm.VADDPD(product.AsX(), sum.AsX(), sum.AsX())
		asm.VHADDPD(sum.AsX(), sum.AsX(), sum.AsX())
		asm.VMOVSD(sum.AsX(), element(sums, v, 8))
		nextRow(a, b)
	})
	leave()
}

// addIfFinite adds the finite lanes of term to sum.
func addIfFinite(term, infinity, sum reg.VecVirtual) {
	finite := asm.YMM()
	asm.VCMPPD(op.U8(lessThan), infinity, term, finite)
	asm.VANDPD(finite, term, term)
	asm.VADDPD(term, sum, sum)
}

func sumDistancesAVX2() {
	open("sumDistancesAVX2", "func(sums *%[1]s, distances []%[1]s, multiplicity, inTrees []float64)", rowType)
	row, multiplicity, inTrees := op.Mem{Base: base("distances")}, base("multiplicity"), base("inTrees")
	sums, infinity := zeroRow(), constant(math.Inf(1))
	eachIndex("distances", func(v reg.Register) {
		people, inTree := broadcast(element(multiplicity, v, 8)), broadcast(element(inTrees, v, 8))
		for q := range sums {
			term := asm.YMM()
			asm.VMULPD(quadOf(row, q), people, term)
			asm.VADDPD(inTree, term, term)
			addIfFinite(term, infinity, sums[q])
		}
		nextRow(row)
	})
	storeRow(sums, pointer("sums"))
	leave()
}

func sumReciprocalsAVX2() {
	open("sumReciprocalsAVX2", "func(sums *%[1]s, distances []%[1]s)", rowType)
	row := op.Mem{Base: base("distances")}
	sums, one, infinity := zeroRow(), constant(1), constant(math.Inf(1))
	eachIndex("distances", func(reg.Register) {
		for q := range sums {
			term := asm.YMM()
			asm.VDIVPD(quadOf(row, q), one, term)
			addIfFinite(term, infinity, sums[q])
		}
		nextRow(row)
	})
	storeRow(sums, pointer("sums"))
	leave()
}
