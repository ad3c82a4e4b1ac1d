package solver

import (
	"math"
	"slices"
)

// pivot sends flow round the cycle that an edge closes, and swaps the edge for
// the link that blocks. The edge has room left and may have carried some
// already. It reports false if nothing blocks.
//
// Of several blocking links the last from the cycle's apex leaves, which keeps
// a strongly feasible tree so and rules out cycling (Cunningham, 1976).
func (s *simplex) pivot(edge int32, reduced, room, carried int64) bool {
	if room == 0 {
		s.rest(edge ^ 1)
		return true
	}
	links := s.link
	from, to := s.ends(edge)
	downRoom, upRoom := int64(math.MaxInt64), int64(math.MaxInt64)
	var downTop, upTop int32
	a, b, steps := from, to, 0
	for ; a != b; steps++ {
		if la, lb := &links[a], &links[b]; la.size < lb.size {
			if la.down < downRoom {
				downRoom, downTop = la.down, a
			}
			a = la.parent
		} else {
			if lb.up <= upRoom {
				upRoom, upTop = lb.up, b
			}
			b = lb.parent
		}
	}
	s.meter.work += int64(60 + 6*steps)
	apex, amount := a, min(room, downRoom, upRoom)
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
	switch amount {
	case upRoom:
		s.shift(upTop, -reduced)
		s.replace(upTop, to, apex, 0, link{up: carried + amount, down: room - amount, parent: from, edge: edge ^ 1})
	case room:
		s.rest(edge ^ 1)
	default:
		s.shift(downTop, reduced)
		s.replace(downTop, from, apex, 1, link{up: room - amount, down: carried + amount, parent: to, edge: edge})
	}
	return true
}

// replace swaps the link above top, which is blocked upward (0) or downward (1),
// for one above inner.
func (s *simplex) replace(top, inner, apex, blocked int32, entering link) {
	links, leaving := s.link, s.link[top]
	if leaving.edge != noEdge {
		s.rest(leaving.edge ^ blocked ^ 1)
	}
	for v := leaving.parent; v != apex; v = links[v].parent {
		links[v].size -= leaving.size
	}
	for v := entering.parent; v != apex; v = links[v].parent {
		links[v].size += leaving.size
	}
	s.rehang(top, inner, entering)
}

// shift raises the prices of a subtree against the rest, by moving whichever
// side is smaller. The root's price may therefore drift and even wrap.
func (s *simplex) shift(top int32, rise int64) {
	price, next, prev := s.price, s.next, s.prev
	first, last, count := top, s.last[top], int(s.link[top].size)
	if 2*count > len(s.link) {
		first, last, count, rise = next[last], prev[first], len(s.link)-count, -rise
	}
	// Walking in from both ends keeps two loads in flight.
	for range count / 2 {
		price[first] += rise
		price[last] += rise
		first, last = next[first], prev[last]
	}
	if count&1 == 1 {
		price[first] += rise
	}
	s.meter.work += int64(count)
}

func (s *simplex) traceCycle(edge, apex int32) {
	from, to := s.ends(edge)
	for v := from; v != apex; v = s.link[v].parent {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
	slices.Reverse(s.cycle)
	s.cycle = append(s.cycle, edge>>1)
	for v := to; v != apex; v = s.link[v].parent {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
}
