package scaling

import (
	"fmt"
	"math"
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

func power(exponent int) decimal.Number {
	return decimal.Number{Mantissa: 1, Exponent: int16(exponent)}
}

// threshold is the least value that model.Decade puts in a decade.
func threshold(decade int) string {
	if decade == hugeDecade {
		return "9e18"
	}
	return fmt.Sprintf("1e%d", decade)
}

func (w *walker) explainQuantities(e extent, noisy bool) {
	l, decimals := &w.survey.ledgers, w.QuantityDecimals
	wholeLimits, _ := l[arcLimits].blurred(0, w.UnlimitedFrom, decimals)
	switch {
	case e.top > largestDecade,
		e.top >= suspectDecade && w.QuantitiesRounded && (wholeLimits > 0 || w.swampsTheTrade(decimals) ||
			w.mostlyBlurred(decimals, w.UnlimitedFrom, arcLimits, nodeLimits, arcAmounts, nodeAmounts)):
		w.faults.Errorf("%s is too large to be solved together with the other quantities; "+
			"write inf for an unlimited capacity or supply_max, or use a realistic amount", w.largest(false, e.top))
	case noisy && decimals+e.top >= 13:
		w.faults.Warnf("some quantities look like fractions cut short (such as 0.3333333333333333); " +
			"they are rounded outward to 14 digits, so that they still balance and fit")
	case w.QuantitiesRounded:
		w.faults.Warnf("quantities are rounded outward to multiples of %s, the finest that fit in 64 bits beside %s",
			power(-decimals), w.largest(false, e.top))
	}
}

// explainCosts is given the scenario, if any, for whose sake huge costs were kept.
func (w *walker) explainCosts(e extent, neededBy string) {
	remedy := "write inf to close an arc, or use a smaller penalty"
	if neededBy != "" {
		remedy = fmt.Sprintf("scenario %s depends on so large a cost; %s", fault.Quote(neededBy), remedy)
	}
	hugeFactor := slices.IndexFunc(w.Changes, func(c model.Change) bool {
		return c.Op == model.Scale && c.Field.IsCost() && c.Mantissa != 0 && c.Value().Decade() >= suspectDecade
	})
	switch {
	case e.top > largestDecade:
		w.faults.Errorf("%s is too large to be solved together with the other costs; %s", w.largest(true, e.top), remedy)
	case w.CostsRounded && hugeFactor >= 0:
		w.faults.Errorf("the factor of the change %s is too large for costs that must be rounded; set the cost instead",
			w.DescribeChange(w.Changes[hugeFactor]))
	case w.CostsRounded && w.mostlyBlurred(w.CostDecimals, w.ClosedFrom, positiveCosts, negativeCosts):
		w.faults.Warnf("costs are rounded to multiples of %s, which blurs most of them, to fit in 64 bits beside %s; %s",
			power(-w.CostDecimals), w.largest(true, e.top), remedy)
	case w.CostsRounded && neededBy != "":
		w.faults.Warnf("costs are rounded to multiples of %s, to fit in 64 bits beside %s; %s",
			power(-w.CostDecimals), w.largest(true, e.top), remedy)
	case w.CostsRounded:
		w.faults.Warnf("costs are rounded to multiples of %s, the finest that fit in 64 bits beside %s",
			power(-w.CostDecimals), w.largest(true, e.top))
	}
}

// swampsTheTrade reports whether a unit would be large beside all that can be delivered, as where one
// demand is 1e30. Rounding the other side outward would then invent most of the flow.
func (w *walker) swampsTheTrade(decimals int) bool {
	amount := func(f model.Field, node int) float64 {
		if !w.uses(f) {
			return 0
		}
		return w.columns[f].At(node).Float()
	}
	var supply, demand float64
	for node := range w.Nodes {
		net := amount(model.Supply, node) - amount(model.Demand, node)
		supply, demand = supply+max(net, 0), demand+max(-net, 0)
	}
	trade := min(supply, demand)
	return trade > 0 && trade < 1e6*math.Pow10(-decimals)
}

// mostlyBlurred reports whether rounding would spoil most values.
func (w *walker) mostlyBlurred(decimals, below int, among ...account) bool {
	var blurred, all int
	for _, a := range among {
		b, n := w.survey.ledgers[a].blurred(-decimal.MaxDecade, below, decimals)
		blurred, all = blurred+b, all+n
	}
	return 2*blurred > all
}

// largest names a cost or a quantity in the top decade.
func (w *walker) largest(cost bool, top int) string {
	inTop := func(n decimal.Number) bool { return n.Mantissa != 0 && model.Decade(n) == top }
	for f := range model.Fields {
		for row := 0; f.IsCost() == cost && row < len(w.Numbers[f].Mantissa); row++ {
			if n := w.Numbers[f].At(row); inTop(n) {
				return fmt.Sprintf("%s %s (%s)", f, n, w.TableOf(f).At(row, f.String()))
			}
		}
	}
	if i := slices.IndexFunc(w.Changes, func(c model.Change) bool {
		return c.Op != model.Define && c.Field.IsCost() == cost && inTop(c.Value())
	}); i >= 0 {
		return "the change " + w.DescribeChange(w.Changes[i])
	}
	return fmt.Sprintf("a value of about %s that a scenario's changes give", power(top))
}
