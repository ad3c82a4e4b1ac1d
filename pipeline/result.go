package pipeline

import (
	"slices"

	"github.com/relaxflow/relaxflow/stages"
)

// Result describes a published folder. The folder's tables hold the rest.
type Result struct {
	Dir       string     // Config.Out
	Scenarios []Scenario // in the summary's order; for a shard, only its own
	Warnings  []string   // what may be a mistake in the inputs
}

// Scenario is one row of the summary.
type Scenario struct {
	Name string
	// Status is "optimal", "infeasible", "unbounded" or "time_limit".
	Status string
	// Cost, CostChange (against the parent) and Gap are exact decimals, or ""
	// where there is none.
	Cost, CostChange, Gap string
	// Message says in a sentence why there is no optimum.
	Message string
}

// Optimal reports whether the scenario has a proved optimum.
func (s Scenario) Optimal() bool { return s.Status == "optimal" }

// statuses lists every status, so that counts of 0 are reported too.
var statuses = []string{"optimal", "infeasible", "unbounded", "time_limit"}

func (r *Result) count(status string) (n int) {
	for _, scenario := range r.Scenarios {
		if scenario.Status == status {
			n++
		}
	}
	return n
}

func newResult(dir string, records []*stages.Record, warnings []string) *Result {
	var outcomes []*stages.Outcome
	for _, record := range records {
		for i := range record.Scenarios {
			outcomes = append(outcomes, &record.Scenarios[i])
		}
	}
	slices.SortFunc(outcomes, func(a, b *stages.Outcome) int { return a.Index - b.Index })
	result := &Result{Dir: dir, Scenarios: make([]Scenario, len(outcomes)), Warnings: warnings}
	for i, o := range outcomes {
		result.Scenarios[i] = Scenario{
			Name: o.Scenario, Status: o.Status, Cost: o.PrimalCost, CostChange: o.CostChange, Gap: o.Gap, Message: o.Message,
		}
	}
	return result
}
