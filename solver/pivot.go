package solver

import "slices"

const (
	// A pivot is tried as a graft if a subtree of at most graftSize nodes hangs
	// by a link without room within graftReach links above the entering edge.
	graftSize  = 128
	graftReach = 8
)

// graft makes a pivot that moves no flow, if it can tell cheaply that this is
// one. On meshes nine pivots in ten are, and their cycles are long. It skips
// the walk to the apex, so the sizes on that walk go a little stale.
func (s *simplex) graft(edge int32, reduced, room int64) bool {
	from, to := s.ends(edge)
	top := from
	for steps := 0; s.link[top].down != 0; steps++ { // the root's is 0
		if top = s.link[top].parent; steps == graftReach {
			return false
		}
	}
	if top == s.root() || s.link[top].size > min(graftSize, s.root()/8) {
		return false
	}
	// That link blocks unless the whole cycle lies below it.
	before := s.price[to]
	if s.shiftRun(top, s.last[top], reduced); s.price[to] != before {
		s.shiftRun(top, s.last[top], -reduced)
		return false
	}
	s.replace(top, from, 1, link{up: room, parent: to, edge: edge})
	if s.grafts++; s.grafts > len(s.link)/2 {
		s.grafts = 0
		s.resize()
	}
	return true
}

// pivot sends flow round the cycle that an edge closes, and swaps the edge for
// the link that blocks. The edge has room left and may have carried some
// already. It reports false if nothing blocks.
//
// Of several blocking links the last from the cycle's apex leaves, which keeps
// a strongly feasible tree so and rules out cycling (Cunningham, 1976).
func (s *simplex) pivot(edge int32, reduced, room, carried int64) bool {
	links := s.link
	from, to := s.ends(edge)
	fromPath, toPath := s.pathsToApex(from, to)
	amount, top, aboveTo := room, -1, false
	for i, v := range fromPath {
		if down := at(links, v).down; down < amount {
			amount, top = down, i
		}
	}
	for i, v := range toPath {
		if up := at(links, v).up; up <= amount {
			amount, top, aboveTo = up, i, true
		}
	}
	if amount > endless {
		s.traceCycle(fromPath, edge, toPath)
		return false
	}
	if amount > 0 {
		s.send(fromPath, -amount)
		s.send(toPath, amount)
	}
	switch {
	case top < 0:
		s.rest(edge ^ 1)
	case aboveTo:
		s.shift(toPath[top], -reduced)
		s.moveSize(toPath[top:], fromPath)
		s.replace(toPath[top], to, 0, link{up: carried + amount, down: room - amount, parent: from, edge: edge ^ 1})
	default:
		s.shift(fromPath[top], reduced)
		s.moveSize(fromPath[top:], toPath)
		s.replace(fromPath[top], from, 1, link{up: room - amount, down: carried + amount, parent: to, edge: edge})
	}
	return true
}

// pathsToApex lists the nodes from a and from b up to where the two paths meet.
// It climbs both at once, which keeps two loads in flight.
func (s *simplex) pathsToApex(a, b int32) (fromA, fromB []int32) {
	links, depth := s.link, s.depth
	fromA, fromB = s.fromPath, s.toPath
	var i, j int32 // the lengths so far
	for {
		if a >= 0 {
			if k := *at(depth, a); k < j && *at(fromB, k) == a {
				s.meter.work += int64(i + j)
				return fromA[:i], fromB[:k]
			}
			*at(fromA, i), *at(depth, a) = a, i
			a, i = at(links, a).parent, i+1
		}
		if b >= 0 {
			if k := *at(depth, b); k < i && *at(fromA, k) == b {
				s.meter.work += int64(i + j)
				return fromA[:k], fromB[:j]
			}
			*at(fromB, j), *at(depth, b) = b, j
			b, j = at(links, b).parent, j+1
		}
	}
}

func (s *simplex) send(path []int32, upward int64) {
	for _, v := range path {
		at(s.link, v).send(upward)
	}
}

// moveSize takes the first node's subtree from the rest of its path and gives it to another.
func (s *simplex) moveSize(from, to []int32) {
	links, size := s.link, s.link[from[0]].size
	for _, v := range from[1:] {
		at(links, v).size -= size
	}
	for _, v := range to {
		at(links, v).size += size
	}
}

// replace swaps the link above top, which is blocked upward (0) or downward (1),
// for one above inner.
func (s *simplex) replace(top, inner, blocked int32, entering link) {
	if leaving := s.link[top].edge; leaving != noEdge {
		s.rest(leaving ^ blocked ^ 1)
	}
	s.rehang(top, inner, entering)
}

// shift raises the prices of a subtree against the rest, by moving whichever
// side is smaller. The root's price may therefore drift and even wrap.
func (s *simplex) shift(top int32, rise int64) {
	if last := s.last[top]; int(s.link[top].size) <= len(s.link)/2 {
		s.shiftRun(top, last, rise)
	} else {
		s.shiftRun(s.next[last], s.prev[top], -rise)
	}
}

// shiftRun walks in from both ends, which keeps two loads in flight.
func (s *simplex) shiftRun(first, last int32, rise int64) {
	price, next, prev, count := s.price, s.next, s.prev, 1
	for ; first != last; count++ {
		*at(price, first) += rise
		if first = *at(next, first); first == last {
			break
		}
		*at(price, last) += rise
		last = *at(prev, last)
	}
	price[last] += rise
	s.meter.work += int64(count)
}

func (s *simplex) traceCycle(fromPath []int32, edge int32, toPath []int32) {
	for _, v := range slices.Backward(fromPath) {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
	s.cycle = append(s.cycle, edge>>1)
	for _, v := range toPath {
		s.cycle = append(s.cycle, s.link[v].edge>>1)
	}
}
