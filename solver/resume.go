package solver

import "cmp"

const (
	// Budgets below smallBudget would save no time that counts.
	smallBudget = 10_000

	// The forest has the first 1/firstShare of a warm solve's budget to itself.
	// Most small changes need far less, so they never pay for a look at the shape.
	firstShare = 4

	// Any start with fewFaults wrong arcs is worth a try.
	fewFaults = 64

	// A change is broad if it sets the costs of 1/broadShare of the arcs.
	broadShare = 64
)

// resume solves from an earlier solution. It gives up after half the work of a
// cold solve, so that a bad start costs about one and a half at most.
//
// The forest goes first, since its work is in proportion to the change. On
// shapes where it is the slower method from cold, the quicker one takes over
// its flow and prices once the change has proved large.
func (s *Solver) resume() outcome {
	if s.tree == nil && !s.hintsFit() {
		return stopped
	}
	s.meter.allow(max(cmp.Or(s.coldWork, s.guessColdWork())/2, smallBudget))
	var relief func() outcome
	switch {
	case s.tree == nil && s.isLightTable():
		s.sow()
		return s.primal(siftRounds)
	case s.tree != nil && len(s.suspects) > s.arcs()/broadShare+4*fewFaults:
		if relief = s.relief(); relief != nil {
			return relief()
		}
	}
	end := s.warm(func() outcome {
		limit := s.meter.limit
		s.meter.allow((limit - s.meter.work) / firstShare)
		end := s.dual()
		if s.meter.limit = limit; !s.stalled(end) {
			return end
		}
		if relief = s.relief(); relief != nil {
			return stopped
		}
		return s.dual()
	})
	if relief == nil {
		return end
	}
	if s.coldWork == 0 { // giving up on a guess would cost more than going on
		s.meter.allow(stallPasses * s.pass())
	}
	return relief()
}

// guessColdWork lies between what the easy and the hard shapes of this size take.
func (g *network) guessColdWork() int64 {
	if g.isTable() {
		return tableDegree * g.pass()
	}
	return (setupPasses + g.side()/2) * g.pass()
}

// hintsFit reports whether a flow and prices are near enough to complementary
// slackness to be of this network: on three quarters of the arcs in use, or if
// there is no flow, of all arcs.
func (s *Solver) hintsFit() bool {
	s.clampPrices()
	faults, used := 0, 0
	for a, x := range s.flow {
		if reduced := s.reducedCost(int32(a)); reduced > 0 && x > 0 || reduced < 0 && x < s.room[a] {
			faults++
		}
		if x > 0 {
			used++
		}
	}
	return faults <= cmp.Or(used, s.arcs())/4+fewFaults
}

// relief returns the method that is better than the forest at large changes, or nil.
func (s *Solver) relief() func() outcome {
	if s.isLightTable() {
		return func() outcome { return s.primal(siftRounds) }
	}
	switch s.index(); {
	case !s.isMesh():
		return nil
	case s.traffic().hasFewPaths(&s.network):
		return func() outcome { return s.paths(Unlimited) }
	}
	return func() outcome { return s.primal(0) }
}
