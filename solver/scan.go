package solver

import (
	"math"
	"unsafe"
)

// inside is added to the prices of the set being scanned. No reduced cost is
// negative, so an arc within the set then looks farther than any bound.
const inside = math.MinInt64

// scanChunk nodes are scanned while the arcs of as many more are fetched.
const scanChunk = 16

// markSide lists the lighter side of the link above top, adds inside to its
// prices, and says whether it is the side below the link. The other side
// includes the root, whose price may therefore drift and even wrap.
func (f *forest) markSide(top int32) (members []int32, below bool) {
	l := &f.link[top]
	first, last, count := top, f.last[top], int(l.size)
	if below = f.smallerSide(l) == l.weight; !below {
		first, last, count = f.next[last], f.prev[first], len(f.link)-count
	}
	members, price, next, prev := f.members[:count], f.price, f.next, f.prev
	i, j := 0, count-1
	for ; i < j; i, j = i+1, j-1 {
		members[i], members[j] = first, last
		*at(price, first) += inside
		*at(price, last) += inside
		first, last = *at(next, first), *at(prev, last)
	}
	if i == j {
		members[i] = first
		price[first] += inside
	}
	return members, below
}

// scan offers the line search every arc by which flow could leave the marked
// set, if its prices are rising, or else enter it.
func (f *forest) scan(members []int32, rising bool) {
	begin, finish, scanSome := f.split, f.first[1:], (*forest).scanEntrances
	if rising {
		begin, finish, scanSome = f.first, f.split, (*forest).scanExits
	}
	prefetch := func(nodes []int32) {
		prefetchRuns(nodes[:min(len(nodes), scanChunk)], &begin[0], &finish[0], unsafe.SliceData(f.end))
	}
	if len(members) > 1 {
		prefetch(members)
	}
	for len(members) > scanChunk && f.search.bound > 0 {
		prefetch(members[scanChunk:])
		scanSome(f, members[:scanChunk])
		members = members[scanChunk:]
	}
	if f.search.bound > 0 {
		scanSome(f, members)
	}
}

func (f *forest) scanExits(members []int32) {
	price, first, split, end := f.price, f.first, f.split, f.end
	bound, work := f.search.bound, int32(0)
	for _, v := range members {
		own, i, stop := *at(price, v)+inside, *at(first, v), *at(split, v)
		for work += stop - i; i < stop; i++ {
			e := at(end, i)
			if distance := e.cost - own + *at(price, e.other); uint64(distance) < bound {
				bound = f.offer(distance, e.edge)
			}
		}
	}
	f.meter.work += int64(work)
}

func (f *forest) scanEntrances(members []int32) {
	price, first, split, end := f.price, f.first, f.split, f.end
	bound, work := f.search.bound, int32(0)
	for _, v := range members {
		own, i, stop := *at(price, v)+inside, *at(split, v), *at(first, v+1)
		for work += stop - i; i < stop; i++ {
			e := at(end, i)
			if distance := e.cost + own - *at(price, e.other); uint64(distance) < bound {
				bound = f.offer(distance, e.edge^1)
			}
		}
	}
	f.meter.work += int64(work)
}

func (f *forest) offer(distance int64, edge int32) (bound uint64) {
	f.search.offer(breakpoint{distance, *at(f.room, edge>>1), edge})
	return f.search.bound
}
