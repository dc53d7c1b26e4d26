package builder

import (
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/option"
)

// A few bytes can stand for much: a declared count of people, a default that every tie inherits, a tie from each of
// one set to each of another, or anything at all once it is compressed. So a file has an allowance that grows with its
// size, and all that reading makes is charged to it. The unit is about a byte of memory, or of a written file.
const (
	// freeAllowance lets any file hold half a million people or a million ties.
	freeAllowance = 64 << 20
	// allowancePerByte is for each byte of text. It is more than any file needs that spells out what it holds:
	// the densest is a matrix, whose two bytes give a tie and a weight.
	allowancePerByte = 100
	// allowancePerPackedByte caps that by the size of a compressed file.
	allowancePerPackedByte = 400

	personCost = 128
	tieCost    = 64
	// valueCost is that of an attribute's value, to which the lengths of the value and its name are added.
	valueCost = 48
	// stepCost is that of work which leaves nothing in memory, such as skipping an element.
	stepCost = 16
)

var errAllowance = option.Errorf("the file declares or expands to far more than its size accounts for, "+
	"so it is past the limit or cut off; if it is right, raise the limit with %s or %s",
	option.Named("MaxNodes"), option.Named("MaxEdges"))

// allowance is what a file may still cost.
type allowance struct {
	remaining int64
	steps     int
	spent     bool
	// earned is the part so far that comes from the file's size.
	earned int64
	size   func() (unpacked, packed int64)
}

// newAllowance adds room for as many people and ties as the caller has asked for by number.
func newAllowance(opts Options) allowance {
	const mostCounted = 1 << 40 // so that the products cannot overflow
	asked := personCost*min(int64(opts.MaxNodes), mostCounted) + tieCost*min(int64(opts.MaxEdges), mostCounted)
	return allowance{remaining: freeAllowance + max(asked, 0), size: opts.Size}
}

// topUp adds what the file has earned since the last time, as it does while a long table is read in pieces.
func (a *allowance) topUp() {
	if a.size != nil {
		unpacked, packed := a.size()
		earned := min(allowancePerByte*unpacked, allowancePerPackedByte*packed)
		a.remaining += earned - a.earned
		a.earned = earned
	}
}

// Charge takes a cost from the allowance, and fails if that is used up.
func (a *allowance) Charge(cost int64) error {
	a.remaining -= cost
	if a.remaining < 0 {
		a.topUp()
	}
	a.spent = a.spent || a.remaining < 0
	if a.spent {
		return errAllowance
	}
	return nil
}

// checkAffordable fails if count things would use up the allowance. It charges nothing.
func (a *allowance) checkAffordable(count int, each int64) error {
	if int64(count) <= a.remaining/each {
		return nil
	}
	a.topUp()
	if int64(count) > a.remaining/each {
		return errAllowance
	}
	return nil
}

// Step charges for a piece of work that adds nothing to the network, and fails once reading is cancelled.
func (b *Builder) Step() error {
	b.steps++
	if err := b.checkCancelled(b.steps); err != nil {
		return err
	}
	return b.Charge(stepCost)
}

// store puts a field in a table. If that uses up the allowance, the field is lost and every later charge fails.
func (a *allowance) store(t *attribute.Table, row int, f attribute.Field) {
	cost := int64(stepCost)
	if f.Value != "" {
		cost += int64(valueCost + len(f.Name) + len(f.Value))
	}
	if a.Charge(cost) == nil {
		t.Put(row, f)
	}
}

// chargeIDs charges for the ids at the ends of the ties, which a written file repeats however long they are.
func (b *Builder) chargeIDs(ids []string) error {
	longest := 1
	for _, id := range ids {
		longest = max(longest, len(id))
	}
	if ids == nil || b.checkAffordable(len(b.listed), int64(longest)) == nil {
		return b.Charge(0)
	}
	var total int64
	for _, t := range b.listed {
		total += int64(len(ids[t.From]) + len(ids[t.To]))
	}
	return b.Charge(total / 2)
}
