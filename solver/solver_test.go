package solver

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
)

// arcList builds a problem from rows of from, to, cost, lower and capacity.
func arcList(supply []int64, arcs ...[5]int64) Problem {
	p := Problem{Supply: supply}
	for _, a := range arcs {
		p.From, p.To, p.Cost = append(p.From, int32(a[0])), append(p.To, int32(a[1])), append(p.Cost, a[2])
		p.Lower, p.Capacity = append(p.Lower, a[3]), append(p.Capacity, a[4])
	}
	return p
}

func TestEdgeCases(t *testing.T) {
	type arc = [5]int64
	for name, c := range map[string]struct {
		problem Problem
		status  Status
		cost    int64
	}{
		"no nodes":                {arcList(nil), Optimal, 0},
		"no arcs":                 {arcList([]int64{1, -1}), Infeasible, 0},
		"unequal totals":          {arcList([]int64{1, -2}, arc{0, 1, 1, 0, 9}), Infeasible, 0},
		"paying loop":             {arcList([]int64{0}, arc{0, 0, -2, 0, 3}), Optimal, -6},
		"endless loop":            {arcList([]int64{0}, arc{0, 0, -1, 0, Unlimited}), Unbounded, 0},
		"infeasible and endless":  {arcList([]int64{1, -1}, arc{0, 0, -1, 0, Unlimited}), Infeasible, 0},
		"parallel tiers":          {arcList([]int64{5, -5}, arc{0, 1, 7, 0, 9}, arc{0, 1, 1, 0, 2}), Optimal, 23},
		"forced circulation":      {arcList([]int64{0, 0}, arc{0, 1, 3, 2, 9}, arc{1, 0, 1, 0, Unlimited}), Optimal, 8},
		"negative lower bound":    {arcList([]int64{-2, 2}, arc{0, 1, 3, -5, 9}), Optimal, -6},
		"parts that balance":      {arcList([]int64{1, -1, 2, -2}, arc{0, 1, 1, 0, 5}, arc{2, 3, 1, 0, 5}), Optimal, 3},
		"parts that do not":       {arcList([]int64{1, -2, 2, -1}, arc{0, 1, 1, 0, 5}, arc{2, 3, 1, 0, 5}), Infeasible, 0},
		"the dearest cost":        {arcList([]int64{1, -1}, arc{0, 1, MaxTotal, 0, Unlimited}), Optimal, MaxTotal},
		"the greatest quantities": {arcList([]int64{MaxTotal / 2, -MaxTotal / 2}, arc{0, 1, 2, 0, Unlimited}), Optimal, MaxTotal},
	} {
		for _, o := range algorithms {
			s := mustNew(t, c.problem, o)
			if status := mustSolve(t, c.problem, s, name, o); status != c.status {
				t.Errorf("%s, %v: %v, want %v", name, o, status, c.status)
			} else if cost := totalCost(c.problem, s.Flows(nil)); status == Optimal && cost.Int64() != c.cost {
				t.Errorf("%s, %v: cost %v, want %d", name, o, cost, c.cost)
			}
		}
	}
}

func TestNewRefusesBadProblems(t *testing.T) {
	two := []int64{0, 0}
	for name, p := range map[string]Problem{
		"unknown node":   arcList(two, [5]int64{0, 2, 1, 0, 1}),
		"negative node":  arcList(two, [5]int64{-1, 1, 1, 0, 1}),
		"crossed bounds": arcList(two, [5]int64{0, 1, 1, 2, 1}),
		"short column":   {From: []int32{0}, To: []int32{1}, Supply: two},
	} {
		if _, err := New(p, Options{}); err == nil || errors.Is(err, ErrRange) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, p := range map[string]Problem{
		"cost":             arcList(two, [5]int64{0, 1, math.MinInt64, 0, 1}),
		"sum of costs":     arcList(two, [5]int64{0, 1, MaxTotal, 0, 1}, [5]int64{0, 1, -1, 0, 1}),
		"capacity":         arcList(two, [5]int64{0, 1, 1, 0, Unlimited - 1}),
		"wrapping amounts": arcList([]int64{math.MinInt64, math.MinInt64}),
	} {
		if _, err := New(p, Options{}); !errors.Is(err, ErrRange) {
			t.Errorf("%s: %v, want ErrRange", name, err)
		}
	}
	if _, err := New(Problem{}, Options{Algorithm: "auction"}); err == nil {
		t.Error("an unknown algorithm was accepted")
	}
}

func TestBadSettingsFailSolvesUntilMended(t *testing.T) {
	p := arcList([]int64{5, -5}, [5]int64{0, 1, 7, 0, 9}, [5]int64{0, 1, 1, 0, 2})
	s := mustNew(t, p, Options{})
	for name, c := range map[string]struct{ spoil, mend func() }{
		"cost":   {func() { s.SetCost(0, math.MinInt64) }, func() { s.SetCost(0, 7) }},
		"bounds": {func() { s.SetBounds(1, 3, 2) }, func() { s.SetBounds(1, 0, 2) }},
		"supply": {func() { s.SetSupply(0, math.MaxInt64) }, func() { s.SetSupply(0, 5) }},
	} {
		c.spoil()
		if _, err := s.Solve(t.Context()); err == nil {
			t.Errorf("a bad %s was solved", name)
		}
		c.mend()
		if status := mustSolve(t, p, s, name); status != Optimal {
			t.Errorf("%s: %v after mending", name, status)
		}
	}
}

// countdown is cancelled after it has been asked some number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancelledSolvesCanGoOn(t *testing.T) {
	for name, p := range shapes() {
		for _, o := range algorithms {
			s, cancelled := mustNew(t, p, o), 0
			for polls := range 4 {
				if status, _ := s.Solve(&countdown{t.Context(), polls}); status == Cancelled {
					cancelled++
				}
			}
			if status := mustSolve(t, p, s, name, o); status != Optimal || cancelled == 0 {
				t.Errorf("%s, %v: %v after %d cancelled solves", name, o, status, cancelled)
			}
		}
	}
}

func TestHintsNeverChangeTheAnswer(t *testing.T) {
	for seed := range uint64(6000) {
		w := newAwkward(seed, 7)
		p, o := w.problem(), algorithms[max(0, int(seed%12)-6)]
		nonsense := func(count int) []int64 {
			values, shift := make([]int64, count), []int{0, 3, 60}[w.IntN(3)]
			for i := range values {
				values[i] = int64(w.Uint64()) >> shift
			}
			return values
		}
		s := mustNew(t, p, o)
		s.StartFrom(nonsense(w.IntN(w.nodes+3)), nonsense([]int{0, w.arcs, w.arcs + 1}[w.IntN(3)]))
		mustSolve(t, p, s, seed, o)
	}
}

func TestChangesThatDoNotMatterMoveNoFlow(t *testing.T) {
	for name, p := range shapes() {
		s := mustNew(t, p, Options{})
		mustSolve(t, p, s, name)
		before := s.Flows(nil)
		for a, x := range before {
			if x == 0 && a%3 == 0 {
				p.Cost[a]++
				s.SetCost(a, p.Cost[a])
			}
		}
		if mustSolve(t, p, s, name); !slices.Equal(s.Flows(nil), before) {
			t.Errorf("%s: dearer idle arcs moved flow", name)
		}
	}
}
