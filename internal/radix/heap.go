// Package radix is a priority queue for Dijkstra's method, whose keys never fall
// below the last one taken (Ahuja, Mehlhorn, Orlin and Tarjan, 1990).
package radix

import "math/bits"

// Heap is empty at first. A key equal to the last one taken, as most are in a
// network of balanced arcs, costs one append.
type Heap struct {
	bucket [65][]Entry // by the highest bit in which a key differs from floor
	used   uint64      // bit i-1: bucket i has entries
	floor  uint64
	taken  int // of bucket 0, which is first in, first out to keep paths short
}

// Entry is a node and its distance.
type Entry struct {
	Key  uint64
	Node int32
}

// Reset empties the heap, and allows any key again.
func (h *Heap) Reset() {
	for ; h.used != 0; h.used &= h.used - 1 {
		i := bits.TrailingZeros64(h.used) + 1
		h.bucket[i] = h.bucket[i][:0]
	}
	h.bucket[0], h.floor, h.taken = h.bucket[0][:0], 0, 0
}

// Push adds a node, with a key no less than the last one popped.
func (h *Heap) Push(key uint64, node int32) {
	i := uint(bits.Len64(key ^ h.floor))
	h.bucket[i] = append(h.bucket[i], Entry{key, node})
	h.used |= 1 << (i - 1)
}

// Pop removes an entry with the least key, if there is one.
func (h *Heap) Pop() (Entry, bool) {
	if h.taken == len(h.bucket[0]) && !h.refill() {
		return Entry{}, false
	}
	h.taken++
	return h.bucket[0][h.taken-1], true
}

func (h *Heap) refill() bool {
	h.bucket[0], h.taken = h.bucket[0][:0], 0
	if h.used == 0 {
		return false
	}
	i := bits.TrailingZeros64(h.used) + 1
	spill := h.bucket[i]
	h.bucket[i], h.used = spill[:0], h.used&(h.used-1)
	floor := spill[0].Key
	for _, e := range spill[1:] {
		floor = min(floor, e.Key)
	}
	h.floor = floor
	for _, e := range spill {
		h.Push(e.Key, e.Node)
	}
	return true
}
