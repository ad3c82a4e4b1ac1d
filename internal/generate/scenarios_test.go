package generate

import "testing"

func TestSupplyChainsStayFeasible(t *testing.T) {
	for _, c := range []Chain{{1, 1, 1, 1}, {2, 3, 5, 2}} {
		n := c.Build(1).WithLocalScenarios(1, 90)
		for _, change := range n.Changes {
			if !feasible(n.Scenario(change.Scenario)) {
				t.Fatalf("%+v: %s is infeasible", c, change.Scenario)
			}
		}
	}
}

func TestScenariosKeepTheTotalsEqual(t *testing.T) {
	for _, base := range []*Network{Chain{2, 3, 20, 4}.Build(1), Chain{1, 1, 1, 1}.Build(1), Transshipment(900, 7000).Build(1)} {
		n := base.WithLocalScenarios(1, 9).WithBroadScenarios(1, 4)
		imbalance := map[string]int64{}
		for _, c := range n.Changes {
			imbalance[c.Scenario] += 0
			if c.Field == "supply" {
				imbalance[c.Scenario] += c.Value - n.Supply[c.Target]
			}
		}
		if len(imbalance) != 13 || !feasible(n) {
			t.Errorf("want a feasible base and 13 scenarios, got %v", imbalance)
		}
		for scenario, by := range imbalance {
			if by != 0 {
				t.Errorf("%s adds %d to the net supply", scenario, by)
			}
		}
	}
}
