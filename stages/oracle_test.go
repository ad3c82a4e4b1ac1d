package stages_test

import "fmt"

// circulation is the oracle: it cancels negative cycles until none is left. It meets lower
// bounds and best-effort by rewards and penalties of different orders of size.
type circulation struct {
	edges     []residualEdge // in pairs: edge i^1 undoes edge i
	owed      int            // the sum of the lower bounds
	conflicts bool
}

type residualEdge struct{ from, to, room, cost int }

const boundReward, unmetPenalty = 1e13, 1e8

func (c *circulation) add(from, to, lower, upper, cost int) {
	edge := func(from, to, room, cost int) {
		c.edges = append(c.edges, residualEdge{from, to, room, cost}, residualEdge{to, from, 0, -cost})
	}
	switch {
	case lower > upper:
		c.conflicts = true
	case upper < 0:
		c.add(to, from, -upper, -lower, -cost)
	case lower < 0:
		edge(from, to, upper, cost)
		edge(to, from, -lower, -cost)
	default:
		edge(from, to, lower, cost-boundReward)
		edge(from, to, upper-lower, cost)
		c.owed += lower
	}
}

// cancelCycle pushes flow round one negative cycle and returns the change in cost, or 0 if there is none.
func (c *circulation) cancelCycle(nodes int) (change int) {
	distance, via, last := make([]int, nodes), make([]int, nodes), -1
	for range nodes {
		last = -1
		for i, e := range c.edges {
			if e.room > 0 && distance[e.from]+e.cost < distance[e.to] {
				distance[e.to], via[e.to], last = distance[e.from]+e.cost, i, e.to
			}
		}
		if last < 0 {
			return 0
		}
	}
	for range nodes {
		last = c.edges[via[last]].from
	}
	cycle, amount := []int{via[last]}, c.edges[via[last]].room
	for v := c.edges[via[last]].from; v != last; v = c.edges[via[v]].from {
		cycle, amount = append(cycle, via[v]), min(amount, c.edges[via[v]].room)
	}
	for _, i := range cycle {
		c.edges[i].room -= amount
		c.edges[i^1].room += amount
		change += amount * c.edges[i].cost
	}
	return change
}

// optimum solves y with "unlimited" read as huge.
func (y toy) optimum(balance string, huge int) (c circulation, cost int, feasible bool) {
	finite := func(v int) int { return min(max(v, -huge), huge) }
	for arc, ends := range y.ends {
		cost, lower, capacity := y.get(arc, "cost", 0), y.get(arc, "lower", 0), finite(y.get(arc, "capacity", huge))
		if cost == toyInfinity {
			c.conflicts = c.conflicts || lower > min(capacity, 0)
		} else {
			c.add(y.nodes+ends[0], ends[1], lower, capacity, cost)
		}
	}
	outside := 2 * y.nodes
	for node := range y.nodes {
		c.add(node, y.nodes+node, -huge, finite(y.get(node, "throughput", huge)), 0)
		supply := y.get(node, "supply", 0)
		least, most := y.get(node, "supply_min", supply), y.get(node, "supply_max", supply)
		if balance != "exact" && supply > 0 {
			least = 0
		}
		c.add(outside, node, finite(least), finite(most), 0)
		if price := y.get(node, "shortage_cost", toyInfinity); balance == "best-effort" {
			c.add(outside, node, 0, max(0, -most), unmetPenalty+price%toyInfinity)
		} else if price != toyInfinity {
			c.add(outside, node, 0, max(0, -most), price)
		}
	}
	for change := -1; change != 0; cost += change {
		change = c.cancelCycle(outside + 1)
	}
	cost += c.owed * boundReward
	return c, cost, !c.conflicts && cost < boundReward/2
}

// verdict is the status or, if that is optimal, the cost and under best-effort the unmet demand.
func (y toy) verdict(balance string) string {
	_, cost, feasible := y.optimum(balance, 1000)
	if !feasible {
		return "infeasible"
	}
	if _, more, _ := y.optimum(balance, 2000); more < cost {
		return "unbounded"
	}
	unmet := (cost + unmetPenalty/2) / unmetPenalty
	if balance == "best-effort" {
		return fmt.Sprint(cost-unmet*unmetPenalty, " with unmet ", unmet)
	}
	return fmt.Sprint(cost)
}

// prices are the greatest optimal prices at or below 0, measured from the outside, as "node price throughput_price".
func (y toy) prices(balance string) (rows []string) {
	c, _, _ := y.optimum(balance, 1000)
	price := make([]int, 2*y.nodes+1)
	for range price {
		for _, e := range c.edges {
			if e.room > 0 {
				price[e.from] = min(price[e.from], e.cost+price[e.to])
			}
		}
	}
	for node := range y.nodes {
		rows = append(rows, fmt.Sprintf("n%d %d %d", node, price[node]-price[2*y.nodes], price[node]-price[y.nodes+node]))
	}
	return rows
}
