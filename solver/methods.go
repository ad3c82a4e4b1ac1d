package solver

import "slices"

// Each function here runs one method on the solver, from whatever state it is
// in: a tree, a flow with prices, or nothing.

// paths solves by sequential shortest paths, and leaves a tree.
func (s *Solver) paths(patience int64) outcome {
	s.ran(string(SSP))
	if s.tree != nil {
		s.settle()
		s.reprice(&s.network, s.price)
	}
	if end := s.loosen(); end != solved {
		return end
	}
	r := newResidual(&s.network, s.flow)
	end := newShortestPaths(r, s.price, s.meter).run(patience)
	r.store(s.flow)
	if end != stopped && !s.sow() {
		return stopped
	}
	return end
}

// scale brings the prices close to optimal by cost scaling; the forest ends the job.
func (s *Solver) scale() outcome {
	s.ran("scaling")
	s.meter.allow(Unlimited)
	if end := s.newMaxFlow().run(s.meter); end != solved {
		return end
	}
	if end := s.loosen(); end != solved {
		return end
	}
	r := newResidual(&s.network, s.flow)
	end := scaleCosts(r, s.price, typical(s.cost), s.meter)
	if r.store(s.flow); end != solved {
		return end
	}
	s.meter.allow(stallPasses * s.pass())
	return s.warm(s.dual)
}

// sow turns the flow, if there is one, into a tree.
func (s *Solver) sow() bool {
	if s.flow == nil && s.lower == nil {
		s.plantBare()
		return true
	}
	flow := s.boundedFlow()
	s.flow = nil
	return s.plant(flow)
}

func (s *Solver) dual() outcome {
	s.ran("forest")
	if s.incidence == nil && !slices.ContainsFunc(s.link, func(l link) bool { return l.up|l.down < 0 }) {
		return solved // before paying for an incidence
	}
	s.forest.attach(&s.basis)
	return s.forest.run()
}

// primal runs the simplex method, from the tree or the flow if there is one.
func (s *Solver) primal(rounds int) outcome {
	s.ran(string(Simplex))
	if s.tree == nil {
		clear(s.price)
		s.sow()
	}
	s.suspects = s.suspects[:0]
	s.settle()
	x := newSimplex(&s.basis)
	end := x.solve(rounds)
	s.cycle = x.cycle
	return end
}

// settle sends the supplies that have moved through the tree.
func (s *Solver) settle() {
	if len(s.moved) == 0 {
		return
	}
	if len(s.surplus) != len(s.link) {
		s.surplus = make([]int64, len(s.link))
	}
	for _, m := range s.moved {
		s.surplus[m.node] += m.amount
	}
	s.moved = s.moved[:0]
	s.route(s.surplus)
}

// loosen puts the solver in the form of a flow and prices in complementary
// slackness, with the prices well inside their range.
func (s *Solver) loosen() (end outcome) {
	s.dropTree()
	s.clampPrices()
	end, s.cycle = s.slacken(s.flow)
	return end
}

func (b *basis) clampPrices() {
	for v, price := range b.price {
		b.price[v] = min(max(price, -MaxTotal/2), MaxTotal/2)
	}
}
