package paths

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// worthTable gives the worth of each label. Its last entry is zero, and serves for noPath.
type worthTable struct {
	byLabel []uint64
	// isDistance is set if every distance is worth itself, so that a row can be summed without looking it up.
	isDistance bool
}

func (t *worthTable) fill(worth func(distance int) uint64, longest int) {
	t.byLabel = buffer.Zeroed(t.byLabel, origin+longest+2)
	t.isDistance = true
	for distance := 1; distance <= longest; distance++ {
		each := worth(distance)
		t.byLabel[origin+distance] = each
		t.isDistance = t.isDistance && each == uint64(distance)
	}
}

func (t *worthTable) sum(row *labelRow) (total uint64) {
	byLabel := t.byLabel
	last := uint64(len(byLabel) - 1)
	for _, word := range row {
		total += byLabel[min(word&0xffff, last)] + byLabel[min(word>>16&0xffff, last)] +
			byLabel[min(word>>32&0xffff, last)] + byLabel[min(word>>48, last)]
	}
	return total
}

// resetLong readies the searcher for [distanceSearcher.addLongBatch].
func (d *distanceSearcher) resetLong(g *graph.Graph) {
	d.labels.reset(g)
	d.totals = buffer.Zeroed(d.totals, g.Len())
}

// addLongBatch is addBatch for a long network, and for 64 sources.
func (d *distanceSearcher) addLongBatch(ctx context.Context, sources []Source, worths *worthTable) error {
	if err := d.labels.search(ctx, sources, true); err != nil {
		return err
	}
	for _, v := range d.labels.order {
		row := &d.labels.rows[v]
		arrived, labels := d.labels.kernel.sum(row)
		d.totals[v].Sources += arrived
		if worths.isDistance {
			d.totals[v].Worth += labels - origin*arrived
		} else {
			d.totals[v].Worth += worths.sum(row)
		}
	}
	for _, s := range sources {
		d.totals[s.Person].Sources-- // their own lane
	}
	return nil
}
