package solver

import (
	"errors"
	"math"
)

// Unlimited is the capacity of an arc with no upper bound.
const Unlimited = math.MaxInt64

// MaxTotal bounds two sums: that of the costs, and that of the supplies, lower
// bounds and finite capacities, all taken without sign. Within it no flow,
// price or reduced cost can leave 64 bits.
const MaxTotal = 1 << 60

// ErrRange reports a problem beyond MaxTotal. Use coarser units, or Unlimited
// for a capacity that only stands for "no limit".
var ErrRange = errors.New("solver: numbers too large to solve exactly in 64 bits")

// Problem is a network with nodes 0 to len(Supply)-1. Arc i leads from From[i]
// to To[i] and carries between Lower[i] and Capacity[i] units at Cost[i] each.
type Problem struct {
	From, To []int32
	Cost     []int64
	Lower    []int64 // nil: all zero
	Capacity []int64 // nil: all Unlimited
	Supply   []int64 // outflow minus inflow; a demand is negative
}

// Algorithm names a solution method.
type Algorithm string

// The methods. All give the same statuses and optimal costs.
const (
	Auto     Algorithm = "auto"      // chosen by the network's structure; the default
	Relax    Algorithm = "relax"     // Bertsekas and Tseng's RELAXT-III
	SSP      Algorithm = "ssp"       // sequential shortest paths
	RelaxSSP Algorithm = "relax-ssp" // rounds of single-node ascent, then SSP
	Simplex  Algorithm = "simplex"   // primal network simplex
)

// Options chooses how to solve. The zero value is the tuned default.
type Options struct {
	Algorithm Algorithm
	// NoShortestPathStart makes Relax start from zero prices, as RELAXT-II does.
	NoShortestPathStart bool
}

// Status says how a solve ended.
type Status int

// The statuses. A problem that has no feasible flow is Infeasible even if it
// also has a cycle that would make it Unbounded.
const (
	Optimal    Status = iota + 1 // Flows and Prices prove each other optimal
	Infeasible                   // no flow meets the supplies; Cut shows where to add capacity
	Unbounded                    // the cost has no floor; Cycle shows which arcs need a capacity
	Cancelled                    // the context ended first; Prices still give a lower bound
)

// String returns the status in lower case.
func (s Status) String() string {
	if s < Optimal || s > Cancelled {
		return "unsolved"
	}
	return [...]string{"optimal", "infeasible", "unbounded", "cancelled"}[s-Optimal]
}

// Cut is a set of nodes that holds more supply than can leave it.
type Cut struct {
	// Nodes is in increasing order. It or its complement is as small as a side
	// of a worst cut can be.
	Nodes []int32
	// Shortfall is the supply of Nodes, less the capacities leaving them, plus
	// the lower bounds entering them. No other set has a greater one. It is 0
	// when the only fault is that total demand exceeds total supply.
	Shortfall int64
}
