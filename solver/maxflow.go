package solver

import (
	"slices"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// maxFlow routes as much surplus to deficits as the rooms allow, whatever the
// cost, by Goldberg and Tarjan's push-relabel method.
type maxFlow struct {
	*network
	*incidence
	flow, surplus []int64
	distance      []int32 // to a deficit, in edges with room; the number of nodes if there is no path
	current       []int32
	active        nodeQueue
	draining      []int32 // the nodes that had such a path at the last count
}

// newMaxFlow starts from the solver's flow, and changes nothing in the solver.
func (s *Solver) newMaxFlow() *maxFlow {
	n := s.nodes()
	f := &maxFlow{
		network: &s.network, incidence: s.incidence, flow: s.boundedFlow(),
		distance: make([]int32, n), current: make([]int32, n), active: newNodeQueue(n), draining: make([]int32, n),
	}
	if s.flow != nil {
		f.flow = memory.Copy(s.flow)
	}
	if f.incidence == nil {
		f.incidence = newIncidence(f.network, make([]bool, s.arcs()))
	}
	f.surplus = s.surpluses(f.flow)[:n]
	return f
}

func (f *maxFlow) roomOf(edge int32) int64 {
	if edge&1 == 1 {
		return f.flow[edge>>1]
	}
	return f.room[edge>>1] - f.flow[edge>>1]
}

func (f *maxFlow) run(m *meter) outcome {
	for {
		f.active.size = 0
		f.draining = f.reach(fromDeficit, f.distance, f.draining, f.nodes())
		for _, v := range slices.Backward(f.draining) {
			if f.surplus[v] > 0 {
				f.active.push(v)
			}
		}
		if f.active.size == 0 {
			break
		}
		copy(f.current, f.first)
		// Exact labels cost a pass; renew them at about that pace.
		for stale := m.work + f.pass()/4; f.active.size > 0 && m.work <= stale; {
			if m.spend(f.discharge(f.active.pop())) {
				return stopped
			}
		}
		m.work += f.pass()
	}
	if slices.ContainsFunc(f.surplus, func(surplus int64) bool { return surplus != 0 }) {
		return noFlow
	}
	return solved
}

// reach labels nodes with their distance, in edges with room, from the
// surpluses or to the deficits. It returns them, or more than limit of them.
func (f *maxFlow) reach(s side, distance, queue []int32, limit int) []int32 {
	queue = queue[:0]
	far, against := int32(len(distance)), int32(1-s)/2
	for v, surplus := range f.surplus {
		distance[v] = far
		if surplus*int64(s) > 0 {
			distance[v] = 0
			queue = append(queue, int32(v))
		}
	}
	for i := 0; i < len(queue) && len(queue) <= limit; i++ {
		v := queue[i]
		for _, e := range f.endsOf(v) {
			if other := at(distance, e.other); *other == far && f.roomOf(e.edge^against) > 0 {
				*other = distance[v] + 1
				queue = append(queue, e.other)
			}
		}
	}
	return queue
}

// discharge pushes a node's surplus towards the deficits, and returns the work.
func (f *maxFlow) discharge(v int32) int {
	distance, far, work := f.distance, int32(len(f.distance)), 4
	for distance[v] < far {
		for ; f.current[v] < f.first[v+1]; f.current[v]++ {
			work++
			e := f.end[f.current[v]]
			if distance[e.other] >= distance[v] {
				continue
			}
			amount, before := min(f.roomOf(e.edge), f.surplus[v]), f.surplus[e.other]
			f.flow[e.edge>>1] += amount * direction(e.edge)
			f.surplus[v] -= amount
			if f.surplus[e.other] += amount; before <= 0 && before+amount > 0 {
				f.active.push(e.other)
			}
			if f.surplus[v] == 0 {
				return work
			}
		}
		nearest := far
		for _, e := range f.endsOf(v) {
			if distance[e.other] < nearest-1 && e.other != v && f.roomOf(e.edge) > 0 {
				nearest = distance[e.other] + 1
			}
		}
		distance[v], f.current[v] = nearest, f.first[v]
	}
	return work
}

// worstCut reads the cut off the finished flow.
func (f *maxFlow) worstCut() Cut {
	var cut Cut
	for _, surplus := range f.surplus {
		cut.Shortfall += max(surplus, 0)
	}
	if cut.Nodes = f.reach(fromSurplus, f.current, nil, len(f.draining)); len(cut.Nodes) <= len(f.draining) {
		slices.Sort(cut.Nodes)
		return cut
	}
	cut.Nodes = make([]int32, 0, f.nodes()-len(f.draining))
	for v, d := range f.distance {
		if int(d) == f.nodes() {
			cut.Nodes = append(cut.Nodes, int32(v))
		}
	}
	return cut
}
