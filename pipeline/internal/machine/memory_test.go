package machine

import (
	"bytes"
	"runtime"
	"testing"
)

func TestWorkersWithin(t *testing.T) {
	for _, c := range []struct {
		budget, fixed, perWorker int64
		want                     int
	}{
		{0, 500, 500, 8},
		{4000, 100, 100, 8},
		{1000, 150, 200, 3},
		{1000, 5000, 200, 1},
		{1000, 0, 0, 8},
	} {
		if got := WorkersWithin(c.budget, c.fixed, c.perWorker, 8); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestPeakMemoryCountsWhatWasTouchedAndFitsTheLimit(t *testing.T) {
	block := bytes.Repeat([]byte{1}, 64<<20)
	if peak := PeakMemory(); peak < int64(len(block)) || peak > MemoryLimit() {
		t.Errorf("peak %d, limit %d", peak, MemoryLimit())
	}
	runtime.KeepAlive(block)
}
