package solver

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
)

func (p Problem) bounds(a int) (lower, capacity int64) {
	capacity = Unlimited
	if p.Lower != nil {
		lower = p.Lower[a]
	}
	if p.Capacity != nil {
		capacity = p.Capacity[a]
	}
	return lower, capacity
}

func totalCost(p Problem, flow []int64) *big.Int {
	sum := new(big.Int)
	for a, x := range flow {
		sum.Add(sum, new(big.Int).Mul(big.NewInt(x), big.NewInt(p.Cost[a])))
	}
	return sum
}

// shortfall is the supply of a set that its arcs cannot take out of it.
func shortfall(p Problem, inside func(int32) bool) int64 {
	var left int64
	for v, supply := range p.Supply {
		if inside(int32(v)) {
			left += supply
		}
	}
	for a := range p.From {
		lower, capacity := p.bounds(a)
		switch from, to := inside(p.From[a]), inside(p.To[a]); {
		case from && !to && capacity == Unlimited:
			return -1
		case from && !to:
			left -= capacity
		case to && !from:
			left += lower
		}
	}
	return left
}

// oracle decides a small problem by the definitions alone: it tries every cut
// for infeasibility, and Floyd and Warshall's method for an endless cycle.
func oracle(p Problem) (status Status, worst int64) {
	n := len(p.Supply)
	for set := range 1 << n {
		worst = max(worst, shortfall(p, func(v int32) bool { return set>>v&1 == 1 }))
	}
	if worst > 0 || shortfall(p, func(int32) bool { return true }) != 0 {
		return Infeasible, worst
	}
	const far = 1 << 62
	distance := slices.Repeat([]int64{far}, n*n)
	for a, cost := range p.Cost {
		if _, capacity := p.bounds(a); capacity == Unlimited {
			at := int(p.From[a])*n + int(p.To[a])
			distance[at] = min(distance[at], cost)
		}
	}
	for via := range n {
		for at := range distance {
			if in, out := distance[at/n*n+via], distance[via*n+at%n]; in < far && out < far {
				distance[at] = min(distance[at], in+out)
			}
			if at/n == at%n && distance[at] < 0 {
				return Unbounded, 0
			}
		}
	}
	return Optimal, 0
}

// prove checks the certificate that comes with a status.
func prove(t testing.TB, p Problem, s *Solver, status Status) error {
	switch status {
	case Optimal:
		return proveOptimal(p, s.Flows(nil), s.Prices(nil))
	case Infeasible:
		cut, err := s.Cut(t.Context())
		got := shortfall(p, func(v int32) bool { _, found := slices.BinarySearch(cut.Nodes, v); return found })
		if err != nil || got != cut.Shortfall || got <= 0 && shortfall(p, func(int32) bool { return true }) >= 0 {
			return fmt.Errorf("cut %v (error %w) has shortfall %d", cut, err, got)
		}
	case Unbounded:
		cycle, cost := s.Cycle(), int64(0)
		for i, a := range cycle {
			if _, capacity := p.bounds(int(a)); capacity != Unlimited || p.To[a] != p.From[cycle[(i+1)%len(cycle)]] {
				return fmt.Errorf("%v is no unlimited cycle", cycle)
			}
			cost += p.Cost[a]
		}
		if cost >= 0 {
			return fmt.Errorf("cycle %v costs %d", cycle, cost)
		}
	default:
		return fmt.Errorf("status %v", status)
	}
	return nil
}

func proveOptimal(p Problem, flow, price []int64) error {
	left := slices.Clone(p.Supply)
	for a, x := range flow {
		lower, capacity := p.bounds(a)
		from, to := price[p.From[a]], price[p.To[a]]
		reduced := p.Cost[a] - from + to
		if max(abs(from), abs(to)) > 3<<60 || x < lower || x > capacity || reduced > 0 && x > lower || reduced < 0 && x < capacity {
			return fmt.Errorf("arc %d has flow %d, prices %d and %d, reduced cost %d", a, x, from, to, reduced)
		}
		left[p.From[a]] -= x
		left[p.To[a]] += x
	}
	if v := slices.IndexFunc(left, func(x int64) bool { return x != 0 }); v >= 0 {
		return fmt.Errorf("node %d is left with %d", v, left[v])
	}
	return nil
}
