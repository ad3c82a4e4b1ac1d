package solver

// simplex is the primal network simplex method.
type simplex struct {
	*basis
	shortlist
	cycle []int32 // set with cycleFound
}

func newSimplex(b *basis) *simplex {
	b.incidence, b.overflowed = nil, true
	return &simplex{basis: b}
}

// solve finishes from any tree, or proves that there is no optimum.
func (s *simplex) solve(sift bool) outcome {
	s.openArtificials()
	end := s.improve(!sift)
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
		l.up += refused[v]
		l.down -= refused[v]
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

// improve pivots until no arc outside the tree pays.
func (s *simplex) improve(all bool) outcome {
	if all {
		s.listAll(s.basis)
	}
	for all || s.extend(s.basis) {
		for {
			edge, reduced, work := s.choose(s.price)
			if s.meter.spend(work) {
				return stopped
			}
			if edge == noEdge {
				break
			}
			if !s.pivot(edge, reduced, s.room[edge>>1], 0) {
				return cycleFound
			}
		}
		if all {
			break
		}
	}
	return solved
}

// rest leaves an arc outside the tree with one edge open.
func (s *simplex) rest(open int32) {
	if s.openEdge(open>>1) != open {
		s.full[open>>1] = open&1 == 1
		s.reverse(open >> 1)
	}
}
