package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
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

// New checks and copies a problem.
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
		if end = newResidual(&s.network, s.flow).maxFlow(s.meter); end == solved {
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
		return s.primal(false)
	default:
		end = s.ascend()
	}
	if end == stopped && !s.meter.cancelled {
		// The simplex method needs no budget and no range of prices, so it
		// finishes whatever the others give up.
		s.meter.allow(Unlimited)
		s.forget()
		return s.primal(false)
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
	flow := make([]int64, s.arcs())
	if s.tree != nil {
		s.flows(&s.network, flow)
	}
	return flow
}

// Flows returns each arc's flow after an Optimal solve, reusing dst if it is
// large enough. If the flows of the solve before, or those given to StartFrom,
// are still optimal, they are the ones returned.
func (s *Solver) Flows(dst []int64) []int64 {
	s.sharing.Lock()
	defer s.sharing.Unlock()
	return s.currentFlows(dst)
}

func (s *Solver) currentFlows(dst []int64) []int64 {
	switch {
	case s.answer != nil:
		return append(dst[:0], s.answer...)
	case s.status == Optimal && s.previous != nil && s.proves(s.previous):
		return append(dst[:0], s.previous...)
	case s.tree == nil:
		dst = append(dst[:0], s.boundedFlow()...)
	default:
		dst = slices.Grow(dst[:0], s.arcs())[:s.arcs()]
		s.flows(&s.network, dst)
	}
	for a, lower := range s.lower {
		dst[a] += lower
	}
	return dst
}

// proves reports whether the prices prove some flows optimal.
func (s *Solver) proves(flows []int64) bool {
	left := slices.Clone(s.supply)
	for a, x := range flows {
		above, reduced := x-s.lowerOf(a), s.reducedCost(int32(a))
		if x < -MaxTotal || x > MaxTotal || above < 0 || above > s.room[a] || reduced > 0 && above > 0 || reduced < 0 && above < s.room[a] {
			return false
		}
		if x != 0 {
			left[s.tail[a]] -= x
			left[s.head[a]] += x
			if abs(left[s.tail[a]]) > boundless || abs(left[s.head[a]]) > boundless {
				return false
			}
		}
	}
	return !slices.ContainsFunc(left, func(x int64) bool { return x != 0 })
}

// Prices returns each node's price, reusing dst if it is large enough. After
// an Optimal solve, cost - price[from] + price[to] is at least 0 on every arc
// below its capacity and at most 0 on every arc above its lower bound. Such
// prices are seldom unique.
func (s *Solver) Prices(dst []int64) []int64 {
	n := s.nodes()
	dst = append(dst[:0], s.price[:n]...)
	for v := range dst {
		dst[v] -= s.price[n]
	}
	return dst
}

// Cut explains an Infeasible solve. It computes a maximum flow, and so takes a
// context.
func (s *Solver) Cut(ctx context.Context) (Cut, error) {
	if s.status != Infeasible {
		return Cut{}, errors.New("solver: only an infeasible problem has a cut")
	}
	r := newResidual(&s.network, s.boundedFlow())
	if r.maxFlow(newMeter(ctx)) == stopped {
		return Cut{}, ctx.Err()
	}
	return r.worstCut(), nil
}

// Cycle explains an Unbounded solve: unlimited arcs, in order, that form a
// cycle of negative cost.
func (s *Solver) Cycle() []int32 { return slices.Clone(s.cycle) }

// Method names the methods that the latest solve ran, in order, joined by "+".
func (s *Solver) Method() string { return strings.Join(s.methods, "+") }
