// Package scaling chooses the run's two scales and turns its decimals into integers.
//
// It first takes the exact values through every scenario, to learn how large and
// how fine they get. Then it tries, in order: exact values; exact values with
// limits that can never bind dropped; and the finest rounding that fits.
package scaling

import (
	"context"
	"math"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

const (
	// room leaves a margin for the error of sums in doubles, and for a unit of rounding a value.
	room = solver.MaxTotal * (1 - 1e-6)
	// From hugeDecade on, a value is taken to stand for infinity wherever that is consistent.
	hugeDecade = 19
	// idleDecade is the lowest whose limits may be dropped. 999999999 is a stand-in; anything smaller
	// is likely meant, and takes little room.
	idleDecade = 8
	// largestDecade keeps a cost times a flow within a double.
	largestDecade = 140
	// From suspectDecade on, a value that forces coarse rounding on the others is more likely a stand-in than a measurement.
	suspectDecade = 15
)

// Apply sets the model's Rules and columns, and uses up the network's Numbers.
func Apply(ctx context.Context, n *network.Network, faults *fault.List) {
	w := newWalker(n, faults)
	w.walk(ctx, func() {})
	if faults.Failed() || ctx.Err() != nil {
		return
	}
	w.doubts.warn(n.Model, faults)
	w.scaleQuantities(ctx)
	w.convert(false)
	if !faults.Failed() {
		w.scaleCosts(ctx)
		w.convert(true)
		n.ListSpecialNodes()
	}
}

// finest is the most decimals at which the extent fits.
func (e extent) finest() int {
	// The floor covers sums too small for a double.
	return int(math.Floor(math.Log10(room) - math.Log10(max(e.total, 1e-300))))
}

func (e extent) exact() bool { return !e.inexact && e.decimals <= e.finest() }

// scale is the decimals to use: no more than are needed or fit, and not below 0 without need.
func (e extent) scale() int {
	if e.inexact {
		return e.finest()
	}
	return min(max(e.decimals, 0), e.finest())
}

// quantities is the extent of all quantities if limits are unlimited from a decade on.
func (w *walker) quantities(unlimitedFrom int, nodeWeight float64) extent {
	l := &w.survey.ledgers
	return l[arcLimits].below(unlimitedFrom).plus(l[arcAmounts].below(model.Never), 1).
		plus(l[nodeLimits].below(unlimitedFrom), nodeWeight).plus(l[nodeAmounts].below(model.Never), nodeWeight)
}

// unlimitedFrom is the lowest decade, from lowest up, whose limits all exceed the sum of every
// smaller quantity. No flow reaches such a limit, except round a cycle that pays and has no other.
func (w *walker) unlimitedFrom(lowest int) int {
	l := &w.survey.ledgers
	for decade := lowest; decade < model.Never; decade++ {
		least := min(l[arcLimits].leastFrom(decade), l[nodeLimits].leastFrom(decade))
		if math.IsInf(least, 1) {
			break
		}
		if !w.survey.limitCrossed[decade] && least > w.quantities(decade, 1).total*(1+1e-6) {
			return decade
		}
	}
	return model.Never
}

func (w *walker) scaleQuantities(ctx context.Context) {
	weight := 1.0
	if w.Balance != model.Exact || w.uses(model.SupplyMin) || w.uses(model.SupplyMax) || w.uses(model.ShortageCost) {
		weight = model.HelperWeight
	}
	w.UnlimitedFrom = w.unlimitedFrom(hugeDecade)
	if !w.quantities(w.UnlimitedFrom, weight).exact() {
		w.dropIdleLimits()
	}
	e := w.quantities(w.UnlimitedFrom, weight)
	if w.UnlimitedFrom >= hugeDecade-1 && w.UnlimitedFrom != model.Never && w.mayCycle() {
		w.faults.Warnf("limits of %s and more count as unlimited, so a cycle of negative cost that has no other limit is unbounded",
			threshold(w.UnlimitedFrom))
	}
	noise := w.quantities(w.UnlimitedFrom, 1).total * 1e-14
	noisy := w.survey.repeating || e.exact() && w.survey.noisyAmounts && w.nearlyBalanced(ctx, e.scale(), noise)
	w.QuantitiesRounded = noisy || !e.exact()
	if w.QuantitiesRounded {
		e = w.quantities(w.UnlimitedFrom, model.HelperWeight)
	}
	w.QuantityDecimals = e.scale()
	w.explainQuantities(e, noisy)
}

// dropIdleLimits makes room by treating as unlimited the limits that cannot bind.
func (w *walker) dropIdleLimits() {
	lowest := idleDecade
	if w.mayCycle() {
		lowest = hugeDecade - 1
	}
	w.UnlimitedFrom = w.unlimitedFrom(lowest)
}

func (w *walker) costs(closedFrom int) extent {
	return w.survey.ledgers[positiveCosts].below(closedFrom).plus(w.survey.ledgers[negativeCosts].below(model.Never), 1)
}

func (w *walker) scaleCosts(ctx context.Context) {
	w.ClosedFrom = model.Never
	var neededBy string
	if !w.costs(model.Never).exact() {
		neededBy = w.closeHugeCosts(ctx)
	}
	w.Rules = w.costRules(w.ClosedFrom)
	w.explainCosts(w.costs(w.ClosedFrom), neededBy)
}

// costRules are the run's rules if costs are infinite from a decade on.
func (w *walker) costRules(closedFrom int) model.Rules {
	r, e := w.Rules, w.costs(closedFrom)
	r.ClosedFrom, r.CostDecimals, r.CostsRounded = closedFrom, e.scale(), !e.exact()
	r.CostsRoundUp = r.CostsRounded && w.survey.earns != nil
	return r
}

// convert scales the columns of costs, or of quantities, in place.
func (w *walker) convert(costs bool) {
	for f := range model.Fields {
		if !w.uses(f) || f.IsCost() != costs {
			continue
		}
		rows := &w.Numbers[f]
		if twin := f.Twin(); twin != f && w.QuantitiesRounded {
			w.SetColumn(twin, units(&w.Rules, twin, rows, make([]int64, len(rows.Mantissa))))
		}
		w.SetColumn(f, units(&w.Rules, f, rows, rows.Mantissa))
	}
}

func units(r *model.Rules, f model.Field, rows *network.Numbers, dst []int64) []int64 {
	// Most values are short and at the run's scale already.
	plain, decimals := int64(0), r.Decimals(f)
	if digits := min(r.InfiniteFrom(f)+decimals, 14); digits > 0 {
		plain = int64(math.Pow10(digits))
	}
	for i, v := range rows.Mantissa {
		if exponent := rows.Exponent[i]; int(exponent) != -decimals || v >= plain || v <= -plain {
			v = r.Units(f, decimal.Number{Mantissa: v, Exponent: exponent})
		}
		dst[i] = v
	}
	return dst
}
