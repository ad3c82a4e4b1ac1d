package solver

import (
	"fmt"
	"slices"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// changes are what the setters have left for the next solve. Quantities in it
// may wrap while the totals are out of range, and are right again once they are
// back in range.
type changes struct {
	suspects []int32 // arcs whose reduced cost may now have the wrong sign
	moved    []movedSupply
	refused  []refusal
}

type movedSupply struct {
	node   int32
	amount int64
}

// refusal is a setting that could not be applied. It fails every solve until
// the same thing is set again.
type refusal struct {
	what  string
	index int
	err   error
}

// SetCost changes an arc's cost. Like the other setters, it leaves any error
// for Solve to report.
func (s *Solver) SetCost(arc int, cost int64) {
	if !s.accept("cost of arc", arc, s.arcs(), nil) || cost == s.cost[arc] {
		return
	}
	a := int32(arc)
	s.costs.remove(s.cost[a])
	s.costs.add(cost)
	s.cost[a] = cost
	s.noteArc(a)
	if s.tree != nil {
		s.suspects = append(s.suspects, a)
	}
	if s.incidence != nil {
		s.locate()
		along, against, open := s.slot[2*a], s.slot[2*a+1], s.edgeCost(s.openEdge(a))
		s.end[along].cost, s.end[against].cost = open, open
		s.noteEnds([4]int32{along, against, along, against})
	}
}

// SetBounds changes an arc's lower bound and its capacity, which may be Unlimited.
func (s *Solver) SetBounds(arc int, lower, capacity int64) {
	room, err := roomBetween(arc, lower, capacity)
	if !s.accept("bounds of arc", arc, s.arcs(), err) {
		return
	}
	a, oldLower, oldRoom := int32(arc), s.lowerOf(arc), s.room[arc]
	if lower == oldLower && room == oldRoom {
		return
	}
	s.quantities.remove(oldLower)
	s.quantities.add(lower)
	if oldRoom != boundless {
		s.quantities.remove(oldLower + oldRoom)
	}
	if room != boundless {
		s.quantities.add(capacity)
	}
	if lower != oldLower {
		if s.lower == nil {
			s.lower = make([]int64, s.arcs())
		}
		s.lower[a] = lower
	}
	s.room[a] = room
	s.noteArc(a)
	s.keepFlow(a, lower-oldLower, oldRoom)
}

func roomBetween(arc int, lower, capacity int64) (int64, error) {
	switch {
	case lower > capacity:
		return 0, crossedBounds(arc, lower, capacity)
	case lower < -MaxTotal || lower > MaxTotal || capacity > MaxTotal && capacity != Unlimited:
		return 0, fmt.Errorf("%w: a bound of arc %d is beyond 2^60", ErrRange, arc)
	case capacity == Unlimited:
		return boundless, nil
	}
	return capacity - lower, nil
}

// keepFlow restates an arc's flow after its bounds have changed. A tree arc
// keeps its flow; any other follows its bound.
func (s *Solver) keepFlow(a int32, raised, oldRoom int64) {
	if s.tree == nil {
		if s.flow != nil {
			s.flow[a] = min(max(s.flow[a]-raised, 0), s.room[a])
		}
		return
	}
	if v := s.below(&s.network, a); v >= 0 {
		l := &s.link[v]
		l.hold(&s.network, l.flow()-raised)
		if s.room[a] == boundless {
			s.fill(a, false)
		}
		return
	}
	extra := raised
	if s.full[a] {
		extra -= oldRoom
		if s.room[a] == boundless {
			s.flip(a)
			s.suspects = append(s.suspects, a)
		} else {
			extra += s.room[a]
		}
	}
	s.moveFlow(a, extra)
}

// moveFlow records that an arc outside the tree now carries more.
func (s *Solver) moveFlow(a int32, extra int64) {
	if extra != 0 {
		s.moved = append(s.moved, movedSupply{s.tail[a], -extra}, movedSupply{s.head[a], extra})
	}
}

// SetSupply changes a node's supply.
func (s *Solver) SetSupply(node int, supply int64) {
	if !s.accept("supply of node", node, s.nodes(), nil) || supply == s.supply[node] {
		return
	}
	old := s.supply[node]
	s.quantities.remove(old)
	s.quantities.add(supply)
	s.imbalance += supply - old
	s.supply[node] = supply
	if s.tree != nil {
		s.moved = append(s.moved, movedSupply{int32(node), supply - old})
	}
}

// accept opens the solver for a change, or records why it cannot be made.
func (s *Solver) accept(what string, index, count int, err error) bool {
	s.reopen()
	if len(s.refused) > 0 {
		s.refused = slices.DeleteFunc(s.refused, func(r refusal) bool { return r.what == what && r.index == index })
	}
	if index < 0 || index >= count {
		err = fmt.Errorf("solver: cannot set the %s %d: there are %d", what, index, count)
	}
	if err != nil {
		s.refused = append(s.refused, refusal{what, index, err})
	}
	return err == nil
}

// StartFrom makes the next solve start from prices, by node, and flows, by
// arc, in place of what the solver holds. Either may be nil. They are only
// hints: no values, and no lengths, can change the optimal cost.
func (s *Solver) StartFrom(prices, flows []int64) {
	s.reopen()
	s.forget()
	copy(s.price[:s.nodes()], prices)
	s.flow, s.previous = memory.Array[int64](s.arcs()), nil
	left := int64(MaxTotal) // keeps every surplus in range
	for a, x := range flows[:min(len(flows), s.arcs())] {
		s.flow[a] = min(max(min(max(x, -MaxTotal), MaxTotal)-s.lowerOf(a), 0), s.room[a], left)
		left -= s.flow[a]
	}
	if len(flows) == s.arcs() {
		s.previous = memory.Copy(flows)
	}
}
