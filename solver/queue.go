package solver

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
