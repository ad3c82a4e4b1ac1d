package solver

import "slices"

// flipWork is the work of moving an arc to its other bound.
const flipWork = 16

// warm solves from the tree, or from a tree planted on the flow and prices.
// Changed costs become changed flows: an arc whose reduced cost has the wrong
// sign jumps to its other bound. Only violated links then remain, for mend,
// which runs the forest method.
func (s *Solver) warm(mend func() outcome) outcome {
	var wrong []int32
	if s.tree == nil {
		s.clampPrices()
		s.sow()
		wrong = s.wrongArcs(nil)
	} else {
		wrong = s.reviewSuspects()
	}
	if wrong = slices.DeleteFunc(wrong, func(a int32) bool { return !s.isWrong(a) }); s.hopeless(len(wrong)) {
		s.suspects = wrong
		return stopped
	}
	s.meter.work += int64(len(wrong)) * flipWork

	// An unlimited arc jumps to a bound that no optimum needs it to reach.
	box, boxed := int64(s.quantities.low)+1, []int32(nil)
	for _, a := range wrong {
		if !s.isWrong(a) {
			continue
		}
		if s.room[a] == boundless {
			if boxed = append(boxed, a); int64(len(boxed)) >= MaxTotal/box {
				s.unbox(boxed[:len(boxed)-1], box)
				return stopped
			}
			s.room[a] = box
		}
		if s.flip(a); s.full[a] {
			s.moveFlow(a, s.room[a])
		} else {
			s.moveFlow(a, -s.room[a])
		}
	}
	s.suspects = wrong[:0]
	s.settle()
	end := mend()
	if s.unbox(boxed, box); end == solved && len(s.suspects) > 0 {
		// An arc stayed at that bound, so a cycle may pay without end.
		return stopped
	}
	return end
}

// hopeless reports whether so many arcs are wrong that a cold solve is quicker.
func (s *Solver) hopeless(wrong int) bool {
	return wrong > s.arcs()/4+fewFaults || int64(wrong)*2*flipWork > s.meter.limit-s.meter.work
}

func (s *Solver) unbox(boxed []int32, box int64) {
	for _, a := range boxed {
		s.room[a] = boundless
		s.keepFlow(a, 0, box)
	}
}

func (b *basis) isWrong(a int32) bool {
	reduced := b.reducedCost(a)
	return reduced != 0 && b.full[a] != (reduced < 0)
}

func (b *basis) wrongArcs(wrong []int32) []int32 {
	price := b.price
	for a, cost := range b.cost {
		reduced := cost - price[b.tail[a]] + price[b.head[a]]
		if b.full[a] {
			reduced = -reduced
		}
		if reduced < 0 {
			wrong = append(wrong, int32(a))
		}
	}
	b.meter.work += int64(b.arcs())
	return wrong
}

// reviewSuspects balances the tree arcs whose cost changed, and returns a list
// that has every arc whose reduced cost is now wrong.
func (s *Solver) reviewSuspects() []int32 {
	suspects, scanned := s.suspects, 0
	s.forest.attach(&s.basis)
	for _, a := range s.suspects {
		top := s.below(&s.network, a)
		if top < 0 || s.reducedCost(a) == 0 {
			continue
		}
		// Past this, one look at everything is quicker than going on.
		if scanned += int(s.smallerSide(&s.link[top])); scanned > s.arcs()/2 {
			s.reprice(&s.network, s.price)
			return s.wrongArcs(suspects[:0])
		}
		suspects = s.forest.rebalance(top, suspects)
	}
	return suspects
}

// rebalance moves the prices on one side of a link so that its arc is balanced,
// and appends the arcs across that cut whose reduced cost has turned wrong.
func (f *forest) rebalance(top int32, wrong []int32) []int32 {
	l := &f.link[top]
	rise := f.price[l.parent] + f.edgeCost(l.edge) - f.price[top]
	members, below := f.markSide(top)
	if !below {
		rise = -rise
	}
	for _, v := range members {
		f.price[v] += rise + inside
	}
	for _, v := range members {
		ends, sign := f.end[f.first[v]:f.split[v]], int64(1)
		if rise < 0 {
			ends, sign = f.end[f.split[v]:f.first[v+1]], -1
		}
		for _, e := range ends {
			if e.cost+sign*(f.price[e.other]-f.price[v]) < 0 {
				wrong = append(wrong, e.edge>>1)
			}
		}
		f.meter.work += int64(4 + len(ends))
	}
	return wrong
}
