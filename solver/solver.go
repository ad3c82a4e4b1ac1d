package solver

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// Solver holds a problem and its latest solution, from which the next solve
// starts. Its results depend only on the sequence of calls made.
//
// While no goroutine changes or solves it, any number may read it, clone it
// and restore from it.
type Solver struct {
	basis
	changes
	progress
	flow []int64 // stands in for the tree when there is none; nil before any start

	// sharing guards what the first reader or copier of a solution derives from it.
	sharing sync.Mutex
	forest  forest // for its buffers alone
	surplus []int64
}

// progress is the record of past solves. Its slices are never written again,
// so copies share them.
type progress struct {
	options  Options
	status   Status // of the problem as it stands; 0 after a change
	methods  []string
	cycle    []int32
	coldWork int64   // of the latest solve that started from nothing
	answer   []int64 // what Flows returns for an optimum, once it has been needed
	previous []int64 // the last answer before the latest changes
}

// New checks a problem and copies its numbers. It keeps From and To, which must
// not change afterwards.
func New(p Problem, o Options) (*Solver, error) {
	if o.Algorithm == "" {
		o.Algorithm = Auto
	}
	if !slices.Contains([]Algorithm{Auto, Relax, SSP, RelaxSSP, Simplex}, o.Algorithm) {
		return nil, fmt.Errorf("solver: unknown algorithm %q; use auto, relax, ssp, relax-ssp or simplex", o.Algorithm)
	}
	g, err := newNetwork(p)
	if err != nil {
		return nil, err
	}
	return &Solver{basis: basis{network: g, price: make([]int64, g.nodes()+1)}, progress: progress{options: o}}, nil
}

// Solve solves the problem as it now stands, starting from whatever the last
// solve left. An error means that a setter was given a bad value, or that the
// totals are beyond MaxTotal; setting good values mends it.
func (s *Solver) Solve(ctx context.Context) (Status, error) {
	s.reopen()
	if len(s.refused) > 0 {
		return 0, s.refused[0].err
	}
	if err := s.checkRange(); err != nil {
		return 0, err
	}
	s.meter, s.methods, s.cycle = newMeter(ctx), nil, nil
	end := s.dispatch()
	if end == cycleFound {
		s.dropTree()
		s.meter.allow(Unlimited)
		if end = s.newMaxFlow().run(s.meter); end == solved {
			end = cycleFound
		}
	}
	if end == stopped {
		s.dropTree()
	}
	s.status = [...]Status{solved: Optimal, noFlow: Infeasible, cycleFound: Unbounded, stopped: Cancelled}[end]
	return s.status, nil
}

func (s *Solver) dispatch() outcome {
	if s.imbalance != 0 {
		s.ran("totals")
		return noFlow
	}
	var end outcome
	switch s.options.Algorithm {
	case Auto:
		end = s.auto()
	case Simplex:
		return s.primal(0)
	default:
		end = s.ascend()
	}
	if s.stalled(end) {
		// The simplex method needs no budget and no range of prices, so it
		// finishes whatever the others give up.
		s.meter.allow(Unlimited)
		s.forget()
		return s.primal(0)
	}
	return end
}

func (s *Solver) ran(method string) {
	if !slices.Contains(s.methods, method) {
		s.methods = append(s.methods, method)
	}
}

// reopen readies a solved problem for a change.
func (s *Solver) reopen() {
	if s.status != 0 {
		s.derive()
		if s.status == Optimal {
			s.previous = s.answer
		}
		s.status, s.answer = 0, nil
	}
	s.stamp = 0
}

// forget drops every trace of earlier solves.
func (s *Solver) forget() {
	s.tree, s.incidence, s.flow = nil, nil, nil
	s.suspects, s.moved, s.overflowed = s.suspects[:0], s.moved[:0], true
	clear(s.price)
}

// dropTree keeps only the prices and a flow within bounds.
func (s *Solver) dropTree() {
	flow, price := s.boundedFlow(), s.Prices(nil)
	s.forget()
	s.flow = flow
	copy(s.price, price)
}

func (s *Solver) boundedFlow() []int64 {
	if s.flow != nil {
		return s.flow
	}
	flow := memory.Array[int64](s.arcs())
	if s.tree != nil {
		s.flows(&s.network, flow)
	}
	return flow
}
