package scenarios

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// grid is an entry's scenarios: the drafts from first on, with the last axis varying fastest.
type grid struct {
	*entry
	first, size int
	steps       map[stepKey]model.Step
}

// stepKey tells apart the forms that a change takes in a grid. Scenarios with the same form share a step.
type stepKey struct {
	change int
	view   *view
	values string
}

// at gives the variables' values in the grid's ith scenario.
func (g *grid) at(i int, variables map[string]string) {
	for _, a := range slices.Backward(g.axes) {
		variables[a.name], i = a.values[i%len(a.values)], i/len(a.values)
	}
}

func (b *builder) declareConfig(config *Config) (grids []*grid) {
	if config == nil {
		return nil
	}
	changes := 0
	for _, e := range config.entries {
		g := &grid{entry: e, first: len(b.drafts), steps: map[stepKey]model.Step{}}
		if !b.measure(g) {
			continue
		}
		for _, c := range e.changes {
			changes += g.size * len(c.edits)
		}
		if changes > maxChanges {
			b.faults.Errorf("%s: the scenarios have more than %d changes in all; put shared changes in a parent", e.where, maxChanges)
			return nil
		}
		b.declareGrid(g)
		grids = append(grids, g)
	}
	return grids
}

// measure finds the values of each axis, and reports whether the grid is of a workable size.
func (b *builder) measure(g *grid) bool {
	size, lengths := 1.0, []string{}
	for i := range g.axes {
		a := &g.axes[i]
		if a.each {
			if err := b.findValues(a, b.likelyView(g.parent)); err != nil {
				b.faults.Errorf("%s: %v", a.where, err)
				return false
			}
		}
		size, lengths = size*float64(len(a.values)), append(lengths, strconv.Itoa(len(a.values)))
	}
	if len(g.axes) > 0 && size+float64(len(b.drafts)-1) > maxScenarios {
		b.faults.Errorf("%s: a grid of %s = %.0f scenarios takes the run beyond the limit of %d",
			g.where, strings.Join(lengths, " × "), size, maxScenarios)
		return false
	}
	g.size = int(size)
	return true
}

// likelyView is the parent's view as far as it is known yet, or else the rows of all scenarios.
func (b *builder) likelyView(parent template) *view {
	name := parent.in(nil)
	for range min(len(b.drafts), maxDepth) { // the parents may still form a loop
		i, ok := b.byName[name]
		if !ok || !parent.fixed() {
			break
		}
		if v := b.drafts[i].view; v != nil {
			return v
		}
		name = b.drafts[i].parentName
	}
	return b.union
}

func (b *builder) findValues(a *axis, v *view) error {
	chosen, err := b.choose(v, a.side, a.selector, a.where)
	if err != nil {
		return err
	}
	by, err := b.column(a.side, a.by)
	if err != nil {
		return err
	}
	if a.values = by.distinct(v, chosen); len(a.values) == 0 {
		return fmt.Errorf("column %s is empty for every %s that matches", fault.Quote(a.by), a.side)
	}
	return nil
}

func (b *builder) declareGrid(g *grid) {
	variables, origin := map[string]string{}, func() string { return g.where }
	var names []string
	for _, a := range g.axes {
		// Notebooks do not tell columns apart by case, so the first spelling stands for all.
		i := slices.IndexFunc(b.AttributeNames, func(name string) bool { return strings.EqualFold(name, a.name) })
		if i < 0 {
			i, b.AttributeNames = len(b.AttributeNames), append(b.AttributeNames, a.name)
		}
		names = append(names, b.AttributeNames[i])
	}
	for i := range g.size {
		g.at(i, variables)
		d := draft{Scenario: model.Scenario{Name: g.name.in(variables)}, parentName: g.parent.in(variables), origin: origin}
		for k, a := range g.axes {
			d.Attributes = append(d.Attributes, model.Attribute{Name: names[k], Value: variables[a.name]})
		}
		if b.declare(d) < 0 {
			return
		}
	}
}

func (b *builder) compileGrid(ctx context.Context, g *grid) {
	variables := map[string]string{}
	for i := 0; i < g.size && !b.faults.Full() && b.selected <= maxSelected && ctx.Err() == nil; i++ {
		g.at(i, variables)
		d := &b.drafts[g.first+i]
		for k := range g.changes {
			key := stepKey{k, d.view, g.changes[k].valuesIn(variables)}
			step, ok := g.steps[key]
			if !ok {
				first := len(b.Changes)
				b.compileChange(&g.changes[k], d.view, variables)
				step = b.StepFrom(first)
				g.steps[key] = step
			}
			d.Steps = append(d.Steps, step)
		}
		d.Near = b.nearest(g, i)
	}
}

// valuesIn spells out the values of the variables that a change uses.
func (c *change) valuesIn(variables map[string]string) string {
	var text []byte
	add := func(values ...value) {
		for _, v := range values {
			if v.variable {
				text = strconv.AppendQuote(text, variables[v.text])
			}
		}
	}
	for _, condition := range c.selector {
		add(condition.values...)
	}
	for _, e := range c.edits {
		add(e.field, e.value)
	}
	return string(text)
}

func (b *builder) compileChange(c *change, v *view, variables map[string]string) {
	selector := c.selector.bound(variables)
	for _, e := range c.edits {
		change, problem := b.compileEdit(c, e, variables)
		if problem != "" {
			b.faults.Errorf("%s: %s", e.where, problem)
			continue
		}
		key := selectionKey{view: v, side: sideOf(change.Field), id: selector.text(strconv.Quote)}
		if known, ok := b.selections[key]; ok && !b.maybeSigned(change.Field) {
			change.Target = known
			b.Changes = append(b.Changes, change)
			continue
		}
		targets, err := b.choose(v, key.side, selector, c.where)
		if err != nil {
			b.faults.Errorf("%s: %v", c.where, err)
			return
		}
		b.addChange(change, key, selector.text(plain), targets)
	}
}

func (b *builder) compileEdit(c *change, e edit, variables map[string]string) (change model.Change, problem string) {
	f, ok := b.field(e.field.in(variables))
	if !ok {
		return change, unknownField(e.field.in(variables))
	}
	if own, other := sideOf(f), 1-sideOf(f); c.sides[other] {
		return change, fmt.Sprintf("%s belongs to %ss, but the change targets %ss", f, own, other)
	}
	n, err := decimal.Parse(e.value.in(variables))
	if err != nil {
		return change, fmt.Sprintf("%s is not a number; write it with a decimal point and no unit, such as 1.05", fault.Quote(e.value.in(variables)))
	}
	return newChange(f, e.op, n), b.objection(f, e.op, n)
}

// addChange adds a change to some targets, in two parts if some of them are signed.
func (b *builder) addChange(change model.Change, key selectionKey, text string, targets []int32) {
	var signed []int32
	targets = slices.DeleteFunc(targets, func(target int32) bool {
		is := b.signed(key.view, change.Field, target)
		if is {
			signed = append(signed, target)
		}
		return is
	})
	if len(signed) > 0 {
		mirror := b.mirrored(change)
		mirror.Target = b.target(selectionKey{view: key.view, side: key.side, id: key.id + " signed"}, text, signed)
		b.Changes = append(b.Changes, mirror)
		key.id += " unsigned"
	}
	if len(targets) > 0 {
		change.Target = b.target(key, text, targets)
		b.Changes = append(b.Changes, change)
	}
}

// nearest is the earlier scenario of a grid that differs from the ith in the fewest values, or -1
// if the parent does. A sweep offers its previous step. An each offers its first value, so
// that the scenarios along it do not wait for one another.
func (b *builder) nearest(g *grid, i int) (near int) {
	d := &b.drafts[g.first+i]
	near, least, stride := -1, 1, 1
	for _, step := range d.Steps {
		least += b.StepSize(step)
	}
	for _, a := range slices.Backward(g.axes) {
		place := i / stride % len(a.values)
		back := min(place, 1)
		if a.each {
			back = place
		}
		other, distance := g.first+i-back*stride, 0
		for k, step := range b.drafts[other].Steps {
			if step != d.Steps[k] && a.each {
				distance += b.StepSize(step) + b.StepSize(d.Steps[k])
			} else if step != d.Steps[k] {
				distance += max(b.StepSize(step), b.StepSize(d.Steps[k]))
			}
		}
		if back > 0 && b.drafts[other].Parent == d.Parent && distance < least {
			near, least = other, distance
		}
		stride *= len(a.values)
	}
	return near
}
