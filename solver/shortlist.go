package solver

import (
	"math"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// shortlist holds the open edges among which the simplex method chooses: all
// of them, or when sifting, those that have looked good in a pass over all.
type shortlist struct {
	candidate []candidate // padded to whole groups with loops that cost nothing
	edge      []int32
	place     []int32 // by arc: its index plus 1, or 0
	cursor    int
	block     int
	best      []cheapest
}

type candidate struct {
	cost     int64
	from, to int32
}

type cheapest struct {
	reduced int64
	edge    int32
}

// group candidates are priced with no branch between them.
const group = 8

func (l *shortlist) add(b *basis, edge int32) {
	from, to := b.ends(edge)
	l.candidate, l.edge = append(l.candidate, candidate{b.edgeCost(edge), from, to}), append(l.edge, edge)
	l.place[edge>>1] = int32(len(l.edge))
}

func (l *shortlist) pad() {
	for len(l.edge)%group != 0 {
		l.candidate, l.edge = append(l.candidate, candidate{}), append(l.edge, noEdge)
	}
	l.block = group * (2 + int(math.Sqrt(float64(len(l.edge))))*3/4/group)
}

// listAll deals the arcs out so that a block has arcs of many nodes, even if
// they were given node by node.
func (l *shortlist) listAll(b *basis) {
	m := b.arcs()
	l.candidate, l.edge, l.place, l.cursor = memory.Array[candidate](m + group)[:m], memory.Array[int32](m + group)[:m], memory.Array[int32](m), 0
	stride := max(3, m/max(1, b.nodes()))
	i, start := 0, 0
	for a, cost := range b.cost {
		c, edge := candidate{cost, b.tail[a], b.head[a]}, int32(2*a)
		if b.full[a] {
			c, edge = c.reversed(), edge+1
		}
		l.candidate[i], l.edge[i], l.place[a] = c, edge, int32(i+1)
		if i += stride; i >= m {
			start++
			i = start
		}
	}
	l.pad()
}

// extend prices every arc, lists each node's best new exit and entrance, and
// reports whether any of them pays.
func (l *shortlist) extend(b *basis) bool {
	if l.place == nil {
		l.place, l.best = memory.Array[int32](b.arcs()), memory.Array[cheapest](2*b.nodes())
	}
	price, best, place, found := b.price, l.best, l.place, false
	for i := range best {
		best[i] = cheapest{math.MaxInt64, noEdge}
	}
	tail, head, full := b.tail[:len(b.cost)], b.head[:len(b.cost)], b.full[:len(b.cost)]
	for a, cost := range b.cost {
		from, to, edge := tail[a], head[a], int32(2*a)
		reduced := cost - *at(price, from) + *at(price, to)
		if full[a] {
			from, to, edge, reduced = to, from, edge+1, -reduced
		}
		if exit := at(best, 2*from); reduced < exit.reduced && place[a] == 0 {
			*exit = cheapest{reduced, edge}
		}
		if entrance := at(best, 2*to+1); reduced < entrance.reduced && place[a] == 0 {
			*entrance = cheapest{reduced, edge}
		}
	}
	b.meter.work += int64(b.arcs())
	for _, c := range best {
		if c.edge != noEdge && place[c.edge>>1] == 0 {
			found = found || c.reduced < 0
			l.add(b, c.edge)
		}
	}
	l.pad()
	return found
}

func (c candidate) reversed() candidate { return candidate{-c.cost, c.to, c.from} }

func (c *candidate) reduced(price []int64) int64 {
	return c.cost - *at(price, c.from) + *at(price, c.to)
}

func (l *shortlist) reverse(a int32) {
	if l.place != nil && l.place[a] != 0 {
		i := l.place[a] - 1
		l.candidate[i], l.edge[i] = l.candidate[i].reversed(), l.edge[i]^1
	}
}

// choose returns the best edge of the next block that has one that pays, and
// how many it priced.
func (l *shortlist) choose(price []int64) (edge int32, reduced int64, priced int) {
	for size := len(l.candidate); priced < size; {
		start, end := l.cursor, min(l.cursor+l.block, size)
		priced, l.cursor = priced+end-start, end
		if end == size {
			l.cursor = 0
		}
		if i, reduced := bestGroup(l.candidate[start:end], price); reduced < 0 {
			for i += start; l.candidate[i].reduced(price) != reduced; {
				i++
			}
			return l.edge[i], reduced, priced
		}
	}
	return noEdge, 0, priced
}

// bestGroup returns the least reduced cost below 0, and where its group starts.
//
//go:noinline
func bestGroup(block []candidate, price []int64) (start int, least int64) {
	for i := 0; i < len(block); i += group {
		g := (*[group]candidate)(block[i:])
		reduced := min(
			min(min(g[0].reduced(price), g[1].reduced(price)), min(g[2].reduced(price), g[3].reduced(price))),
			min(min(g[4].reduced(price), g[5].reduced(price)), min(g[6].reduced(price), g[7].reduced(price))))
		if reduced < least {
			start, least = i, reduced
		}
	}
	return start, least
}
