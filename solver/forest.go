package solver

import "github.com/relaxflow/relaxflow/internal/memory"

// forest is relaxation that keeps its balanced arcs as a forest from step to
// step. Surpluses are carried up the trees whatever the bounds; the set to
// reprice is then one side of a violated link, and needs no search. In the
// terms of linear programming it is a long-step dual network simplex.
type forest struct {
	*basis
	queue      violations
	search     lineSearch
	members    []int32
	steps      int64 // of the latest run
	halfPowers int32 // of a violation, in its rank
}

// attach readies the method and its buffers for a basis.
func (f *forest) attach(b *basis) {
	b.index()
	if f.halfPowers = 2; b.arcs() > 2*tableDegree*b.nodes() {
		f.halfPowers = 3
	}
	if f.basis = b; len(f.members) != len(f.link) {
		f.members, f.queue.node = memory.Array[int32](len(f.link)), memory.Array[queued](len(f.link))
	}
}

func (f *forest) run() outcome {
	for v := f.root() - 1; v >= 0; v-- {
		f.review(v)
	}
	end := solved
	f.steps = 0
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

// rank orders violations by their size for the arcs that must be scanned. The
// size counts to the power 1.5 in a table, where all sets are small; elsewhere
// that costs up to twice the time.
func (f *forest) rank(l *link) int32 {
	worth := logarithm(-min(l.up, l.down)) >> 3 * f.halfPowers
	return max(1, (worth-logarithm(int64(f.smallerSide(l))+stepOverhead)>>2)>>19+129)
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
	f.steps++
	l := &f.link[top]
	outward, need := l.up < 0, -min(l.up, l.down)
	if l.edge != noEdge {
		f.fill(l.edge>>1, outward == (l.edge&1 == 0))
	}
	members, below := f.markSide(top)
	rising := outward == below
	f.search.reset(need)
	f.scan(members, rising)
	end, passed, ok := f.search.result()
	rise := end.distance
	if !rising {
		rise = -rise
	}
	for _, v := range members {
		f.price[v] += rise + inside
	}
	f.meter.work += int64(4 * len(members))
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
		if at(links, a).size >= at(links, b).size {
			a, b, amount, size, weight = b, a, -amount, -size, -weight
		}
		l := at(links, a)
		l.send(-amount)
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
		links[v].send(amount)
	}
	f.transfer(links[top].parent, entering.parent, -amount, links[top].size, links[top].weight)
	f.rehang(top, inner, entering)
	for v := top; v != inner; v = links[v].parent {
		f.review(v)
	}
}
