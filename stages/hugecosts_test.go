package stages_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/pipeline"
)

// penalisedCase is a small network and a tree of scenarios in which some costs are PENALTY.
func penalisedCase(r *rand.Rand) inputCase {
	const arcs, nodes = 9, 4
	pick := func(words ...string) string { return words[r.IntN(len(words))] }
	c := inputCase{
		Arcs:    "from,to,cost,capacity / 0,3,PENALTY,",
		Nodes:   "node,supply,throughput,shortage_cost / 0,3,, / 3,-3,," + pick("", "7.5", "PENALTY"),
		Changes: "scenario,parent,arc,field,value",
		Balance: pick("exact", "surplus", "best-effort"),
	}
	for range arcs - 1 {
		c.Arcs += fmt.Sprintf(" / %d,%d,%s,%s", r.IntN(nodes-1), 1+r.IntN(nodes-1), pick("1.25", "2.5", "0.75", "3", "PENALTY"), pick("", "", "2"))
	}
	c.Nodes += fmt.Sprintf(" / 1,0,%s, / 2,0,,", pick("", "1"))
	parents := []string{"base"}
	for i := range 3 {
		name := fmt.Sprint("s", i)
		c.Changes += fmt.Sprintf(" / %s,%s,%d,%s", name, pick(parents...), 1+r.IntN(arcs), pick("capacity,0", "cost,inf", "cost,PENALTY", "lower,1"))
		parents = append(parents, name)
	}
	return c
}

func TestAHugePenaltyGivesTheAnswersOfAModestOne(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	timesClosed, timesKept := 0, 0
	for range 60 {
		c := penalisedCase(r)
		run := func(penalty string) *pipeline.Result {
			fill := strings.NewReplacer("PENALTY", penalty).Replace
			filled := inputCase{Arcs: fill(c.Arcs), Nodes: fill(c.Nodes), Changes: fill(c.Changes), Balance: c.Balance}
			result, err := pipeline.Run(t.Context(), filled.config(t))
			check(t, err)
			return result
		}
		huge, modest := run("1e30"), run("1e6")
		closed := slices.ContainsFunc(huge.Warnings, func(w string) bool { return strings.Contains(w, "count as infinite") })
		if closed {
			timesClosed++
		} else {
			timesKept++
		}
		for i, want := range modest.Scenarios {
			got := huge.Scenarios[i]
			if got.Status != want.Status || closed && got.Cost != want.Cost || penalties(got.Cost, "1e30") != penalties(want.Cost, "1e6") {
				t.Fatalf("%+v:\ngot  %+v\nwant %+v", c, got, want)
			}
		}
	}
	if min(timesClosed, timesKept) < 10 {
		t.Errorf("the penalty was closed %d times and kept %d times", timesClosed, timesKept)
	}
}

// penalties is how many times a total cost pays the penalty.
func penalties(cost, penalty string) string {
	total, ok := new(big.Rat).SetString(cost)
	if !ok {
		return ""
	}
	each, _ := new(big.Rat).SetString(penalty)
	return total.Quo(total, each).FloatString(0)
}
