package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The AVX2 twin of addTerms in terms.go of internal/kernel/paths. A row of 16 lanes is two cache lines of two quads.

const (
	slimRowShift = 7 // a row is 128 bytes
	lineBytes    = 64
	termBytes    = 8
	slotOffset   = 4
	lanesOffset  = 6
	termsAhead   = 24
)

// linesOf returns the two cache lines of a term's row. One that holds none of its lanes is replaced by the other,
// since even a load that is masked out would fetch it.
func linesOf(rows reg.Register, term op.Mem) [2]op.Mem {
	low, high := asm.GP64(), asm.GP64()
	asm.MOVLQSX(term, low)
	asm.SHLQ(op.U8(slimRowShift), low)
	asm.ADDQ(rows, low)
	asm.LEAQ(op.Mem{Base: low, Disp: lineBytes}, high)
	asm.CMPB(term.Offset(lanesOffset), op.U8(0))
	asm.CMOVQEQ(high, low)
	asm.CMPB(term.Offset(lanesOffset+1), op.U8(0))
	asm.CMOVQEQ(low, high)
	return [2]op.Mem{{Base: low}, {Base: high}}
}

func addTermsAVX2(shiftTable op.Mem) {
	open("addTermsAVX2", "func(sums, rows [][16]float64, terms []struct{ person int32; slot, lanes uint16 })")
	sums, rows := base("sums"), base("rows")
	term := op.Mem{Base: base("terms")}
	last := asm.Load(asm.Param("terms").Len(), asm.GP64())
	asm.LEAQ(term.Idx(last, termBytes), last)
	// A term is read as one word, whose top 16 bits are its lanes.
	var shifts [4]reg.VecVirtual
	for q := range shifts {
		shifts[q] = asm.YMM()
		asm.VMOVDQU(quadOf(shiftTable, 8*lanesOffset/4+q), shifts[q])
	}
	loop("terms", term.Base, last, termBytes, func() {
		for _, line := range linesOf(rows, term.Offset(termsAhead*termBytes)) {
			asm.PREFETCHT0(line) // which never faults, whatever lies past the last term
		}
		lines := linesOf(rows, term)
		sum, word := op.Mem{Base: asm.GP64()}, asm.YMM()
		asm.MOVWQZX(term.Offset(slotOffset), sum.Base)
		asm.SHLQ(op.U8(slimRowShift), sum.Base)
		asm.ADDQ(sums, sum.Base)
		asm.VPBROADCASTQ(term, word)
		for q, shift := range shifts {
			quad := asm.YMM()
			asm.VPSLLVQ(shift, word, quad)
			asm.VMASKMOVPD(quadOf(lines[q/2], q%2), quad, quad)
			asm.VADDPD(quadOf(sum, q), quad, quad)
			asm.VMOVUPD(quad, quadOf(sum, q))
		}
	})
	leave()
}
