package community

// ranking is a heap of numbered items, highest key first and then lowest number, whose keys can change.
// container/heap would cost an interface call for each comparison.
type ranking struct {
	entries []rankingEntry
	place   []int32 // 1 + where each item stands, or 0
}

type rankingEntry struct {
	key  float64
	item int32
}

func (a rankingEntry) before(b rankingEntry) bool {
	return a.key > b.key || a.key == b.key && a.item < b.item
}

func (h *ranking) reset(items int) { h.entries, h.place = h.entries[:0], zeroed(h.place, items) }

func (h *ranking) top() int32 { return h.entries[0].item }

func (h *ranking) set(item int32, key float64) {
	at := int(h.place[item]) - 1
	if at < 0 {
		at, h.entries = len(h.entries), append(h.entries, rankingEntry{})
	}
	h.settle(at, rankingEntry{key, item})
}

func (h *ranking) remove(item int32) {
	at, last := int(h.place[item])-1, len(h.entries)-1
	if at < 0 {
		return
	}
	moved := h.entries[last]
	if h.entries, h.place[item] = h.entries[:last], 0; at < last {
		h.settle(at, moved)
	}
}

// settle puts e in the hole at the given place, or wherever above or below it e belongs.
func (h *ranking) settle(at int, e rankingEntry) {
	entries := h.entries
	for at > 0 && e.before(entries[(at-1)/2]) {
		entries[at] = entries[(at-1)/2]
		h.place[entries[at].item], at = int32(at+1), (at-1)/2
	}
	for child := 2*at + 1; child < len(entries); child = 2*at + 1 {
		if child+1 < len(entries) && entries[child+1].before(entries[child]) {
			child++
		}
		if !entries[child].before(e) {
			break
		}
		entries[at] = entries[child]
		h.place[entries[at].item], at = int32(at+1), child
	}
	entries[at], h.place[e.item] = e, int32(at+1)
}

// find returns the root of v in a forest of parents, and shortens the way there.
func find(parent []int32, v int32) int32 {
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

func roots(parent []int32) []int32 {
	for v := range parent {
		parent[v] = find(parent, int32(v))
	}
	return parent
}
