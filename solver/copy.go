package solver

import (
	"slices"
	"sync/atomic"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// journal lists what has been written, in the arrays as long as the arcs,
// since the solver was last made a copy of another. Restoring that copy then
// costs in proportion to the changes and the nodes.
type journal struct {
	stamp      uint64 // names the present state, once it has been copied; else 0
	origin     uint64 // the stamp of the state last copied in; 0: none
	overflowed bool   // too much was written to list
	arcsNoted  []int32
	endsNoted  []int32
}

var stamps atomic.Uint64

// journalShare is the share of the arcs beyond which copying all of them in
// order is quicker than visiting the noted ones.
const journalShare = 16

func (b *basis) noteArc(a int32) {
	if b.origin != 0 && !b.overflowed {
		b.arcsNoted = append(b.arcsNoted, a)
		b.overflowed = len(b.arcsNoted) > b.arcs()/journalShare+16
	}
}

func (b *basis) noteEnds(places [4]int32) {
	if b.origin != 0 && !b.overflowed {
		b.endsNoted = append(b.endsNoted, places[:]...)
	}
}

// derive works out, once for all the solves that will start from this one,
// what each of them needs and a lone solve does not.
func (s *Solver) derive() {
	if s.status == Optimal && s.answer == nil {
		s.answer = s.currentFlows(nil)
	}
	if s.status != 0 && s.tree != nil && s.options.Algorithm == Auto {
		s.index()
	}
	if s.incidence != nil {
		s.locate()
	}
}

// share readies the solver to be copied.
func (s *Solver) share() {
	s.sharing.Lock()
	defer s.sharing.Unlock()
	if s.stamp == 0 {
		s.derive()
		s.stamp = stamps.Add(1)
	}
}

// Clone returns an independent copy.
func (s *Solver) Clone() *Solver {
	c := new(Solver)
	c.Restore(s)
	return c
}

// Restore makes s a copy of from. It is much quicker than Clone when s was
// last cloned or restored from the same solver, unchanged since.
func (s *Solver) Restore(from *Solver) {
	if s == from {
		return
	}
	from.share()
	if s.origin == from.stamp && !s.overflowed && from.tree != nil {
		s.undo(from)
	} else {
		s.copyArcs(from)
	}
	s.tail, s.head, s.totals, s.progress = from.tail, from.head, from.totals, from.progress
	s.supply, s.price = into(s.supply, from.supply), into(s.price, from.price)
	s.changes = changes{into(s.suspects, from.suspects), into(s.moved, from.moved), slices.Clone(from.refused)}
	if from.tree != nil {
		s.link, s.next = into(s.link, from.link), into(s.next, from.next)
		s.prev, s.last = into(s.prev, from.prev), into(s.last, from.last)
	}
	if from.incidence != nil {
		s.first, s.split = from.first, into(s.split, from.split)
	}
	s.journal = journal{stamp: from.stamp, origin: from.stamp, arcsNoted: s.arcsNoted[:0], endsNoted: s.endsNoted[:0]}
}

func (s *Solver) undo(from *Solver) {
	if from.lower == nil {
		s.lower = nil
	}
	for _, a := range s.arcsNoted {
		s.cost[a], s.room[a], s.full[a] = from.cost[a], from.room[a], from.full[a]
		if s.lower != nil {
			s.lower[a] = from.lower[a]
		}
	}
	for _, at := range s.endsNoted {
		s.end[at] = from.end[at]
		s.slot[s.end[at].edge] = at
	}
}

func (s *Solver) copyArcs(from *Solver) {
	s.cost, s.room = into(s.cost, from.cost), into(s.room, from.room)
	s.lower, s.flow = into(s.lower, from.lower), into(s.flow, from.flow)
	if s.tree = present(s.tree, from.tree); s.tree != nil {
		s.full = into(s.full, from.full)
	}
	if s.incidence = present(s.incidence, from.incidence); s.incidence != nil {
		s.end, s.slot = into(s.end, from.end), into(s.slot, from.slot)
	}
}

// into copies src over dst's memory, and keeps nil as nil.
func into[T any](dst, src []T) []T {
	if src == nil {
		return nil
	}
	if dst == nil {
		return memory.Copy(src)
	}
	return append(dst[:0], src...)
}

// present returns own, or a new value in its place, if like is not nil.
func present[T any](own, like *T) *T {
	if like == nil {
		return nil
	}
	if own == nil {
		return new(T)
	}
	return own
}
