package solver

import (
	"math"
	"slices"
)

// simplex is the primal network simplex method.
type simplex struct {
	*network
	*tree
	price []int64
	meter *meter
	cycle []int32 // set with cycleFound
	fill  func(a int32, full bool)
}

// openArtificials makes the tree strongly feasible.
func (s *simplex) start() {
	surplus := s.surpluses(nil)
	order := make([]int32, s.nodes())
	for v := range order {
		order[v] = int32(v)
		if surplus[v] >= 0 {
			s.link[v].up, s.link[v].down, s.price[v] = boundless, surplus[v], 0
		} else {
			s.link[v].up, s.link[v].down, s.price[v] = -surplus[v], boundless, -int64(s.costs.low)-1
		}
	}
	s.price[s.nodes()] = 0
	s.thread(order)
}

func (s *simplex) run() outcome {
	m := s.arcs()
	block := max(10, int(math.Sqrt(float64(m))))
	at := 0
	for {
		best, bestArc := int64(0), -1
		for seen := 0; seen < m && (bestArc < 0 || seen%block != 0); seen++ {
			r := s.cost[at] - s.price[s.tail[at]] + s.price[s.head[at]]
			if s.full[at] {
				r = -r
			}
			if r < best {
				best, bestArc = r, at
			}
			if at++; at == m {
				at = 0
			}
		}
		if bestArc < 0 {
			break
		}
		if !s.pivot(s.openEdge(int32(bestArc)), best) {
			return cycleFound
		}
		if s.meter.spend(block) {
			return stopped
		}
	}
	for _, l := range s.link[:s.nodes()] {
		if l.edge == noEdge && min(l.up, l.down) > 0 {
			return noFlow
		}
	}
	return solved
}

// pivot sends flow round the cycle that an edge of negative reduced cost
// closes, and swaps the edge for the link that blocks. It reports false if
// nothing blocks.
//
// Of several blocking links the last from the cycle's apex leaves, which keeps
// a strongly feasible tree so and rules out cycling (Cunningham, 1976).
func (s *simplex) pivot(edge int32, reduced int64) bool {
	links := s.link
	from, to := s.ends(edge)
	room := s.room[edge>>1]

	// Rooms compare as unsigned, so a bound that is already violated never blocks.
	downRoom, upRoom := uint64(math.MaxInt64), uint64(math.MaxInt64)
	var downTop, upTop int32
	a, b, steps := from, to, 0
	for ; a != b; steps++ {
		if la, lb := &links[a], &links[b]; la.size < lb.size {
			if uint64(la.down) < downRoom {
				downRoom, downTop = uint64(la.down), a
			}
			a = la.parent
		} else {
			if uint64(lb.up) <= upRoom {
				upRoom, upTop = uint64(lb.up), b
			}
			b = lb.parent
		}
	}
	apex := a
	s.meter.work += int64(4 * steps)
	amount := min(room, int64(downRoom), int64(upRoom))
	if amount > endless {
		s.traceCycle(edge, apex)
		return false
	}
	if amount > 0 {
		for v := from; v != apex; v = links[v].parent {
			links[v].down -= amount
			links[v].up += amount
		}
		for v := to; v != apex; v = links[v].parent {
			links[v].up -= amount
			links[v].down += amount
		}
	}

	top, inner, filled := upTop, to, int32(0)
	entering := link{up: amount, down: room - amount, parent: from, edge: edge ^ 1}
	switch amount {
	case int64(upRoom):
		reduced = -reduced
	case room:
		s.fill(edge>>1, edge&1 == 0)
		return true
	default:
		top, inner, filled = downTop, from, 1
		entering = link{up: room - amount, down: amount, parent: to, edge: edge}
	}
	leaving := links[top]
	if leaving.edge != noEdge {
		s.fill(leaving.edge>>1, leaving.edge&1 == filled)
	}
	s.meter.work += int64(s.shift(s.price, top, reduced))
	for v := leaving.parent; v != apex; v = links[v].parent {
		links[v].size -= leaving.size
		links[v].weight -= leaving.weight
	}
	for v := entering.parent; v != apex; v = links[v].parent {
		links[v].size += leaving.size
		links[v].weight += leaving.weight
	}
	s.rehang(top, inner, entering)
	return true
}

func (s *simplex) traceCycle(edge, apex int32) {
	from, to := s.ends(edge)
	s.cycle = nil
	for v := from; v != apex; v = s.link[v].parent {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
	slices.Reverse(s.cycle)
	s.cycle = append(s.cycle, edge>>1)
	for v := to; v != apex; v = s.link[v].parent {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
}
