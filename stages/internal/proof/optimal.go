package proof

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Optimal proves that flows, one for each arc, are feasible and cost exactly the bound that prices
// give; under best-effort, also that no flow leaves less demand unmet. The answer keeps the
// prices, and lasts until the next call.
func (p *Prover) Optimal(flows []int64, prices Prices) (*Answer, error) {
	if arcs, nodes := p.Conflicts(); len(arcs)+len(nodes) > 0 {
		return nil, errors.New("the scenario has limits that contradict each other")
	}
	if err := p.checkPrices(prices); err != nil {
		return nil, err
	}
	a := &p.answer
	a.reset(p.model.Nodes)
	a.Price, a.ThroughputPrice = prices.Node, p.tolls(prices)
	var dual bound
	if err := p.checkArcs(flows, &dual); err != nil {
		return nil, err
	}
	if err := p.addUpNodes(); err != nil {
		return nil, err
	}
	if err := p.checkNodes(&dual); err != nil {
		return nil, err
	}
	if p.model.Balance == model.BestEffort && a.TotalUnmet > 0 {
		if err := p.checkDelivery(flows); err != nil {
			return nil, err
		}
	}
	a.Primal, a.UnmetCost = p.Cost(a)
	if a.Dual = dual.Big(); dual.void || a.Primal.Cmp(a.Dual) != 0 {
		total := exact.Scale(p.model.CostDecimals + p.model.QuantityDecimals)
		return nil, fmt.Errorf("the flows cost %s, which the prices do not prove least", total.BigText(a.Primal))
	}
	return a, nil
}

// Cost prices an answer's flows, perhaps another scenario's, and what they leave unmet of the
// current demands, at the current costs.
func (p *Prover) Cost(a *Answer) (total, ofUnmet *big.Int) {
	var sum exact.Sum
	for node, cost := range p.values.ShortageCost {
		if cost != model.Closed {
			sum.AddProduct(cost, p.unmet(p.Terms(node), a.Supply[node]))
		}
	}
	ofUnmet = sum.Big()
	for i, arc := range a.Arcs {
		sum.AddProduct(p.values.Cost[arc], a.Flow[i])
	}
	return sum.Big(), ofUnmet
}

// checkArcs checks the bounds, adds the arcs' share of the dual, and gathers those that carry flow.
func (p *Prover) checkArcs(flows []int64, dual *bound) error {
	a, costs, lowers := &p.answer, p.values.Cost, p.values.Lower
	from, to, flows := p.model.From[:len(costs)], p.model.To[:len(costs)], flows[:len(costs)]
	price, tolls := a.Price, a.ThroughputPrice[:len(a.Price)]
	for arc, cost := range costs {
		flow, tail := flows[arc], from[arc]
		reduced := cost - price[tail] + tolls[tail] + price[to[arc]] // wraps only if closed, where both bounds are 0
		if flow == 0 && reduced >= 0 && (lowers == nil || lowers[arc] == 0) {
			continue
		}
		lower, capacity := p.Bounds(arc)
		if flow < lower || flow > capacity || tooLarge(flow) {
			return fmt.Errorf("%s carries %s, which is outside its bounds", p.ArcLabel(arc), p.quantity(flow))
		}
		if reduced != 0 {
			if reduced > 0 && flow != lower || reduced < 0 && flow != capacity {
				return fmt.Errorf("%s carries %s at a reduced cost of %s", p.ArcLabel(arc), p.quantity(flow), p.cost(reduced))
			}
			dual.addLeast(reduced, lower, capacity)
		}
		if flow != 0 {
			a.Arcs, a.Codes = append(a.Arcs, int32(arc)), append(a.Codes, p.model.ArcCode(p.values, arc))
			a.Flow, a.Cost, a.Reduced = append(a.Flow, flow), append(a.Cost, cost), append(a.Reduced, reduced)
		}
	}
	return nil
}

// addUpNodes finds each node's outflow and net supply.
func (p *Prover) addUpNodes() error {
	a := &p.answer
	p.outflow = append(p.outflow[:0], p.zeros...)
	for i, arc := range a.Arcs {
		from, to, flow := p.model.From[arc], p.model.To[arc], a.Flow[i]
		p.outflow[from] += flow
		a.Supply[to] -= flow
		if tooLarge(p.outflow[from]) || tooLarge(a.Supply[to]) {
			return fmt.Errorf("the flows at the ends of %s are out of range", p.ArcLabel(int(arc)))
		}
	}
	for node, out := range p.outflow {
		a.Supply[node] += out
	}
	return nil
}

// checkNodes checks supplies and throughputs, and adds the nodes' share of the dual.
func (p *Prover) checkNodes(dual *bound) error {
	a, premium := &p.answer, p.unmetPremium()
	for node, net := range a.Supply {
		t := p.Terms(node)
		if net < t.Least || net > t.Most+t.Spared {
			return fmt.Errorf("flow is not conserved at node %s, which sends %s more than it receives",
				p.model.NodeName(node), p.quantity(net))
		}
		throughput := cell(p.values.Throughput, node, model.Unlimited)
		if p.outflow[node] > throughput {
			return fmt.Errorf("node %s sends %s, more than its throughput", p.model.NodeName(node), p.quantity(p.outflow[node]))
		}
		a.Present[node], a.Unmet[node] = p.values.HasNode(node), p.unmet(t, net)
		a.Unused[node] = max(0, max(t.offered, 0)-max(net, 0))
		a.TotalUnmet += a.Unmet[node]
		dual.addNode(t, a.Price[node], a.ThroughputPrice[node], throughput, t.shortageCost+premium)
	}
	dual.AddProduct(-premium, a.TotalUnmet)
	return nil
}

// unmet is the part of a net supply that counts as unmet demand: as little as possible, unless that is paid for.
func (p *Prover) unmet(t Terms, net int64) int64 {
	switch {
	case t.Spared == 0:
		return 0
	case t.shortageCost >= 0 || p.model.Balance == model.BestEffort:
		return max(0, net-t.Most)
	case t.Least == -model.Unlimited:
		return t.Spared
	}
	return min(t.Spared, net-t.Least)
}

// unmetPremium is the price of best-effort's rule that the total unmet is what it is, which
// checkDelivery proves least. Any value gives a valid bound; this one gives the best.
func (p *Prover) unmetPremium() int64 {
	if p.model.Balance != model.BestEffort {
		return 0
	}
	const none = -2 * largest
	served, unserved := int64(none), int64(-none)
	for node, net := range p.answer.Supply {
		t := p.Terms(node)
		if worth := -p.answer.Price[node] - t.shortageCost; p.unmet(t, net) < t.Spared {
			served = max(served, worth)
		} else if t.Spared > 0 {
			unserved = min(unserved, worth)
		}
	}
	if served != none {
		return served
	}
	return min(unserved, 0)
}
