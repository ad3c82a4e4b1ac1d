package solver

import "slices"

// maxFlow routes as much surplus to deficits as the rooms allow, whatever the
// cost, by Goldberg and Tarjan's push-relabel method.
func (r *residual) maxFlow(m *meter) outcome {
	n := len(r.surplus)
	distance, current, scratch := make([]int32, n), make([]int32, n), make([]int32, 0, n)
	active := newNodeQueue(n)
	for {
		active.size = 0
		for _, v := range slices.Backward(r.reach(fromDeficit, distance, scratch)) {
			if r.surplus[v] > 0 {
				active.push(v)
			}
		}
		if active.size == 0 {
			break
		}
		copy(current, r.first)
		// Exact labels cost one pass over the ways; renew them at that pace.
		for stale := m.work + int64(len(r.way)+n); active.size > 0 && m.work < stale; {
			if m.spend(r.discharge(active.pop(), distance, current, &active)) {
				return stopped
			}
		}
	}
	if slices.ContainsFunc(r.surplus, func(surplus int64) bool { return surplus != 0 }) {
		return noFlow
	}
	return solved
}

// discharge pushes a node's surplus towards the deficits, and returns the work.
func (r *residual) discharge(v int32, distance, current []int32, active *nodeQueue) int {
	far, work := int32(len(distance)), 4
	for distance[v] < far {
		for ; current[v] < r.first[v+1]; current[v]++ {
			work++
			w := &r.way[current[v]]
			if w.room == 0 || distance[w.to] >= distance[v] {
				continue
			}
			idle := r.surplus[w.to] <= 0
			r.push(v, w, min(w.room, r.surplus[v]))
			if idle && r.surplus[w.to] > 0 {
				active.push(w.to)
			}
			if r.surplus[v] == 0 {
				return work
			}
		}
		nearest := far
		for _, w := range r.ways(v) {
			if w.room > 0 && w.to != v {
				nearest = min(nearest, distance[w.to]+1)
			}
		}
		distance[v], current[v] = nearest, r.first[v]
	}
	return work
}

// worstCut reads the cut off a maximum flow.
func (r *residual) worstCut() Cut {
	n := len(r.surplus)
	var cut Cut
	for _, surplus := range r.surplus {
		cut.Shortfall += max(surplus, 0)
	}
	distance := make([]int32, n)
	cut.Nodes = r.reach(fromSurplus, distance, nil)
	if len(r.reach(fromDeficit, distance, nil)) >= len(cut.Nodes) {
		slices.Sort(cut.Nodes)
		return cut
	}
	cut.Nodes = cut.Nodes[:0]
	for v, d := range distance {
		if int(d) == n {
			cut.Nodes = append(cut.Nodes, int32(v))
		}
	}
	return cut
}
