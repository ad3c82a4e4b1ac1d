// Package profile sums up a model for a reader who wants to know that it was read as meant.
package profile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Line is one fact. Users' text in it is quoted, so it has no control characters.
type Line struct{ Label, Text string }

// Table describes an input table and the roles of its columns.
func Table(source model.Source, roles string) []Line {
	return []Line{{source.Role + " table", fmt.Sprintf("%q, %s", source.Path, fault.Count(source.Rows, "row"))}, {"  columns", roles}}
}

// Of describes the first scenario's network and numbers, and then all scenarios.
func Of(m *model.Model) []Line {
	cursor := m.NewCursor()
	cursor.MoveTo(0)
	v := &cursor.Values
	lines := []Line{{"network", shape(m, v)}}
	for _, f := range []model.Field{model.Cost, model.Lower, model.Capacity, model.Throughput, model.ShortageCost} {
		if text := spread(m, v, f); text != "" {
			lines = append(lines, Line{"  " + f.String(), text})
		}
	}
	lines = append(lines, totals(m, v)...)
	lines = append(lines,
		Line{"costs", precision(m.CostDecimals, m.CostsRounded)},
		Line{"quantities", precision(m.QuantityDecimals, m.QuantitiesRounded)})
	return append(lines, scenarios(m)...)
}

func shape(m *model.Model, v *model.Values) string {
	root := make([]int32, m.Nodes)
	nodes, arcs, loops := 0, 0, 0
	for node := range root {
		if root[node] = int32(node); v.HasNode(node) {
			nodes++
		}
	}
	find := func(node int32) int32 {
		for ; root[node] != node; node = root[node] {
			root[node] = root[root[node]]
		}
		return node
	}
	parts := nodes
	for arc, from := range m.From {
		if !v.HasArc(arc) {
			continue
		}
		if arcs++; from == m.To[arc] {
			loops++
		} else if a, b := find(from), find(m.To[arc]); a != b {
			root[a], parts = b, parts-1
		}
	}
	facts := []string{fault.Count(nodes, "node"), fault.Count(arcs, "arc"), fault.Count(parts, "connected part")}
	if loops > 0 {
		facts = append(facts, fault.Count(loops, "self-loop"))
	}
	if m.Rows != nil {
		facts = append(facts, fmt.Sprintf("in scenario %s; all scenarios together have %s and %s",
			fault.Quote(m.Scenarios[0].Name), fault.Count(m.Nodes, "node"), fault.Count(m.Arcs(), "arc")))
	}
	return strings.Join(facts, ", ")
}

// spread gives the range of a field's values.
func spread(m *model.Model, v *model.Values, f model.Field) string {
	least, most, finite, infinite := int64(math.MaxInt64), int64(math.MinInt64), 0, 0
	noun, has := "node", v.HasNode
	if f.OnArcs() {
		noun, has = "arc", v.HasArc
	}
	for i, value := range *v.Column(f) {
		if has(i) && value == model.Unlimited {
			infinite++
		} else if has(i) && value != f.Default() {
			least, most, finite = min(least, value), max(most, value), finite+1
		}
	}
	var facts []string
	if finite > 0 {
		facts = append(facts, fmt.Sprintf("%s to %s on %s", model.Unscaled(least, m.Decimals(f)), model.Unscaled(most, m.Decimals(f)), fault.Count(finite, noun)))
	}
	if infinite > 0 && f == model.Cost {
		facts = append(facts, fault.Count(infinite, noun)+" closed")
	} else if infinite > 0 && f == model.Capacity {
		facts = append(facts, fault.Count(infinite, noun)+" unlimited")
	}
	return strings.Join(facts, "; ")
}

func totals(m *model.Model, v *model.Values) []Line {
	var supply, demand, slack int64
	var sources, sinks, ranges int
	for node := range m.Nodes {
		switch lo, hi, ranged := v.NetSupply(node); {
		case ranged:
			ranges++
		case hi > 0:
			supply, slack, sources = supply+hi, slack+hi-lo, sources+1
		case lo < 0:
			demand, slack, sinks = demand-hi, slack+hi-lo, sinks+1
		}
	}
	amount := func(units int64) decimal.Number { return model.Unscaled(units, m.QuantityDecimals) }
	lines := []Line{
		{"  supply", fmt.Sprintf("%s at %s", amount(supply), fault.Count(sources, "node"))},
		{"  demand", fmt.Sprintf("%s at %s", amount(demand), fault.Count(sinks, "node"))},
	}
	if ranges > 0 {
		lines = append(lines, Line{"  ranges", "at " + fault.Count(ranges, "node")})
	}
	balance := string(m.Balance)
	switch {
	case ranges > 0:
	case supply-slack > demand && m.Balance == model.Exact:
		balance += fmt.Sprintf("; supply exceeds demand by %s, which needs --balance surplus", amount(supply-demand))
	case supply < demand && m.Balance != model.BestEffort && len(m.MayFallShort) == 0:
		balance += fmt.Sprintf("; demand exceeds supply by %s, which needs --balance best-effort or a shortage_cost", amount(demand-supply))
	}
	return append(lines, Line{"balance", balance})
}

func precision(decimals int, rounded bool) string {
	unit := model.Unscaled(1, decimals)
	if rounded {
		return fmt.Sprintf("rounded, in units of %s", unit)
	}
	return fmt.Sprintf("exact, in units of %s", unit)
}

func scenarios(m *model.Model) []Line {
	depth, values := make([]int, len(m.Scenarios)), 0
	for i, s := range m.Scenarios {
		if values += m.Size(i); s.Parent >= 0 {
			depth[i] = depth[s.Parent] + 1
		}
	}
	lines := []Line{
		{"scenarios", fmt.Sprintf("%d, up to %d deep, changing %s in all", len(m.Scenarios), slices.Max(depth), fault.Count(values, "value"))},
		{"  names", fault.Sample(len(m.Scenarios), func(i int) string { return m.Scenarios[i].Name })},
	}
	if len(m.AttributeNames) > 0 {
		lines = append(lines, Line{"  variables", strings.Join(m.AttributeNames, ", ")})
	}
	return lines
}
