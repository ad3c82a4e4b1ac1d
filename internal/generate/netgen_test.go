package generate

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// feasible says whether a maximum flow routes every supply.
func feasible(n *Network) bool {
	return !slices.ContainsFunc(n.unrouted(n.Capacity), func(left int64) bool { return left != 0 })
}

func TestNetgenIsFeasibleAndHasItsShape(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(label string, low, high int) int { return rapid.IntRange(low, high).Draw(t, label) }
		g := Netgen{Sources: draw("sources", 1, 6), Sinks: draw("sinks", 1, 6), MaxCost: 9, CappedPercent: draw("capped", 0, 100), MaxCapacity: 3}
		g.Nodes = g.Sources + g.Sinks + draw("inner", 0, 6)
		g.Arcs = draw("arcs", 0, int(g.Pairs()))
		g.Supply = int64(draw("supply", max(g.Sources, g.Sinks), 50))
		if err := g.Check(); err != nil {
			t.Fatal(err)
		}
		n := g.Build(uint64(draw("seed", 0, 99)))
		sources, sinks := n.terminals()
		if len(sources) != g.Sources || len(sinks) != g.Sinks || len(n.From) < g.Arcs || len(n.From) > max(g.Arcs, g.Nodes) || !feasible(n) {
			t.Fatalf("%+v gave %+v", g, n)
		}
		seen := map[[2]int32]bool{}
		for a, from := range n.From {
			ends := [2]int32{from, n.To[a]}
			if seen[ends] || from == n.To[a] || n.Supply[from] < 0 || n.Supply[n.To[a]] > 0 {
				t.Fatalf("arc %v is repeated, a loop, or runs against a terminal", ends)
			}
			seen[ends] = true
		}
	})
}

func TestSeedDecidesTheNetwork(t *testing.T) {
	g := Transshipment(100, 800)
	if !reflect.DeepEqual(g.Build(1), g.Build(1)) || reflect.DeepEqual(g.Build(1), g.Build(2)) {
		t.Error("want equal networks for equal seeds only")
	}
}

func TestImpossibleShapesAreRefused(t *testing.T) {
	for name, shape := range map[string]interface{ Check() error }{
		"no nodes":          Transportation(0, 0, 1, 1),
		"too many arcs":     Transportation(3, 10, 1, 3),
		"too little supply": Transportation(3, 9, 1, 2),
		"no cost":           Transportation(3, 9, 0, 3),
		"no days":           Chain{1, 1, 1, 0},
		"too many days":     Chain{1, 1, 1, 1 << 30},
	} {
		if shape.Check() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
