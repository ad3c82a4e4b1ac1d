package generate

import (
	"fmt"
	"math"
	"slices"
)

// WithLocalScenarios adds scenarios that each touch one place: in turn, a node's
// outgoing arcs close, they become 30% cheaper, and ten demands move by up to half.
func (n *Network) WithLocalScenarios(seed uint64, count int) *Network {
	r := newRandom(seed, 8)
	sources, sinks := n.terminals()
	sites := n.closable(sources)
	for k := range count {
		switch site := sites[r.IntN(len(sites))]; {
		case k%3 == 0:
			for _, a := range site {
				n.Changes = append(n.Changes, Change{fmt.Sprintf("%04d-closure", k), "capacity", a, 0})
			}
		case k%3 == 1 || len(sinks) == 0:
			for _, a := range site {
				n.Changes = append(n.Changes, Change{fmt.Sprintf("%04d-discount", k), "cost", a, n.Cost[a] * 7 / 10})
			}
		default:
			n.shiftDemand(r, fmt.Sprintf("%04d-demand", k), sources, r.sample(sinks, 10), 0.5)
		}
	}
	return n
}

// closable returns the outgoing arcs of the nodes that make telling closures, or else the
// next best: a node with a few arcs, which is not the only source.
func (n *Network) closable(sources []int) (sites [][]int) {
	leaving := n.arcsAt(n.From)
	for _, fewest := range []int{4, 1} {
		for v, out := range leaving {
			if len(out) >= fewest && len(out) <= 1000 && !slices.Equal(sources, []int{v}) {
				sites = append(sites, out)
			}
		}
		if sites != nil {
			return sites
		}
	}
	return slices.DeleteFunc(leaving, func(out []int) bool { return len(out) == 0 })
}

// WithBroadScenarios adds scenarios in which 5% of costs and demands move by up to 10%.
func (n *Network) WithBroadScenarios(seed uint64, count int) *Network {
	r := newRandom(seed, 9)
	sources, sinks := n.terminals()
	for k := range count {
		name := fmt.Sprintf("%04d-drift", k)
		for _, a := range r.Perm(len(n.Cost))[:(len(n.Cost)+19)/20] {
			n.Changes = append(n.Changes, Change{name, "cost", a, int64(math.Round(float64(n.Cost[a]) * r.uniform(0.9, 1.1)))})
		}
		n.shiftDemand(r, name, sources, r.sample(sinks, len(sinks)/20), 0.1)
	}
	return n
}

// shiftDemand moves each sink's demand, and a random source's supply to match.
func (n *Network) shiftDemand(r random, scenario string, sources, sinks []int, spread float64) {
	added := map[int]int64{}
	for _, v := range sinks {
		extra := int64(math.Round(float64(-n.Supply[v]) * r.uniform(-spread, spread)))
		added[r.pick(sources)] += extra
		n.Changes = append(n.Changes, Change{scenario, "supply", v, n.Supply[v] - extra})
	}
	for _, v := range sources {
		if added[v] != 0 {
			n.Changes = append(n.Changes, Change{scenario, "supply", v, n.Supply[v] + added[v]})
		}
	}
}

// Scenario returns one of the scenarios as a network of its own.
func (n *Network) Scenario(name string) *Network {
	s := *n
	s.Cost, s.Capacity, s.Supply, s.Changes = slices.Clone(n.Cost), slices.Clone(n.Capacity), slices.Clone(n.Supply), nil
	fields := map[string][]int64{"cost": s.Cost, "capacity": s.Capacity, "supply": s.Supply}
	for _, c := range n.Changes {
		if c.Scenario == name {
			fields[c.Field][c.Target] = c.Value
		}
	}
	return &s
}
