package solver

import "math/bits"

// radixHeap is a priority queue for Dijkstra's method, whose keys never fall
// below the last one taken (Ahuja, Mehlhorn, Orlin and Tarjan, 1990). Balanced
// arcs, which are most of those followed, cost one append.
type radixHeap struct {
	bucket [64][]keyed // by the highest bit in which a key differs from floor
	used   uint64
	floor  int64
	taken  int // of bucket 0, which is first in, first out to keep paths short
}

type keyed struct {
	key  int64
	node int32
}

func (h *radixHeap) reset() {
	for h.used |= 1; h.used != 0; h.used &= h.used - 1 {
		i := bits.TrailingZeros64(h.used) & 63
		h.bucket[i] = h.bucket[i][:0]
	}
	h.floor, h.taken = 0, 0
}

func (h *radixHeap) push(e keyed) {
	i := bits.Len64(uint64(e.key^h.floor)) & 63
	h.bucket[i] = append(h.bucket[i], e)
	h.used |= 1 << i
}

func (h *radixHeap) pop() (keyed, bool) {
	if h.taken == len(h.bucket[0]) && !h.refill() {
		return keyed{}, false
	}
	h.taken++
	return h.bucket[0][h.taken-1], true
}

func (h *radixHeap) refill() bool {
	h.bucket[0], h.taken = h.bucket[0][:0], 0
	if h.used &^= 1; h.used == 0 {
		return false
	}
	i := bits.TrailingZeros64(h.used) & 63
	spill := h.bucket[i]
	h.bucket[i], h.used = spill[:0], h.used&^(1<<i)
	floor := spill[0].key
	for _, e := range spill[1:] {
		floor = min(floor, e.key)
	}
	h.floor = floor
	for _, e := range spill {
		h.push(e)
	}
	return true
}
