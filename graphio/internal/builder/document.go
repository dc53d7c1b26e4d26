package builder

import (
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/input"
)

// DescribeNetwork gives the network itself attributes. One that is too long is left out.
func (b *Builder) DescribeNetwork(fields ...attribute.Field) error {
	for _, f := range fields {
		if len(f.Value) > input.MaxToken {
			b.LeaveOut(longValues)
		} else {
			b.store(&b.Document.Network, 0, f)
		}
	}
	return b.Charge(0)
}

const longValues = "lists and attributes of the network that are longer than 64 KiB"

// checkLength refuses a long value, but only leaves out a long list, which analysis has no use for.
func (b *Builder) checkLength(f attribute.Field) (keep bool, err error) {
	switch {
	case len(f.Value) <= input.MaxToken:
		return true, nil
	case f.Kind == attribute.Nested:
		b.LeaveOut(longValues)
		return false, nil
	}
	return false, input.ErrLongToken
}

// LeaveOut records something in the file that is not kept, so that writing can name it.
func (b *Builder) LeaveOut(what string) {
	if !slices.Contains(b.Document.Unread, what) {
		b.Document.Unread = append(b.Document.Unread, what)
	}
}

// KeepAsText records that an id which looks like a number is stored as text.
func (b *Builder) KeepAsText(id string) {
	if b.Document.TextIDs == nil {
		b.Document.TextIDs = map[string]bool{}
	}
	b.Document.TextIDs[id] = true
}

// IDsOnlyCount reports whether the ids so far are the numbers from 0, or from 1, in order.
func (b *Builder) IDsOnlyCount() bool {
	first := 0
	if b.Knows("1") && !b.Knows("0") {
		first = 1
	}
	for v, id := range b.ids {
		if id != strconv.Itoa(first+v) {
			return false
		}
	}
	return true
}

// DeclareKinds gives the attributes of people and of ties their kinds, for a reader that learns them by the column.
func (b *Builder) DeclareKinds(ofPeople, ofTies map[string]attribute.Kind) {
	b.personAttributes.Declare(ofPeople)
	b.tieAttributes.Declare(ofTies)
}

// finishDocument returns what the file says of itself.
func (b *Builder) finishDocument() attribute.Document {
	if b.personAttributes.Overflowed || b.tieAttributes.Overflowed || b.Document.Network.Overflowed {
		b.Note("Only the first %d attributes were kept.", attribute.MaxColumns)
		b.LeaveOut("the attributes past the limit on their number")
	}
	if !b.Document.NumericIDs {
		b.Document.TextIDs = nil
	}
	return b.Document
}
