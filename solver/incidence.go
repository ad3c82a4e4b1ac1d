package solver

import "github.com/relaxflow/relaxflow/internal/memory"

// incidence lists each node's arcs by the direction in which they have room,
// so that a cut scan reads only the arcs that can help, and tests nothing but
// their reduced cost. A tree arc is filed as it last was outside the tree.
type incidence struct {
	// Node v's exits are first[v] to split[v], its entrances split[v] to first[v+1].
	first, split []int32
	end          []arcEnd
	slot         []int32 // by edge: the place of the end at which it starts; nil until locate
}

type arcEnd struct {
	cost  int64 // of the open edge
	other int32
	edge  int32 // from this node to other, open or not
}

func newIncidence(g *network, full []bool) *incidence {
	first := g.endOffsets()
	size := len(first)
	cursors := append(append(make([]int32, 0, 2*size), first...), first[1:]...)
	split, back, end := cursors[:size:size], cursors[size:], memory.Array[arcEnd](2*g.arcs())
	tail, head := g.tail[:len(g.cost)], g.head[:len(g.cost)]
	for a, cost := range g.cost {
		from, to, edge := tail[a], head[a], int32(2*a)
		if full[a] {
			from, to, edge, cost = to, from, edge+1, -cost
		}
		exit, entrance := split[from], back[to]-1
		split[from], back[to] = exit+1, entrance
		end[exit], end[entrance] = arcEnd{cost, to, edge}, arcEnd{cost, from, edge ^ 1}
	}
	return &incidence{first: first, split: split, end: end}
}

// locate fills slot. A solve in which no arc fills never needs it.
func (x *incidence) locate() {
	if x.slot == nil {
		x.slot = memory.Array[int32](len(x.end))
		for i := range x.end {
			x.slot[x.end[i].edge] = int32(i)
		}
	}
}

func (x *incidence) endsOf(v int32) []arcEnd { return x.end[x.first[v]:x.first[v+1]] }

// turn refiles an arc whose open edge has just been filled, and returns the
// four places that changed.
func (x *incidence) turn(edge, from, to int32) [4]int32 {
	x.locate()
	x.split[from]--
	exit, entrance := x.slot[edge], x.split[from]
	x.refile(exit, entrance)
	other := x.slot[edge^1]
	x.refile(other, x.split[to])
	x.split[to]++
	return [4]int32{exit, entrance, other, x.split[to] - 1}
}

func (x *incidence) refile(from, to int32) {
	moved, displaced := x.end[from], x.end[to]
	moved.cost = -moved.cost
	x.end[from], x.slot[displaced.edge] = displaced, from
	x.end[to], x.slot[moved.edge] = moved, to
}
