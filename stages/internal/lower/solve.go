package lower

import (
	"context"
	"slices"

	"github.com/relaxflow/relaxflow/solver"
)

// Ending is how the solve of a scenario ended, in the solver's indices.
type Ending struct {
	Status solver.Status
	Method string
	Gate   int64   // under best-effort: the least demand that must go unmet
	Cut    []int32 // if infeasible: the side with too much supply
	Cycle  []int32 // if unbounded
}

// Solve solves the current scenario. Under best-effort, gate is that of the solver's last Ending.
//
// Best-effort needs no large penalty cost. The gate is first set too narrow; the cut then says
// exactly how much wider it must be, since each unit of width delivers one more unit until all
// is routed. Trying one less than the last width disturbs a warm solution least.
func (n *Network) Solve(ctx context.Context, s *solver.Solver, gate int64) (Ending, error) {
	if n.gate == none {
		end, _, err := n.attempt(ctx, s, 0)
		return end, err
	}
	end, shortfall, err := n.attempt(ctx, s, min(max(gate-1, 0), n.mayGoUnmet))
	if err == nil && end.Gate > 0 && end.Status == solver.Optimal {
		end, shortfall, err = n.attempt(ctx, s, 0)
	}
	if err != nil || end.Status != solver.Infeasible {
		return end, err
	}
	first := end.Method
	end, _, err = n.attempt(ctx, s, min(end.Gate+shortfall, n.mayGoUnmet))
	if end.Method != first {
		end.Method = first + ", " + end.Method
	}
	return end, err
}

func (n *Network) attempt(ctx context.Context, s *solver.Solver, gate int64) (end Ending, shortfall int64, err error) {
	if n.gate != none {
		s.SetBounds(int(n.gate), 0, gate)
	}
	if end.Status, err = s.Solve(ctx); err != nil {
		return end, 0, err
	}
	end.Method, end.Gate = s.Method(), gate
	switch end.Status {
	case solver.Unbounded:
		end.Cycle = s.Cycle()
	case solver.Infeasible:
		cut, err := s.Cut(ctx)
		if err != nil && ctx.Err() != nil {
			end.Status, err = solver.Cancelled, nil
		}
		end.Cut = cut.Nodes
		return end, cut.Shortfall, err
	}
	return end, 0, nil
}

// Collect copies what the methods below need from the solver, which is then free for other use.
func (n *Network) Collect(s *solver.Solver, end Ending) {
	if n.gate != none {
		n.problem.Capacity[n.gate] = end.Gate
	}
	if end.Status == solver.Optimal {
		n.flows = s.Flows(n.flows)
	}
	if end.Status == solver.Optimal || end.Status == solver.Cancelled {
		n.prices = s.Prices(n.prices)
	}
}

// Optimum returns the user's flows and the canonical prices. They last until the next Collect.
func (n *Network) Optimum() (flows, prices, throughputPrices []int64) {
	n.pricer.settle(&n.problem, n.flows, n.prices)
	prices, throughputPrices = n.userPrices()
	return n.flows[:n.model.Arcs()], prices, throughputPrices
}

// userPrices measures the prices from the outside, and a throughput's price across its pass arc.
func (n *Network) userPrices() (prices, throughputPrices []int64) {
	if n.outside != none {
		zero := n.prices[n.outside]
		for node := range n.prices {
			n.prices[node] -= zero
		}
	}
	if n.throughputPrices == nil && len(n.model.Limited) > 0 {
		n.throughputPrices = make([]int64, n.model.Nodes)
	}
	for _, node := range n.model.Limited {
		n.throughputPrices[node] = max(0, n.prices[node]-n.prices[n.outlet(node)])
	}
	return n.prices[:n.model.Nodes], n.throughputPrices
}

// Sides translates an Ending's cut: the user's nodes on the side with too much supply, and
// those of them whose throughput the cut crosses.
func (n *Network) Sides(cut []int32) (long []bool, full []int32) {
	long = make([]bool, n.nodes)
	for _, node := range cut {
		long[node] = true
	}
	for _, node := range n.model.Limited {
		if long[node] && !long[n.outlet(node)] {
			full = append(full, node)
		}
	}
	return long[:n.model.Nodes], full
}

// Route translates an Ending's cycle into the user's arcs. One that passes
// through the outside becomes a path from an endless supply to an endless demand.
func (n *Network) Route(cycle []int32) []int32 {
	start := max(0, slices.IndexFunc(cycle, func(arc int32) bool { return n.from[arc] == n.outside }))
	route := slices.Concat(cycle[start:], cycle[:start])
	return slices.DeleteFunc(route, func(arc int32) bool { return int(arc) >= n.model.Arcs() })
}
