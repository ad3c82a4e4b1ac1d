package solver

// plantBare starts a network without lower bounds from no flow, with every node a tree of its own.
func (b *basis) plantBare() {
	b.tree, b.incidence, b.overflowed = newTree(&b.network), nil, true
	for v, root := int32(0), b.root(); v < root; v++ {
		b.join(v, v+1)
		b.last[v], b.link[v].size = v, 1
		b.link[v].carry(&b.network, b.supply[v])
	}
	b.join(b.root(), 0)
	b.last[b.root()], b.link[b.root()].size = b.prev[b.root()], int32(len(b.link))
}

// plant builds the tree for a flow and prices in complementary slackness. Arcs
// strictly between their bounds go in first, then other balanced arcs. One that
// would close a cycle is relieved by sending flow round it.
// It reports false if the prices are too far apart for the tree methods.
func (b *basis) plant(flow []int64) bool {
	n := b.nodes()
	b.tree, b.incidence, b.overflowed = newTree(&b.network), nil, true
	sets := newDisjointSets(n)
	// Each node keeps the count and the exclusive or of its forest edges, so a
	// leaf knows its one edge and the forest needs no lists.
	degree, edges := make([]int32, n), make([]int32, n)
	add := func(a int32) bool {
		from, to := b.tail[a], b.head[a]
		if !sets.unite(from, to) {
			return false
		}
		degree[from]++
		degree[to]++
		edges[from] ^= 2 * a
		edges[to] ^= 2*a + 1
		return true
	}
	var cyclic []int32
	for a, x := range flow {
		if x == 0 {
			continue
		}
		if b.full[a] = x == b.room[a]; !b.full[a] && !add(int32(a)) {
			cyclic = append(cyclic, int32(a))
		}
	}
	for a := range int32(len(flow)) {
		if b.room[a] == 0 {
			b.full[a] = b.reducedCost(a) < 0
		} else if b.reducedCost(a) == 0 {
			add(a)
		}
	}

	order, at := make([]int32, n), n
	for leaf := range int32(n) {
		for v := leaf; degree[v] == 1; {
			_, parent := b.ends(edges[v])
			b.link[v].parent, b.link[v].edge = parent, edges[v]
			edges[parent] ^= edges[v] ^ 1
			degree[v] = 0
			degree[parent]--
			at--
			order[at] = v
			if v = parent; v > leaf {
				break
			}
		}
	}
	surplus := b.surpluses(flow)
	for v := range int32(n) {
		if l := &b.link[v]; l.edge != noEdge {
			l.hold(&b.network, flow[l.edge>>1])
			continue
		}
		if abs(b.price[v]-b.price[n]) > MaxTotal {
			return false
		}
		at--
		order[at] = v
	}
	b.thread(order)
	b.reprice(&b.network, b.price)
	if len(cyclic) > 0 {
		s := newSimplex(b)
		for _, a := range cyclic {
			s.pivot(2*a+1, -b.reducedCost(a), flow[a], b.room[a]-flow[a])
		}
	}
	b.route(surplus)
	return true
}

type disjointSets []int32 // a parent, or the negated size at a representative

func newDisjointSets(n int) disjointSets {
	sets := make(disjointSets, n)
	for v := range sets {
		sets[v] = -1
	}
	return sets
}

func (s disjointSets) find(v int32) int32 {
	for s[v] >= 0 {
		if above := s[s[v]]; above >= 0 {
			s[v] = above
		}
		v = s[v]
	}
	return v
}

// unite joins two sets and reports whether they were apart.
func (s disjointSets) unite(a, b int32) bool {
	if a, b = s.find(a), s.find(b); a == b {
		return false
	}
	if s[a] > s[b] {
		a, b = b, a
	}
	s[a] += s[b]
	s[b] = a
	return true
}
