package solver

const (
	// openingRounds of single-node ascent precede the searches.
	openingRounds = 2

	// Starting prices follow the arcs that can take 1/wideShare of an average source's supply.
	wideShare = 16

	// Dual ascent can crawl for ever towards an infeasible cut, so after
	// doubtAfter passes' worth of work a maximum flow settles feasibility.
	doubtAfter = 300

	// Its steps can also be tiny beside the costs. After stallAfter passes'
	// worth it gives way to the simplex method.
	stallAfter = 200_000
)

// ascend runs one of the paper's dual methods, which keep no tree.
func (s *Solver) ascend() outcome {
	algorithm, cold := s.options.Algorithm, s.flow == nil
	s.ran(string(algorithm))
	s.meter.allow(stallAfter * s.pass())
	if end := s.loosen(); end != solved {
		return end
	}
	r := newResidual(&s.network, s.flow)
	defer r.store(s.flow)
	if algorithm == Relax && cold && !s.options.NoShortestPathStart && s.traffic().hasFewTerminals(&s.network) {
		if newShortestPaths(r, s.price, s.meter).startingPrices() == stopped {
			return stopped
		}
	}
	if algorithm == SSP {
		return newShortestPaths(r, s.price, s.meter).run(Unlimited)
	}
	x := newRelaxation(r, s.price, s.meter)
	if cold {
		if end := x.singleNodeRounds(openingRounds); end != solved {
			return end
		}
	}
	if algorithm == RelaxSSP {
		x.restoreCosts()
		return newShortestPaths(r, s.price, s.meter).run(Unlimited)
	}
	s.meter.allow(doubtAfter * s.pass())
	if end := x.run(); !s.spent(end) {
		return end
	}
	s.meter.allow(stallAfter * s.pass())
	r.store(s.flow)
	if end := s.newMaxFlow().run(s.meter); end != solved {
		return end
	}
	return x.run()
}

// startingPrices sets each price to the distance to the nearest deficit, over
// the arcs that could take a fair part of an average source's supply. Narrow
// arcs that then pay are filled.
func (p *shortestPaths) startingPrices() outcome {
	sources, total := p.unbalanced(fromSurplus), int64(0)
	if len(sources) == 0 {
		return solved
	}
	for _, v := range sources {
		total += p.surplus[v]
	}
	wide := min(max(1, total/int64(len(sources))/wideShare), endless)
	end := p.search(p.unbalanced(fromDeficit), fromDeficit, wide)
	if end != stopped {
		p.fillPaying(p.price)
	}
	return end
}
