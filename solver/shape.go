package solver

import (
	"math"
	"math/bits"
	"slices"
)

// traffic is how much a network has to carry.
type traffic struct {
	terminals int   // nodes with a supply or a demand
	paths     int64 // arcs of typical room that it takes to serve them all
}

const (
	// samples arcs give a good enough median.
	samples = 63

	// A node with hubDegree times the average degree is a hub, such as a dear
	// fallback for unmet demand. It shortens all routes and is on few.
	hubDegree = 8

	// An arc at dearCost times the typical cost is a fallback.
	dearCost = 32

	// Terminals are few if at most one node in fewTerminals is one.
	fewTerminals = 4

	// A ball of this many nodes tells a mesh from a random graph.
	ballSize = 1024
)

// typical returns about the median of some values, taken without sign.
func typical(values []int64) int64 {
	var sample [samples]int64
	random := repeatableRandom()
	for i := range min(samples, samples*len(values)) {
		sample[i] = abs(values[random.IntN(len(values))])
	}
	slices.Sort(sample[:])
	return sample[samples/2]
}

// traffic counts a supply only as far as ordinary arcs at its node could carry
// it: the rest goes by a fallback, in one piece.
func (g *network) traffic() traffic {
	room := float64(max(1, typical(g.room)))
	t := g.countPaths(room, nil)
	if t.load() >= heavyLoad {
		dear, outlet := float64(typical(g.cost))*dearCost, make([]float64, g.nodes())
		for a, cost := range g.cost {
			if float64(cost) <= dear {
				outlet[g.tail[a]] += float64(g.room[a])
				outlet[g.head[a]] += float64(g.room[a])
			}
		}
		t = g.countPaths(room, outlet)
	}
	return t
}

func (g *network) countPaths(room float64, outlet []float64) (t traffic) {
	var paths float64
	for v, supply := range g.supply {
		if amount := float64(abs(supply)); amount > 0 {
			if outlet != nil {
				amount = min(amount, outlet[v])
			}
			t.terminals++
			paths += max(1, amount/room)
		}
	}
	t.paths = int64(min(paths, MaxTotal))
	return t
}

// load is how many arcs an average terminal fills.
func (t traffic) load() int64 { return t.paths / int64(max(1, t.terminals)) }

func (t traffic) hasFewTerminals(g *network) bool { return t.terminals*fewTerminals <= g.nodes() }

func (t traffic) hasFewPaths(g *network) bool {
	return t.load() < heavyLoad && t.paths <= fewPaths*g.side()
}

// isMesh reports whether routes are long: whether, around most nodes and hubs
// aside, a ball's radius grows at least as the cube root of its size.
func (b *basis) isMesh() bool {
	n := b.nodes()
	if n < smallNetwork || b.isTable() {
		return false
	}
	size := min(ballSize, n/3)
	hub := int32(hubDegree * len(b.end) / n)
	scratch, random, votes := make([]int32, 2*n), repeatableRandom(), 0
	seen, ball := scratch[:n], scratch[n:]
	for trial := int32(1); trial <= 7 && votes > -2 && votes < 3; trial++ {
		ball = append(ball[:0], random.Int32N(int32(n)))
		seen[ball[0]] = trial
		radius := 0
		for i, layerEnd := 0, 0; i < len(ball) && len(ball) < size; i++ {
			if i == layerEnd {
				radius, layerEnd = radius+1, len(ball)
			}
			if ends := b.endsOf(ball[i]); int32(len(ends)) <= hub {
				for _, e := range ends {
					if seen[e.other] != trial {
						seen[e.other] = trial
						ball = append(ball, e.other)
					}
				}
			}
		}
		if votes--; len(ball) >= size && float64(radius) >= math.Cbrt(float64(size)) {
			votes += 2
		}
	}
	return votes > 0
}

// isRouteMap reports whether most arcs have a reverse and many have a twin of
// the same cost, as where each carrier's routes are listed.
func (g *network) isRouteMap() bool {
	if n := g.nodes(); n < smallNetwork || g.arcs() < hubbedDegree*n || g.isTable() {
		return false
	}
	const trials = 16
	var arcs [trials]int
	watched, random := make([]uint16, g.nodes()), repeatableRandom()
	for i := range arcs {
		arcs[i] = random.IntN(g.arcs())
		watched[g.tail[arcs[i]]] |= 1 << i
		watched[g.head[arcs[i]]] |= 1 << i
	}
	var reversed, twinned uint16
	for a, tail := range g.tail {
		for both := watched[tail] & watched[g.head[a]]; both != 0; both &= both - 1 {
			i := bits.TrailingZeros16(both)
			if tail != g.tail[arcs[i]] {
				reversed |= 1 << i
			} else if a != arcs[i] && g.cost[a] == g.cost[arcs[i]] {
				twinned |= 1 << i
			}
		}
	}
	return bits.OnesCount16(reversed) > trials/2 && bits.OnesCount16(twinned) >= trials/4
}

func (g *network) isTable() bool { return g.arcs() >= tableDegree*g.nodes() }

// isLightTable leaves out tables with few terminals, most of which the forest never visits.
func (g *network) isLightTable() bool {
	if !g.isTable() {
		return false
	}
	traffic := g.traffic()
	return traffic.load() < bindingLoad && !traffic.hasFewTerminals(g)
}

// side is that of a square with as many nodes.
func (g *network) side() int64 { return int64(math.Sqrt(float64(g.nodes()))) }
