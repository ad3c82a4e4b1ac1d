package scaling

import (
	"context"
	"math"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// mayCycle reports whether an arc of negative cost may lie on a cycle, or on a
// path to a node that takes whatever it is sent. It errs towards yes.
func (w *walker) mayCycle() bool {
	if w.uses(model.SupplyMin) {
		return true
	}
	downstream, upstream := pastCycle(w.Nodes, w.From, w.To), pastCycle(w.Nodes, w.To, w.From)
	for arc, earns := range w.survey.earns {
		if earns && downstream[w.From[arc]] > 0 && upstream[w.To[arc]] > 0 {
			return true
		}
	}
	return false
}

// pastCycle peels off nodes that no arc enters. What it leaves positive can be reached from a cycle.
func pastCycle(nodes int, from, to []int32) (entering []int32) {
	leaving := network.Group(from, nodes)
	entering = make([]int32, nodes)
	for _, node := range to {
		entering[node]++
	}
	var free []int32
	for node, count := range entering {
		if count == 0 {
			free = append(free, int32(node))
		}
	}
	for i := 0; i < len(free); i++ {
		for _, arc := range leaving.Of(free[i]) {
			if entering[to[arc]]--; entering[to[arc]] == 0 {
				free = append(free, to[arc])
			}
		}
	}
	return entering
}

// shortfall estimates the supply that the unchanged network cannot route if costs from a decade on
// close their arcs. It ignores lower bounds and throughputs. Quantities must be scaled, and costs not yet.
func (w *walker) shortfall(ctx context.Context, closedFrom int) int64 {
	p := solver.Problem{From: w.From, To: w.To, Cost: make([]int64, w.Arcs()), Supply: make([]int64, w.Nodes)}
	p.Capacity = make([]int64, w.Arcs())
	for arc := range p.Capacity {
		if cost := w.columns[model.Cost].At(arc); cost != decimal.PosInf && (cost.Mantissa <= 0 || model.Decade(cost) < closedFrom) {
			p.Capacity[arc] = max(w.Common.Get(model.Capacity, arc), 0)
		}
	}
	var demand int64
	for node := range p.Supply {
		_, p.Supply[node], _ = w.Common.NetSupply(node)
		demand -= min(p.Supply[node], 0)
	}
	for node, supply := range p.Supply {
		p.Supply[node] = min(supply, demand)
	}
	s, err := solver.New(p, solver.Options{})
	if err != nil {
		return math.MaxInt64
	}
	if status, err := s.Solve(ctx); err != nil || status != solver.Infeasible {
		return 0
	}
	cut, _ := s.Cut(ctx) // it fails only when ctx is done, which ends the run
	return cut.Shortfall
}
