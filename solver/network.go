package solver

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/relaxflow/relaxflow/internal/memory"
)

const (
	// boundless is the room of an Unlimited arc. Flows stay within MaxTotal, so
	// it can be added to and taken from like any other room, and whatever
	// remains above endless is known to have come from it.
	boundless = 1 << 62
	endless   = 1 << 61

	// maxArcs keeps both ends of every arc within an int32 index.
	maxArcs = 1<<30 - 1
)

// network is a Problem with its lower bounds shifted out: every flow inside
// the package runs from 0 to room.
type network struct {
	tail, head []int32 // never changed, so clones share them
	cost, room []int64
	lower      []int64 // nil while all are zero
	supply     []int64 // as given
	totals
}

// totals are the sums that decide whether the numbers are in range.
type totals struct {
	costs, quantities magnitude
	imbalance         int64 // of the supplies; wraps only while out of range
}

// magnitude is a 128-bit sum of absolute values.
type magnitude struct{ high, low uint64 }

func (m *magnitude) add(v int64) {
	var carry uint64
	m.low, carry = bits.Add64(m.low, uint64(abs(v)), 0)
	m.high += carry
}

func (m *magnitude) remove(v int64) {
	var borrow uint64
	m.low, borrow = bits.Sub64(m.low, uint64(abs(v)), 0)
	m.high -= borrow
}

func (m magnitude) inRange() bool { return m.high == 0 && m.low <= MaxTotal }

func abs(v int64) int64 { return max(v, -v) }

func newNetwork(p Problem) (network, error) {
	n, m := len(p.Supply), len(p.From)
	if len(p.To) != m || len(p.Cost) != m || p.Lower != nil && len(p.Lower) != m || p.Capacity != nil && len(p.Capacity) != m {
		return network{}, fmt.Errorf("solver: From has %d arcs; To, Cost, Lower and Capacity must have as many", m)
	}
	if m > maxArcs || n > maxArcs {
		return network{}, fmt.Errorf("solver: more than %d arcs or nodes", maxArcs)
	}
	g := network{
		tail: p.From, head: p.To, cost: memory.Copy(p.Cost),
		room: memory.Array[int64](m), supply: slices.Clone(p.Supply),
	}
	if slices.ContainsFunc(p.Lower, func(v int64) bool { return v != 0 }) {
		g.lower = slices.Clone(p.Lower)
	}
	var sum totals
	for a, cost := range g.cost {
		if uint(g.tail[a]) >= uint(n) || uint(g.head[a]) >= uint(n) {
			return network{}, fmt.Errorf("solver: arc %d joins nodes %d and %d, but there are %d nodes", a, g.tail[a], g.head[a], n)
		}
		sum.costs.add(cost)
		lower := g.lowerOf(a)
		sum.quantities.add(lower)
		g.room[a] = boundless
		if p.Capacity != nil && p.Capacity[a] != Unlimited {
			if lower > p.Capacity[a] {
				return network{}, crossedBounds(a, lower, p.Capacity[a])
			}
			sum.quantities.add(p.Capacity[a])
			g.room[a] = p.Capacity[a] - lower
		}
	}
	for _, supply := range g.supply {
		sum.quantities.add(supply)
		sum.imbalance += supply
	}
	g.totals = sum
	return g, g.checkRange()
}

func crossedBounds(arc int, lower, capacity int64) error {
	return fmt.Errorf("solver: arc %d has lower bound %d above capacity %d", arc, lower, capacity)
}

func (t *totals) checkRange() error {
	if !t.costs.inRange() {
		return fmt.Errorf("%w: the costs sum to more than 2^60", ErrRange)
	}
	if !t.quantities.inRange() {
		return fmt.Errorf("%w: the supplies and bounds sum to more than 2^60", ErrRange)
	}
	return nil
}

func (g *network) nodes() int { return len(g.supply) }
func (g *network) arcs() int  { return len(g.cost) }

func (g *network) lowerOf(a int) int64 {
	if g.lower == nil {
		return 0
	}
	return g.lower[a]
}

// surpluses returns what each node has left to send under the flow, which is
// nil for zero. It has a spare last element, for the root of a tree.
func (g *network) surpluses(flow []int64) []int64 {
	surplus := make([]int64, g.nodes()+1)
	copy(surplus, g.supply)
	for _, carried := range [][]int64{g.lower, flow} {
		for a, x := range carried {
			if x != 0 {
				surplus[g.tail[a]] -= x
				surplus[g.head[a]] += x
			}
		}
	}
	return surplus
}

// endOffsets returns where each node's arc ends begin when ends are grouped by
// node, then where the root's would, and then their number.
func (g *network) endOffsets() []int32 {
	first := make([]int32, g.nodes()+2)
	for a, v := range g.tail {
		first[v]++
		first[g.head[a]]++
	}
	var sum int32
	for v, degree := range first {
		first[v] = sum
		sum += degree
	}
	return first
}

// An edge is an arc taken in one direction: 2a along arc a, 2a+1 against it.
// noEdge marks the artificial link between a tree's top and the root.
const noEdge = -1

func (g *network) ends(edge int32) (from, to int32) {
	if edge&1 == 0 {
		return g.tail[edge>>1], g.head[edge>>1]
	}
	return g.head[edge>>1], g.tail[edge>>1]
}

func (g *network) edgeCost(edge int32) int64 {
	return g.cost[edge>>1] * direction(edge)
}

// direction is 1 along an arc and -1 against it.
func direction(edge int32) int64 { return int64(1 - edge&1*2) }
