package solver

import "github.com/relaxflow/relaxflow/internal/memory"

// bundles are a network's arcs, with parallel arcs of equal cost taken as one.
// Route maps list a lane once for each carrier, and the simplex method spends
// half its pivots passing flow among such twins.
type bundles struct {
	network
	of []int32 // by arc: its bundle
}

func newBundles(g *network) *bundles {
	n, m := g.nodes(), g.arcs()
	b := &bundles{of: memory.Array[int32](m)}
	// of first chains the arcs that leave each node.
	leaving, latest := make([]int32, n), make([]int32, n) // both hold an index plus 1
	for a := m - 1; a >= 0; a-- {
		b.of[a], leaving[g.tail[a]] = leaving[g.tail[a]], int32(a+1)
	}
	leaders := make([]int32, 0, m)
	for _, a := range leaving {
		for own := int32(len(leaders)); a > 0; {
			arc := a - 1
			twin := &latest[g.head[arc]]
			if *twin <= own || g.cost[leaders[*twin-1]] != g.cost[arc] {
				leaders = append(leaders, arc)
				*twin = int32(len(leaders))
			}
			a, b.of[arc] = b.of[arc], *twin-1
		}
	}
	count := len(leaders)
	b.network = network{
		tail: memory.Array[int32](count), head: memory.Array[int32](count), cost: memory.Array[int64](count), room: memory.Array[int64](count),
		supply: g.surpluses(nil)[:n], totals: g.totals,
	}
	for i, a := range leaders {
		b.tail[i], b.head[i], b.cost[i] = g.tail[a], g.head[a], g.cost[a]
	}
	for a, i := range b.of {
		if g.room[a] == boundless || b.room[i] == boundless {
			b.room[i] = boundless
		} else {
			b.room[i] += g.room[a]
		}
	}
	return b
}

// share gives each bundle's flow to its arcs, filling them in order.
func (b *bundles) share(g *network, flow []int64) []int64 {
	shared := memory.Array[int64](len(b.of))
	for a, i := range b.of {
		shared[a] = min(flow[i], g.room[a])
		flow[i] -= shared[a]
	}
	return shared
}

// primalOnBundles runs the simplex method on the bundles, and leaves a tree.
func (s *Solver) primalOnBundles() outcome {
	b := newBundles(&s.network)
	s.forget()
	small := &Solver{basis: basis{network: b.network, price: s.price, meter: s.meter}}
	end := small.primal(0)
	s.ran(string(Simplex))
	s.flow = b.share(&s.network, small.boundedFlow())
	copy(s.price, small.Prices(nil))
	s.price[s.nodes()] = 0
	if end == solved && !s.sow() {
		return stopped
	}
	return end
}
