package lower

import (
	"slices"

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
	first []int32  // by root: an arc through which this group may hold another down, or none
	next  []int32  // by arc: the next such arc
	heap  []lifted
}

type lifted struct {
	lift  uint64
	group int32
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
		c.lift, c.next = make([]uint64, len(prices)), make([]int32, len(flows))
	}
	c.join(p, flows)
	highest := slices.Max(prices)
	for node, price := range prices {
		root := c.root(int32(node))
		c.group[node] = root
		c.lift[root] = min(c.lift[root], uint64(highest-price))
	}
	c.link(p, flows, prices)
	c.spread(p, prices)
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
				c.next[arc], c.first[holder] = c.first[holder], int32(arc)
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

func (c *pricer) spread(p *solver.Problem, prices []int64) {
	for group := range c.first {
		c.push(int32(group))
	}
	for len(c.heap) > 0 {
		holder := c.pop()
		for arc := c.first[holder]; arc != none; arc = c.next[arc] {
			from, to := p.From[arc], p.To[arc]
			held, slack := c.group[from], p.Cost[arc]-prices[from]+prices[to]
			if held == holder {
				held, slack = c.group[to], -slack
			}
			if c.holdDown(held, holder, uint64(slack)) {
				c.push(held)
			}
		}
		c.first[holder] = none // so its stale heap entries do nothing
	}
}

// push and pop keep a binary heap by hand: container/heap would allocate for every entry.
func (c *pricer) push(group int32) {
	if c.first[group] == none {
		return
	}
	c.heap = append(c.heap, lifted{c.lift[group], group})
	h := c.heap
	for i := len(h) - 1; i > 0 && h[(i-1)/2].lift > h[i].lift; i = (i - 1) / 2 {
		h[(i-1)/2], h[i] = h[i], h[(i-1)/2]
	}
}

func (c *pricer) pop() int32 {
	top, last := c.heap[0], len(c.heap)-1
	c.heap[0] = c.heap[last]
	h := c.heap[:last]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].lift < h[child].lift {
			child++
		}
		if h[i].lift <= h[child].lift {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	c.heap = h
	return top.group
}

// at reads a column that may be nil.
func at(column []int64, i int, absent int64) int64 {
	if column == nil {
		return absent
	}
	return column[i]
}
