package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Netgen describes a random problem in the manner of NETGEN (Klingman, Napier and
// Stutz, 1974), though not its files: a skeleton that makes it feasible, plus
// random arcs. Sources come first and sinks last; no arc enters a source or leaves
// a sink. With only sources and sinks it is a transportation problem, and with
// one unit for each of them an assignment.
type Netgen struct {
	Nodes, Sources, Sinks int
	Arcs                  int // the skeleton may add to it
	MaxCost, Supply       int64

	DearPercent              int // of skeleton arcs, which cost MaxCost
	CappedPercent            int // of arcs, whose capacity is drawn from the range below
	MinCapacity, MaxCapacity int64
}

// maxValue keeps the sums of a generated problem far inside 64 bits.
const maxValue = 1_000_000_000_000

// Check reports a shape that no network can have.
func (g Netgen) Check() error {
	switch {
	case g.Sources < 1 || g.Sinks < 1 || g.Sources > g.Nodes-g.Sinks:
		return fmt.Errorf("%d nodes cannot hold %d sources and %d sinks, at least one of each", g.Nodes, g.Sources, g.Sinks)
	case g.Nodes > math.MaxInt32/4 || g.Arcs > math.MaxInt32/4:
		return fmt.Errorf("nodes and arcs are limited to %d", math.MaxInt32/4)
	case g.Arcs < 0 || int64(g.Arcs) > g.Pairs():
		return fmt.Errorf("these nodes allow 0 to %d arcs, not %d", g.Pairs(), g.Arcs)
	case g.Supply < int64(max(g.Sources, g.Sinks)) || g.Supply > maxValue:
		return fmt.Errorf("the supply must be from %d, a unit for each source and sink, to %d", max(g.Sources, g.Sinks), int64(maxValue))
	case g.MaxCost < 1 || g.MaxCost > maxValue:
		return fmt.Errorf("the highest cost must be from 1 to %d", int64(maxValue))
	case g.CappedPercent < 0 || g.CappedPercent > 100:
		return errors.New("the share of capped arcs must be from 0 to 100")
	case g.MinCapacity < 0 || g.MinCapacity > g.MaxCapacity || g.MaxCapacity > maxValue:
		return fmt.Errorf("capacities cannot range from %d to %d", g.MinCapacity, g.MaxCapacity)
	}
	return nil
}

// Pairs counts the arcs that could exist.
func (g Netgen) Pairs() int64 {
	return int64(g.Nodes-g.Sinks)*int64(g.Nodes-g.Sources) - int64(g.Nodes-g.Sources-g.Sinks)
}

type outArc struct {
	to             int
	capacity, cost int64
}

// Build makes the network, with arcs sorted by their ends. g must pass Check.
func (g Netgen) Build(seed uint64) *Network {
	r := newRandom(seed, uint64(g.Arcs)<<32^uint64(g.Nodes)<<16^uint64(g.Supply*g.MaxCost+g.MaxCapacity))
	n := &Network{
		Supply: make([]int64, g.Nodes),
		From:   make([]int32, 0, g.Arcs), To: make([]int32, 0, g.Arcs),
		Capacity: make([]int64, 0, g.Arcs), Cost: make([]int64, 0, g.Arcs),
	}
	copy(n.Supply, r.split(g.Supply, g.Sources))
	for i, demand := range r.split(g.Supply, g.Sinks) {
		n.Supply[g.Nodes-g.Sinks+i] = -demand
	}
	skeleton := g.skeleton(r, n.Supply)
	joinedTo := make([]int, g.Nodes) // 1 + the last tail that got an arc to this node
	var out []outArc
	for from, degree := range g.degrees(r, skeleton) {
		out = append(out[:0], skeleton[from]...)
		joinedTo[from] = from + 1
		for _, a := range out {
			joinedTo[a.to] = from + 1
		}
		for len(out) < degree {
			if to := g.Sources + r.IntN(g.Nodes-g.Sources); joinedTo[to] != from+1 {
				joinedTo[to] = from + 1
				out = append(out, outArc{to, g.capacity(r, r.between(g.MinCapacity, g.MaxCapacity)), r.between(1, g.MaxCost)})
			}
		}
		slices.SortFunc(out, func(a, b outArc) int { return cmp.Compare(a.to, b.to) })
		for _, a := range out {
			n.addArc(from, a.to, a.capacity, a.cost)
		}
	}
	return n
}

func (g Netgen) capacity(r random, ifCapped int64) int64 {
	if r.percent(g.CappedPercent) {
		return ifCapped
	}
	return g.Supply
}

// skeleton returns, by tail, arcs that can carry each source's supply down a chain
// of inner nodes and on to sinks.
func (g Netgen) skeleton(r random, supply []int64) [][]outArc {
	firstSink := g.Nodes - g.Sinks
	out := make([][]outArc, firstSink)
	chainEnd := make([]int, g.Sources)
	for s := range chainEnd {
		chainEnd[s] = s
	}
	extend := func(source, to int) {
		cost := r.between(1, g.MaxCost)
		if r.percent(g.DearPercent) {
			cost = g.MaxCost
		}
		from := chainEnd[source]
		out[from] = append(out[from], outArc{to, g.capacity(r, max(supply[source], g.MinCapacity)), cost})
	}
	for _, inner := range r.Perm(firstSink - g.Sources) {
		source := r.IntN(g.Sources)
		extend(source, g.Sources+inner)
		chainEnd[source] = g.Sources + inner
	}
	source, left := 0, supply[0]
	for _, sink := range r.Perm(g.Sinks) {
		for wanted := -supply[firstSink+sink]; wanted > 0; {
			if left == 0 {
				source++
				left = supply[source]
			}
			extend(source, firstSink+sink)
			sent := min(left, wanted)
			left, wanted = left-sent, wanted-sent
		}
	}
	return out
}

// degrees shares the arcs that the skeleton leaves among tails that have room.
func (g Netgen) degrees(r random, skeleton [][]outArc) []int {
	degree, left := make([]int, len(skeleton)), g.Arcs
	for v, out := range skeleton {
		degree[v] = len(out)
		left -= len(out)
	}
	for left > 0 {
		v, room := r.IntN(len(degree)), g.Nodes-g.Sources
		if v >= g.Sources {
			room-- // no self-loop
		}
		if degree[v] < room {
			degree[v]++
			left--
		}
	}
	return degree
}

// Transportation joins as many sources as sinks; supply == side makes it an assignment.
func Transportation(side, arcs int, maxCost, supply int64) Netgen {
	return Netgen{Nodes: 2 * side, Sources: side, Sinks: side, Arcs: arcs, MaxCost: maxCost, Supply: supply}
}

// Transshipment has √nodes sources and as many sinks, tight capacities and a dear skeleton.
func Transshipment(nodes, arcs int) Netgen {
	k := int(math.Round(math.Sqrt(float64(nodes))))
	return Netgen{
		Nodes: nodes, Sources: k, Sinks: k, Arcs: arcs, MaxCost: 10_000, Supply: 1000 * int64(k),
		DearPercent: 100, CappedPercent: 100, MinCapacity: 1, MaxCapacity: 1000,
	}
}
