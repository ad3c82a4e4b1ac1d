package pool

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
)

func TestWorkersDoEachJobOnceAfterItsNeeds(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		needs := make([][]int, 500)
		for job := 3; job < len(needs); job++ {
			needs[job] = []int{job / 3, job/2 + 1}
		}
		p, done, busy := New(needs), make([]int, len(needs)), make([]atomic.Bool, workers)
		err := p.Run(t.Context(), workers, func(_ context.Context, worker, job int) error {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d has two jobs", worker)
			}
			defer busy[worker].Store(false)
			for _, need := range needs[job] {
				if done[need] == 0 {
					t.Errorf("job %d ran before job %d", job, need)
				}
			}
			done[job]++
			p.Provide(job)
			return nil
		})
		for job, times := range done {
			if err != nil || times != 1 {
				t.Fatalf("job %d ran %d times (%v)", job, times, err)
			}
		}
	}
}

func TestAFailureWakesWaitingWorkers(t *testing.T) {
	for says, job := range map[string]func() error{
		"disk full":      func() error { return errors.New("disk full") },
		"internal error": func() error { panic("boom") },
	} {
		err := New([][]int{nil, {0}, {0}}).Run(t.Context(), 3, func(context.Context, int, int) error { return job() })
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}
