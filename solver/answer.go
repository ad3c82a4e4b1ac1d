package solver

import (
	"context"
	"errors"
	"slices"
	"strings"
)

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
	for a, x := range flows {
		above, reduced := x-s.lowerOf(a), s.reducedCost(int32(a))
		if x < -MaxTotal || x > MaxTotal || above < 0 || above > s.room[a] || reduced > 0 && above > 0 || reduced < 0 && above < s.room[a] {
			return false
		}
	}
	left := slices.Clone(s.supply)
	for a, x := range flows {
		left[s.tail[a]] -= x
		left[s.head[a]] += x
		if abs(left[s.tail[a]]) > boundless || abs(left[s.head[a]]) > boundless {
			return false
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
	s.sharing.Lock() // a first copy may be building the incidence
	f := s.newMaxFlow()
	s.sharing.Unlock()
	if f.run(newMeter(ctx)) == stopped {
		return Cut{}, ctx.Err()
	}
	return f.worstCut(), nil
}

// Cycle explains an Unbounded solve: unlimited arcs, in order, that form a
// cycle of negative cost.
func (s *Solver) Cycle() []int32 { return slices.Clone(s.cycle) }

// Method names the methods that the latest solve ran, in order, joined by "+".
func (s *Solver) Method() string { return strings.Join(s.methods, "+") }
