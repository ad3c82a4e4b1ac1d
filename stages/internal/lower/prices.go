package lower

import (
	"slices"

	"github.com/relaxflow/relaxflow/internal/radix"
	"github.com/relaxflow/relaxflow/solver"
)

// pricer turns any optimal prices into the greatest optimal prices that are at most 0. Those
// depend on the problem alone: not on the flow, the algorithm or its artificial costs.
//
// An arc strictly between its bounds fixes the difference of its ends' prices, so such arcs join
// the nodes into a few groups that move as one. Each group is lifted until its top price is 0,
// and Dijkstra's method then lowers the groups that an arc at a bound holds down.
type pricer struct {
	group []int32  // by node: union-find parent, then the group's root
	lift  []uint64 // by root: the rise above price - highest price. Unsigned, so any spread fits
	first []int32  // by root: a hold of this group on another, or none
	holds []hold
	heap  radix.Heap
}

// A hold keeps a group's lift within slack of its holder's.
type hold struct {
	slack      uint64
	held, next int32
}

const none = -1

// settle rewrites prices in place. If they are not optimal for flows the result means nothing,
// and the proof refuses it.
func (c *pricer) settle(p *solver.Problem, flows, prices []int64) {
	if len(prices) == 0 {
		return
	}
	if c.group == nil {
		c.group, c.first = make([]int32, len(prices)), make([]int32, len(prices))
		c.lift = make([]uint64, len(prices))
	}
	c.join(p, flows)
	highest := slices.Max(prices)
	for node, price := range prices {
		root := c.root(int32(node))
		c.group[node] = root
		c.lift[root] = min(c.lift[root], uint64(highest-price))
	}
	c.link(p, flows, prices)
	c.spread()
	for node, root := range c.group {
		prices[node] += int64(c.lift[root]) - highest
	}
}

func (c *pricer) join(p *solver.Problem, flows []int64) {
	for node := range c.group {
		c.group[node], c.first[node], c.lift[node] = int32(node), none, ^uint64(0)
	}
	for arc, flow := range flows {
		if flow > at(p.Lower, arc, 0) && flow < at(p.Capacity, arc, solver.Unlimited) {
			a, b := c.root(p.From[arc]), c.root(p.To[arc])
			c.group[max(a, b)] = min(a, b)
		}
	}
}

func (c *pricer) root(node int32) int32 {
	for c.group[node] != node {
		c.group[node] = c.group[c.group[node]]
		node = c.group[node]
	}
	return node
}

// link lists, for each group, the arcs by which it may still hold another down.
func (c *pricer) link(p *solver.Problem, flows, prices []int64) {
	group, lift, to := c.group, c.lift, p.To[:len(p.From)]
	c.holds = c.holds[:0]
	for arc, from := range p.From {
		held, holder := group[from], group[to[arc]]
		if held == holder {
			continue
		}
		slack := p.Cost[arc] - prices[from] + prices[to[arc]]
		if flows[arc] == at(p.Capacity, arc, solver.Unlimited) {
			if flows[arc] == at(p.Lower, arc, 0) {
				continue
			}
			held, holder, slack = holder, held, -slack
		}
		if uint64(slack) < lift[held] {
			c.holdDown(held, holder, uint64(slack))
			if lift[holder] > 0 {
				c.holds = append(c.holds, hold{uint64(slack), held, c.first[holder]})
				c.first[holder] = int32(len(c.holds) - 1)
			}
		}
	}
}

func (c *pricer) holdDown(held, holder int32, slack uint64) bool {
	if c.lift[held] <= c.lift[holder] || c.lift[held]-c.lift[holder] <= slack {
		return false
	}
	c.lift[held] = c.lift[holder] + slack
	return true
}

func (c *pricer) spread() {
	c.heap.Reset()
	for group := range c.first {
		c.push(int32(group))
	}
	for e, ok := c.heap.Pop(); ok; e, ok = c.heap.Pop() {
		for i := c.first[e.Node]; i != none; i = c.holds[i].next {
			if h := c.holds[i]; c.holdDown(h.held, e.Node, h.slack) {
				c.push(h.held)
			}
		}
		c.first[e.Node] = none // so its stale heap entries do nothing
	}
}

func (c *pricer) push(group int32) {
	if c.first[group] != none {
		c.heap.Push(c.lift[group], group)
	}
}

// at reads a column that may be nil.
func at(column []int64, i int, absent int64) int64 {
	if column == nil {
		return absent
	}
	return column[i]
}
