// Command pathsasm generates the vector kernels of internal/kernel/paths,
// whose kernel.go, labels.go, terms.go and rows.go say what they compute.
package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	laneTables       = "struct{ rows [][64]float64; front []uint64; matches [][2]uint64; weights *[64]float64 }"
	sharedParameters = "t *" + laneTables + ", contacts []int32, want uint64, own *[64]float64"
	countSignature   = "func(" + sharedParameters + ") uint64"
	sumSignature     = "func(" + sharedParameters + ", multiplicity float64) float64"
	rowShift         = 9 // a row is 512 bytes
	matchBytes       = 16
)

func main() {
	asm.ConstraintExpr("!purego")
	countPathsAVX512()
	sumDependenciesAVX512()
	table := signShiftTable()
	countPathsAVX2(table)
	sumDependenciesAVX2(table)
	rowKernels(table)
	labelKernels()
	addTermsAVX2(table)
	asm.Generate()
}

// matchList is the filled part of the scratch array: pairs of a row's address and its lanes.
type matchList struct{ start, end, lanes reg.Register }

// begin opens a function and lists the contacts that have a wanted lane at the front.
// It does not branch on them, since which ones do cannot be predicted.
func begin(name, signature string) matchList {
	asm.TEXT(name, attr.NOSPLIT, signature)
	tables := asm.Dereference(asm.Param("t"))
	rows := asm.Load(tables.Field("rows").Base(), asm.GP64())
	front := asm.Load(tables.Field("front").Base(), asm.GP64())
	contact := asm.Load(asm.Param("contacts").Base(), asm.GP64())
	last := asm.Load(asm.Param("contacts").Len(), asm.GP64())
	want := asm.Load(asm.Param("want"), asm.GP64())
	list := matchList{asm.Load(tables.Field("matches").Base(), asm.GP64()), asm.GP64(), asm.GP64()}
	asm.MOVQ(list.start, list.end)
	asm.XORQ(list.lanes, list.lanes)
	asm.LEAQ(op.Mem{Base: contact, Index: last, Scale: 4}, last)
	loop("contacts", contact, last, 4, func() {
		row := asm.GP64()
		shared := asm.GP64()
		following := asm.GP64()
		asm.MOVLQSX(op.Mem{Base: contact}, row)
		asm.MOVQ(op.Mem{Base: front, Index: row, Scale: 8}, shared)
		asm.SHLQ(op.U8(rowShift), row)
		asm.ADDQ(rows, row)
		asm.MOVQ(row, op.Mem{Base: list.end})
		asm.LEAQ(op.Mem{Base: list.end, Disp: matchBytes}, following)
		asm.ANDQ(want, shared)
		asm.MOVQ(shared, op.Mem{Base: list.end, Disp: 8})
		asm.CMOVQNE(following, list.end)
		asm.ORQ(shared, list.lanes)
	})
	return list
}

// each runs body for every match, given its row and the place of its lanes.
func (list matchList) each(label string, body func(row, lanes op.Mem)) {
	at, row := asm.GP64(), asm.GP64()
	asm.MOVQ(list.start, at)
	loop(label, at, list.end, matchBytes, func() {
		asm.MOVQ(op.Mem{Base: at}, row)
		body(op.Mem{Base: row}, op.Mem{Base: at, Disp: 8})
	})
}

func loop(label string, at, end reg.Register, step uint8, body func()) {
	asm.CMPQ(at, end)
	asm.JEQ(op.LabelRef(label + "Done"))
	asm.Label(label)
	body()
	asm.ADDQ(op.U8(step), at)
	asm.CMPQ(at, end)
	asm.JNE(op.LabelRef(label))
	asm.Label(label + "Done")
}

// returnLanes stores the result of countPaths, and skips to the end if no lane had a term.
func returnLanes(list matchList) {
	asm.Store(list.lanes, asm.ReturnIndex(0))
	asm.TESTQ(list.lanes, list.lanes)
	asm.JEQ(op.LabelRef("end"))
}

// returnTotal adds up eight partial sums in the order that the portable kernel uses.
func returnTotal(low, high reg.VecVirtual) {
	half := asm.XMM()
	asm.VADDPD(high, low, low)
	asm.VEXTRACTF128(op.U8(1), low, half)
	asm.VADDPD(half, low.AsX(), half)
	asm.VHADDPD(half, half, half)
	asm.VZEROUPPER()
	asm.Store(half, asm.ReturnIndex(0))
	asm.RET()
}

func end() {
	asm.VZEROUPPER()
	asm.Label("end")
	asm.RET()
}

func ownRow() op.Mem { return op.Mem{Base: asm.Load(asm.Param("own"), asm.GP64())} }

func weightRow() op.Mem {
	return op.Mem{Base: asm.Load(asm.Dereference(asm.Param("t")).Field("weights"), asm.GP64())}
}

func address(parameter string) op.Mem {
	resolved, err := asm.Param(parameter).Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}
