package memory

import (
	"slices"
	"testing"
)

func TestArraysOfEverySizeAreZeroAndCopiesEqual(t *testing.T) {
	for _, length := range []int{0, 3, 40_000, 600_000} {
		s := Array[int64](length)
		if len(s) != length || len(Bytes(s)) != 8*length || slices.ContainsFunc(s, func(v int64) bool { return v != 0 }) {
			t.Errorf("Array(%d) is not that many zeros", length)
		}
		for i := range s {
			s[i] = int64(i)
		}
		if c := Copy(s); c == nil || !slices.Equal(c, s) {
			t.Errorf("the copy of %d values differs", length)
		}
	}
}
