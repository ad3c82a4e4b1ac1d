package lower

import (
	"slices"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Network is the problem of one scenario at a time. Each worker has its own.
type Network struct {
	*Layout
	cursor  *model.Cursor
	problem solver.Problem

	costless   bool  // every open arc and shortage costs 0
	mayGoUnmet int64 // the capacity of all short arcs

	changedArcs, changedNodes []int32 // the user's, in the last move

	flows, prices, throughputPrices []int64
	pricer                          pricer
}

// NewNetwork returns a network that must be moved to a scenario before use.
func (l *Layout) NewNetwork() *Network { return l.newNetwork(false) }

func (l *Layout) newNetwork(costless bool) *Network {
	n := &Network{Layout: l, cursor: l.model.NewCursor(), costless: costless}
	v, arcs := n.Values(), len(l.from)
	n.problem = solver.Problem{From: l.from, To: l.to, Supply: make([]int64, l.nodes)}
	if n.arcsArePlain() {
		n.problem.Cost, n.problem.Lower, n.problem.Capacity = v.Cost, v.Lower, v.Capacity
	} else {
		n.problem.Cost, n.problem.Capacity = make([]int64, arcs), make([]int64, arcs)
		if v.Lower != nil {
			n.problem.Lower = make([]int64, arcs)
		}
		for arc := range l.model.Arcs() {
			n.lowerArc(arc)
		}
	}
	for node := range l.model.Nodes {
		n.lowerNode(node)
	}
	return n
}

// arcsArePlain reports whether the model's own columns will do, which spares a large single solve their copies.
func (n *Network) arcsArePlain() bool {
	if n.costless || n.first != nil || len(n.model.Changes) > 0 {
		return false
	}
	v := n.Values()
	for arc, cost := range v.Cost {
		if cost == model.Closed || at(v.Lower, arc, 0) > at(v.Capacity, arc, model.Unlimited) {
			return false
		}
	}
	return true
}

// Values are the current scenario's, in the model's terms.
func (n *Network) Values() *model.Values { return &n.cursor.Values }

// MoveTo changes the problem to that of a scenario.
func (n *Network) MoveTo(scenario int) {
	n.changedArcs, n.changedNodes = n.cursor.MoveTo(scenario)
	for _, arc := range n.changedArcs {
		n.lowerArc(int(arc))
	}
	for _, node := range n.changedNodes {
		n.lowerNode(int(node))
	}
}

// lowerArc shuts an arc that is closed or whose bounds conflict.
func (n *Network) lowerArc(arc int) {
	v, p := n.Values(), &n.problem
	cost, lower, capacity := v.Cost[arc], at(v.Lower, arc, 0), at(v.Capacity, arc, model.Unlimited)
	if cost == model.Closed || lower > capacity {
		cost, lower, capacity = 0, 0, 0
	}
	p.Cost[arc], p.Capacity[arc] = n.charged(cost), capacity
	if p.Lower != nil {
		p.Lower[arc] = lower
	}
}

func (n *Network) charged(cost int64) int64 {
	if n.costless {
		return 0
	}
	return cost
}

func (n *Network) lowerNode(node int) {
	p, s := &n.problem, supplyOf(n.model.Balance, n.Values(), node)
	if n.outside != none {
		p.Supply[n.outside] -= s.fixed - p.Supply[node]
	}
	p.Supply[node] = s.fixed
	if n.first == nil {
		return
	}
	for arc := n.first[node]; arc < n.first[node+1]; arc++ {
		switch n.role(arc) {
		case pass:
			p.Capacity[arc] = max(0, n.Values().Get(model.Throughput, node))
		case passBack:
			p.Capacity[arc] = solver.Unlimited
		case spill:
			p.Capacity[arc] = s.spill
		case draw:
			p.Capacity[arc] = s.draw
		case short:
			n.mayGoUnmet += s.short - p.Capacity[arc]
			p.Capacity[arc], p.Cost[arc] = s.short, n.charged(s.shortageCost)
		}
	}
}

// NewSolver returns a solver of the current scenario that has solved nothing yet.
func (n *Network) NewSolver(options solver.Options) (*solver.Solver, error) {
	if n.gate != none {
		n.problem.Capacity[n.gate] = 0
	}
	return solver.New(n.problem, options)
}

// Update tells a solver what the last move changed.
func (n *Network) Update(s *solver.Solver) {
	for _, arc := range n.changedArcs {
		n.updateArc(s, int(arc))
	}
	for _, node := range n.changedNodes {
		s.SetSupply(int(node), n.problem.Supply[node])
		if n.first != nil {
			for arc := n.first[node]; arc < n.first[node+1]; arc++ {
				n.updateArc(s, int(arc))
			}
		}
	}
	if n.outside != none {
		s.SetSupply(int(n.outside), n.problem.Supply[n.outside])
	}
}

func (n *Network) updateArc(s *solver.Solver, arc int) {
	s.SetCost(arc, n.problem.Cost[arc])
	s.SetBounds(arc, at(n.problem.Lower, arc, 0), n.problem.Capacity[arc])
}

// Hint is an earlier solution on the user's nodes and arcs. Any values are safe.
type Hint struct {
	Price           []int64
	ThroughputPrice []int64 // may be nil
	Flow            []int64 // may be nil
}

// Extend gives the helpers the prices and flows that go with a hint.
func (n *Network) Extend(hint *Hint) (prices, flows []int64) {
	if n.first == nil {
		return hint.Price, hint.Flow
	}
	prices = append(slices.Clone(hint.Price), make([]int64, n.nodes-n.model.Nodes)...)
	for node, toll := range hint.ThroughputPrice {
		if outlet := n.outlet(int32(node)); int(outlet) != node {
			prices[outlet] = -toll
		}
	}
	for _, node := range n.model.Limited {
		prices[n.outlet(node)] += prices[node]
	}
	if hint.Flow != nil {
		flows = n.extendFlows(hint.Flow)
	}
	return prices, flows
}

func (n *Network) extendFlows(user []int64) []int64 {
	flows := append(slices.Clone(user), make([]int64, len(n.roles))...)
	excess := slices.Clone(n.problem.Supply)
	send := func(arc int32, amount int64) {
		flows[arc] = amount
		excess[n.from[arc]] -= amount
		excess[n.to[arc]] += amount
	}
	for arc, flow := range user {
		send(int32(arc), flow)
	}
	// A node's pass arc comes first, so the others see what it leaves.
	for arc := int32(len(user)); int(arc) < len(flows); arc++ {
		wanted := -excess[n.to[arc]]
		if r := n.role(arc); r == spill || r == passBack {
			wanted = excess[n.from[arc]]
		}
		send(arc, min(max(wanted, 0), n.problem.Capacity[arc]))
	}
	return flows
}
