package builder

import (
	"cmp"
	"fmt"

	"github.com/graphveil/graphveil/internal/base/option"
)

const (
	defaultMaxNodes = 20_000_000
	defaultMaxEdges = 200_000_000

	// MaxDepth is the most levels of nesting. It bounds the stack of a recursive parser.
	MaxDepth = 200

	// cancelInterval is how many people or ties are added between two looks at the context.
	cancelInterval = 4096
)

// ErrDepth is the error for nesting past [MaxDepth].
var ErrDepth = fmt.Errorf("the file is nested deeper than the limit of %d levels", MaxDepth)

// CheckPeople fails if count people are too many. A reader calls it on a declared size before it allocates.
func (b *Builder) CheckPeople(count int) error {
	if count > b.opts.MaxNodes {
		return pastLimit("people", b.opts.MaxNodes, "MaxNodes")
	}
	return b.checkAffordable(count-len(b.ids), personCost)
}

// CheckTies fails if count ties are too many.
func (b *Builder) CheckTies(count int) error {
	if count > b.opts.MaxEdges {
		return pastLimit("ties", b.opts.MaxEdges, "MaxEdges")
	}
	return nil
}

// CheckRoomForTies is like [Builder.CheckTies], for ties that a reader holds before it adds them.
func (b *Builder) CheckRoomForTies(count int) error {
	return cmp.Or(b.CheckTies(count), b.checkAffordable(count, tieCost))
}

func pastLimit(things string, limit int, name string) error {
	return option.Errorf("the file has more %s than the limit of %d; %s raises it", things, limit, option.Named(name))
}

// checkCancelled looks at the context once in every cancelInterval additions.
func (b *Builder) checkCancelled(added int) error {
	if added%cancelInterval != 0 {
		return nil
	}
	return b.ctx.Err()
}
