package solver

import "slices"

const (
	// openingRounds of single-node ascent precede the searches.
	openingRounds = 2

	// Shortest-path starting prices pay when at most one node in
	// fewTerminals has a supply or a demand.
	fewTerminals = 4

	// They follow the arcs that can take 1/wideShare of an average source's supply.
	wideShare = 1

	// Dual ascent can crawl for ever towards an infeasible cut, so after
	// doubtAfter passes' worth of work a maximum flow settles feasibility.
	doubtAfter = 300

	// Its steps can also be tiny beside the costs. After stallAfter passes'
	// worth it gives way to the simplex method.
	stallAfter = 200_000
)

// pass is the work of looking at the whole network once.
func (g *network) pass() int64 { return int64(g.arcs() + 4*g.nodes()) }

// ascend runs one of the paper's dual methods, which keep no tree.
func (s *Solver) ascend() outcome {
	algorithm, cold := s.options.Algorithm, s.flow == nil
	s.ran(string(algorithm))
	s.meter.allow(stallAfter * s.pass())
	if end := s.loosen(); end != solved {
		return end
	}
	if algorithm == Relax && cold && !s.options.NoShortestPathStart && s.terminals()*fewTerminals <= s.nodes() {
		if end := s.shortestPathPrices(); end != solved {
			return end
		}
	}
	r := newResidual(&s.network, s.flow)
	defer r.store(s.flow)
	if algorithm == SSP {
		return newShortestPaths(r, s.price, s.meter).run()
	}
	x := newRelaxation(r, s.price, s.meter)
	if cold {
		if end := x.singleNodeRounds(openingRounds); end != solved {
			return end
		}
	}
	if algorithm == RelaxSSP {
		x.restoreCosts()
		return newShortestPaths(r, s.price, s.meter).run()
	}
	s.meter.allow(doubtAfter * s.pass())
	end := x.run()
	if end != stopped || s.meter.cancelled || s.meter.work < s.meter.limit {
		return end
	}
	s.meter.allow(stallAfter * s.pass())
	if end := r.clone().maxFlow(s.meter); end != solved {
		return end
	}
	return x.run()
}

func (r *residual) clone() *residual {
	return &residual{first: r.first, way: slices.Clone(r.way), surplus: slices.Clone(r.surplus)}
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

func (g *network) terminals() int {
	count := 0
	for _, supply := range g.supply {
		if supply != 0 {
			count++
		}
	}
	return count
}

// shortestPathPrices sets each price to the distance to the nearest deficit,
// over the arcs that could take a fair part of an average source's supply.
// Narrow arcs that then pay are filled.
func (s *Solver) shortestPathPrices() outcome {
	r := newResidual(&s.network, s.flow)
	sources, total := r.unbalanced(fromSurplus), int64(0)
	if len(sources) == 0 {
		return solved
	}
	for _, v := range sources {
		total += r.surplus[v]
	}
	wide := max(1, total/int64(len(sources))/wideShare)
	if newShortestPaths(r, s.price, s.meter).search(r.unbalanced(fromDeficit), fromDeficit, wide) == stopped {
		return stopped
	}
	return s.loosen()
}
