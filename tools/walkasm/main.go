// Command walkasm generates the vector kernels of internal/kernel/walk, whose walk.go says what they compute.
// They use SSE, which every amd64 processor has.
package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorFloats = 4
	vectorBytes  = 16
	floatBytes   = 4
	rowShift     = 5 // a row is 32 bytes
)

func main() {
	asm.ConstraintExpr("!purego")
	addRows()
	addSquares()
	blend()
	asm.Generate()
}

// loop runs the body for each index from 0 to below count, in steps of the given size.
func loop(count reg.Register, step int, body func(index reg.Register)) {
	index := asm.GP64()
	asm.XORQ(index, index)
	asm.JMP(op.LabelRef("test"))
	asm.Label("next")
	body(index)
	asm.ADDQ(op.U8(step), index)
	asm.Label("test")
	asm.CMPQ(index, count)
	asm.JLT(op.LabelRef("next"))
}

func base(slice string) reg.Register   { return asm.Load(asm.Param(slice).Base(), asm.GP64()) }
func length(slice string) reg.Register { return asm.Load(asm.Param(slice).Len(), asm.GP64()) }

func element(base, index reg.Register) op.Mem {
	return op.Mem{Base: base, Index: index, Scale: floatBytes}
}

func load(from op.Mem) reg.Register {
	vector := asm.XMM()
	asm.MOVUPS(from, vector)
	return vector
}

// broadcast copies the first float of a vector to the others.
func broadcast(vector reg.Register) { asm.SHUFPS(op.U8(0), vector, vector) }

func addRows() {
	asm.TEXT("addRows", attr.NOSPLIT, "func(sum *[8]float32, rows [][8]float32, at []int32, weights []float32)")
	sum := op.Mem{Base: asm.Load(asm.Param("sum"), asm.GP64())}
	rows, at, weights := base("rows"), base("at"), base("weights")
	halves := []reg.Register{load(sum), load(sum.Offset(vectorBytes))}
	loop(length("at"), 1, func(i reg.Register) {
		row, weight := asm.GP64(), asm.XMM()
		asm.MOVLQSX(element(at, i), row)
		asm.SHLQ(op.U8(rowShift), row)
		asm.MOVSS(element(weights, i), weight)
		broadcast(weight)
		for k, half := range halves {
			product := load(op.Mem{Base: rows, Index: row, Scale: 1, Disp: k * vectorBytes})
			asm.MULPS(weight, product)
			asm.ADDPS(product, half)
		}
	})
	for k, half := range halves {
		asm.MOVUPS(half, sum.Offset(k*vectorBytes))
	}
	asm.RET()
}

func addSquares() {
	asm.TEXT("addSquares", attr.NOSPLIT, "func(sums *[4]float32, x, y []float32)")
	sums := op.Mem{Base: asm.Load(asm.Param("sums"), asm.GP64())}
	x, y := base("x"), base("y")
	total := load(sums)
	loop(length("x"), vectorFloats, func(i reg.Register) {
		difference := load(element(x, i))
		asm.SUBPS(load(element(y, i)), difference)
		asm.MULPS(difference, difference)
		asm.ADDPS(difference, total)
	})
	asm.MOVUPS(total, sums)
	asm.RET()
}

func blend() {
	asm.TEXT("blend", attr.NOSPLIT, "func(x, y []float32, share float32)")
	x, y := base("x"), base("y")
	share := asm.Load(asm.Param("share"), asm.XMM())
	broadcast(share)
	loop(length("x"), vectorFloats, func(i reg.Register) {
		mixed, theirs := load(element(x, i)), load(element(y, i))
		asm.SUBPS(theirs, mixed)
		asm.MULPS(share, mixed)
		asm.ADDPS(theirs, mixed)
		asm.MOVUPS(mixed, element(x, i))
	})
	asm.RET()
}
