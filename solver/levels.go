package solver

// levels is Dial's bucket queue of nodes, for small integer distances.
type levels struct {
	level      []int32 // by node; len(front) if not reached
	next, prev []int32 // node+1, or 0
	front      []int32 // by level
	floor      int32   // the level of the last node taken
}

func newLevels(n int) levels {
	return levels{level: make([]int32, n), next: make([]int32, n), prev: make([]int32, n), front: make([]int32, min(4*n, maxArcs)+1)}
}

func (q *levels) reset() {
	clear(q.front)
	for v := range q.level {
		q.level[v] = int32(len(q.front))
	}
	q.floor = 0
}

// lower puts a node on a level below its own, and not below the floor.
func (q *levels) lower(v, level int32) {
	if int(q.level[v]) < len(q.front) {
		q.remove(v)
	}
	q.level[v], q.prev[v], q.next[v] = level, 0, q.front[level]
	if q.next[v] > 0 {
		q.prev[q.next[v]-1] = v + 1
	}
	q.front[level] = v + 1
}

func (q *levels) remove(v int32) {
	if q.prev[v] > 0 {
		q.next[q.prev[v]-1] = q.next[v]
	} else {
		q.front[q.level[v]] = q.next[v]
	}
	if q.next[v] > 0 {
		q.prev[q.next[v]-1] = q.prev[v]
	}
}

func (q *levels) pop() (v int32, ok bool) {
	for ; int(q.floor) < len(q.front); q.floor++ {
		if v := q.front[q.floor]; v > 0 {
			q.remove(v - 1)
			return v - 1, true
		}
	}
	return 0, false
}
