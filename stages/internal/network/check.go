package network

import (
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// check reports what is wrong in the columns that could be decoded.
func (n *Network) check(faults *fault.List) {
	n.ArcTable.requireNames("from", n.From, faults)
	n.ArcTable.requireNames("to", n.To, faults)
	n.NodeTable.requireNames("node", n.nodeCodes, faults)
	for f := range model.Fields {
		n.checkField(f, faults)
	}
	if n.Numbers[model.Lower].Mantissa != nil || n.ArcTable.Role("lower") == nil {
		n.checkOrder(model.Lower, model.Capacity, faults)
	}
	n.checkOrder(model.SupplyMin, model.SupplyMax, faults)
	n.checkUnique(n.ArcTable, "arc", n.ArcCodes, n.arcScenario, faults)
	n.checkUnique(n.NodeTable, "node", n.nodeCodes, n.nodeScenario, faults)
	if n.ArcTable.Rows == 0 && n.NodeTable.Rows == 0 {
		faults.Errorf("%s has no rows: there is no network to solve", n.ArcTable.Path)
	}
}

func (t *Table) requireNames(role string, codes []int32, faults *fault.List) {
	for row, code := range codes {
		if code < 0 && !faults.Full() {
			faults.Errorf("%s: the cell is empty; it must name a node", t.At(row, role))
		}
	}
}

// Objection says why a field cannot hold a value in any table or change, or is "".
func Objection(rules *model.Rules, f model.Field, v decimal.Number) string {
	switch {
	case v == decimal.Empty && f == model.Cost:
		return "the cost is empty; write 0 for a free arc, or inf for a closed one"
	case v.Finite(), v == decimal.Empty, rules.MayBeInfinite(f, v.Sign()):
		return ""
	case f == model.Lower && v == decimal.NegInf:
		return "lower cannot be -inf; for unlimited flow both ways, add an arc in the other direction"
	case f == model.Supply || f == model.Demand:
		return f.String() + " cannot be " + v.String() + "; for an open-ended amount use supply_min and supply_max"
	}
	return f.String() + " cannot be " + v.String()
}

// checkField also replaces each empty cell with the field's default.
func (n *Network) checkField(f model.Field, faults *fault.List) {
	column, blank := &n.Numbers[f], f.Blank()
	neverNegative := f == model.Throughput || f == model.ShortageCost
	for row := range column.Mantissa {
		v := column.At(row)
		if v.Finite() && (!neverNegative || v.Mantissa >= 0) {
			continue
		}
		objection := Objection(&n.Rules, f, v)
		if v.Finite() {
			objection = f.String() + " " + v.String() + " is negative; leave the cell empty for none"
		}
		if objection != "" && !faults.Full() {
			at := n.TableOf(f).At(row, f.String())
			if v == decimal.Empty {
				at += n.TableOf(f).spelling(row, f.String())
			}
			faults.Errorf("%s: %s", at, objection)
		}
		if objection != "" || v == decimal.Empty {
			column.Set(row, blank)
		}
	}
}

// spelling quotes a word, such as NA, that was read as an empty cell.
func (t *Table) spelling(row int, role string) string {
	if text := t.Role(role).Text(row); text != "" {
		return " (" + fault.Quote(text) + ")"
	}
	return ""
}

// checkOrder reports the rows where a lower limit is above its upper limit.
func (n *Network) checkOrder(low, high model.Field, faults *fault.List) {
	lows, highs := &n.Numbers[low], &n.Numbers[high]
	for row := range highs.Mantissa {
		lo, hi := lows.At(row), highs.At(row)
		if lo == decimal.Empty {
			lo = low.Blank()
		}
		if lo.Mantissa <= 0 && hi.Mantissa >= 0 || lo == decimal.Empty || hi == decimal.Empty ||
			decimal.Compare(lo.Trusted(decimal.Down), hi.Trusted(decimal.Up)) <= 0 || faults.Full() {
			continue
		}
		if at := n.TableOf(high).At(row, high.String()); low == model.Lower && lo.Mantissa == 0 {
			faults.Errorf("%s: capacity %s is negative; for an unlimited arc leave the cell empty or write inf", at, hi)
		} else {
			faults.Errorf("%s: %s %s is below %s %s", at, high, hi, low, lo)
		}
	}
}

// checkUnique reports names that appear twice in one scenario.
func (n *Network) checkUnique(t *Table, role string, codes, scenarios []int32, faults *fault.List) {
	if len(codes) == 0 {
		return
	}
	ownName := "give each " + role + " one row, under a name of its own"
	names, ownRows := n.NodeNames, func(v Variant) []int32 { return v.NodeRows }
	if t == n.ArcTable {
		ownName += " (an arc with no name goes by its row number)"
		names, ownRows = n.ArcNames, func(v Variant) []int32 { return v.ArcRows }
	}
	latest := slices.Repeat([]int32{-1}, names.Len())
	visit := func(row int32) {
		code := codes[row]
		if code < 0 || faults.Full() {
			return
		}
		remedy := ownName
		switch other := latest[code]; {
		case other < 0, scenarios != nil && scenarios[other] >= 0 && scenarios[other] != scenarios[row]:
			latest[code] = row
		case scenarios != nil && scenarios[other] != scenarios[row]:
			remedy = "that row belongs to every scenario, so name a scenario on it too, or alter it with a change"
			fallthrough
		default:
			faults.Errorf("%s: %s %s is repeated from %s; %s",
				t.At(int(row), role), role, fault.Quote(names.Name(code)), t.Locate(int(other)), remedy)
		}
	}
	for row := range codes {
		if scenarios == nil || scenarios[row] < 0 {
			visit(int32(row))
		}
	}
	for _, variant := range n.Variants {
		for _, row := range ownRows(variant) {
			visit(row)
		}
	}
}
