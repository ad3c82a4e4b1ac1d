package scaling

import (
	"context"
	"errors"
	"math"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/lower"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// closeHugeCosts forbids the arcs and shortages whose cost, such as 1e30, would round all others
// away, provided that no scenario's answer changes. It names a scenario that made it keep some.
func (w *walker) closeHugeCosts(ctx context.Context) (neededBy string) {
	const margin = 1e6 // how much dearer than all others together an arc must be
	lowest := hugeDecade
	if w.mostlyBlurred(w.costs(model.Never).scale(), model.Never, positiveCosts, negativeCosts) {
		lowest = suspectDecade
	}
	var tried float64
	for decade := lowest; decade < model.Never; decade++ {
		least, rest := w.survey.ledgers[positiveCosts].leastFrom(decade), w.costs(decade).total
		if math.IsInf(least, 1) {
			break
		}
		if least == tried || w.survey.costCrossed[decade] || rest == 0 || least <= margin*rest {
			continue
		}
		scenario, err := w.firstToNeed(ctx, decade)
		if err != nil {
			break // keeping the costs is always safe, and the solve will meet the same error
		}
		if scenario < 0 {
			w.ClosedFrom = decade
			w.faults.Warnf("costs of %s and more count as infinite: they close their arcs or forbid a shortage, "+
				"because the other costs would be lost beside them; write inf to say so", threshold(decade))
			break
		}
		tried, neededBy = least, w.Scenarios[scenario].Name
	}
	return neededBy
}

// firstToNeed returns a scenario whose answer may change if costs are infinite from a decade on, or -1.
// Such costs outweigh any path of others, so an optimum pays them only where nothing else will do.
func (w *walker) firstToNeed(ctx context.Context, decade int) (scenario int, err error) {
	keepAll := w.Rules
	keepAll.CostDecimals = -decimal.MaxDecade // so coarse that no change can take a cost out of range
	closed, closedErr := lower.NewProbe(w.modelUnder(w.costRules(decade)))
	open, openErr := lower.NewProbe(w.modelUnder(keepAll))
	if err := errors.Join(closedErr, openErr); err != nil {
		return 0, err
	}
	for _, scenario := range depthFirst(w.Scenarios) {
		if needs, err := differ(ctx, closed, open, scenario); needs || err != nil {
			return scenario, err
		}
	}
	return -1, nil
}

// differ reports whether a scenario may have another answer with its huge costs closed than with them open.
func differ(ctx context.Context, closed, open *lower.Probe, scenario int) (bool, error) {
	without, with := closed.MoveTo(scenario), open.MoveTo(scenario)
	for arc, bound := range with.Lower {
		if bound != 0 && without.Cost[arc] == model.Closed && with.Cost[arc] != model.Closed {
			return true, nil // the arc must carry flow, or earns by running backwards
		}
	}
	unmet, err := closed.Unmet(ctx)
	if unmet == 0 || err != nil {
		return false, err
	}
	for node, cost := range with.ShortageCost {
		if unmet != lower.Impossible && without.ShortageCost[node] == model.Closed && cost != model.Closed {
			return true, nil // best-effort would let this node go short for nothing
		}
	}
	least, err := open.Unmet(ctx)
	return least < unmet, errors.Join(err, ctx.Err())
}

// modelUnder is the model as it would be under other rules for costs. Quantities must be scaled, and costs not yet.
func (w *walker) modelUnder(rules model.Rules) *model.Model {
	m := *w.Model
	if m.Rules = rules; m.Rows != nil {
		m.Rows = new(*m.Rows)
	}
	for _, f := range []model.Field{model.Cost, model.ShortageCost} {
		if rows := &w.Numbers[f]; w.uses(f) {
			m.SetColumn(f, units(&m.Rules, f, rows, make([]int64, len(rows.Mantissa))))
		}
	}
	m.ListSpecialNodes()
	return &m
}
