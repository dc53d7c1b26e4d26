package paths

import (
	"math/bits"

	"github.com/graphveil/graphveil/internal/base/bit"
)

// labelRow holds a person's distance from each of 64 sources, plus [origin], in 16 bits a lane.
// The lanes are packed four to a word, lowest first, so that plain Go can work on four at once.
type labelRow [lanes / lanesPerWord]uint64

const (
	lanesPerWord = 4
	labelBits    = 16
	everyLane    = 0x0001_0001_0001_0001 // times a label, a word with that label in each lane
	topBits      = everyLane << (labelBits - 1)

	// origin is a source's own label. It is two, so that a row of zeros is not one step from any label.
	origin = 2
	// noPath is the label of a lane that has not arrived. It leaves the top bit free for comparisons.
	noPath = 1<<(labelBits-1) - 1
	// longestLabelled is the greatest distance whose label is more than a step from noPath.
	longestLabelled = noPath - origin - 2
)

// fill gives every lane the same label.
func (r *labelRow) fill(label uint64) {
	for i := range r {
		r[i] = label * everyLane
	}
}

func (r *labelRow) set(lane int, label uint64) {
	shift := lane % lanesPerWord * labelBits
	word := &r[lane/lanesPerWord]
	*word = *word&^(0xffff<<shift) | label<<shift
}

// labelKernel is the inner loops over rows of labels. They work on integers, so every kernel gives the same results.
type labelKernel struct {
	isVector bool
	// lower brings each contact's labels down to one more than own, where they are higher.
	// It lists in changed the contacts whose rows fell, and returns how many they are.
	lower func(rows []labelRow, own *labelRow, contacts, changed []int32) int
	// markTight sets tight[i] to the lanes in which the label of contacts[i] is own's plus step, which is 1 or -1.
	markTight func(rows []labelRow, own *labelRow, contacts []int32, step int, tight []uint64)
	// sum returns how many lanes have arrived, and the total of their labels.
	sum func(own *labelRow) (arrived, total uint64)
}

func portableLabelKernel() labelKernel { return labelKernel{false, lowerLabels, markTight, sumLabels} }

func lowerLabels(rows []labelRow, own *labelRow, contacts, changed []int32) int {
	count := 0
	for _, w := range contacts {
		row := &rows[w]
		var fallen uint64
		for i, word := range row {
			// A lane keeps its top bit through the subtraction if its label is at least the one offered.
			excess := (word | topBits) - (own[i] + everyLane)
			higher := excess & topBits
			excess &= higher - higher>>(labelBits-1)
			row[i] = word - excess
			fallen |= excess
		}
		changed[count] = w
		count += bit.If(fallen != 0)
	}
	return count
}

func markTight(rows []labelRow, own *labelRow, contacts []int32, step int, tight []uint64) {
	// Multiplying by gather moves the top bits of a word's lanes to its four highest bits.
	const gather = 1 | 1<<15 | 1<<30 | 1<<45
	offset := uint64(step) * everyLane
	for at, u := range contacts {
		row := &rows[u]
		var equal uint64
		for i := range row {
			different := row[i] ^ (own[i] + offset)
			same := (topBits - different&^topBits) &^ different & topBits
			equal = equal>>lanesPerWord | same*gather&(0xf<<60)
		}
		tight[at] = equal
	}
}

func sumLabels(own *labelRow) (arrived, total uint64) {
	const evenLanes = 0x0000_ffff_0000_ffff
	var missing, halves uint64
	for _, word := range own {
		missing += uint64(bits.OnesCount64((word + everyLane) & topBits))
		halves += word&evenLanes + word>>labelBits&evenLanes
	}
	return lanes - missing, halves>>32 + halves&(1<<32-1) - missing*noPath
}
