package community

import "github.com/graphveil/graphveil/internal/base/buffer"

// indexedHeap is a binary heap of numbered items, highest key first and then lowest number, whose keys can change.
// container/heap would cost an interface call for each comparison.
type indexedHeap struct {
	entries []heapEntry
	place   []int32 // 1 + where each item stands, or 0
}

type heapEntry struct {
	key  float64
	item int32
}

func (a heapEntry) before(b heapEntry) bool {
	return a.key > b.key || a.key == b.key && a.item < b.item
}

func (h *indexedHeap) reset(items int) {
	h.entries = buffer.Sized(h.entries, items)[:0]
	h.place = buffer.Zeroed(h.place, items)
}

func (h *indexedHeap) top() int32 { return h.entries[0].item }

// set inserts an item, or changes its key.
func (h *indexedHeap) set(item int32, key float64) {
	at := int(h.place[item]) - 1
	if at < 0 {
		at = len(h.entries)
		h.entries = append(h.entries, heapEntry{})
	}
	h.settle(at, heapEntry{key, item})
}

func (h *indexedHeap) remove(item int32) {
	at, last := int(h.place[item])-1, len(h.entries)-1
	if at < 0 {
		return
	}
	moved := h.entries[last]
	h.entries = h.entries[:last]
	h.place[item] = 0
	if at < last {
		h.settle(at, moved)
	}
}

// settle puts e in the hole at the given place, or wherever above or below it e belongs.
func (h *indexedHeap) settle(at int, e heapEntry) {
	entries := h.entries
	for at > 0 && e.before(entries[(at-1)/2]) {
		entries[at] = entries[(at-1)/2]
		h.place[entries[at].item] = int32(at + 1)
		at = (at - 1) / 2
	}
	for child := 2*at + 1; child < len(entries); child = 2*at + 1 {
		if child+1 < len(entries) && entries[child+1].before(entries[child]) {
			child++
		}
		if !entries[child].before(e) {
			break
		}
		entries[at] = entries[child]
		h.place[entries[at].item] = int32(at + 1)
		at = child
	}
	entries[at] = e
	h.place[e.item] = int32(at + 1)
}
