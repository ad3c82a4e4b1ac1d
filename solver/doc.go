// Package solver solves minimum-cost flow problems exactly, on 64-bit integers,
// and solves them again after a change at a cost in proportion to the change.
//
// # Notation
//
// Arc (i,j) carries a flow x between its lower bound and its capacity, at a
// cost a per unit, and node i sends out s(i) more than it takes in. With a
// price p on each node, the arc's reduced cost is r = a - p(i) + p(j). An arc
// with r = 0 is balanced. A flow and prices are in complementary slackness if
// every arc with r > 0 is at its lower bound and every arc with r < 0 is full.
// A node's surplus is what it has yet to send. With no surplus left, a flow in
// complementary slackness is optimal, and the prices prove it.
//
// # Invariants
//
// The dual methods (relax, ssp and the forest) keep complementary slackness and
// work the surpluses off. The simplex method keeps the flow feasible and works
// towards slackness. Sums within [MaxTotal] keep the tree methods within 64
// bits; the others watch their prices, and hand over before one can overflow.
// Hand-overs follow counted work, never the clock, so results repeat.
//
// # Complexity
//
// Memory is linear in arcs and nodes. Of the methods only cost scaling has a
// polynomial bound on time. Every dual method runs on a budget and the simplex
// method, which cannot cycle, runs last, so every solve ends.
//
// # References
//
// The relax, ssp and relax-ssp algorithms are those that Bertsekas and Tseng
// compared in their 1990 paper on RELAXT-III. The forest, which [Auto] runs on
// most networks, is not from that paper; docs/method.md says which part is.
package solver
