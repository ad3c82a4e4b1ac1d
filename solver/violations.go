package solver

import "math"

// violations is a priority queue of the tree links that are out of bounds.
// Ranks are coarse logarithms, so that most changes of flow move nothing, and
// a rank is only ever raised here: pop's caller finds out that it has fallen.
type violations struct {
	node  []queued
	front [ranks]int32 // node+1, or 0
	top   int32
}

type queued struct{ rank, next, prev int32 } // rank 0: not queued; links are node+1

// Four ranks to a doubling cover every ratio of 63 bits to the power 1.5 to 31 bits.
const ranks = 512

// logarithm is 2^23 times log2(v), to within 6%, plus a constant.
func logarithm(v int64) int32 { return int32(math.Float32bits(float32(v))) - 127<<23 }

func (q *violations) raise(v, rank int32) {
	n := &q.node[v]
	if rank <= n.rank {
		return
	}
	if n.rank > 0 {
		q.remove(n)
	}
	*n = queued{rank: rank, next: q.front[rank]}
	if n.next > 0 {
		q.node[n.next-1].prev = v + 1
	}
	q.front[rank] = v + 1
	q.top = max(q.top, rank)
}

func (q *violations) remove(n *queued) {
	if n.prev > 0 {
		q.node[n.prev-1].next = n.next
	} else {
		q.front[n.rank] = n.next
	}
	if n.next > 0 {
		q.node[n.next-1].prev = n.prev
	}
	n.rank = 0
}

// pop removes a node of the highest rank; the rank is 0 if there is none.
func (q *violations) pop() (v, rank int32) {
	for ; q.top > 0; q.top-- {
		if v := q.front[q.top]; v > 0 {
			q.remove(&q.node[v-1])
			return v - 1, q.top
		}
	}
	return 0, 0
}
