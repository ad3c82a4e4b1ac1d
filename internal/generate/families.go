package generate

import (
	"fmt"
	"slices"
)

// Problem is a named benchmark shape.
type Problem struct {
	Name  string
	Build func(seed uint64) *Network
}

// Families returns the benchmark problems, by family.
func Families() map[string][]Problem {
	return map[string][]Problem{
		"table1":     numbered(table1()),
		"table3":     numbered(table3()),
		"large":      {random14, random16, randomDense, transport, assignment},
		"logistics":  {chainSmall, chainLarge, depotMap},
		"deep":       {streetsSquare, streetsLong, longCorridor},
		"real":       realFamily(),
		"infeasible": infeasibleFamily(),
		"local":      derive("-local", func(n *Network, seed uint64) *Network { return n.WithLocalScenarios(seed, 300) }, swept...),
		"broad":      derive("-broad", func(n *Network, seed uint64) *Network { return n.WithBroadScenarios(seed, 60) }, swept...),
	}
}

var (
	random14    = Problem{"random8-14", Transshipment(1<<14, 8<<14).Build}
	random16    = Problem{"random8-16", Transshipment(1<<16, 8<<16).Build}
	randomDense = Problem{"random64-12", Transshipment(1<<12, 64<<12).Build}
	transport   = Problem{"transport-50k", Transportation(25_000, 400_000, 1000, 2_500_000).Build}
	assignment  = Problem{"assign-50k", Transportation(25_000, 400_000, 1000, 25_000).Build}

	chainSmall = Problem{"chain-50k", Chain{8, 30, 500, 14}.Build}
	chainLarge = Problem{"chain-400k", Chain{20, 100, 2000, 28}.Build}
	depotMap   = Problem{"map-200x2000", func(seed uint64) *Network { return denseMap(seed, 200, 2000) }}

	streetsSquare = Problem{"streets-200x200", func(seed uint64) *Network { return streets(seed, 200, 200, 200) }}
	streetsLong   = Problem{"streets-2000x16", func(seed uint64) *Network { return streets(seed, 2000, 16, 50) }}
	longCorridor  = Problem{"corridor-256x64", func(seed uint64) *Network { return corridor(seed, 256, 64) }}

	ports     = Problem{"ports-208", func(seed uint64) *Network { return portTable(seed, 208) }}
	manyPorts = Problem{"ports-600", func(seed uint64) *Network { return portTable(seed, 600) }}
	air       = Problem{"air-3000", func(seed uint64) *Network { return airRoutes(seed, 3000, 60_000) }}
	sea       = Problem{"sea-14k", func(seed uint64) *Network { return seaLanes(seed, 190, 92, 1000) }}

	swept = []Problem{chainSmall, chainLarge, random14}
)

// derive makes a variant of each problem.
func derive(suffix string, change func(*Network, uint64) *Network, problems ...Problem) []Problem {
	var variants []Problem
	for _, p := range problems {
		variants = append(variants, Problem{p.Name + suffix, func(seed uint64) *Network { return change(p.Build(seed), seed) }})
	}
	return variants
}

func unseeded(change func(*Network) *Network) func(*Network, uint64) *Network {
	return func(n *Network, _ uint64) *Network { return change(n) }
}

func realFamily() []Problem {
	withHub := func(peak int64, shapes ...Problem) []Problem {
		return derive("-hub", func(n *Network, _ uint64) *Network { return n.withFallback(peak) }, shapes...)
	}
	// The sea lanes overflow as they are, and the large table leaves its hub idle.
	return slices.Concat(derive("", unseeded((*Network).deliverable), ports, manyPorts, air, sea), withHub(6, ports, air), withHub(1, manyPorts, sea))
}

// infeasibleFamily names each problem after its feasible twin, with one more word.
func infeasibleFamily() []Problem {
	shapes := append(derive("", unseeded((*Network).deliverable), ports, air, sea), random14, streetsSquare)
	return append(
		derive("-bottleneck", unseeded((*Network).bottlenecked), append(shapes, longCorridor)...),
		derive("-starved", unseeded((*Network).starved), append(shapes, chainSmall)...)...)
}

func numbered(shapes []Netgen) []Problem {
	problems := make([]Problem, len(shapes))
	for i, g := range shapes {
		problems[i] = Problem{fmt.Sprintf("%02d", i+1), g.Build}
	}
	return problems
}

// table1 is shaped like the 35 classic NETGEN problems.
func table1() (shapes []Netgen) {
	add := func(g Netgen, arcs ...int) {
		for _, g.Arcs = range arcs {
			shapes = append(shapes, g)
		}
	}
	add(Transportation(100, 0, 100, 100_000), 1300, 1500, 2000, 2200, 2900)
	add(Transportation(150, 0, 100, 150_000), 3150, 4500, 5155, 6075, 6300)
	add(Transportation(200, 0, 100, 200), 1500, 2250, 3000, 3750, 4500)
	for _, row := range []struct{ sources, sinks, capped, few, many int }{
		{8, 60, 20, 1306, 2443}, {8, 60, 40, 1416, 2836}, {4, 12, 80, 1382, 2676},
	} {
		for _, capacity := range [][2]int64{{16_000, 30_000}, {20_000, 120_000}} {
			add(Netgen{
				Nodes: 400, Sources: row.sources, Sinks: row.sinks, MaxCost: 100, Supply: 400_000,
				DearPercent: 30, CappedPercent: row.capped, MinCapacity: capacity[0], MaxCapacity: capacity[1],
			}, row.few, row.many)
		}
	}
	add(Netgen{Nodes: 1000, Sources: 50, Sinks: 50, MaxCost: 100, Supply: 1_000_000}, 2900, 3400, 4400, 4800)
	add(Netgen{Nodes: 1500, Sources: 75, Sinks: 75, MaxCost: 100, Supply: 1_500_000}, 4342, 4385, 5107, 5730)
	return shapes
}

// table3 has the sizes of the 20 assignment and transportation problems in Table 3
// of the 1990 paper on RELAXT-III, by Bertsekas and Tseng.
func table3() (shapes []Netgen) {
	for _, row := range [][2]int64{{1000, 10}, {1500, 10}, {2000, 10}, {1000, 1000}, {1500, 1000}} {
		shapes = append(shapes, Transportation(int(row[0]), 8*int(row[0]), row[1], row[0]))
	}
	for _, maxCost := range []int64{10, 1000} {
		for i, supply := range []int64{100_000, 153_000, 220_000, 275_000, 330_000} {
			side := 1000 + 500*i
			shapes = append(shapes, Transportation(side, 8*side, maxCost, supply))
		}
	}
	for i, supply := range []int64{15_000, 15_000, 30_000, 37_500, 45_000} {
		side := 500 + 250*i
		shapes = append(shapes, Transportation(side, 20*side, 100, supply))
	}
	return shapes
}
