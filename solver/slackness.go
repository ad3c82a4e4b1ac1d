package solver

import "slices"

// priceLimit bounds the prices of the methods that keep no tree, which leaves
// room for a reduced cost and a path's length. A method that would pass it
// stops, and the simplex method, whose prices cannot, takes over.
const priceLimit = 1 << 61

// slacken empties every arc of positive reduced cost and fills every arc of
// negative reduced cost. An unlimited arc cannot be filled, so prices are
// first lowered until none pays, unless they form a cycle that does.
func (b *basis) slacken(flow []int64) (outcome, []int32) {
	for a := range int32(len(flow)) {
		switch reduced := b.reducedCost(a); {
		case reduced > 0:
			flow[a] = 0
		case reduced < 0 && b.room[a] < endless:
			flow[a] = b.room[a]
		case reduced < 0:
			if end, cycle := b.lowerPrices(); end != solved {
				return end, cycle
			}
			return b.slacken(flow)
		}
	}
	return solved, nil
}

// lowerPrices is Bellman and Ford's method over the unlimited arcs.
func (b *basis) lowerPrices() (outcome, []int32) {
	n := b.nodes()
	firstInto, nextInto := slices.Repeat([]int32{-1}, n), make([]int32, b.arcs())
	for a, to := range b.head {
		if b.room[a] > endless {
			nextInto[a], firstInto[to] = firstInto[to], int32(a)
		}
	}
	via, waiting, queue := slices.Repeat([]int32{-1}, n), slices.Repeat([]bool{true}, n), newNodeQueue(n)
	for v := int32(n) - 1; v >= 0; v-- {
		queue.push(v)
	}
	for scans := 1; queue.size > 0; scans++ {
		v, work, tooLow := queue.pop(), 4, false
		waiting[v] = false
		for a := firstInto[v]; a >= 0 && !tooLow; a = nextInto[a] {
			work++
			if from, price := b.tail[a], b.price[v]+b.cost[a]; price < b.price[from] {
				b.price[from], via[from], tooLow = price, a, price < -priceLimit
				if !waiting[from] {
					waiting[from] = true
					queue.push(from)
				}
			}
		}
		if tooLow || scans%n == 0 {
			if cycle := b.cycleAmong(via); cycle != nil {
				return cycleFound, cycle
			}
		}
		if tooLow || b.meter.spend(work) {
			return stopped, nil
		}
	}
	return solved, nil
}

// cycleAmong finds a cycle among arcs of which at most one leaves each node.
func (g *network) cycleAmong(via []int32) []int32 {
	walk := make([]int, len(via))
	for start := range via {
		v := int32(start)
		for ; walk[v] == 0 && via[v] >= 0; v = g.head[via[v]] {
			walk[v] = start + 1
		}
		if walk[v] == start+1 {
			cycle := []int32{via[v]}
			for w := g.head[via[v]]; w != v; w = g.head[via[w]] {
				cycle = append(cycle, via[w])
			}
			return cycle
		}
	}
	return nil
}
