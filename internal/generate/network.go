// Package generate makes seeded example and benchmark networks. The same
// arguments always give the same network, with integer values and finite
// capacities, so that any solver can read it.
package generate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Network is a problem and its scenarios, in columns. Indices count from 0.
type Network struct {
	From, To       []int32
	Capacity, Cost []int64
	Supply         []int64

	Names []string // by node; nil for nodes that go by their number, from 1
	Sites []Point  // by node; nil without a map
	Modes []string // by arc; nil without modes

	Changes []Change // grouped by scenario
}

// Change sets one value in a scenario whose parent is the base.
type Change struct {
	Scenario string
	Field    string // "supply" of a node; "cost" or "capacity" of an arc
	Target   int
	Value    int64
}

// Point is a place on a flat map.
type Point struct{ X, Y float64 }

func (n *Network) addNode(supply int64) int {
	n.Supply = append(n.Supply, supply)
	return len(n.Supply) - 1
}

func (n *Network) addArc(from, to int, capacity, cost int64) {
	n.From = append(n.From, int32(from))
	n.To = append(n.To, int32(to))
	n.Capacity = append(n.Capacity, capacity)
	n.Cost = append(n.Cost, cost)
}

func (n *Network) addBothWays(a, b int, capacity, cost int64) {
	n.addArc(a, b, capacity, cost)
	n.addArc(b, a, capacity, cost)
}

// terminals lists the nodes with supply and those with demand.
func (n *Network) terminals() (sources, sinks []int) {
	for v, s := range n.Supply {
		if s > 0 {
			sources = append(sources, v)
		} else if s < 0 {
			sinks = append(sinks, v)
		}
	}
	return sources, sinks
}

// arcsAt groups the arcs by one of their ends: pass From or To.
func (n *Network) arcsAt(end []int32) [][]int {
	arcs := make([][]int, len(n.Supply))
	for a, v := range end {
		arcs[v] = append(arcs[v], a)
	}
	return arcs
}

func distance(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// nearest returns the indices of the k points closest to at, closest first.
func nearest(at Point, among []Point, k int) []int {
	var best []int
	closer := func(i int, d float64) int { return cmp.Compare(distance(at, among[i]), d) }
	for i, p := range among {
		if d := distance(at, p); len(best) < k || closer(best[k-1], d) > 0 {
			place, _ := slices.BinarySearchFunc(best, d, closer)
			best = slices.Insert(best, place, i)
			best = best[:min(k, len(best))]
		}
	}
	return best
}

// random adds the draws that generators need to a seeded source.
type random struct{ *rand.Rand }

// newRandom gives unrelated draws for each stream of a seed.
func newRandom(seed, stream uint64) random { return random{rand.New(rand.NewPCG(seed, stream))} }

func (r random) between(low, high int64) int64     { return low + r.Int64N(high-low+1) }
func (r random) uniform(low, high float64) float64 { return low + (high-low)*r.Float64() }
func (r random) percent(p int) bool                { return r.IntN(100) < p }
func (r random) pick(from []int) int               { return from[r.IntN(len(from))] }

func (r random) logNormal(mean, deviation float64) float64 {
	return math.Exp(mean + deviation*r.NormFloat64())
}

// sample returns k of the values, or all if there are fewer, in random order.
func (r random) sample(from []int, k int) []int {
	chosen := r.Perm(len(from))[:min(k, len(from))]
	for i, c := range chosen {
		chosen[i] = from[c]
	}
	return chosen
}

func (r random) points(count int, width, height float64) []Point {
	points := make([]Point, count)
	for i := range points {
		points[i] = Point{r.uniform(0, width), r.uniform(0, height)}
	}
	return points
}

// split cuts total into positive parts at random places.
func (r random) split(total int64, parts int) []int64 {
	cuts := make([]int64, parts)
	for i := range parts - 1 {
		cuts[i] = r.between(0, total-int64(parts))
	}
	cuts[parts-1] = total - int64(parts)
	slices.Sort(cuts)
	var last int64
	for i, cut := range cuts {
		cuts[i], last = cut-last+1, cut
	}
	return cuts
}

// rescale changes non-negative values in proportion, so that they sum to exactly total.
func rescale(values []int64, total int64) {
	var sum, seen, given int64
	for _, v := range values {
		sum += v
	}
	for i, v := range values {
		seen += v
		due := int64(float64(seen) / float64(max(sum, 1)) * float64(total))
		values[i], given = due-given, due
	}
}
