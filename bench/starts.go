package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/relaxflow/relaxflow/internal/generate"
)

// starts times --warm-from against a cold solve, from good starts to useless ones.
func (l *lab) starts() {
	row := l.table("problem", "cold, s", "from its own result", "from a night that drifted", "from another seed's result", "from random prices")
	for _, family := range []string{"large", "logistics", "deep", "real"} {
		for _, p := range l.family(family) {
			drifted := problem{p.name + "/drifted", func(seed uint64) *generate.Network {
				n := p.build(seed).WithBroadScenarios(seed, 1)
				return n.Scenario(n.Changes[0].Scenario)
			}}
			unrelated := problem{p.name + "/unrelated", func(seed uint64) *generate.Network { return p.build(^seed) }}
			dir := l.folder(p, "dimacs")
			cold := l.solve(dir)
			from := func(start string) string {
				warm := l.solve(dir, "--warm-from", start)
				agree(p.name, cold, warm)
				return times(warm.seconds / cold.seconds)
			}
			row(p.name, figure(cold.seconds), from(l.lastNight(p)), from(l.lastNight(drifted)), from(l.lastNight(unrelated)), from(l.randomPrices(p)))
		}
	}
}

// lastNight solves a problem and returns its result folder, which the next call replaces.
func (l *lab) lastNight(p problem) string {
	out := filepath.Join(l.scratch, "last-night")
	l.runInto(out, l.folder(p, "dimacs"), "--no-report")
	return out
}

// randomPrices writes a price table that spans ten of the dearest arcs, and returns its path.
func (l *lab) randomPrices(p problem) string {
	network, random := p.build(l.seed), rand.New(rand.NewPCG(l.seed, 0))
	span := 10*slices.Max(network.Cost) + 1
	table := []byte("node,price\n")
	for v := range network.Supply {
		table = fmt.Appendf(table, "%d,%d\n", v+1, random.Int64N(span))
	}
	path := filepath.Join(l.scratch, "prices.csv")
	check(os.WriteFile(path, table, 0o666))
	return path
}
