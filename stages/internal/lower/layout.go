// Package lower turns a model into a plain minimum-cost flow problem, and the solver's
// answer back into the model's terms.
//
// The user's arcs and nodes keep their indices, and helpers follow them:
//
//	outlet   of a node with a throughput: its arcs leave from here, fed by one "pass" arc
//	outside  takes the supply that is not used ("spill") and gives what has no limit ("draw")
//	reserve  stands in for unmet demand ("short"); it is the outside, except under best-effort,
//	         where the "gate" arc from the outside limits the total
//
// A node has a helper if any scenario needs it, so that every scenario is the same network.
package lower

import (
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// role is the purpose of a helper arc. Roles are bits, so that a node's needs are a set.
type role uint8

const (
	pass     role = 1 << iota
	passBack      // lets a node's total outflow be negative, as negative lower bounds allow
	spill
	draw
	short
)

// Layout is the shape that all scenarios share. It is read-only.
type Layout struct {
	model    *model.Model
	from, to []int32
	nodes    int

	roles []role  // by helper arc, counted from the user's last
	first []int32 // by user node: its helper arcs are first[node] to first[node+1]; nil if there are none

	outside, reserve, gate int32 // or none
}

// NewLayout finds the helpers that the model's scenarios need.
func NewLayout(m *model.Model) *Layout {
	l := &Layout{model: m, from: m.From, to: m.To, nodes: m.Nodes, outside: none, reserve: none, gate: none}
	needs, all := census(m)
	if all == 0 {
		return l
	}
	l.from, l.to = slices.Clone(l.from), slices.Clip(l.to)
	outlet := make([]int32, m.Nodes)
	for node := range outlet {
		if outlet[node] = int32(node); needs[node]&pass != 0 {
			outlet[node] = l.addNode()
		}
	}
	for arc, from := range l.from {
		l.from[arc] = outlet[from]
	}
	if all&(spill|draw|short) != 0 {
		l.outside = l.addNode()
		l.reserve = l.outside
	}
	if all&short != 0 && m.Balance == model.BestEffort {
		l.reserve = l.addNode()
	}
	for node, need := range needs {
		l.addHelpers(int32(node), outlet[node], need)
	}
	l.first = append(l.first, int32(len(l.from)))
	if l.reserve != l.outside {
		l.gate = int32(len(l.from))
		l.addArc(0, l.outside, l.reserve)
	}
	return l
}

// Size counts the nodes and arcs, helpers included.
func (l *Layout) Size() (nodes, arcs int) { return l.nodes, len(l.from) }

func (l *Layout) addNode() int32 {
	l.nodes++
	return int32(l.nodes - 1)
}

func (l *Layout) addArc(r role, from, to int32) {
	l.from, l.to, l.roles = append(l.from, from), append(l.to, to), append(l.roles, r)
}

func (l *Layout) addHelpers(node, outlet int32, need role) {
	l.first = append(l.first, int32(len(l.from)))
	ends := [...][2]int32{{node, outlet}, {outlet, node}, {node, l.outside}, {l.outside, node}, {l.reserve, node}}
	for bit, end := range ends {
		if r := role(1) << bit; need&r != 0 {
			l.addArc(r, end[0], end[1])
		}
	}
}

func (l *Layout) role(arc int32) role { return l.roles[int(arc)-l.model.Arcs()] }

// outlet is the node from which a user node's arcs leave.
func (l *Layout) outlet(node int32) int32 {
	if l.first != nil {
		if arc := l.first[node]; arc < l.first[node+1] && l.role(arc) == pass {
			return l.to[arc]
		}
	}
	return node
}

// census returns the helpers that each node needs in some scenario, and their union.
func census(m *model.Model) (needs []role, all role) {
	plain := m.Balance == model.Exact && len(m.Flexible) == 0 && len(m.MayFallShort) == 0
	if plain && len(m.Limited) == 0 {
		return nil, 0
	}
	needs = make([]role, m.Nodes)
	limited := pass
	if mayFlowBackwards(m) {
		limited |= passBack
	}
	for _, node := range m.Limited {
		needs[node] = limited
	}
	if !plain {
		addSupplyNeeds(m, needs)
	}
	for _, need := range needs {
		all |= need
	}
	return needs, all
}

func addSupplyNeeds(m *model.Model, needs []role) {
	for node := range needs {
		needs[node] |= supplyOf(m.Balance, &m.Common, node).needs()
	}
	if !slices.ContainsFunc(m.Changes, func(c model.Change) bool { return !c.Field.OnArcs() }) {
		return
	}
	cursor := m.NewCursor()
	for scenario := range m.Scenarios {
		_, nodes := cursor.MoveTo(scenario)
		for _, node := range nodes {
			needs[node] |= supplyOf(m.Balance, &cursor.Values, int(node)).needs()
		}
	}
}

// mayFlowBackwards reports whether a lower bound can be negative in some scenario.
func mayFlowBackwards(m *model.Model) bool {
	negative := func(v int64) bool { return v < 0 }
	return slices.ContainsFunc(m.Common.Lower, negative) ||
		m.Rows != nil && slices.ContainsFunc(m.Rows.Lower, negative) ||
		slices.ContainsFunc(m.Changes, func(c model.Change) bool { return c.Field == model.Lower && c.Mantissa < 0 })
}

// supply is a node's fixed supply, and the capacities of the helper arcs that vary it.
type supply struct{ fixed, spill, draw, short, shortageCost int64 }

func supplyOf(balance model.Balance, v *model.Values, node int) (s supply) {
	lo, hi, ranged := v.NetSupply(node)
	if lo > hi {
		return s // a conflict, which the proof reports whatever the solver finds
	}
	if !ranged && balance != model.Exact {
		lo = min(lo, 0)
	}
	switch {
	case hi != model.Unlimited:
		s.fixed = hi
	case lo != -model.Unlimited:
		s.fixed, s.draw = lo, model.Unlimited
	default:
		s.draw = model.Unlimited
	}
	if s.spill = model.Unlimited; lo != -model.Unlimited {
		s.spill = s.fixed - lo
	}
	if cost := v.Get(model.ShortageCost, node); cost != model.Closed {
		s.short, s.shortageCost = max(0, -hi), cost
	} else if balance == model.BestEffort {
		s.short = max(0, -hi)
	}
	return s
}

func (s supply) needs() (need role) {
	if s.spill > 0 {
		need |= spill
	}
	if s.draw > 0 {
		need |= draw
	}
	if s.short > 0 {
		need |= short
	}
	return need
}
