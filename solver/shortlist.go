package solver

import "math"

// shortlist holds the open edges among which the simplex method chooses.
type shortlist struct {
	candidate []candidate
	edge      []int32
	place     []int32 // by arc: its index plus 1, or 0
	cursor    int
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

func (l *shortlist) add(b *basis, edge int32) {
	from, to := b.ends(edge)
	l.candidate, l.edge = append(l.candidate, candidate{b.edgeCost(edge), from, to}), append(l.edge, edge)
	l.place[edge>>1] = int32(len(l.edge))
}

func (l *shortlist) listAll(b *basis) {
	m := b.arcs()
	l.candidate, l.edge, l.place = make([]candidate, 0, m), make([]int32, 0, m), make([]int32, m)
	stride := max(3, m/max(1, b.nodes()))
	for start := range stride {
		for a := start; a < m; a += stride {
			l.add(b, b.openEdge(int32(a)))
		}
	}
}

// extend prices every arc and lists each node's best exit and entrance.
func (l *shortlist) extend(b *basis) bool {
	if l.place == nil {
		l.place = make([]int32, b.arcs())
		l.best = make([]cheapest, 2*b.nodes())
	}
	price, best, found := b.price, l.best, false
	for i := range best {
		best[i] = cheapest{math.MaxInt64, noEdge}
	}
	for a, cost := range b.cost {
		from, to, edge := b.tail[a], b.head[a], int32(2*a)
		reduced := cost - price[from] + price[to]
		if b.full[a] {
			from, to, edge, reduced = to, from, edge+1, -reduced
		}
		if exit := &best[2*from]; reduced < exit.reduced && l.place[a] == 0 {
			*exit = cheapest{reduced, edge}
		}
		if entrance := &best[2*to+1]; reduced < entrance.reduced && l.place[a] == 0 {
			*entrance = cheapest{reduced, edge}
		}
	}
	b.meter.work += int64(b.arcs())
	for _, c := range best {
		if c.edge != noEdge && l.place[c.edge>>1] == 0 {
			found = found || c.reduced < 0
			l.add(b, c.edge)
		}
	}
	return found
}

func (l *shortlist) reverse(a int32) {
	if l.place == nil || l.place[a] == 0 {
		return
	}
	i := l.place[a] - 1
	c := l.candidate[i]
	l.candidate[i], l.edge[i] = candidate{-c.cost, c.to, c.from}, l.edge[i]^1
}

// choose returns the best edge of the next block that has one that pays.
func (l *shortlist) choose(price []int64) (edge int32, reduced int64, work int) {
	size := len(l.candidate)
	block := max(10, int(math.Sqrt(float64(size))))
	for work < size {
		chosen, part := -1, l.candidate[l.cursor:min(l.cursor+block, size)]
		for i := range part {
			c := &part[i]
			if r := c.cost - price[c.from] + price[c.to]; r < reduced {
				reduced, chosen = r, l.cursor+i
			}
		}
		work += len(part)
		if l.cursor += len(part); l.cursor == size {
			l.cursor = 0
		}
		if chosen >= 0 {
			return l.edge[chosen], reduced, work
		}
	}
	return noEdge, 0, work
}
