package solver

import (
	"slices"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// residual is the working form of the methods that keep no tree: both
// directions of every arc, grouped by the node they leave.
type residual struct {
	first   []int32 // node v's ways are first[v] to first[v+1]
	way     []way
	forward []int32 // by arc: the way along it
	surplus []int64
}

// way is one direction of an arc.
type way struct {
	cost, room int64
	to         int32
	back       uint32 // twice the opposite way, plus 1 if it has room, which spares searches a look at it
}

func (w *way) twin() int32 { return int32(w.back >> 1) }

func backTo(twin int32, room int64) uint32 { return uint32(twin)<<1 | uint32(uint64(-room)>>63) }

// open reports whether a search can cross the way.
func (w *way) open(s side) bool {
	if s == fromSurplus {
		return w.room > 0
	}
	return w.back&1 == 1
}

// newResidual lays out a flow that is within its bounds.
func newResidual(g *network, flow []int64) *residual {
	r := &residual{
		first: g.endOffsets(), way: memory.Array[way](2 * g.arcs()), forward: memory.Array[int32](g.arcs()),
		surplus: g.surpluses(flow)[:g.nodes()],
	}
	free := slices.Clone(r.first)
	for a, from := range g.tail {
		r.forward[a] = free[from]
		free[from]++
	}
	// A node's forward ways come first and together: most have room and most
	// backward ones do not, so the test for room predicts well.
	for a, along := range r.forward {
		to := g.head[a]
		against := free[to]
		free[to]++
		r.way[along] = way{cost: g.cost[a], room: g.room[a] - flow[a], to: to, back: backTo(against, flow[a])}
		r.way[against] = way{cost: -g.cost[a], room: flow[a], to: g.tail[a], back: backTo(along, g.room[a]-flow[a])}
	}
	return r
}

func (r *residual) ways(v int32) []way { return r.way[r.first[v]:r.first[v+1]] }

// move sends flow along a way and leaves the surpluses to the caller.
func (r *residual) move(w *way, amount int64) {
	twin := &r.way[w.twin()]
	w.room -= amount
	twin.room += amount
	w.back, twin.back = backTo(w.twin(), twin.room), backTo(twin.twin(), w.room)
}

// push sends flow along a way that leaves a node.
func (r *residual) push(from int32, w *way, amount int64) {
	r.move(w, amount)
	r.surplus[from] -= amount
	r.surplus[w.to] += amount
}

// fillPaying fills every way of negative reduced cost. None may be unlimited.
func (r *residual) fillPaying(price []int64) {
	for v := range int32(len(r.surplus)) {
		ways := r.ways(v)
		for i := range ways {
			if w := &ways[i]; w.room > 0 && w.cost+price[w.to] < price[v] {
				r.push(v, w, w.room)
			}
		}
	}
}

func (r *residual) store(flow []int64) {
	for a, along := range r.forward {
		flow[a] = r.way[r.way[along].twin()].room
	}
}

// A side is the direction of a search: from surpluses along the ways, or in
// the mirror image, from deficits against them.
type side int64

const (
	fromSurplus side = 1
	fromDeficit side = -1
)

// carrier is the way that takes flow when a search crosses w.
func (r *residual) carrier(w *way, s side) *way {
	if s == fromSurplus {
		return w
	}
	return &r.way[w.twin()]
}
