package solver

// simplex is the primal network simplex method.
type simplex struct {
	*basis
	shortlist
	cycle  []int32 // set with cycleFound
	grafts int     // since the sizes were exact

	// The paths up from the two ends of an entering edge, and by node its
	// place in one of them, which counts only if that path agrees.
	fromPath, toPath, depth []int32
}

func newSimplex(b *basis) *simplex {
	n := len(b.link)
	b.incidence, b.overflowed = nil, true
	return &simplex{basis: b, fromPath: make([]int32, n), toPath: make([]int32, n), depth: make([]int32, n)}
}

// solve finishes from any tree, or proves that there is no optimum.
func (s *simplex) solve(rounds int) outcome {
	s.openArtificials()
	end := s.sift(rounds)
	s.resize()
	for v := range s.root() {
		if l := &s.link[v]; l.edge == noEdge {
			upward := l.down
			if upward > endless {
				upward = -l.up
			}
			if l.carry(&s.network, upward); upward != 0 && end == solved {
				end = noFlow
			}
		}
	}
	return end
}

// openArtificials makes the tree strongly feasible: every node can send flow to
// the root. A link that prevents it is cut, and what it could not carry goes
// by an artificial arc, free towards the root and dearer than any path from it.
func (s *simplex) openArtificials() {
	root, penalty := s.root(), int64(s.costs.low)+1
	order, refused := make([]int32, root), make([]int64, root+1)
	s.price[root] = 0
	for i, v := root-1, s.prev[root]; v != root; i, v = i-1, s.prev[v] {
		order[i] = v
		l := &s.link[v]
		l.send(-refused[v])
		refused[l.parent] += refused[v]
		upward := l.down
		if l.edge != noEdge {
			if l.up > 0 && l.down >= 0 {
				continue
			}
			if l.up <= 0 {
				upward = -l.up
				s.fill(l.edge>>1, l.edge&1 == 0)
			} else {
				s.fill(l.edge>>1, l.edge&1 == 1)
			}
			refused[l.parent] += upward
		}
		*l, s.price[v] = link{up: boundless, down: upward, parent: root, edge: noEdge}, 0
		if upward < 0 {
			l.up, l.down, s.price[v] = -upward, boundless, -penalty
		}
	}
	s.thread(order)
	s.reprice(&s.network, s.price)
}

// sift pivots until no arc outside the tree pays. For some rounds it does so on
// a growing shortlist; if those are not enough, it lists every arc.
func (s *simplex) sift(rounds int) outcome {
	for range rounds {
		if !s.extend(s.basis) {
			return solved
		}
		if end := s.improve(); end != solved {
			return end
		}
	}
	s.listAll(s.basis)
	return s.improve()
}

// improve pivots until nothing on the shortlist pays.
func (s *simplex) improve() outcome {
	for {
		edge, reduced, priced := s.choose(s.price)
		// Work is scaled to the forest's, whose arcs lie scattered in memory.
		if s.meter.spend(priced/4 + 20) {
			return stopped
		}
		if edge == noEdge {
			return solved
		}
		switch room := s.room[edge>>1]; {
		case room == 0:
			s.rest(edge ^ 1)
		case !s.graft(edge, reduced, room) && !s.pivot(edge, reduced, room, 0):
			return cycleFound
		}
	}
}

// rest leaves an arc outside the tree with one edge open.
func (s *simplex) rest(open int32) {
	if s.openEdge(open>>1) != open {
		s.full[open>>1] = open&1 == 1
		s.reverse(open >> 1)
	}
}
