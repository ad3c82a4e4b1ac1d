package solver

import (
	"math"
	"slices"
)

// costScaling is ε-relaxation with scaling (Bertsekas; Goldberg and Tarjan).
// Each phase finds a feasible flow whose ways with room all have a reduced
// cost of at least -ε, then ε shrinks. Its work hardly depends on the network's
// shape, which makes it the remedy for a stall.
type costScaling struct {
	*residual
	price    []int64
	meter    *meter
	epsilon  int64
	current  []int32 // by node: no earlier way pays
	active   nodeQueue
	waiting  []bool
	relabels int // since the last update
	levels   levels
}

const (
	// The phases end when ε is a typical cost ÷ closeEnough. From there the
	// forest finishes for less than one more phase would cost.
	closeEnough = 32

	// Costs are multiplied by costUnit, so that ε can be less than one.
	costUnit = 8

	epsilonStep = 8

	// Prices are updated from the deficits after this many relabels a node.
	updateAfter = 3

	// Flow moves along paths of up to pathLength ways, so that it is seldom
	// pushed into a dead end and back.
	pathLength = 4
)

// scaleCosts turns a flow and prices in complementary slackness into a
// feasible flow, which must exist, and prices that are right to a small part of
// a typical cost. It stops if the numbers are too large.
func scaleCosts(r *residual, price []int64, typicalCost int64, m *meter) outcome {
	n := len(r.surplus)
	var total, dearest int64
	for _, surplus := range r.surplus {
		total += max(surplus, 0)
	}
	for _, along := range r.forward {
		// No optimum needs to move more than the total over one arc.
		w := &r.way[along]
		w.room, dearest = min(w.room, total+1), max(dearest, abs(w.cost))
	}
	const limit = priceLimit / (64 * costUnit)
	if dearest > limit/int64(n+1) || total > MaxTotal/int64(len(r.way)+1) || slices.Max(price) > limit || slices.Min(price) < -limit {
		return stopped
	}
	for i := range r.way {
		r.way[i].cost *= costUnit
	}
	for v := range price {
		price[v] *= costUnit
	}
	c := &costScaling{
		residual: r, price: price, meter: m, epsilon: dearest * costUnit,
		current: make([]int32, n), active: newNodeQueue(n), waiting: make([]bool, n), levels: newLevels(n),
	}
	end := solved
	for more := true; more && end == solved; more = c.epsilon > max(1, typicalCost*costUnit/closeEnough) {
		c.epsilon = max(1, c.epsilon/epsilonStep)
		end = c.refine()
	}
	for v := range price {
		price[v] /= costUnit
	}
	return end
}

func (c *costScaling) wake(v int32) {
	if c.surplus[v] > 0 && !c.waiting[v] {
		c.waiting[v] = true
		c.active.push(v)
	}
}

// refine is one phase.
func (c *costScaling) refine() outcome {
	n := int32(len(c.surplus))
	c.fillPaying(c.price)
	for v := range n {
		c.wake(v)
	}
	copy(c.current, c.first)
	for c.active.size > 0 {
		start := c.active.pop()
		for c.surplus[start] > 0 {
			if c.relabels > updateAfter*int(n) {
				c.update()
			}
			if !c.discharge(start) || c.meter.spend(8*pathLength) {
				return stopped
			}
		}
		c.waiting[start] = false
	}
	return solved
}

// discharge sends surplus along one path of paying ways, raising the price of
// each dead end that it meets. It reports false if a price has left its range.
func (c *costScaling) discharge(start int32) bool {
	var path [pathLength]int32
	depth := 0
	for tip := start; depth < pathLength && c.surplus[tip] >= 0; {
		if i := c.advance(tip); i >= 0 {
			path[depth], tip = i, c.way[i].to
			if depth++; tip == start {
				break
			}
			continue
		}
		deadEnd, back := tip, int64(math.MaxInt64)
		if depth > 0 {
			depth--
			w := &c.way[c.way[path[depth]].twin()]
			tip, back = w.to, w.cost+c.price[w.to]
		}
		if !c.relabel(deadEnd, back) {
			return false
		}
	}
	v := start
	for _, i := range path[:depth] {
		w := &c.way[i]
		c.push(v, w, min(w.room, max(c.surplus[v], 0)))
		c.wake(v)
		v = w.to
	}
	c.wake(v)
	return true
}

// advance returns a node's next way that has room and pays, or -1.
func (c *costScaling) advance(v int32) int32 {
	price, own, from := c.price, c.price[v], c.current[v]
	ways := c.way[from:c.first[v+1]]
	for i := range ways {
		if w := &ways[i]; (w.cost+*at(price, w.to)-own)&-w.room < 0 {
			c.current[v] = from + int32(i)
			c.meter.work += int64(i + 4)
			return from + int32(i)
		}
	}
	c.meter.work += int64(len(ways) + 4)
	return -1
}

// relabel raises a price as far as ε allows, and no more than ε above lowest.
func (c *costScaling) relabel(v int32, lowest int64) bool {
	price, ways := c.price, c.ways(v)
	for i := range ways {
		w := &ways[i]
		value := w.cost + *at(price, w.to)
		if w.room == 0 || w.to == v {
			value = math.MaxInt64
		}
		lowest = min(lowest, value)
	}
	c.meter.work += int64(len(ways) + 4)
	c.relabels++
	if lowest > priceLimit {
		return false
	}
	price[v], c.current[v] = lowest+c.epsilon, c.first[v]
	return true
}

// update raises prices, in steps of ε, until every surplus has a path of paying
// ways to a deficit.
func (c *costScaling) update() {
	q, price, left := &c.levels, c.price, int64(0)
	q.reset()
	for v, surplus := range c.surplus {
		if surplus < 0 {
			q.lower(int32(v), 0)
		} else {
			left += surplus
		}
	}
	for left > 0 {
		v, ok := q.pop()
		if !ok {
			break
		}
		left -= max(c.surplus[v], 0)
		ways := c.ways(v)
		c.meter.work += int64(3*len(ways) + 16)
		for i := range ways {
			w := &ways[i]
			if !w.open(fromDeficit) {
				continue
			}
			gap := q.level[w.to] - q.floor
			if slack := price[v] - w.cost - *at(price, w.to) + c.epsilon; gap > 0 && slack < int64(gap)*c.epsilon {
				q.lower(w.to, q.floor+int32(max(slack, 0)/c.epsilon))
			}
		}
	}
	for v, level := range q.level {
		price[v] += int64(min(level, q.floor)) * c.epsilon
	}
	copy(c.current, c.first)
	c.relabels = 0
}
