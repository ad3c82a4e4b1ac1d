package lower

import "github.com/relaxflow/relaxflow/solver"

// repairPasses limits the work of repairing prices, as a multiple of the network's size:
// a time limit has already passed, and a cycle of negative cost would never let it end.
const repairPasses = 12

// Unfinished returns prices for a lower bound after a cancelled solve: the solver's own or, if
// afresh, zeros. One unlimited arc of negative reduced cost makes the bound minus infinity, so
// prices are lowered until there is none. They last until the next call.
func (n *Network) Unfinished(afresh bool) (prices, throughputPrices []int64) {
	const limit = solver.MaxTotal / 2
	n.prices = append(n.prices, make([]int64, n.nodes-len(n.prices))...)
	for node, price := range n.prices {
		if n.prices[node] = min(max(price, -limit), limit); afresh {
			n.prices[node] = 0
		}
	}
	n.repair(-limit - solver.MaxTotal)
	return n.userPrices()
}

// repair is Bellman and Ford's method, backwards along the unlimited arcs.
func (n *Network) repair(floor int64) {
	p := &n.problem
	first, next := make([]int32, n.nodes), make([]int32, len(p.From))
	queue, queued := make([]int32, n.nodes), make([]bool, n.nodes)
	for node := range first {
		first[node], queue[node], queued[node] = none, int32(node), true
	}
	for arc, to := range p.To {
		if at(p.Capacity, arc, solver.Unlimited) == solver.Unlimited {
			next[arc], first[to] = first[to], int32(arc)
		}
	}
	for work := repairPasses * (n.nodes + len(p.From)); len(queue) > 0 && work > 0; work-- {
		to := queue[0]
		queue, queued[to] = queue[1:], false
		for arc := first[to]; arc != none; arc = next[arc] {
			work--
			from := p.From[arc]
			if most := max(p.Cost[arc]+n.prices[to], floor); n.prices[from] > most {
				n.prices[from] = most
				if !queued[from] {
					queue, queued[from] = append(queue, from), true
				}
			}
		}
	}
}
