package solver

import "slices"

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
	to, twin   int32
}

// newResidual lays out a flow that is within its bounds.
func newResidual(g *network, flow []int64) *residual {
	r := &residual{
		first: g.endOffsets(), way: make([]way, 2*g.arcs()), forward: make([]int32, g.arcs()),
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
		r.way[along] = way{cost: g.cost[a], room: g.room[a] - flow[a], to: to, twin: against}
		r.way[against] = way{cost: -g.cost[a], room: flow[a], to: g.tail[a], twin: along}
	}
	return r
}

func (r *residual) ways(v int32) []way { return r.way[r.first[v]:r.first[v+1]] }

// move sends flow along a way and leaves the surpluses to the caller.
func (r *residual) move(w *way, amount int64) {
	w.room -= amount
	r.way[w.twin].room += amount
}

// push sends flow along a way that leaves a node.
func (r *residual) push(from int32, w *way, amount int64) {
	r.move(w, amount)
	r.surplus[from] -= amount
	r.surplus[w.to] += amount
}

func (r *residual) store(flow []int64) {
	for a, along := range r.forward {
		flow[a] = r.way[r.way[along].twin].room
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
	return &r.way[w.twin]
}

// reach labels every node with its distance, in ways with room, from the
// surpluses or to the deficits, and returns those it reached. The others get
// the number of nodes.
func (r *residual) reach(s side, distance, queue []int32) []int32 {
	queue = queue[:0]
	far := int32(len(distance))
	for v, surplus := range r.surplus {
		distance[v] = far
		if surplus*int64(s) > 0 {
			distance[v] = 0
			queue = append(queue, int32(v))
		}
	}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		ways := r.ways(v)
		for k := range ways {
			if w := &ways[k]; distance[w.to] == far && r.carrier(w, s).room > 0 {
				distance[w.to] = distance[v] + 1
				queue = append(queue, w.to)
			}
		}
	}
	return queue
}

// nodeQueue is a first-in, first-out ring for nodes that are in it at most once.
type nodeQueue struct {
	ring        []int32
	front, size int
}

func newNodeQueue(nodes int) nodeQueue { return nodeQueue{ring: make([]int32, nodes+1)} }

func (q *nodeQueue) push(v int32) {
	at := q.front + q.size
	if at >= len(q.ring) {
		at -= len(q.ring)
	}
	q.ring[at] = v
	q.size++
}

func (q *nodeQueue) pop() int32 {
	v := q.ring[q.front]
	if q.front++; q.front == len(q.ring) {
		q.front = 0
	}
	q.size--
	return v
}
