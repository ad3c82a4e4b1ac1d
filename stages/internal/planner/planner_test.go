package planner

import (
	"math/rand/v2"
	"testing"
)

func TestBatchesHoldEachScenarioOnceAfterItsStartAndParent(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		scenarios := []Scenario{{Parent: None, Nearer: None}}
		for i := 1; i < int(seed); i++ {
			scenarios = append(scenarios, Scenario{Parent: r.IntN(i+1) - 1, Nearer: i - 1 - r.IntN(2)*r.IntN(i+1), Table: r.IntN(2) == 0})
		}
		plan, done := New(scenarios, 1<<r.IntN(24), seed%5 == 0), map[int]bool{None: true}
		for _, batch := range plan.Batches {
			for _, i := range batch {
				if done[i] || !done[plan.Start[i]] || !done[plan.Parent[i]] {
					t.Fatalf("seed %d: scenario %d is repeated or too early in %+v", seed, i, plan)
				}
				done[i] = true
			}
		}
		if len(done) != len(scenarios)+1 || len(plan.Batches[0]) != 1 || plan.Batches[0][0] != 0 {
			t.Fatalf("seed %d: %d scenarios were planned as %v", seed, len(scenarios), plan.Batches)
		}
	}
}

func TestALongSweepIsCutIntoChainsThatNeedOnlyTheBase(t *testing.T) {
	scenarios := []Scenario{{Parent: None, Nearer: None}}
	for i := range 1000 {
		scenarios = append(scenarios, Scenario{Parent: 0, Nearer: i})
	}
	plan := New(scenarios, 500_000, false)
	if len(plan.Batches) < batchesInRun || plan.Depth() != 1 {
		t.Errorf("%d batches and a depth of %d", len(plan.Batches), plan.Depth())
	}
	for _, batch := range plan.Batches[1:] {
		if plan.Start[batch[0]] != 0 || plan.Start[batch[1]] != batch[0] {
			t.Errorf("the batch %v does not begin a chain at the base", batch)
		}
	}
}
