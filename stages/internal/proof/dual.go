package proof

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// bound is a dual value in the making.
type bound struct {
	exact.Sum
	void bool // it is minus infinity
}

// addLeast adds the least that rate × x can be for x from lo to hi.
func (b *bound) addLeast(rate, lo, hi int64) {
	switch {
	case rate > 0:
		b.AddProduct(rate, lo)
		b.void = b.void || lo == -model.Unlimited
	case rate < 0:
		b.AddProduct(rate, hi)
		b.void = b.void || hi == model.Unlimited
	}
}

// addNode adds a node's three terms. unmetCost is what a unit of unmet demand costs there.
func (b *bound) addNode(t Terms, price, toll, throughput, unmetCost int64) {
	b.addLeast(price, t.Least, t.Most)
	b.addLeast(unmetCost+price, 0, t.Spared)
	b.addLeast(-toll, -model.Unlimited, throughput)
}

func (p *Prover) checkPrices(prices Prices) error {
	for node, toll := range p.tolls(prices) {
		if tooLarge(prices.Node[node]) || tooLarge(toll) || toll < 0 {
			return fmt.Errorf("node %s has a price out of range", p.model.NodeName(node))
		}
	}
	return nil
}

// dual is the package comment's sum, with costs times weight; nil is minus infinity.
func (p *Prover) dual(prices Prices, weight int64) *big.Int {
	var b bound
	price, tolls := prices.Node, p.tolls(prices)
	for arc, cost := range p.values.Cost {
		from := p.model.From[arc]
		if reduced := weight*cost - price[from] + tolls[from] + price[p.model.To[arc]]; reduced != 0 {
			lower, capacity := p.Bounds(arc)
			b.addLeast(reduced, lower, capacity)
		}
	}
	for node, toll := range tolls {
		t := p.Terms(node)
		b.addNode(t, price[node], toll, cell(p.values.Throughput, node, model.Unlimited), weight*t.shortageCost)
	}
	if b.void {
		return nil
	}
	return b.Big()
}

// LowerBound returns a cost that no flow can undercut, or nil if these prices give none.
func (p *Prover) LowerBound(prices Prices) *big.Int {
	if p.checkPrices(prices) != nil {
		return nil
	}
	return p.dual(prices, 1)
}

// Cut divides the nodes in two.
type Cut struct {
	Long []bool  // by node: it is on the side with too much supply
	Full []int32 // nodes of that side whose throughput is what holds the supply back
}

// Infeasible proves that there is no flow. stranded is the supply that cannot leave the long
// side, and starved the demand that cannot be met on the other. At least one is positive.
func (p *Prover) Infeasible(cut Cut) (stranded, starved int64, err error) {
	prices := Prices{make([]int64, p.model.Nodes), make([]int64, p.model.Nodes)}
	for _, node := range cut.Full {
		prices.Throughput[node] = 1
	}
	excess := func(shift int64) int64 {
		for node, long := range cut.Long {
			if prices.Node[node] = shift; long {
				prices.Node[node]++
			}
		}
		if sum := p.dual(prices, 0); sum != nil && sum.Sign() > 0 {
			return sum.Int64()
		}
		return 0
	}
	if stranded, starved = excess(0), excess(-1); stranded == 0 && starved == 0 {
		err = errors.New("the cut does not show that there is no flow")
	}
	return stranded, starved, err
}

// Unbounded proves that no flow is optimal, because any amount can be added along the route at a
// gain. The route is a cycle, or a path from an endless supply to an endless demand. It returns
// the cost of one unit.
func (p *Prover) Unbounded(route []int32) (cost int64, err error) {
	m := p.model
	for i, arc := range route {
		_, capacity := p.Bounds(int(arc))
		if capacity != model.Unlimited || cell(p.values.Throughput, int(m.From[arc]), model.Unlimited) != model.Unlimited {
			return 0, fmt.Errorf("%s cannot carry any amount", p.ArcLabel(int(arc)))
		}
		if i > 0 && m.To[route[i-1]] != m.From[arc] {
			return 0, fmt.Errorf("the cycle breaks before %s", p.ArcLabel(int(arc)))
		}
		if cost += p.values.Cost[arc]; tooLarge(cost) {
			return 0, errors.New("the cycle's cost is out of range")
		}
	}
	if cost >= 0 {
		return 0, errors.New("the cycle's cost is not negative")
	}
	first, last := int(m.From[route[0]]), int(m.To[route[len(route)-1]])
	if first != last && (p.Terms(first).Most != model.Unlimited || p.Terms(last).Least != -model.Unlimited) {
		return 0, errors.New("the cycle is not closed")
	}
	return cost, nil
}
