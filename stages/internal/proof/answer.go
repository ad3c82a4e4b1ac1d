package proof

import (
	"math/big"
	"slices"
)

// Answer is a proved optimum, in scaled integers.
type Answer struct {
	// The arcs that carry flow, ascending; the codes of their names; and their numbers.
	Arcs, Codes         []int32
	Flow, Cost, Reduced []int64

	// By node. Supply is outflow minus inflow.
	Present                                       []bool
	Price, ThroughputPrice, Supply, Unmet, Unused []int64

	Primal, Dual *big.Int // equal, but computed apart
	UnmetCost    *big.Int // the part of Primal that is shortage costs
	TotalUnmet   int64
}

// Clone returns a copy that outlasts the prover's next proof.
func (a *Answer) Clone() *Answer {
	c := *a
	c.Arcs, c.Codes, c.Present = slices.Clone(a.Arcs), slices.Clone(a.Codes), slices.Clone(a.Present)
	for _, column := range []*[]int64{&c.Flow, &c.Cost, &c.Reduced, &c.Price, &c.ThroughputPrice, &c.Supply, &c.Unmet, &c.Unused} {
		*column = slices.Clone(*column)
	}
	return &c
}

// SameFlows reports whether two answers move the same amounts on the same arcs.
func (a *Answer) SameFlows(b *Answer) bool {
	return slices.Equal(a.Arcs, b.Arcs) && slices.Equal(a.Flow, b.Flow)
}

// Spread writes the flow of every arc into flows.
func (a *Answer) Spread(flows []int64) {
	clear(flows)
	for i, arc := range a.Arcs {
		flows[arc] = a.Flow[i]
	}
}

func (a *Answer) reset(nodes int) {
	if a.Supply == nil {
		a.Present = make([]bool, nodes)
		a.Supply, a.Unmet, a.Unused = make([]int64, nodes), make([]int64, nodes), make([]int64, nodes)
	}
	a.Arcs, a.Codes, a.Flow, a.Cost, a.Reduced = a.Arcs[:0], a.Codes[:0], a.Flow[:0], a.Cost[:0], a.Reduced[:0]
	a.TotalUnmet = 0
	clear(a.Supply)
}
