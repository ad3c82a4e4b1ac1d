package solver

import "math"

// Budgets and thresholds of the automatic choice. Work is in passes over the
// network. docs/method.md has the whole ladder.
const (
	// A warm solve gives up after half the work of the last cold one, so that a
	// bad start costs at most about one and a half cold solves. With no cold
	// solve to go by, it gets what the quickest take.
	leastWarmPasses = 20

	// With denseDegree arcs a node, scanning a cut costs more than pricing a
	// shortlist, unless capacities bind (lightLoad), which long steps pass in bulk.
	denseDegree = 16
	lightLoad   = 2

	// On a mesh a shortest path costs up to a pass, and the simplex method some
	// √nodes passes: up to fewPaths·√nodes paths, finding each is quicker.
	fewPaths = 4

	// At heavyLoad, flow spreads over so many routes that only scaling copes.
	heavyLoad = 20

	// The forest crawls towards a deep cut that a maximum flow finds in some
	// ten passes, so one settles feasibility when the forest has had this long.
	doubtPasses = 100

	// A tree method has stalled once it has done the work that scaling needs.
	stallPasses = 2000
)

func (s *Solver) auto() outcome {
	if s.tree != nil || s.flow != nil {
		s.meter.allow(max(s.coldWork/2, leastWarmPasses*s.pass()))
		if end := s.warm(); !s.stalled(end) {
			return end
		}
		s.forget()
	}
	before := s.meter.work
	end := s.cold()
	s.coldWork = s.meter.work - before
	return end
}

// stalled tells a method that gave up from one that ended or was cancelled.
func (s *Solver) stalled(end outcome) bool { return end == stopped && !s.meter.cancelled }

func (s *Solver) cold() outcome {
	s.meter.allow(stallPasses * s.pass())
	if end := s.loosen(); end != solved {
		return end
	}
	end := s.open(s.shapeOf(s.surpluses(s.flow)))
	if s.stalled(end) {
		return s.scale()
	}
	return end
}

// open runs the method that suits the network's shape.
func (s *Solver) open(shape shape) outcome {
	if s.arcs() >= denseDegree*s.nodes() && shape.load() < lightLoad {
		return s.primal(true)
	}
	if !s.sow(false) {
		return stopped
	}
	if s.index(); !s.isMesh() {
		return s.dualWithDoubt()
	}
	side := int64(math.Sqrt(float64(s.nodes())))
	switch {
	case shape.load() >= heavyLoad:
		return stopped
	case shape.paths <= fewPaths*side:
		s.meter.allow(2 * side * s.pass())
		if end := s.paths(); !s.stalled(end) {
			return end
		}
		s.meter.allow(stallPasses * s.pass())
	}
	return s.primal(false)
}

func (s *Solver) dualWithDoubt() outcome {
	s.meter.allow(doubtPasses * s.pass())
	end := s.dual()
	if !s.stalled(end) {
		return end
	}
	s.meter.allow(stallPasses * s.pass())
	if end := newResidual(&s.network, s.boundedFlow()).maxFlow(s.meter); end != solved {
		return end
	}
	return s.dual()
}

// paths solves by sequential shortest paths, and leaves a tree.
func (s *Solver) paths() outcome {
	s.ran(string(SSP))
	s.dropTree()
	r := newResidual(&s.network, s.flow)
	end := newShortestPaths(r, s.price, s.meter).run()
	r.store(s.flow)
	if end != stopped && !s.sow(true) {
		return stopped
	}
	return end
}

// scale brings the prices close to optimal by cost scaling; the forest ends the job.
func (s *Solver) scale() outcome {
	s.ran("scaling")
	s.meter.allow(Unlimited)
	if end := s.loosen(); end != solved {
		return end
	}
	r := newResidual(&s.network, s.flow)
	end := scaleCosts(r, s.price, s.meter)
	if r.store(s.flow); end != solved {
		return end
	}
	s.meter.allow(stallPasses * s.pass())
	return s.warm()
}

// sow turns the flow into a tree.
func (s *Solver) sow(tight bool) bool {
	ok := s.plant(s.boundedFlow(), tight)
	s.flow = nil
	return ok
}

func (s *Solver) dual() outcome {
	s.ran("forest")
	s.forest.attach(&s.basis)
	return s.forest.run()
}

// primal runs the simplex method, from the tree or the flow if there is one.
func (s *Solver) primal(sift bool) outcome {
	s.ran(string(Simplex))
	if s.tree == nil {
		clear(s.price)
		s.sow(false)
	}
	s.suspects = s.suspects[:0]
	s.settle()
	x := newSimplex(&s.basis)
	end := x.solve(sift)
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
