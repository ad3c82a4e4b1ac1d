package scaling

import (
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// mayCycle reports whether an arc of negative cost may lie on a cycle that has no small capacity, or
// on a path to a node that takes whatever it is sent. It errs towards yes.
func (w *walker) mayCycle() bool {
	if w.survey.earns == nil {
		return false
	}
	if w.uses(model.SupplyMin) {
		return true
	}
	var from, to []int32
	wide := w.wideArcs()
	for arc, is := range wide {
		if is {
			from, to = append(from, w.From[arc]), append(to, w.To[arc])
		}
	}
	downstream, upstream := pastCycle(w.Nodes, from, to), pastCycle(w.Nodes, to, from)
	for arc, earns := range w.survey.earns {
		if earns && wide[arc] && downstream[w.From[arc]] > 0 && upstream[w.To[arc]] > 0 {
			return true
		}
	}
	return false
}

// wideArcs marks the arcs whose capacity may reach idleDecade in some scenario.
func (w *walker) wideArcs() []bool {
	wide := make([]bool, w.Arcs())
	for arc := range wide {
		capacity := w.columns[model.Capacity].At(arc) // unlimited for an arc that only some scenarios have
		wide[arc] = !capacity.Finite() || capacity.Decade() >= idleDecade
	}
	var one [1]int32
	for _, c := range w.Changes {
		if c.Field == model.Capacity {
			for _, arc := range w.Targets(c, &one) {
				wide[arc] = true
			}
		}
	}
	return wide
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
