package lists

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// countShape is the one shape whose value may be left empty.
var countShape = shape{1, "ties count counts degree contacts friends connections value", "id,ties"}

// unknownCounts are what people write where they do not know.
var unknownCounts = []string{"", "?", "-", "na", "n/a", "nan", "null", "unknown"}

// Counts reads id,ties lines. A count is rough, so it may start with ~, have decimals, or be left out.
// shown gives the ties that the network already shows of a person, below which no count may lie.
func (r Reader) Counts(ctx context.Context, source io.Reader, shown func(int32) int) (map[int32]int, error) {
	counts := map[int32]int{}
	err := r.read(ctx, source, countShape, func(e entry) error {
		text := strings.TrimSpace(strings.TrimPrefix(e.value, "~"))
		if slices.Contains(unknownCounts, strings.ToLower(text)) {
			return nil
		}
		x, ok := table.Number(text)
		if !ok || !(x >= 0) {
			return fmt.Errorf(
				"a count must be a number of ties, 0 or more, or be left empty, not %s", input.Quote(e.value))
		}
		count := int(min(math.Round(x), math.MaxInt32))
		if count < shown(e.first) {
			return fmt.Errorf("the count for %s is %d, but the network already shows %d ties of theirs; "+
				"a count is of all of a person's ties, those in the file too", input.Quote(e.id), count, shown(e.first))
		}
		return setOnce(counts, e.first, count)
	})
	return counts, err
}
