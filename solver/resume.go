package solver

const (
	// Budgets below smallBudget would save no time that counts.
	smallBudget = 10_000

	// The forest has the first 1/firstShare of a warm solve's budget to itself.
	// Most small changes need far less, so they never pay for a look at the shape.
	firstShare = 4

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
	cold := s.coldWork
	if cold == 0 { // a guess from the size, between the easy shapes and the hard
		cold = (setupPasses + s.side()*2/3) * s.pass()
	}
	s.meter.allow(max(cold/2, smallBudget))
	var relief func() outcome
	if s.tree != nil && len(s.suspects) > s.arcs()/broadShare+smallNetwork {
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
	if relief != nil {
		return relief()
	}
	return end
}

// relief returns the method that is better than the forest at large changes, or nil.
func (s *Solver) relief() func() outcome {
	switch s.index(); {
	case s.isLightTable():
		return func() outcome { return s.primal(siftRounds) }
	case !s.isMesh():
		return nil
	case s.hasFewPaths():
		return func() outcome { return s.paths(Unlimited) }
	}
	return func() outcome { return s.primal(0) }
}
