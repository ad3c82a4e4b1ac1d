// Package relay passes solver states and answers from each scenario to those that follow it,
// and lets go of each as soon as its last follower has had it.
package relay

import (
	"context"
	"slices"
	"sync"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/planner"
	"github.com/relaxflow/relaxflow/stages/internal/pool"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
)

// Replay is the Batch of a job whose results are not written: it belongs to another shard or
// was finished before, and is solved again only because a scenario of this run follows it.
const Replay = -1

// Job is a run of scenarios for one worker.
type Job struct {
	Batch     int
	Scenarios []int
}

// State is a solver, and the width of best-effort's gate in it.
type State struct {
	Solver *solver.Solver
	Gate   int64
}

// Relay runs some batches of a plan.
type Relay struct {
	jobs []Job
	pool *pool.Pool

	mu     sync.Mutex
	batons map[int]*baton // by scenario, for those that have followers
}

// baton is what one scenario leaves for its followers.
type baton struct {
	state    State
	starters int // followers yet to start from state

	answer   *proof.Answer // nil unless optimal
	answered chan struct{}
	children int // followers yet to read answer
}

// New prepares the batches, and whatever they follow.
func New(plan planner.Plan, batches []int) *Relay {
	r := &Relay{jobs: listJobs(plan, batches), batons: map[int]*baton{}}
	needs := make([][]int, len(r.jobs))
	jobOf := make([]int, len(plan.Start))
	for j, job := range r.jobs {
		for _, scenario := range job.Scenarios {
			jobOf[scenario] = j
			if start := plan.Start[scenario]; start != planner.None {
				r.baton(start).starters++
				if jobOf[start] != j && !slices.Contains(needs[j], start) {
					needs[j] = append(needs[j], start)
				}
			}
			// A parent's answer is awaited, not scheduled for. That cannot deadlock: the
			// earliest unfinished job waits for nothing, and is the first handed out.
			if parent := plan.Parent[scenario]; parent != planner.None {
				r.baton(parent).children++
			}
		}
	}
	r.pool = pool.New(needs)
	return r
}

func (r *Relay) baton(scenario int) *baton {
	if r.batons[scenario] == nil {
		r.batons[scenario] = &baton{answered: make(chan struct{})}
	}
	return r.batons[scenario]
}

// listJobs goes backwards through the plan, so that it meets each scenario after all its followers.
func listJobs(plan planner.Plan, batches []int) (jobs []Job) {
	chosen, followed := make([]bool, len(plan.Batches)), map[int]bool{}
	for _, batch := range batches {
		chosen[batch] = true
	}
	for batch, scenarios := range slices.Backward(plan.Batches) {
		if chosen[batch] {
			jobs = append(jobs, Job{batch, scenarios})
		}
		for i, scenario := range slices.Backward(scenarios) {
			if !chosen[batch] && followed[scenario] {
				jobs = append(jobs, Job{Replay, scenarios[i : i+1]})
			}
			if chosen[batch] || followed[scenario] {
				followed[plan.Start[scenario]], followed[plan.Parent[scenario]] = true, true
			}
		}
	}
	slices.Reverse(jobs)
	return jobs
}

// Run calls do for each job, once the states it starts from have been left.
func (r *Relay) Run(ctx context.Context, workers int, do func(ctx context.Context, worker int, job Job) error) error {
	return r.pool.Run(ctx, workers, func(ctx context.Context, worker, job int) error {
		return do(ctx, worker, r.jobs[job])
	})
}

// Take returns the state that a scenario left, in spare if that is not nil.
// The last follower, if it has no spare, gets the original and copies nothing.
func (r *Relay) Take(scenario int, spare *solver.Solver) State {
	r.mu.Lock()
	b := r.batons[scenario]
	state, last := b.state, b.starters == 1
	r.mu.Unlock()
	if spare != nil {
		spare.Restore(state.Solver)
		state.Solver = spare
	} else if !last {
		state.Solver = state.Solver.Clone()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if b.starters--; b.starters == 0 {
		b.state = State{}
	}
	return state
}

// Leave offers a solved scenario's state to its followers. It returns the solver if none wants it.
func (r *Relay) Leave(scenario int, state State) (spare *solver.Solver) {
	r.mu.Lock()
	defer r.mu.Unlock()
	b := r.batons[scenario]
	if b == nil || b.starters == 0 {
		return state.Solver
	}
	b.state = state
	r.pool.Provide(scenario)
	return nil
}

// Announce gives a copy of a scenario's answer, or nil if it has no optimum, to its children.
func (r *Relay) Announce(scenario int, answer *proof.Answer) {
	b := r.batons[scenario]
	if b == nil {
		return
	}
	// No child has had its answer yet, so none writes to children.
	if answer != nil && b.children > 0 {
		b.answer = answer.Clone()
	}
	close(b.answered)
}

// Await returns what a parent announced. Each child calls it once.
func (r *Relay) Await(ctx context.Context, parent int) (*proof.Answer, error) {
	b := r.batons[parent]
	select {
	case <-b.answered:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	answer := b.answer
	if b.children--; b.children == 0 {
		b.answer = nil
	}
	return answer, nil
}
