package solver

import "github.com/relaxflow/relaxflow/internal/memory"

// tree is a forest of balanced arcs, joined into one tree by an artificial
// root with the index after the last node's. Arcs outside it are empty or
// full, and that fixes the flows on those inside.
//
// Nodes are threaded in a preorder ring, so a subtree is the run from its top
// to last[top], and everything else is the rest of the ring.
type tree struct {
	link             []link
	next, prev, last []int32
	full             []bool // by arc; says nothing of a tree arc's flow
}

// link joins a node to its parent. Its flow is held as the room left in each
// direction, so a negative room is a violated bound. An artificial link may
// carry nothing, so its two rooms sum to zero.
type link struct {
	up, down int64
	parent   int32
	edge     int32 // from the node to its parent

	// The nodes and the arc ends in the subtree. Only the forest method keeps
	// the weight up, so it holds only while there is an incidence.
	size, weight int32
}

func (t *tree) root() int32 { return int32(len(t.link) - 1) }

// newTree hangs every node from the root, with every arc empty.
func newTree(g *network) *tree {
	n := g.nodes()
	order := memory.Array[int32](3 * (n + 1))
	t := &tree{
		link: memory.Array[link](n + 1), full: make([]bool, g.arcs()),
		next: order[: n+1 : n+1], prev: order[n+1 : 2*(n+1) : 2*(n+1)], last: order[2*(n+1):],
	}
	for v := range t.link {
		t.link[v] = link{parent: int32(n), edge: noEdge}
	}
	t.link[n].parent = -1
	return t
}

// thread rebuilds the ring and the sizes from the parents. The order lists
// every node but the root, each after its parent.
func (t *tree) thread(order []int32) {
	root := t.root()
	t.next[root], t.prev[root], t.last[root] = root, root, root
	for _, v := range order {
		t.last[v] = v
		t.splice(t.link[v].parent, v, v)
	}
	for v := t.prev[root]; v != root; v = t.prev[v] {
		if parent := t.link[v].parent; t.last[parent] == parent {
			t.last[parent] = t.last[v]
		}
	}
	t.resize()
}

func (t *tree) resize() {
	for v := range t.link {
		t.link[v].size = 1
	}
	for root, v := t.root(), t.prev[t.root()]; v != root; v = t.prev[v] {
		t.link[t.link[v].parent].size += t.link[v].size
	}
}

// splice puts the run from first to last into the ring behind a node.
func (t *tree) splice(behind, first, last int32) {
	t.join(last, t.next[behind])
	t.join(behind, first)
}

func (t *tree) join(a, b int32) { t.next[a], t.prev[b] = b, a }

// carry sets the link's rooms for a flow towards the parent.
func (l *link) carry(g *network, upward int64) {
	l.up, l.down = -upward, upward
	switch {
	case l.edge == noEdge:
	case l.edge&1 == 0:
		l.up += g.room[l.edge>>1]
	default:
		l.down += g.room[l.edge>>1]
	}
}

// send moves more flow towards the parent.
func (l *link) send(upward int64) {
	l.up -= upward
	l.down += upward
}

// hold sets the link's rooms for a flow along its arc.
func (l *link) hold(g *network, flow int64) {
	l.carry(g, flow*direction(l.edge))
}

// flow is what the link's arc carries.
func (l *link) flow() int64 {
	if l.edge&1 == 0 {
		return l.down
	}
	return l.up
}

// below returns the node whose link holds an arc, or -1.
func (t *tree) below(g *network, a int32) int32 {
	switch {
	case t.link[g.tail[a]].edge == 2*a:
		return g.tail[a]
	case t.link[g.head[a]].edge == 2*a+1:
		return g.head[a]
	}
	return -1
}

// openEdge is the one direction in which an arc outside the tree has room.
func (t *tree) openEdge(a int32) int32 {
	if t.full[a] {
		return 2*a + 1
	}
	return 2 * a
}

// flows writes every arc's flow, cut back to its bounds.
func (t *tree) flows(g *network, flow []int64) {
	clear(flow)
	for a, full := range t.full {
		if full {
			flow[a] = g.room[a]
		}
	}
	for i := range t.link {
		if l := &t.link[i]; l.edge != noEdge {
			flow[l.edge>>1] = min(max(l.flow(), 0), l.up+l.down)
		}
	}
}

// reprice balances every tree arc, keeping the price at each top.
func (t *tree) reprice(g *network, price []int64) {
	root := t.root()
	for v := t.next[root]; v != root; v = t.next[v] {
		if l := &t.link[v]; l.edge != noEdge {
			price[v] = price[l.parent] + g.edgeCost(l.edge)
		}
	}
}

// rehang takes the subtree under top off its parent and hangs it by its node
// inner from the entering link. The caller has already moved flow, size and
// weight along the paths from the old and the new parent to their meeting.
func (t *tree) rehang(top, inner int32, entering link) {
	links, last := t.link, t.last
	oldEnd, before := last[top], t.prev[top]
	t.join(before, t.next[oldEnd])
	for v := links[top].parent; v >= 0 && last[v] == oldEnd; v = links[v].parent {
		last[v] = before
	}

	// Each node on the way up from inner follows its former child, with what
	// is left of its own run before and behind that child's.
	outer, size, weight := entering.parent, links[top].size, links[top].weight
	entering.size, entering.weight = size, weight
	end := last[inner]
	ahead, behind := t.prev[inner], t.next[end]
	for v := inner; ; {
		old := links[v]
		links[v] = entering
		if v == top {
			break
		}
		entering = link{up: old.down, down: old.up, parent: v, edge: old.edge ^ 1, size: size - old.size, weight: weight - old.weight}
		parent := old.parent
		parentAhead := t.prev[parent]
		t.join(end, parent)
		end = ahead
		if last[parent] != last[v] {
			parentBehind := t.next[last[parent]]
			t.join(end, behind)
			end, behind = last[parent], parentBehind
		}
		v, ahead = parent, parentAhead
	}
	for v := top; v != outer; v = links[v].parent {
		last[v] = end
	}

	t.splice(outer, inner, end)
	for v := outer; v >= 0 && last[v] == outer; v = links[v].parent {
		last[v] = end
	}
}
