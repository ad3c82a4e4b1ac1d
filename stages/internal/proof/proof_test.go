package proof

import (
	"go/build"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// depot sends 10 from node 0 to node 2: 6 through node 1, which is its throughput, and 4 direct.
// Arc 3 is closed, and arc 4 leads back.
func depot(edit func(*model.Model)) *Prover {
	m := &model.Model{
		Balance: model.Exact, Nodes: 3, From: []int32{0, 1, 0, 0, 2}, To: []int32{1, 2, 2, 2, 0},
		NodeNames: new(formats.Dictionary), ArcNames: new(formats.Dictionary),
	}
	for i := range m.From {
		m.NodeNames.Add(strconv.Itoa(i))
		m.ArcNames.Add(strconv.Itoa(i))
	}
	v := &m.Common
	v.Cost, v.Lower = []int64{1, 1, 5, model.Closed, 0}, make([]int64, 5)
	v.Capacity = []int64{8, model.Unlimited, model.Unlimited, model.Unlimited, model.Unlimited}
	v.Terms.Supply, v.Throughput = []int64{10, 0, -10}, []int64{model.Unlimited, 6, model.Unlimited}
	if edit != nil {
		edit(m)
	}
	return New(m, v)
}

var (
	bestFlows  = []int64{6, 6, 4, 0, 0}
	bestPrices = Prices{[]int64{0, -1, -5}, []int64{0, 3, 0}}
)

func TestOptimalAcceptsTheOptimum(t *testing.T) {
	a, err := depot(nil).Optimal(bestFlows, bestPrices)
	if err != nil || a.Primal.Int64() != 32 || a.Dual.Int64() != 32 {
		t.Errorf("got %+v, %v; want a cost of 32", a, err)
	}
}

func TestOptimalRejectsEachKindOfWrongAnswer(t *testing.T) {
	for name, c := range map[string]struct {
		edit   func(*model.Model)
		flows  []int64
		prices Prices
		says   string
	}{
		"over capacity":        {nil, []int64{9, 9, 1, 0, 0}, bestPrices, "outside its bounds"},
		"negative":             {nil, []int64{6, 6, 3, 0, -1}, bestPrices, "outside its bounds"},
		"on a closed arc":      {nil, []int64{6, 6, 0, 4, 0}, bestPrices, "outside its bounds"},
		"under a lower bound":  {func(m *model.Model) { m.Common.Lower[4] = 1 }, bestFlows, bestPrices, "outside its bounds"},
		"near overflow":        {nil, []int64{6, 6, math.MaxInt64, 0, 0}, bestPrices, "outside its bounds"},
		"not conserved":        {nil, []int64{6, 5, 4, 0, 0}, bestPrices, "not conserved"},
		"nothing sent":         {nil, make([]int64, 5), bestPrices, "not conserved"},
		"over throughput":      {nil, []int64{7, 7, 3, 0, 0}, bestPrices, "more than its throughput"},
		"feasible but dearer":  {nil, []int64{5, 5, 5, 0, 0}, bestPrices, "do not prove least"},
		"with a wasteful loop": {nil, []int64{6, 6, 5, 0, 1}, bestPrices, "reduced cost"},
		"wrong prices":         {nil, bestFlows, Prices{[]int64{0, -1, -6}, []int64{0, 4, 0}}, "reduced cost"},
		"negative toll":        {nil, bestFlows, Prices{bestPrices.Node, []int64{0, 3, -1}}, "out of range"},
		"toll with no limit":   {nil, bestFlows, Prices{bestPrices.Node, []int64{0, 3, 1}}, "do not prove least"},
		"prices that wrap":     {nil, bestFlows, Prices{[]int64{math.MinInt64, math.MaxInt64, math.MaxInt64 - 4}, bestPrices.Throughput}, "out of range"},
		"impossible bounds":    {func(m *model.Model) { m.Common.Capacity[4] = -1 }, bestFlows, bestPrices, "contradict"},
		"less than the most":   {func(m *model.Model) { m.Balance = model.BestEffort }, []int64{6, 6, 3, 0, 0}, bestPrices, "more could be delivered"},
		"cheaper to fall short": {
			func(m *model.Model) {
				m.Balance, m.Common.ShortageCost = model.Surplus, []int64{model.Closed, model.Closed, 4}
			}, bestFlows, bestPrices, "do not prove least",
		},
	} {
		if _, err := depot(c.edit).Optimal(c.flows, c.prices); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want an error that says %q", name, err, c.says)
		}
	}
}

func TestNoPricesBoundAboveTheOptimum(t *testing.T) {
	p, reached := depot(nil), false
	for i := range int64(8 * 8 * 8) {
		prices := Prices{[]int64{0, -(i % 8), -(i / 8 % 8)}, []int64{0, i / 64, 0}}
		if bound := p.LowerBound(prices); bound != nil {
			if reached = reached || bound.Int64() == 32; bound.Int64() > 32 {
				t.Errorf("%v give the bound %v", prices, bound)
			}
		}
	}
	if !reached {
		t.Error("no prices gave the optimum")
	}
}

func TestOnlyATrueCutProvesInfeasibility(t *testing.T) {
	narrow := depot(func(m *model.Model) { m.Common.Capacity[2] = 3 })
	if stranded, starved, err := narrow.Infeasible(Cut{[]bool{true, true, false}, []int32{1}}); stranded != 1 || starved != 1 || err != nil {
		t.Errorf("got %d stranded, %d starved, %v; want 1 of each", stranded, starved, err)
	}
	tight := depot(func(m *model.Model) { m.Common.Capacity[2] = 4 })
	for set := range 16 {
		cut := Cut{[]bool{set&1 != 0, set&2 != 0, set&4 != 0}, []int32{1}[:set/8]}
		if _, _, err := tight.Infeasible(cut); err == nil {
			t.Errorf("%v passed for a cut of a feasible problem", cut)
		}
	}
}

func TestOnlyAnEndlessPayingCycleProvesUnboundedness(t *testing.T) {
	paying := depot(func(m *model.Model) { m.Common.Cost[4] = -6 })
	if cost, err := paying.Unbounded([]int32{2, 4}); cost != -1 || err != nil {
		t.Errorf("got %d, %v; want -1", cost, err)
	}
	for _, route := range [][]int32{nil, {4}, {4, 4}, {0, 1, 4}, {3, 4}} {
		if _, err := paying.Unbounded(route); err == nil {
			t.Errorf("%v passed for an endless cycle", route)
		}
	}
	if _, err := depot(func(m *model.Model) { m.Common.Cost[4] = -5 }).Unbounded([]int32{2, 4}); err == nil {
		t.Error("a cycle that costs nothing passed")
	}
}

func TestProofsShareNoCodeWithTheSolver(t *testing.T) {
	const module = "github.com/relaxflow/relaxflow/"
	seen := map[string]bool{}
	var visit func(path string)
	visit = func(path string) {
		if seen[path] {
			return
		}
		seen[path] = true
		pkg, err := build.ImportDir("../../../"+path, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			if own, ok := strings.CutPrefix(imported, module); own == "solver" || own == "stages/internal/lower" {
				t.Errorf("%s imports %s", path, own)
			} else if ok {
				visit(own)
			}
		}
	}
	visit("stages/internal/audit")
	if !seen["stages/internal/proof"] {
		t.Error("the audit does not use the proof")
	}
}
