package scaling

import (
	"fmt"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// A doubt is a way in which a change may not do what its author meant.
type doubt int

const (
	leftInfinite doubt = iota
	overriddenByRange
	otherTermStays
	kindsOfDoubt
)

var doubtTexts = [kindsOfDoubt]string{
	leftInfinite:      "changes nothing, because the value is unlimited, closed or not given; use set",
	overriddenByRange: "has no effect where a node has supply_min or supply_max; change those",
	otherTermStays:    "meets a node whose amount is in the other field; the net supply is supply less demand",
}

// doubts keeps the first example of each doubt, and whether there are others.
type doubts [kindsOfDoubt]struct {
	seen, more bool
	scenario   int
	change     model.Change
}

func (d *doubts) note(kind doubt, scenario int, c model.Change) {
	if first := &d[kind]; !first.seen {
		first.seen, first.scenario, first.change = true, scenario, c
	} else if first.change != c {
		first.more = true
	}
}

func (d *doubts) warn(m *model.Model, faults *fault.List) {
	for kind, first := range d {
		if !first.seen {
			continue
		}
		text := fmt.Sprintf("scenario %s: %s %s", fault.Quote(m.Scenarios[first.scenario].Name), m.DescribeChange(first.change), doubtTexts[kind])
		if first.more {
			text += " (other changes do the same)"
		}
		faults.Warnf("%s", text)
	}
}

// doubtSupply looks at a node whose supply or demand is about to change.
func (w *walker) doubtSupply(scenario int, c model.Change, node int) {
	own, other := w.columns[c.Field].At(node), w.columns[model.Supply+model.Demand-c.Field].At(node)
	ranged := w.columns[model.SupplyMin].At(node) != decimal.Empty || w.columns[model.SupplyMax].At(node) != decimal.Empty
	switch {
	case c.Op == model.Scale && c.Target < 0 && own.Sign() == 0:
		// Scaling the supply or demand of many nodes is meant to pass over those that have none.
	case ranged:
		w.doubts.note(overriddenByRange, scenario, c)
	case c.Op != model.Add && own.Sign() == 0 && other.Sign() != 0:
		w.doubts.note(otherTermStays, scenario, c)
	}
}
