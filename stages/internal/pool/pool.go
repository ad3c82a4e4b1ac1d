// Package pool runs jobs that wait for each other's results on a bounded number of goroutines.
package pool

import (
	"container/heap"
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Pool hands each free worker the lowest-numbered job whose needs are met. With jobs in
// depth-first order, that keeps few results alive at once.
type Pool struct {
	mu      sync.Mutex
	changed sync.Cond
	waiting map[int][]int // by need: the jobs that wait for it
	unmet   []int         // by job
	ready   queue
	left    int // jobs not yet handed out
}

// New makes a pool in which job j may start once every key in needs[j] has been provided.
// Earlier jobs must provide them.
func New(needs [][]int) *Pool {
	p := &Pool{waiting: map[int][]int{}, unmet: make([]int, len(needs)), left: len(needs)}
	p.changed.L = &p.mu
	for job, keys := range needs {
		p.unmet[job] = len(keys)
		for _, key := range keys {
			p.waiting[key] = append(p.waiting[key], job)
		}
		if len(keys) == 0 {
			p.ready = append(p.ready, job)
		}
	}
	return p
}

// Provide meets a need. A job may call it long before it ends.
func (p *Pool) Provide(key int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, job := range p.waiting[key] {
		if p.unmet[job]--; p.unmet[job] == 0 {
			heap.Push(&p.ready, job)
			p.changed.Signal()
		}
	}
	delete(p.waiting, key)
}

// Run does every job, or stops at the first error. Calls with the same worker number never
// overlap. A panic in a job is returned as an error.
func (p *Pool) Run(ctx context.Context, workers int, do func(ctx context.Context, worker, job int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	defer context.AfterFunc(ctx, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.changed.Broadcast()
	})()
	for worker := range min(max(workers, 1), len(p.unmet)) {
		group.Go(func() error {
			return Guard(func() error {
				for job, ok := p.next(ctx); ok; job, ok = p.next(ctx) {
					if err := do(ctx, worker, job); err != nil {
						return err
					}
				}
				return ctx.Err()
			})
		})
	}
	return group.Wait()
}

func (p *Pool) next(ctx context.Context) (job int, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.ready) == 0 && p.left > 0 && ctx.Err() == nil {
		p.changed.Wait()
	}
	if p.left == 0 || ctx.Err() != nil {
		return 0, false
	}
	if p.left--; p.left == 0 {
		p.changed.Broadcast()
	}
	return heap.Pop(&p.ready).(int), true
}

// Guard calls f and turns its panic, if any, into an error.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error (a bug in relaxflow): %v\n%s", cause, debug.Stack())
		}
	}()
	return f()
}

type queue []int

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i] < q[j] }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(job any)      { *q = append(*q, job.(int)) }

func (q *queue) Pop() any {
	job := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return job
}
