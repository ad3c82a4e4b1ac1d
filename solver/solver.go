// Package solver solves minimum-cost flow problems on dense integer indices.
package solver

import (
	"context"
	"encoding/gob"
	"io"
	"slices"
)

// Solver holds a problem and its latest solution.
type Solver struct {
	p           Problem
	g           network
	flow, price []int64
	cycle       []int32
}

// New copies and checks a problem.
func New(p Problem, _ Options) (*Solver, error) {
	if _, err := newNetwork(p); err != nil {
		return nil, err
	}
	if p.Lower == nil {
		p.Lower = make([]int64, len(p.From))
	}
	if p.Capacity == nil {
		p.Capacity = slices.Repeat([]int64{Unlimited}, len(p.From))
	}
	p.From, p.To = slices.Clone(p.From), slices.Clone(p.To)
	return (&Solver{p: p}).Clone(), nil
}

// SetCost changes an arc's cost.
func (s *Solver) SetCost(arc int, cost int64) { s.p.Cost[arc] = cost }

// SetBounds changes an arc's lower bound and capacity.
func (s *Solver) SetBounds(arc int, lower, capacity int64) {
	s.p.Lower[arc], s.p.Capacity[arc] = lower, capacity
}

// SetSupply changes a node's supply.
func (s *Solver) SetSupply(node int, supply int64) { s.p.Supply[node] = supply }

// StartFrom offers prices and flows to start from.
func (s *Solver) StartFrom(_, _ []int64) {}

// Solve solves the problem as it now stands.
func (s *Solver) Solve(ctx context.Context) (Status, error) {
	var err error
	if s.g, err = newNetwork(s.p); err != nil {
		return 0, err
	}
	s.price, s.flow = make([]int64, s.g.nodes()+1), make([]int64, s.g.arcs())
	x := simplex{network: &s.g, tree: newTree(&s.g), price: s.price, meter: newMeter(ctx)}
	x.fill = func(a int32, full bool) { x.full[a] = full }
	x.start()
	end := x.run()
	x.flows(&s.g, s.flow)
	if s.cycle = x.cycle; end == cycleFound {
		if end = newResidual(&s.g, s.flow).maxFlow(x.meter); end == solved {
			return Unbounded, nil
		}
	}
	return [...]Status{solved: Optimal, noFlow: Infeasible, stopped: Cancelled}[end], nil
}

// Flows returns each arc's flow, reusing dst if it is large enough.
func (s *Solver) Flows(dst []int64) []int64 {
	dst = append(dst[:0], s.flow...)
	for a, lower := range s.g.lower {
		dst[a] += lower
	}
	return dst
}

// Prices returns each node's price, reusing dst if it is large enough.
func (s *Solver) Prices(dst []int64) []int64 {
	dst = dst[:0]
	for _, p := range s.price[:s.g.nodes()] {
		dst = append(dst, p-s.price[s.g.nodes()])
	}
	return dst
}

// Cut explains an Infeasible status.
func (s *Solver) Cut(ctx context.Context) (Cut, error) {
	r := newResidual(&s.g, s.flow)
	if r.maxFlow(newMeter(ctx)) == stopped {
		return Cut{}, ctx.Err()
	}
	return r.worstCut(), nil
}

// Cycle explains an Unbounded status.
func (s *Solver) Cycle() []int32 { return slices.Clone(s.cycle) }

// Method names what ran in the latest solve.
func (s *Solver) Method() string { return "simplex" }

// Clone returns an independent copy.
func (s *Solver) Clone() *Solver {
	c := *s
	for _, column := range []*[]int64{&c.p.Cost, &c.p.Lower, &c.p.Capacity, &c.p.Supply} {
		*column = slices.Clone(*column)
	}
	return &c
}

// Restore makes s identical to from.
func (s *Solver) Restore(from *Solver) { *s = *from.Clone() }

// Save writes the solver's state.
func (s *Solver) Save(w io.Writer) error { return gob.NewEncoder(w).Encode(s.p) }

// Load reads what Save wrote.
func (s *Solver) Load(r io.Reader) error {
	s.p = Problem{}
	if err := gob.NewDecoder(r).Decode(&s.p); err != nil {
		return err
	}
	_, err := s.Solve(context.Background())
	return err
}
