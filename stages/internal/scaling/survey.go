package scaling

import (
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// account is a class of values that take the same room and can be treated alike.
type account int

const (
	positiveCosts account = iota // a huge one can close its arc, or forbid its shortage
	negativeCosts
	arcLimits  // capacities and throughputs
	nodeLimits // the outer ends of ranges, and supplies that are upper limits
	arcAmounts // lower bounds
	nodeAmounts
	accounts
)

// survey records every value that any scenario holds, even for a moment between two changes.
type survey struct {
	rules   *model.Rules
	ledgers [accounts]ledger
	// A decade is crossed if an add or scale takes some limit, or some cost, from it or above to
	// below it. Such a value must be kept as a number, so infinity cannot start there.
	limitCrossed, costCrossed [model.Never]bool

	noisyAmounts bool   // some supply or demand has the noisy digits of a double
	repeating    bool   // some quantity stands for a fraction
	earns        []bool // arcs whose cost is ever negative; nil if none
	arcs         int
}

func (s *survey) ledger(f model.Field, sign int) *ledger {
	limit := s.rules.MayBeInfinite(f, sign)
	switch onArcs := f.OnArcs() || f == model.Throughput; {
	case f.IsCost() && limit:
		return &s.ledgers[positiveCosts]
	case f.IsCost():
		return &s.ledgers[negativeCosts]
	case onArcs && limit:
		return &s.ledgers[arcLimits]
	case onArcs:
		return &s.ledgers[arcAmounts]
	case limit:
		return &s.ledgers[nodeLimits]
	}
	return &s.ledgers[nodeAmounts]
}

func (s *survey) enterColumn(f model.Field, column *network.Numbers) {
	positive := s.ledger(f, 1)
	for i, mantissa := range column.Mantissa {
		if n := column.At(i); mantissa > 0 && !n.Noisy() {
			positive.add(n)
		} else if mantissa != 0 {
			s.enter(f, int32(i), n)
		}
	}
}

// enter records a finite value other than 0.
func (s *survey) enter(f model.Field, index int32, n decimal.Number) {
	s.ledger(f, n.Sign()).add(n)
	switch {
	case f == model.Cost && n.Mantissa < 0:
		if s.earns == nil {
			s.earns = make([]bool, s.arcs)
		}
		s.earns[index] = true
	case !f.IsCost() && n.Noisy():
		s.noisyAmounts = s.noisyAmounts || !f.OnArcs()
		s.repeating = s.repeating || n.Repeating()
	}
}

func (s *survey) replace(f model.Field, index int32, old, n decimal.Number) {
	if old.Mantissa != 0 {
		s.ledger(f, old.Sign()).bin(old).sum -= size(old)
	}
	if n.Mantissa != 0 {
		s.enter(f, index, n)
	}
}

// lostDigits records that n stands for a number with more digits.
func (s *survey) lostDigits(f model.Field, n decimal.Number) {
	if n.Mantissa != 0 {
		s.ledger(f, n.Sign()).bin(n).inexact = true
	}
}

// derive records that an add or scale turned old into n.
func (s *survey) derive(c model.Change, old, n decimal.Number) {
	if old.Mantissa == 0 || c.Op == model.Scale && n.Mantissa == 0 && !c.Field.IsCost() {
		return // an unlimited amount times 0 is 0 too
	}
	if !s.rules.MayBeInfinite(c.Field, old.Sign()) {
		return
	}
	crossed, lowest := &s.limitCrossed, 0
	if c.Field.IsCost() {
		crossed = &s.costCrossed
	}
	if n.Sign() == old.Sign() {
		lowest = model.Decade(n) + 1
	}
	for decade := model.Decade(old); decade >= max(lowest, 0); decade-- {
		crossed[decade] = true
	}
}
