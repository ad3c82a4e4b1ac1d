package generate

import "testing"

func TestVariantsAreFeasibleOrNotAsTheyClaim(t *testing.T) {
	for name, build := range map[string]func(seed uint64) *Network{
		"ports":    func(seed uint64) *Network { return portTable(seed, 30) },
		"air":      func(seed uint64) *Network { return airRoutes(seed, 80, 900) },
		"sea":      func(seed uint64) *Network { return seaLanes(seed, 40, 20, 40) },
		"map":      func(seed uint64) *Network { return denseMap(seed, 5, 30) },
		"streets":  func(seed uint64) *Network { return streets(seed, 12, 9, 5) },
		"corridor": func(seed uint64) *Network { return corridor(seed, 12, 6) },
	} {
		for seed := range uint64(3) {
			if !feasible(build(seed).deliverable()) || !feasible(build(seed).withFallback(6)) {
				t.Errorf("%s, seed %d: a feasible variant is not", name, seed)
			}
			if feasible(build(seed).deliverable().starved()) || feasible(build(seed).deliverable().bottlenecked()) {
				t.Errorf("%s, seed %d: an infeasible variant is not", name, seed)
			}
		}
	}
}
