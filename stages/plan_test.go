package stages_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/stages"
)

func sweptStudy() study {
	s := tiedGrid(6)
	s.changes, s.scenarios = "", `
- name: toll
  sweep: {east: [0, 1, 2, 3, 4, 5], south: [0, 1, 2]}
  changes:
    - {arcs: {lane: east0}, set: {cost: $east}}
    - {arcs: {lane: south1}, set: {cost: $south}}
`
	return s
}

func TestASweepStartsFromItsPreviousStep(t *testing.T) {
	f := sweptStudy().run(t)
	f.expect("base toll/east=0/south=0 0 1", "summary", "toll/east=0/south=1", "parent", "warm_start", "east", "south")
}

func TestMostSimilarTableIsTheStart(t *testing.T) {
	s := study{arcs: "scenario,from,to,cost\n", nodes: "node,supply\n0,1\n40,-1\n"}
	for _, table := range []struct {
		name        string
		cost, first int
	}{{"winter", 1, 1}, {"summer", 2, 2}, {"frost", 1, 3}, {"heat", 2, 4}} {
		s.arcs += fmt.Sprintf("%s,0,1,%d\n", table.name, table.first)
		for node := 1; node < 40; node++ {
			s.arcs += fmt.Sprintf("%s,%d,%d,%d\n", table.name, node, node+1, table.cost)
		}
	}
	s.run(t).expect("winter cold 40; summer winter 80; frost winter 42; heat summer 82", "summary", "", "scenario", "warm_start", "primal_cost")
}

func TestColdCarriesNothing(t *testing.T) {
	s := railStudy()
	s.settings.Cold = true
	s.run(t).expect("cold; cold 0; cold 1.5; cold 20.25; cold; cold", "summary", "", "warm_start", "cost_change")
}

// Last night's network is another random one, so the hint has missing, extra and wrong names and values.
func TestWarmFromNeverChangesTheOptimum(t *testing.T) {
	for seed := range 48 {
		lastNight, _ := newToyMaker(seed + seed%2*1000).study(3)
		lastNight.settings.Format = allFormats[seed%3]
		lastNight.arcs += "fine,n0,extra,0.001,0,0.25\n"
		s, toys := newToyMaker(seed).study(8)
		s.settings.WarmFrom = lastNight.run(t).dir
		if seed%4 == 3 {
			s.settings.WarmFrom = saveText(t, t.TempDir(), "p.csv", "Node;Price\nn0;1e300\nn1;-9e18\nn2;\nn3;inf\nn4;0,001\nn0;1\nghost;4\n")
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { s.matchOracle(t, toys) })
	}
}

// Tonight's table has a new first row, which renames the unnamed arcs, a new node and a finer scale.
func TestWarmFromKeepsLastNightsPlanAmongEquals(t *testing.T) {
	for _, format := range allFormats {
		for _, used := range []int{0, 1} {
			lastNight := study{
				arcs:  fmt.Sprintf("from,to,cost\n=a,007,%d\n=a,7,%d\n007,b,1\n7,b,1\ngone,b,1\n", 1+used, 2-used),
				nodes: "node,supply\n=a,4\nb,-4\n", settings: stages.Settings{Format: format},
			}
			s := study{arcs: "from,to,cost,capacity\nnew,b,0.25,0.5\n=a,007,2,\n=a,7,2,\n007,b,1,\n7,b,1,\n", nodes: lastNight.nodes}
			s.settings.WarmFrom = lastNight.run(t).dir
			s.run(t).expect([]string{"007 4; b 4", "7 4; b 4"}[used], "flows", "base", "to", "flow")
		}
	}
}

func TestWarmFromEntersTheDigestByContent(t *testing.T) {
	s := railStudy()
	m := s.load(t)
	digest := func(prices string) string {
		s.settings.WarmFrom = saveText(t, t.TempDir(), "prices.csv", prices)
		return s.plan(t, m).Digest()
	}
	cold, one, same, other := digest(""), digest("node,price\na,1\n"), digest("price,node\n1,a\n"), digest("node,price\na,2\n")
	if one != same || one == other || one == cold {
		t.Errorf("digests: cold %s, one %s, the same %s, another %s", cold, one, same, other)
	}
	s.run(t).expect("warm-from", "summary", "base", "warm_start")
}

func TestWarmFromThatCannotHelp(t *testing.T) {
	s, dir := railStudy(), t.TempDir()
	m, brief := s.load(t), railStudy()
	brief.settings.Detail = "summary"
	for _, path := range []string{brief.run(t).dir, saveText(t, dir, "strangers.csv", "node,price\nx,1\n")} {
		s.settings.WarmFrom = path
		if warnings := s.plan(t, m).Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "starting cold") {
			t.Errorf("%s: warnings %q", path, warnings)
		}
	}
	for _, path := range []string{
		filepath.Join(dir, "absent"), saveText(t, dir, "costs.csv", "node,cost\na,1\n"), saveText(t, dir, "words.csv", "node,price\na,dear\n"),
	} {
		s.settings.WarmFrom = path
		_, err := stages.NewPlan(t.Context(), m, s.settings)
		if _, badInput := errors.AsType[*stages.InputError](err); !badInput || !strings.Contains(err.Error(), filepath.Base(path)) {
			t.Errorf("%s: got %v, want bad input", path, err)
		}
	}
}
