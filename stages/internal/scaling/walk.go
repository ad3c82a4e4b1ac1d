package scaling

import (
	"context"
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// walker takes the unscaled network through every scenario and back. It is
// model.Cursor on decimals: the two must agree on what a change does.
type walker struct {
	*network.Network
	columns [model.Fields]network.Numbers // by arc or node; only the fields that some scenario uses
	survey  *survey
	faults  *fault.List
	doubts  doubts
	undo    []overwritten

	// net is the total of supply less demand at netDecimals, modulo 2^64, if tracked.
	net, netDecimals int64
	tracked          bool
}

type overwritten struct {
	mantissa int64
	index    int32
	exponent int16
	field    model.Field
}

func newWalker(n *network.Network, faults *fault.List) *walker {
	w := &walker{Network: n, faults: faults, survey: &survey{rules: &n.Rules, arcs: n.Arcs()}}
	used := [model.Fields]bool{model.Cost: true}
	for _, c := range n.Changes {
		used[c.Field] = used[c.Field] || c.Op != model.Define
	}
	for f := range model.Fields {
		if rows, blank := &n.Numbers[f], f.Blank(); used[f] || rows.Mantissa != nil {
			w.columns[f].Mantissa = model.Spread(n.Model, f, rows.Mantissa, blank.Mantissa)
			w.columns[f].Exponent = model.Spread(n.Model, f, rows.Exponent, blank.Exponent)
			w.survey.enterColumn(f, &w.columns[f])
			for _, row := range rows.Rounded {
				w.survey.lostDigits(f, rows.At(int(row)))
			}
		}
	}
	return w
}

func (w *walker) uses(f model.Field) bool { return w.columns[f].Mantissa != nil }

// walk calls arrived in each scenario, and leaves the columns as it found them.
func (w *walker) walk(ctx context.Context, arrived func()) {
	var path, next []model.Step
	var marks []int
	for _, scenario := range depthFirst(w.Scenarios) {
		if ctx.Err() != nil || w.faults.Failed() {
			break
		}
		next = w.Path(next[:0], scenario)
		shared := model.SharedSteps(path, next)
		if shared < len(path) {
			w.rewind(marks[shared])
			marks = marks[:shared]
		}
		for _, step := range next[shared:] {
			marks = append(marks, len(w.undo))
			for _, c := range w.Changes[step.First:step.End] {
				w.apply(scenario, c)
			}
		}
		path, next = next, path
		arrived()
	}
	w.rewind(0)
}

// depthFirst orders scenarios so that no parent's steps are applied twice.
func depthFirst(scenarios []model.Scenario) (order []int) {
	children := make([][]int, len(scenarios)+1) // shifted by one, for the roots
	for i, s := range slices.Backward(scenarios) {
		children[s.Parent+1] = append(children[s.Parent+1], i)
	}
	for stack := children[0]; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack, order = append(stack[:len(stack)-1], children[s+1]...), append(order, s)
	}
	return order
}

func (w *walker) rewind(mark int) {
	for _, u := range slices.Backward(w.undo[mark:]) {
		w.put(u.field, u.index, decimal.Number{Mantissa: u.mantissa, Exponent: u.exponent})
	}
	w.undo = w.undo[:mark]
}

func (w *walker) put(f model.Field, index int32, n decimal.Number) (old decimal.Number) {
	old = w.columns[f].At(int(index))
	w.columns[f].Set(int(index), n)
	w.survey.replace(f, index, old, n)
	if w.tracked {
		w.net += w.netShare(f, n) - w.netShare(f, old)
	}
	return old
}

func (w *walker) write(f model.Field, index int32, n decimal.Number) {
	old := w.put(f, index, n)
	w.undo = append(w.undo, overwritten{old.Mantissa, index, old.Exponent, f})
}

func (w *walker) apply(scenario int, c model.Change) {
	if c.Op == model.Define {
		w.define(c)
		return
	}
	var one [1]int32
	idle := c.Op != model.Set
	for _, i := range w.Targets(c, &one) {
		old := w.columns[c.Field].At(int(i))
		n, ok := w.result(c, old)
		if !ok {
			w.faults.Errorf("scenario %s: %s gives a value beyond 1e±%d",
				fault.Quote(w.Scenarios[scenario].Name), w.DescribeChange(c), decimal.MaxDecade)
			return
		}
		if c.Field == model.Supply || c.Field == model.Demand {
			w.doubtSupply(scenario, c, int(i))
		}
		idle = idle && !old.Finite() && n == old
		w.write(c.Field, i, n)
	}
	if idle {
		w.doubts.note(leftInfinite, scenario, c)
	}
}

func (w *walker) define(c model.Change) {
	if c.Mantissa == model.Mentioned {
		return
	}
	for f := range model.Fields {
		if f.OnArcs() == c.Field.OnArcs() && w.Numbers[f].Mantissa != nil {
			w.write(f, c.Target, w.Numbers[f].At(int(c.Mantissa)))
		}
	}
}

// result is what a change makes of a value. It is not ok if that is out of range.
func (w *walker) result(c model.Change, old decimal.Number) (n decimal.Number, ok bool) {
	var exact bool
	operand := c.Value()
	switch {
	case c.Op == model.Set && operand == decimal.Empty:
		return c.Field.Blank(), true
	case c.Op == model.Set:
		return operand, true
	case old != decimal.Empty && c.Op == model.Scale && operand.Mantissa == 0 && !c.Field.IsCost():
		return decimal.Number{}, true
	case !old.Finite():
		return old, true
	case !operand.Finite():
		return operand, true
	case c.Op == model.Add:
		n, exact = decimal.Add(old, operand)
	default:
		n, exact = decimal.Mul(old, operand)
	}
	if decade := n.Decade(); decade < -decimal.MaxDecade || decade > decimal.MaxDecade {
		return n, false
	}
	w.survey.derive(c, old, n)
	if !exact {
		w.survey.lostDigits(c.Field, n)
	}
	return n, true
}

func (w *walker) netShare(f model.Field, n decimal.Number) int64 {
	switch {
	case n.Mantissa == 0:
		return 0
	case f == model.Supply:
		return n.Scaled(int(w.netDecimals), decimal.Nearest)
	case f == model.Demand:
		return -n.Scaled(int(w.netDecimals), decimal.Nearest)
	}
	return 0
}

// nearlyBalanced reports whether some scenario's totals of supply and demand differ, but by
// no more than noise in their last digits. All values must be exact at these decimals.
func (w *walker) nearlyBalanced(ctx context.Context, decimals int, noise float64) (found bool) {
	w.tracked, w.netDecimals = true, int64(decimals)
	for _, f := range []model.Field{model.Supply, model.Demand} {
		for i := range w.columns[f].Mantissa {
			w.net += w.netShare(f, w.columns[f].At(i))
		}
	}
	w.walk(ctx, func() {
		found = found || w.net != 0 && size(decimal.Number{Mantissa: w.net, Exponent: int16(-decimals)}) <= noise
	})
	w.tracked = false
	return found
}
