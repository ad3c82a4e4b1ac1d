package solver

import (
	"math"
	"slices"
)

// Budgets and thresholds of the automatic choice. Work is in passes over the
// network. docs/method.md has the whole ladder.
const (
	// Building a cold solve's arrays takes about setupPasses.
	setupPasses = 8

	// With fewer than hubbedDegree arcs a node, a network is no route map.
	hubbedDegree = 6

	// From tableDegree arcs a node, it is a table. Scanning a cut then costs more
	// than sifting, unless capacities bind (bindingLoad): long steps fill arcs in
	// bulk. Sifting that needs over siftRounds has met binding capacities after all.
	tableDegree = 64
	bindingLoad = 2
	siftRounds  = 16

	// Below smallNetwork nodes, the choice cannot repay its own cost.
	smallNetwork = 512

	// On a mesh a shortest path costs up to a pass, and the simplex method some
	// √nodes passes: up to fewPaths·√nodes paths, finding each is quicker.
	fewPaths = 4

	// Unless all run the same way: then most are still to find after pathPatience passes.
	pathPatience = 20

	// At heavyLoad, flow spreads over so many routes that only scaling copes.
	heavyLoad = 20

	// Dual methods crawl towards a deep cut that a maximum flow finds in some ten
	// passes, so one settles feasibility when they have had this long.
	doubtPasses = 80

	// A tree method has stalled once it has done the work that scaling needs.
	stallPasses = 2000
)

func (s *Solver) auto() outcome {
	if s.tree != nil || s.flow != nil {
		if end := s.resume(); !s.stalled(end) {
			return end
		}
		s.forget()
	}
	before := s.meter.work
	end := s.cold()
	s.coldWork = s.meter.work - before + setupPasses*s.pass()
	return end
}

// stalled tells a method that gave up from one that ended or was cancelled.
func (s *Solver) stalled(end outcome) bool { return end == stopped && !s.meter.cancelled }

// spent tells a method that used up its budget from one that gave up early.
func (s *Solver) spent(end outcome) bool { return s.stalled(end) && s.meter.work >= s.meter.limit }

func (s *Solver) cold() outcome {
	s.meter.allow(stallPasses * s.pass())
	if slices.ContainsFunc(s.cost, func(cost int64) bool { return cost < 0 }) {
		if end := s.loosen(); end != solved {
			return end
		}
	}
	end := s.open()
	if s.stalled(end) {
		return s.scale()
	}
	return end
}

// open runs the method that suits the network's shape.
func (s *Solver) open() outcome {
	switch {
	case s.isLightTable():
		return s.primal(siftRounds)
	case s.isRouteMap():
		return s.primalOnBundles()
	case !s.sow():
		return stopped
	}
	if s.index(); !s.isMesh() {
		return s.dualWhileCheap()
	}
	switch traffic := s.traffic(); {
	case traffic.load() >= heavyLoad:
		return stopped
	case traffic.hasFewPaths(&s.network):
		if end := s.pathsWhileFew(); !s.stalled(end) {
			return end
		}
		s.meter.allow(stallPasses * s.pass())
	}
	return s.primal(0)
}

// dualWhileCheap runs the forest, a stretch at a time, while its steps cost less
// than the simplex method's would. Where costs are distances, its trees merge
// early and each step scans much of the network; the simplex method then takes
// over its tree. A stretch is what the forest needs where costs are random.
func (s *Solver) dualWhileCheap() outcome {
	stretch := (20 + s.side()/6) * s.pass()
	if s.isTable() {
		stretch *= 4 // each step fills many arcs, and so is worth many pivots
	}
	pivotWork := int64(s.nodes())/8 + int64(math.Sqrt(float64(s.arcs())))/4 // repricing and pricing
	feasible := false
	for start := s.meter.work; s.meter.work-start < stallPasses*s.pass(); {
		s.meter.allow(stretch)
		if end := s.dual(); !s.stalled(end) {
			return end
		}
		s.meter.allow(stallPasses * s.pass())
		if stretch > s.forest.steps*pivotWork {
			return s.primal(0)
		}
		if !feasible && s.meter.work-start >= doubtPasses*s.pass() {
			if end := s.newMaxFlow().run(s.meter); end != solved {
				return end
			}
			feasible = true
		}
	}
	return stopped
}

// pathsWhileFew gives up on shortest paths if they prove to be many.
func (s *Solver) pathsWhileFew() outcome {
	s.meter.allow(doubtPasses * s.pass())
	if end := s.paths(pathPatience * s.pass()); !s.spent(end) {
		return end
	}
	s.meter.allow(s.side() * s.pass())
	if end := s.newMaxFlow().run(s.meter); end != solved {
		return end
	}
	return s.paths(Unlimited)
}
