package group

import "math/bits"

// slots is how many communities a [forecast] follows: the members' own, and then the largest.
const slots = 32

// slotValues holds a number for some of the slots. A member touches few.
// Its methods take slots modulo their number, which spares the compiler a check of the bounds.
type slotValues struct {
	held  uint32
	value [slots]float64
}

func (v *slotValues) set(slot int, value float64) {
	v.held |= 1 << (uint(slot) % slots)
	v.value[uint(slot)%slots] = value
}

// addScaled adds each of the other's values, times a factor.
// It is for a slotValues that started as the zero value, and has dropped nothing.
func (v *slotValues) addScaled(other *slotValues, factor float64) {
	v.held |= other.held
	for rest := other.held; rest != 0; rest &= rest - 1 {
		slot := uint(bits.TrailingZeros32(rest)) % slots
		v.value[slot] += float64(factor * other.value[slot])
	}
}

// only returns the slot that is held, and whether there is exactly one.
func (v *slotValues) only() (slot int, isOnly bool) {
	return bits.TrailingZeros32(v.held), bits.OnesCount32(v.held) == 1
}

func (v *slotValues) drop(slot int) { v.held &^= 1 << (uint(slot) % slots) }

func (v *slotValues) holds(slot int) bool { return v.held&(1<<(uint(slot)%slots)) != 0 }

func (v *slotValues) all(yield func(slot int, value float64) bool) {
	for rest := v.held; rest != 0; rest &= rest - 1 {
		slot := uint(bits.TrailingZeros32(rest)) % slots
		if !yield(int(slot), v.value[slot]) {
			return
		}
	}
}
