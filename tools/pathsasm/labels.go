package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The AVX2 twins of the kernels in labels.go of internal/kernel/paths. A row of 64 labels is four registers.

const (
	labelVectors  = 4
	labelRowShift = 7 // a row is 128 bytes
	noPath        = 1<<15 - 1

	labelParams = "rows [][16]uint64, own *[16]uint64, contacts []int32"
)

func labelKernels() {
	lowerLabelsAVX2()
	markTightAVX2()
	sumLabelsAVX2()
}

// everyLabel returns a register with the same label in each lane.
func everyLabel(label op.Op) reg.VecVirtual {
	word, labels := asm.GP64(), asm.YMM()
	asm.MOVQ(label, word)
	asm.VMOVQ(word, labels.AsX())
	asm.VPBROADCASTW(labels.AsX(), labels)
	return labels
}

// ownPlus loads the row own, and adds step to each label.
func ownPlus(step op.Op) (labels [labelVectors]reg.VecVirtual) {
	own, steps := pointer("own"), everyLabel(step)
	for i := range labels {
		labels[i] = asm.YMM()
		asm.VPADDW(quadOf(own, i), steps, labels[i])
	}
	return labels
}

// eachContact runs body for each of contacts, given their place in the list, their number and their row.
func eachContact(body func(i reg.Register, person reg.GPVirtual, row op.Mem)) {
	rows, contacts := base("rows"), base("contacts")
	eachIndex("contacts", func(i reg.Register) {
		person, row := asm.GP64(), asm.GP64()
		asm.MOVLQSX(op.Mem{Base: contacts, Index: i, Scale: 4}, person)
		asm.MOVQ(person, row)
		asm.SHLQ(op.U8(labelRowShift), row)
		asm.ADDQ(rows, row)
		body(i, person, op.Mem{Base: row})
	})
}

func lowerLabelsAVX2() {
	open("lowerLabelsAVX2", "func(%s, changed []int32) int", labelParams)
	offered := ownPlus(op.U32(1))
	changed, count := base("changed"), asm.GP64()
	asm.XORQ(count, count)
	eachContact(func(_ reg.Register, person reg.GPVirtual, row op.Mem) {
		fallen := zeroQuad()
		for i := range offered {
			before, after := asm.YMM(), asm.YMM()
			asm.VMOVDQU(quadOf(row, i), before)
			asm.VPMINUW(before, offered[i], after)
			asm.VMOVDQU(after, quadOf(row, i))
			asm.VPXOR(before, after, after)
			asm.VPOR(after, fallen, fallen)
		}
		following := asm.GP64()
		asm.MOVL(person.As32(), op.Mem{Base: changed, Index: count, Scale: 4})
		asm.LEAQ(op.Mem{Base: count, Disp: 1}, following)
		asm.VPTEST(fallen, fallen)
		asm.CMOVQNE(following, count)
	})
	asm.Store(count, asm.ReturnIndex(0))
	leave()
}

// equalLanes returns a bit for each lane in which the row has the label wanted.
func equalLanes(row op.Mem, wanted [labelVectors]reg.VecVirtual) reg.Register {
	const inOrder = 0b11_01_10_00 // undoes the interleaving of VPACKSSWB
	halves := [2]reg.GPVirtual{asm.GP64(), asm.GP64()}
	for i, half := range halves {
		low, high := asm.YMM(), asm.YMM()
		asm.VPCMPEQW(quadOf(row, 2*i), wanted[2*i], low)
		asm.VPCMPEQW(quadOf(row, 2*i+1), wanted[2*i+1], high)
		asm.VPACKSSWB(high, low, low)
		asm.VPERMQ(op.U8(inOrder), low, low)
		asm.VPMOVMSKB(low, half.As32())
	}
	asm.SHLQ(op.U8(32), halves[1])
	asm.ORQ(halves[1], halves[0])
	return halves[0]
}

func markTightAVX2() {
	open("markTightAVX2", "func(%s, step int, tight []uint64)", labelParams)
	wanted := ownPlus(address("step"))
	tight := base("tight")
	eachContact(func(i reg.Register, _ reg.GPVirtual, row op.Mem) {
		asm.MOVQ(equalLanes(row, wanted), op.Mem{Base: tight, Index: i, Scale: 8})
	})
	leave()
}

func sumLabelsAVX2() {
	open("sumLabelsAVX2", "func(own *[16]uint64) (arrived, total uint64)")
	own, ones, none := pointer("own"), everyLabel(op.U32(1)), everyLabel(op.U32(noPath))
	sums := zeroQuad()
	for i := range labelVectors {
		labels := asm.YMM()
		asm.VPCMPGTW(quadOf(own, i), none, labels)
		asm.VPAND(quadOf(own, i), labels, labels)
		asm.VPMADDWD(ones, labels, labels)
		asm.VPADDD(labels, sums, sums)
	}
	half, total := asm.XMM(), asm.GP64()
	asm.VEXTRACTI128(op.U8(1), sums, half)
	asm.VPADDD(sums.AsX(), half, half)
	asm.VPHADDD(half, half, half)
	asm.VPHADDD(half, half, half)
	asm.VMOVD(half, total.As32())
	asm.Store(total, asm.Return("total"))

	arrived := equalLanes(own, [labelVectors]reg.VecVirtual{none, none, none, none})
	asm.NOTQ(arrived)
	asm.POPCNTQ(arrived, arrived)
	asm.Store(arrived, asm.Return("arrived"))
	leave()
}
