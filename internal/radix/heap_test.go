package radix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopsComeInOrderOverTheWholeRange(t *testing.T) {
	r, h := rand.New(rand.NewPCG(1, 1)), new(Heap)
	for range 200 {
		h.Reset()
		var waiting []uint64
		var floor uint64
		for range 300 {
			if r.IntN(5) < 3 {
				key := floor + min(r.Uint64()>>r.IntN(70), math.MaxUint64-floor)
				h.Push(key, 0)
				waiting = append(waiting, key)
				continue
			}
			slices.Sort(waiting)
			e, ok := h.Pop()
			if ok != (len(waiting) > 0) || ok && e.Key != waiting[0] {
				t.Fatalf("popped %d, %v from %v", e.Key, ok, waiting)
			}
			if ok {
				floor, waiting = e.Key, waiting[1:]
			}
		}
	}
}
