// Package proof checks claims about a scenario against the model itself. It shares no code with
// the solver or with the translation that feeds it, and knows nothing of helper arcs.
//
// With x the flows, a node's net supply out(x) - in(x) is kept + unmet, where
//
//	least <= kept <= most      what the node's supply and the balance mode allow
//	0 <= unmet <= spared       the demand that may go unmet, at the shortage cost
//
// and out(x) is at most its throughput. For any prices p and throughput prices t >= 0, with
// reduced costs r = cost - p(from) + t(from) + p(to), every such flow costs at least
//
//	Σ min r·x  +  Σ min p·kept  +  Σ min (shortage cost + p)·unmet  -  Σ t·throughput
//
// each minimum taken over that one variable's bounds. A flow that costs exactly this is optimal.
// If the sum is positive with all costs taken as 0, there is no flow at all.
package proof

import (
	"fmt"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// largest bounds every price, flow and node total that a claim may contain. With the model's
// own bounds it keeps reduced costs within 64 bits, and totals within 128.
const largest = 1 << 61

// Prover checks one scenario at a time, reusing its memory.
type Prover struct {
	model  *model.Model
	values *model.Values

	answer   Answer
	outflow  []int64
	zeros    []int64 // by node
	incident *incidence
}

// New returns a prover of whichever scenario v holds at each call.
func New(m *model.Model, v *model.Values) *Prover {
	return &Prover{model: m, values: v, zeros: make([]int64, m.Nodes)}
}

// Prices are a claimed dual solution, by node. Throughput may be nil.
type Prices struct{ Node, Throughput []int64 }

func (p *Prover) tolls(prices Prices) []int64 {
	if prices.Throughput == nil {
		return p.zeros
	}
	return prices.Throughput
}

// Terms are the bounds on a node's net supply, as the package comment names them.
type Terms struct {
	Least, Most, Spared int64 // Least may be -model.Unlimited, and Most model.Unlimited
	shortageCost        int64
	offered             int64 // the supply that counts as unused if it stays
}

// Terms returns a node's bounds in the current scenario.
func (p *Prover) Terms(node int) Terms {
	least, most, ranged := p.values.NetSupply(node)
	t := Terms{Least: least, Most: most, offered: least}
	if ranged && most != model.Unlimited {
		t.offered = most
	}
	if p.model.Balance != model.Exact && !ranged && least > 0 {
		t.Least = 0
	}
	cost := cell(p.values.ShortageCost, node, model.Closed)
	if most < 0 && (cost != model.Closed || p.model.Balance == model.BestEffort) {
		t.Spared = -most
	}
	if cost != model.Closed {
		t.shortageCost = cost
	}
	return t
}

// Bounds returns what an arc may carry in the current scenario: nothing, if it is closed.
func (p *Prover) Bounds(arc int) (lower, capacity int64) {
	if p.values.Cost[arc] == model.Closed {
		return 0, 0
	}
	return cell(p.values.Lower, arc, 0), cell(p.values.Capacity, arc, model.Unlimited)
}

// Conflicts lists the arcs and nodes whose own limits cannot be met, whatever the others do.
func (p *Prover) Conflicts() (arcs, nodes []int32) {
	v := p.values
	for arc, lower := range v.Lower {
		if lower > cell(v.Capacity, arc, model.Unlimited) || lower > 0 && v.Cost[arc] == model.Closed {
			arcs = append(arcs, int32(arc))
		}
	}
	if v.Lower == nil {
		for arc, capacity := range v.Capacity {
			if capacity < 0 {
				arcs = append(arcs, int32(arc))
			}
		}
	}
	if v.Throughput == nil && v.Terms.Min == nil && v.Terms.Max == nil {
		return arcs, nil
	}
	for node := range p.model.Nodes {
		if least, most, _ := v.NetSupply(node); least > most || cell(v.Throughput, node, 0) < 0 {
			nodes = append(nodes, int32(node))
		}
	}
	return arcs, nodes
}

func cell(column []int64, i int, absent int64) int64 {
	if column == nil {
		return absent
	}
	return column[i]
}

func tooLarge(v int64) bool { return v > largest || v < -largest }

// ArcLabel names an arc for a message.
func (p *Prover) ArcLabel(arc int) string {
	m := p.model
	return fmt.Sprintf("arc %s (%s → %s)", m.ArcName(p.values, arc), m.NodeName(int(m.From[arc])), m.NodeName(int(m.To[arc])))
}

func (p *Prover) quantity(v int64) string { return exact.Scale(p.model.QuantityDecimals).Text(v) }
func (p *Prover) cost(v int64) string     { return exact.Scale(p.model.CostDecimals).Text(v) }
