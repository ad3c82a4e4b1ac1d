//go:build lemon || node

package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/internal/generate"
)

// measureSmall runs sections on small problems, and wants a table row for each name.
func measureSmall(t *testing.T, chosen []string, rows ...string) {
	t.Helper()
	chain := generate.Problem{Name: "chain", Build: generate.Chain{Plants: 2, Depots: 5, Stores: 30, Days: 4}.Build}
	families := generate.Families()
	families["local"] = []generate.Problem{{Name: "small", Build: func(seed uint64) *generate.Network { return chain.Build(seed).WithLocalScenarios(seed, 6) }}}
	families["broad"] = []generate.Problem{{Name: "small", Build: func(seed uint64) *generate.Network { return chain.Build(seed).WithBroadScenarios(seed, 3) }}}
	var out strings.Builder
	l := &lab{
		suite: suite{
			families: families, scaleArcs: []int{4000}, loadArcs: []int{4000}, manyNetwork: chain, manyScenarios: []int{20},
			sizingNetwork: chain, sizingScenarios: map[string]int{"local": 6, "broad": 3},
		},
		only: regexp.MustCompile(`table1/(01|11|25|28)|ports-208|small|size|many|sizing|report`), cache: t.TempDir(), out: &out,
	}
	err := l.measure(t.Context(), slices.DeleteFunc(slices.Clone(sections), func(s section) bool { return !slices.Contains(chosen, s.name) }))
	t.Log(out.String())
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range rows {
		if !strings.Contains(out.String(), "\n| "+name+" | ") {
			t.Errorf("no row for %s", name)
		}
	}
}
