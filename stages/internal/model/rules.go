package model

import "github.com/relaxflow/relaxflow/stages/internal/decimal"

// Rules turn decimals into the run's scaled integers. They are chosen once, for all scenarios.
type Rules struct {
	// A scaled integer v stands for v × 10^-decimals. Decimals are negative where values are huge.
	CostDecimals     int `json:"cost_decimals"`
	QuantityDecimals int `json:"quantity_decimals"`

	CostsRounded      bool `json:"costs_rounded"`
	QuantitiesRounded bool `json:"quantities_rounded"` // always outward: limits widen, supplies become intervals
	// CostsRoundUp keeps rounding from making a cycle's cost negative. Without it they go to the nearest.
	CostsRoundUp bool `json:"costs_round_up"`

	// A limit whose Decade is at least UnlimitedFrom counts as unlimited, and a
	// positive cost whose Decade is at least ClosedFrom as infinite.
	UnlimitedFrom int `json:"unlimited_from_decade"`
	ClosedFrom    int `json:"closed_from_decade"`
	// SupplyIsLimit says that supplies are upper limits, and so may be unlimited.
	SupplyIsLimit bool `json:"supply_is_limit"`
}

// Never is the UnlimitedFrom or ClosedFrom that no number reaches.
const Never = decimal.MaxDecade + 1

// saturated replaces a result that int64 cannot hold. It is beyond solver.MaxTotal, so it is
// refused there, and small enough that NetSupply's subtraction cannot wrap.
const saturated = 1 << 61

// Decade is n's power of ten, but counts the largest int64, a common way of writing "unlimited", as 1e19.
func Decade(n decimal.Number) int {
	decade := n.Decade()
	if decade == 18 && max(n.Float(), -n.Float()) >= 9e18 {
		return 19
	}
	return decade
}

// Decimals is the scale of a field.
func (r *Rules) Decimals(f Field) int {
	if f.IsCost() {
		return r.CostDecimals
	}
	return r.QuantityDecimals
}

// MayBeInfinite reports whether a value of this sign only limits or forbids
// flow in this field, so that a huge one can stand for infinity.
func (r *Rules) MayBeInfinite(f Field, sign int) bool {
	switch f {
	case Cost, ShortageCost, Capacity, Throughput, SupplyMax:
		return sign > 0
	case Supply, SupplyUp:
		return sign > 0 && r.SupplyIsLimit
	}
	return f == SupplyMin && sign < 0
}

// Units is the scaled integer or mark for a value of a field.
func (r *Rules) Units(f Field, n decimal.Number) int64 {
	switch {
	case n == decimal.Empty:
		return f.Default()
	case !n.Finite() || r.infinite(f, n):
		return int64(n.Sign()) * Unlimited
	}
	d := r.direction(f)
	return saturate(r.trusted(f, n, d).Scaled(r.Decimals(f), d))
}

// Apply is the result of a change on a scaled value. Adding to or scaling an
// infinite or unset value leaves it so, except that an unlimited amount times 0 is 0.
func (r *Rules) Apply(f Field, op Op, old int64, n decimal.Number) int64 {
	switch {
	case op == Set:
		return r.Units(f, n)
	case old == Unset:
		return old
	case old == Unlimited || old == -Unlimited:
		if op == Scale && n.Mantissa == 0 && !f.IsCost() {
			return 0
		}
		return old
	case !n.Finite():
		return r.Units(f, n)
	}
	var v int64
	if d := r.direction(f); op == Add {
		const room = 2 * saturated
		v = old + min(max(r.trusted(f, n, d).Scaled(r.Decimals(f), d), -room), room)
	} else if old < 0 {
		v = r.trusted(f, n, -d).Times(old, d)
	} else {
		v = r.trusted(f, n, d).Times(old, d)
	}
	if result := (decimal.Number{Mantissa: v, Exponent: int16(-r.Decimals(f))}); r.infinite(f, result) ||
		v != saturate(v) && r.MayBeInfinite(f, result.Sign()) {
		return int64(result.Sign()) * Unlimited
	}
	return saturate(v)
}

// InfiniteFrom is the decade from which a field's values may count as infinite.
func (r *Rules) InfiniteFrom(f Field) int {
	if f.IsCost() {
		return r.ClosedFrom
	}
	return r.UnlimitedFrom
}

func (r *Rules) infinite(f Field, n decimal.Number) bool {
	from := r.InfiniteFrom(f)
	return n.Decade()+1 >= from && Decade(n) >= from && r.MayBeInfinite(f, n.Sign())
}

func (r *Rules) trusted(f Field, n decimal.Number, d decimal.Direction) decimal.Number {
	if r.QuantitiesRounded && !f.IsCost() {
		return n.Trusted(d)
	}
	return n
}

func (r *Rules) direction(f Field) decimal.Direction {
	switch {
	case f.IsCost() && !r.CostsRoundUp:
		return decimal.Nearest
	case f == Lower || f == Supply || f == Demand || f == SupplyMin:
		return decimal.Down
	}
	return decimal.Up
}

func saturate(v int64) int64 { return min(max(v, -saturated), saturated) }
