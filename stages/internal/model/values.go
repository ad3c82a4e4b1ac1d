package model

import (
	"math"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
)

// Marks in the columns of Values.
const (
	Unlimited = math.MaxInt64 // a capacity, throughput or end of a range; equals solver.Unlimited
	Closed    = math.MaxInt64 // a cost: the arc carries nothing. As a shortage cost: demand must be met
	Unset     = math.MinInt64 // an end of a range that was not given

	Absent    = -1 // in ArcRow and NodeRow: not part of this scenario
	Mentioned = -2 // in NodeRow: present, but only arcs mention it
)

// Values are the numbers of one scenario, as scaled integers. A column is nil
// if no scenario uses it; Cost never is.
//
// A change can leave values in conflict: lower above capacity, a closed arc with a positive lower
// bound, a range whose ends cross, a negative throughput. Such a scenario is infeasible.
type Values struct {
	// An absent arc is Closed, with lower 0 and capacity Unlimited.
	Cost, Lower, Capacity    []int64
	ShortageCost, Throughput []int64

	// Terms are what NetSupply is made from.
	Terms struct {
		Supply, Demand, Min, Max []int64
		SupplyUp, DemandUp       []int64 // rounded up where Supply and Demand are rounded down
	}

	// The table row that defines each arc and node. Both are nil if every
	// scenario has every arc and node, each defined by the row of its index.
	ArcRow, NodeRow []int32
}

// NetSupply is the interval in which a node's net supply lies, before the
// balance mode and any shortage cost widen it.
//
// If ranged, the user gave the range, and its ends may be -Unlimited and Unlimited. Otherwise the
// supply is fixed and lo equals hi, unless it was rounded: then any value from lo to hi, a few
// units apart, counts as the supply itself, with nothing unmet or unused. That is why rounding
// cannot make a feasible scenario infeasible.
func (v *Values) NetSupply(node int) (lo, hi int64, ranged bool) {
	t := &v.Terms
	lo, hi = cell(t.Min, node, Unset), cell(t.Max, node, Unset)
	if lo != Unset || hi != Unset {
		lo, hi = completeRange(lo, hi)
		return lo, hi, true
	}
	supply, demand := cell(t.Supply, node, 0), cell(t.Demand, node, 0)
	supplyUp := cell(t.SupplyUp, node, supply)
	if supply == Unlimited || supplyUp == Unlimited {
		return 0, Unlimited, true
	}
	return supply - cell(t.DemandUp, node, demand), supplyUp - demand, false
}

// completeRange fills in a missing end: 0, or unlimited where the other end is beyond 0.
func completeRange(lo, hi int64) (int64, int64) {
	switch {
	case lo == Unset && hi > 0:
		return 0, hi
	case lo == Unset && hi < 0:
		return -Unlimited, hi
	case lo == Unset:
		return 0, 0
	case hi == Unset && lo >= 0:
		return lo, Unlimited
	case hi == Unset:
		return lo, 0
	}
	return lo, hi
}

// HasArc reports whether the scenario has this arc, open or closed.
func (v *Values) HasArc(arc int) bool { return v.ArcRow == nil || v.ArcRow[arc] != Absent }

// HasNode reports whether the scenario has this node.
func (v *Values) HasNode(node int) bool { return v.NodeRow == nil || v.NodeRow[node] != Absent }

// Get is a field of an arc or node, or the field's default if its column is nil.
func (v *Values) Get(f Field, index int) int64 { return cell(*v.Column(f), index, f.Default()) }

func cell(column []int64, i int, fallback int64) int64 {
	if column == nil {
		return fallback
	}
	return column[i]
}

// Field is a numeric column.
type Field uint8

// The fields. Users can name the first Fields of them.
const (
	Cost Field = iota
	Lower
	Capacity
	Supply
	Demand
	SupplyMin
	SupplyMax
	ShortageCost
	Throughput
	SupplyUp
	DemandUp
	Columns

	Fields = SupplyUp
)

var fieldNames = [Columns]string{
	"cost", "lower", "capacity", "supply", "demand", "supply_min", "supply_max", "shortage_cost", "throughput",
	"supply_up", "demand_up",
}

func (f Field) String() string { return fieldNames[f] }

// OnArcs reports whether the field belongs to arcs and not to nodes.
func (f Field) OnArcs() bool { return f <= Capacity }

// IsCost reports whether the field is a cost and not a quantity.
func (f Field) IsCost() bool { return f == Cost || f == ShortageCost }

// Default is the value of an empty cell, and of an absent arc or node.
func (f Field) Default() int64 {
	switch f {
	case Cost, ShortageCost, Capacity, Throughput:
		return Unlimited
	case SupplyMin, SupplyMax:
		return Unset
	}
	return 0
}

// Blank is Default before scaling.
func (f Field) Blank() decimal.Number { return Unscaled(f.Default(), 0) }

// Unscaled is the number that a scaled integer or mark stands for.
func Unscaled(v int64, decimals int) decimal.Number {
	switch v {
	case Unlimited:
		return decimal.PosInf
	case -Unlimited:
		return decimal.NegInf
	case Unset:
		return decimal.Empty
	}
	return decimal.Number{Mantissa: v, Exponent: int16(-decimals)}
}

// Column is where v keeps a field.
func (v *Values) Column(f Field) *[]int64 {
	switch t := &v.Terms; f {
	case Cost:
		return &v.Cost
	case Lower:
		return &v.Lower
	case Capacity:
		return &v.Capacity
	case Supply:
		return &t.Supply
	case Demand:
		return &t.Demand
	case SupplyMin:
		return &t.Min
	case SupplyMax:
		return &t.Max
	case ShortageCost:
		return &v.ShortageCost
	case Throughput:
		return &v.Throughput
	case SupplyUp:
		return &t.SupplyUp
	default:
		return &t.DemandUp
	}
}

// Twin is the column that holds a field rounded up, or the field itself if it has none.
func (f Field) Twin() Field {
	switch f {
	case Supply:
		return SupplyUp
	case Demand:
		return DemandUp
	}
	return f
}
