package solver

import "math"

// lineSearch finds how far the prices of a set of nodes should move. The set
// has need units to send. Each arc across its cut is a breakpoint: once prices
// have moved by its reduced cost it can take its room. The dual value rises
// until the arcs passed can take all of need.
//
// Only the nearest breakpoints that cover need are kept, in a heap with the
// farthest on top, so a scan can drop most arcs with one comparison to bound.
type lineSearch struct {
	kept  []breakpoint
	short int64  // need less the rooms kept; the search has an end once it is at most 0
	bound uint64 // breakpoints at or beyond it cannot matter
}

type breakpoint struct {
	distance, room int64
	edge           int32
}

func (s *lineSearch) reset(need int64) {
	s.kept, s.short, s.bound = s.kept[:0], need, math.MaxInt64
}

// offer adds a breakpoint that is nearer than bound.
func (s *lineSearch) offer(b breakpoint) {
	b.room = min(b.room, endless)
	at := len(s.kept)
	s.kept = append(s.kept, b)
	for ; at > 0 && s.kept[(at-1)/2].distance < b.distance; at = (at - 1) / 2 {
		s.kept[at] = s.kept[(at-1)/2]
	}
	s.kept[at] = b
	if s.short -= b.room; s.short > 0 {
		return
	}
	for s.short+s.kept[0].room <= 0 {
		s.dropFarthest()
	}
	s.bound = uint64(s.kept[0].distance)
}

func (s *lineSearch) dropFarthest() {
	s.short += s.kept[0].room
	size := len(s.kept) - 1
	kept, moved, at := s.kept, s.kept[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && kept[child+1].distance > kept[child].distance {
			child++
		}
		if kept[child].distance <= moved.distance {
			break
		}
		kept[at], at = kept[child], child
	}
	kept[at] = moved
	s.kept = kept[:size]
}

// result returns the breakpoint where the ascent ends, with its room cut to
// what it must take, and those passed before it. Without an end the set's
// supply cannot leave it, and the problem is infeasible.
func (s *lineSearch) result() (end breakpoint, passed []breakpoint, ok bool) {
	if s.short > 0 {
		return breakpoint{}, nil, false
	}
	end = s.kept[0]
	end.room += s.short
	return end, s.kept[1:], true
}
