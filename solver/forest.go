package solver

import "math"

// forest is relaxation that keeps its balanced arcs as a forest from step to
// step. Surpluses are carried up the trees whatever the bounds; the set to
// reprice is then one side of a violated link, and needs no search. In the
// terms of linear programming it is a long-step dual network simplex.
type forest struct {
	*basis
	queue   violations
	search  lineSearch
	members []int32
}

// inside is added to the prices of the set being scanned. No reduced cost is
// negative, so an arc within the set then looks farther than any bound.
const inside = math.MinInt64

// attach readies the method and its buffers for a basis.
func (f *forest) attach(b *basis) {
	b.index()
	if f.basis = b; len(f.members) != len(f.link) {
		f.members, f.queue.node = make([]int32, len(f.link)), make([]queued, len(f.link))
	}
}

func (f *forest) run() outcome {
	for v := f.root() - 1; v >= 0; v-- {
		f.review(v)
	}
	end := solved
	for {
		top, rank := f.queue.pop()
		if rank == 0 {
			return end
		}
		l := &f.link[top]
		switch {
		case end != solved || l.up|l.down >= 0:
		case f.rank(l) < rank:
			f.queue.raise(top, f.rank(l))
		case !f.step(top):
			end = noFlow
		case f.meter.spend(20):
			end = stopped
		}
	}
}

// stepOverhead is what a step costs apart from its scan, in arc ends.
const stepOverhead = 8

// rank orders violations by their size for the arcs that must be scanned.
func (f *forest) rank(l *link) int32 {
	return max(1, (logarithm(-min(l.up, l.down))-logarithm(int64(f.smallerSide(l))+stepOverhead))>>21+ranks/4+1)
}

// smallerSide counts the arc ends on the lighter side of a link.
func (b *basis) smallerSide(l *link) int32 { return min(l.weight, int32(len(b.end))-l.weight) }

func (f *forest) review(v int32) {
	if l := &f.link[v]; l.up|l.down < 0 {
		f.queue.raise(v, f.rank(l))
	}
}

// step mends the violated link above top, or reports that no arc can.
func (f *forest) step(top int32) bool {
	l := &f.link[top]
	outward, need := l.up < 0, -min(l.up, l.down)
	if l.edge != noEdge {
		f.fill(l.edge>>1, outward == (l.edge&1 == 0))
	}
	members, below := f.markSide(top)
	rising, count := outward == below, len(members)
	f.search.reset(need)
	if rising {
		f.scanExits(members)
	} else {
		f.scanEntrances(members)
	}
	end, passed, ok := f.search.result()
	rise := end.distance
	if !rising {
		rise = -rise
	}
	for _, v := range members {
		f.price[v] += rise + inside
	}
	f.meter.work += int64(4 * count)
	if !ok {
		return false
	}
	for _, b := range passed {
		f.fill(b.edge>>1, b.edge&1 == 0)
		f.circulate(b.edge, b.room)
	}
	room := f.room[end.edge>>1]
	from, to := f.ends(end.edge)
	if outward {
		f.swap(top, from, -end.room, link{up: room - end.room, down: end.room, parent: to, edge: end.edge})
	} else {
		f.swap(top, to, end.room, link{up: end.room, down: room - end.room, parent: from, edge: end.edge ^ 1})
	}
	return true
}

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
		price[first] += inside
		price[last] += inside
		first, last = next[first], prev[last]
	}
	if i == j {
		members[i] = first
		price[first] += inside
	}
	return members, below
}

func (f *forest) scanExits(members []int32) {
	price, root, bound, work := f.price, f.root(), f.search.bound, 0
	for _, v := range members {
		if v == root {
			continue
		}
		own, ends := price[v]+inside, f.end[f.first[v]:f.split[v]]
		work += len(ends)
		for i := range ends {
			if e := &ends[i]; uint64(e.cost-own+price[e.other]) < bound {
				bound = f.offer(e.cost-own+price[e.other], e.edge)
			}
		}
	}
	f.meter.work += int64(work)
}

func (f *forest) scanEntrances(members []int32) {
	price, root, bound, work := f.price, f.root(), f.search.bound, 0
	for _, v := range members {
		if v == root {
			continue
		}
		own, ends := price[v]+inside, f.end[f.split[v]:f.first[v+1]]
		work += len(ends)
		for i := range ends {
			if e := &ends[i]; uint64(e.cost+own-price[e.other]) < bound {
				bound = f.offer(e.cost+own-price[e.other], e.edge^1)
			}
		}
	}
	f.meter.work += int64(work)
}

func (f *forest) offer(distance int64, edge int32) (bound uint64) {
	f.search.offer(breakpoint{distance, f.room[edge>>1], edge})
	return f.search.bound
}

// circulate returns, through the tree, an amount sent along an edge.
func (f *forest) circulate(edge int32, amount int64) {
	if amount != 0 {
		from, to := f.ends(edge)
		f.transfer(from, to, amount, 0, 0)
	}
}

// transfer sends an amount through the tree from b to a, and moves a subtree's
// size and weight from the ancestors of a to those of b.
func (f *forest) transfer(a, b int32, amount int64, size, weight int32) {
	links, steps := f.link, 0
	for ; a != b; steps++ {
		if links[a].size >= links[b].size {
			a, b, amount, size, weight = b, a, -amount, -size, -weight
		}
		l := &links[a]
		l.up += amount
		l.down -= amount
		l.size -= size
		l.weight -= weight
		if l.up|l.down < 0 {
			f.queue.raise(a, f.rank(l))
		}
		a = l.parent
	}
	f.meter.work += int64(4 * steps)
}

// swap replaces the link above top by one that brings an amount in at inner.
func (f *forest) swap(top, inner int32, amount int64, entering link) {
	links := f.link
	for v := inner; v != top; v = links[v].parent {
		links[v].up -= amount
		links[v].down += amount
	}
	f.transfer(links[top].parent, entering.parent, -amount, links[top].size, links[top].weight)
	f.rehang(top, inner, entering)
	for v := top; v != inner; v = links[v].parent {
		f.review(v)
	}
}
