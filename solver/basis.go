package solver

// basis is the state that the tree methods share, and that one solve leaves
// for the next.
type basis struct {
	network
	price []int64 // by node, then the root's; only differences count
	*tree
	*incidence // nil until the forest method needs it
	journal
	meter *meter
}

// fill makes an arc outside the tree full or empty. Moving the flow that this
// implies is the caller's task.
func (b *basis) fill(a int32, full bool) {
	if b.full[a] != full {
		b.flip(a)
	}
}

func (b *basis) flip(a int32) {
	edge := b.openEdge(a)
	b.full[a] = !b.full[a]
	b.noteArc(a)
	if b.incidence != nil {
		from, to := b.ends(edge)
		b.noteEnds(b.turn(edge, from, to))
	}
}

func (b *basis) reducedCost(a int32) int64 {
	return b.cost[a] - b.price[b.tail[a]] + b.price[b.head[a]]
}

// index builds what the forest method needs beyond the tree.
func (b *basis) index() {
	if b.incidence != nil {
		return
	}
	b.incidence, b.overflowed = newIncidence(&b.network, b.full), true
	root := b.root()
	for v := range root {
		b.link[v].weight = b.first[v+1] - b.first[v]
	}
	b.link[root].weight = 0
	for v := b.prev[root]; v != root; v = b.prev[v] {
		b.link[b.link[v].parent].weight += b.link[v].weight
	}
}

// route sends surpluses up to the root, whatever the bounds, and clears them.
func (b *basis) route(surplus []int64) {
	root := b.root()
	for v := b.prev[root]; v != root; v = b.prev[v] {
		if amount := surplus[v]; amount != 0 {
			l := &b.link[v]
			l.send(amount)
			surplus[l.parent] += amount
			surplus[v] = 0
		}
	}
	surplus[root] = 0
}
