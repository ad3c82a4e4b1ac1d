package generate

import (
	"math"
	"slices"
)

// The networks here imitate real ones, whose costs are distances and so full of
// near-ties. Their supplies are wishes: see withFallback and deliverable.

const worldWidth, worldHeight = 20_000, 9000 // km

// clustered scatters points around a few centres, as ports and cities lie.
func clustered(r random, count, clusters int, spread float64) []Point {
	centres := r.points(clusters, worldWidth, worldHeight)
	points := make([]Point, count)
	for i := range points {
		c := centres[min(r.IntN(clusters), r.IntN(clusters))]
		points[i] = Point{c.X + spread*r.NormFloat64(), c.Y + spread*r.NormFloat64()}
	}
	return points
}

func (n *Network) km(a, b int) int64 { return 1 + int64(distance(n.Sites[a], n.Sites[b])) }

// trade makes the nodes exporters or importers of about the given sizes. The west
// mostly exports, so that much of the flow has far to go.
func (n *Network) trade(r random, nodes []int, size func(node int) float64) {
	var sinks []int
	var demands []int64
	var total int64
	for _, v := range nodes {
		amount := 1 + int64(size(v))
		if r.percent(75) == (n.Sites[v].X < worldWidth/2) {
			n.Supply[v] = amount
			total += amount
		} else {
			sinks, demands = append(sinks, v), append(demands, amount)
		}
	}
	rescale(demands, total)
	for i, v := range sinks {
		n.Supply[v] = -demands[i]
	}
}

// portTable is a near-complete distance table with one capacity. Distant ports
// often have a second, longer route that avoids a canal.
func portTable(seed uint64, ports int) *Network {
	r := newRandom(seed, 5)
	n := &Network{Supply: make([]int64, ports), Sites: clustered(r, ports, 14, 600)}
	n.trade(r, r.Perm(ports), func(int) float64 { return r.logNormal(6, 1.3) })
	// The largest port needs a quarter of its direct routes.
	capacity := 1 + 4*max(slices.Max(n.Supply), -slices.Min(n.Supply))/int64(ports)
	for a := range ports {
		for b := range ports {
			if a == b || r.percent(1) {
				continue
			}
			km := n.km(a, b)
			n.addArc(a, b, capacity, km)
			if km > worldWidth/3 && r.percent(80) {
				n.addArc(a, b, capacity, km+km/4)
			}
		}
	}
	return n
}

// airRoutes is a hub-and-spoke map. Airports are numbered from the largest, and
// each carrier on a route is a parallel arc of the same cost.
func airRoutes(seed uint64, airports, arcs int) *Network {
	r := newRandom(seed, 6)
	n := &Network{Supply: make([]int64, airports), Sites: clustered(r, airports, 25, 800)}
	seats := make([]float64, airports)
	route := func(a, b int) {
		for more := true; more; more = r.percent(42) {
			capacity := int64(r.pick([]int{70, 150, 180, 180, 300}))
			n.addBothWays(a, b, capacity, n.km(a, b))
			seats[a] += float64(capacity)
			seats[b] += float64(capacity)
		}
	}
	for a := 1; a < airports; a++ {
		for _, hub := range nearest(n.Sites[a], n.Sites[:1+a/4], 1+r.IntN(2)) {
			route(a, hub)
		}
	}
	busy := func() int { return int(float64(airports) * math.Pow(r.Float64(), 3.5)) }
	for len(n.From) < arcs {
		if a, b := busy(), busy(); a != b && r.Float64() < 0.02+math.Exp(-float64(n.km(a, b))/1500) {
			route(a, b)
		}
	}
	n.trade(r, r.Perm(airports), func(v int) float64 { return seats[v] * r.uniform(0, 0.1) })
	return n
}

// seaLanes is a planar mesh of waypoints around round continents, with ports on their coasts.
func seaLanes(seed uint64, columns, rows, ports int) *Network {
	r := newRandom(seed, 7)
	n := &Network{}
	step := float64(worldWidth) / float64(columns)
	land := r.points(60, worldWidth, step*float64(rows))
	node := make([]int, columns*rows) // -1 on land
	var coast []int
	for cell := range node {
		at := Point{step * (float64(cell%columns) + r.uniform(0, 0.6)), step * (float64(cell/columns) + r.uniform(0, 0.6))}
		offshore := distance(at, land[nearest(at, land, 1)[0]]) - 500
		if node[cell] = -1; offshore > 0 {
			node[cell] = n.addNode(0)
			n.Sites = append(n.Sites, at)
			if offshore < 2*step {
				coast = append(coast, node[cell])
			}
		}
	}
	lane := func(from, to int) {
		if a, b := node[from], node[to]; a >= 0 && b >= 0 && !r.percent(8) {
			n.addBothWays(a, b, 4000, n.km(a, b))
		}
	}
	for cell := range len(node) - columns {
		lane(cell, cell+columns)
		if (cell+1)%columns == 0 {
			continue
		}
		lane(cell, cell+1)
		if r.percent(50) { // one diagonal a cell keeps the mesh planar
			lane(cell, cell+columns+1)
		} else {
			lane(cell+1, cell+columns)
		}
	}
	n.trade(r, r.sample(coast, ports), func(int) float64 { return r.logNormal(5.5, 1.3) })
	return n
}
