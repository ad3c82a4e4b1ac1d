// Package scenarios turns a scenario column, a changes table and the config's
// scenarios into the model's tree of scenarios and its changes.
//
// All names and parents are declared first, because what a change can target
// depends on the tables that its scenario descends from.
package scenarios

import (
	"context"
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
)

// Limits, far above real use, that keep a slip from exhausting time or memory.
const (
	maxScenarios = 1_000_000
	maxDepth     = 10_000      // of parents
	maxChanges   = 50_000_000  // that the config expands to
	maxSelected  = 250_000_000 // targets, over all distinct selections
)

// draft is a scenario whose place in the tree is not yet known.
type draft struct {
	model.Scenario // Parent and Near index drafts
	parentName     string
	origin         func() string // where it was declared
	view           *view
}

type builder struct {
	*network.Network
	chosen roles.Chosen
	faults *fault.List

	drafts []draft
	byName map[string]int

	shared, union *view
	columns       map[columnKey]*column
	selections    map[selectionKey]int32
	selected      int
	pairs         *pairIndex
	warnedOfSigns bool
}

// Build sets the network's Scenarios, Changes, Selections and AttributeNames. The changes table and config may be nil.
func Build(ctx context.Context, n *network.Network, changes *Table, config *Config, chosen roles.Chosen, faults *fault.List) {
	b := &builder{
		Network: n, chosen: chosen, faults: faults, byName: map[string]int{},
		shared: &view{}, union: &view{union: true},
		columns: map[columnKey]*column{}, selections: map[selectionKey]int32{},
	}
	b.declareVariants()
	b.declareTable(changes)
	grids := b.declareConfig(config)
	if faults.Failed() {
		return
	}
	order := b.link()
	if faults.Failed() {
		return
	}
	b.compileTable(changes)
	for _, g := range grids {
		b.compileGrid(ctx, g)
	}
	b.finish(order)
}

// declare adds a scenario and returns its index, or -1 if it cannot be.
func (b *builder) declare(d draft) int {
	switch other, repeated := b.byName[d.Name]; {
	case d.Name == model.Base && d.view == nil:
		b.faults.Errorf("%s: %q is the name of the unchanged network; give the scenario another", d.origin(), model.Base)
	case repeated:
		b.faults.Errorf("%s: scenario %s is already defined in %s; to build on it, use a new name and make it the parent",
			d.origin(), fault.Quote(d.Name), b.drafts[other].origin())
	case len(b.drafts) > maxScenarios:
		b.faults.Errorf("there are more than %d scenarios; split them into several runs", maxScenarios)
	default:
		d.Parent, d.Near = -1, -1
		b.byName[d.Name] = len(b.drafts)
		b.drafts = append(b.drafts, d)
		return len(b.drafts) - 1
	}
	return -1
}

// declareVariants declares base and the scenarios of a scenario column, with their steps.
func (b *builder) declareVariants() {
	origin := func() string { return "the scenario column" }
	variants, parent := slices.Clone(b.Variants), model.Base
	if i := slices.IndexFunc(variants, func(v network.Variant) bool { return v.Name == model.Base }); i >= 0 {
		variants = slices.Concat(variants[i:i+1], variants[:i], variants[i+1:])
	} else if b.HasBase {
		b.declare(draft{Scenario: model.Scenario{Name: model.Base}, origin: origin, view: b.shared})
	} else {
		parent = ""
	}
	for i := range variants {
		d := draft{Scenario: model.Scenario{Name: variants[i].Name, FromColumn: true}, origin: origin, view: &view{variant: &variants[i]}}
		if d.Name != model.Base {
			d.parentName = parent
		}
		d.Steps = []model.Step{b.DefineRows(variants[i].ArcRows, variants[i].NodeRows)}
		b.declare(d)
	}
}

// link resolves parents, hands views down, and orders the drafts so that parents come first.
func (b *builder) link() (order []int) {
	for i := range b.drafts {
		b.findParent(&b.drafts[i])
	}
	const climbing = -1
	depth := make([]int, len(b.drafts)) // 0 until visited
	var line []int
	for i := range b.drafts {
		line = line[:0]
		top := i
		for ; top >= 0 && depth[top] == 0; top = b.drafts[top].Parent {
			line, depth[top] = append(line, top), climbing
		}
		if top >= 0 && depth[top] == climbing {
			loop := slices.Concat(line[slices.Index(line, top):], []int{top})
			b.faults.Errorf("%s: the parents form a loop: %s", b.drafts[top].origin(),
				fault.Sample(len(loop), func(k int) string { return b.drafts[loop[k]].Name }))
		}
		for _, s := range slices.Backward(line) {
			d := &b.drafts[s]
			if depth[s] = 1; d.Parent >= 0 {
				depth[s] = max(depth[d.Parent], 0) + 1
			}
			if d.view == nil && d.Parent >= 0 {
				d.view = b.drafts[d.Parent].view
			}
			if depth[s] == maxDepth+2 {
				b.faults.Errorf("%s: scenario %s has more than %d ancestors", d.origin(), fault.Quote(d.Name), maxDepth)
			}
			order = append(order, s)
		}
	}
	return order
}

func (b *builder) findParent(d *draft) {
	parent, ok := b.byName[d.parentName]
	switch {
	case ok:
		d.Parent = parent
	case d.parentName == "" || b.faults.Full():
	case d.parentName == model.Base:
		b.faults.Errorf("%s: scenario %s needs a parent: there is no base, because a table has no row with an empty scenario",
			d.origin(), fault.Quote(d.Name))
	default:
		b.faults.Errorf("%s: the parent %s of scenario %s is not a scenario%s", d.origin(), fault.Quote(d.parentName), fault.Quote(d.Name),
			hint(d.parentName, len(b.drafts), func(i int) string { return b.drafts[i].Name }))
	}
}

// hint suggests one of the first names, which are as many as can be searched in a moment.
func hint(word string, count int, name func(i int) string) string {
	names := make([]string, min(count, 20_000))
	for i := range names {
		if names[i] = name(i); names[i] == word {
			return ""
		}
	}
	return roles.Hint(word, names)
}

func (b *builder) finish(order []int) {
	place := make([]int, len(b.drafts))
	for i, d := range order {
		place[d] = i
	}
	b.Scenarios = make([]model.Scenario, len(order))
	for i, d := range order {
		s := b.drafts[d].Scenario
		if s.Parent >= 0 {
			s.Parent = place[s.Parent]
		}
		if s.Near >= 0 {
			if s.Near = place[s.Near]; s.Near >= i {
				s.Near = -1
			}
		}
		b.Scenarios[i] = s
	}
	network.WarnOfTwins("scenario", len(order), func(i int) string { return b.Scenarios[i].Name }, b.faults)
}

// field is the field that a word names, by its own name, an alias or a --column header.
func (b *builder) field(word string) (model.Field, bool) {
	for _, kind := range []roles.Kind{roles.Arcs, roles.Nodes} {
		if i := slices.Index(fieldNames, b.chosen.Of(kind, word)); i >= 0 {
			return model.Field(i), true
		}
	}
	return 0, false
}

var fieldNames = func() (names []string) {
	for f := range model.Fields {
		names = append(names, f.String())
	}
	return names
}()

var opNames = []string{model.Set.String(), model.Add.String(), model.Scale.String()}

func parseOp(word string) (model.Op, bool) {
	i := slices.Index(opNames, roles.Fold(word))
	return model.Op(i), i >= 0
}

// objection says why a change cannot have this value, or is "".
func (b *builder) objection(f model.Field, op model.Op, v decimal.Number) string {
	plainAmount := f == model.Supply || f == model.Demand
	switch {
	case f == model.ShortageCost && op != model.Add && v.Sign() < 0:
		return "shortage_cost cannot be negative"
	case v.Finite() && (op != model.Scale || v.Mantissa >= 0 || f.IsCost() || plainAmount):
		return ""
	case v.Finite():
		return "cannot scale " + f.String() + " by the negative factor " + v.String() + "; for a fifth less, scale by 0.8"
	case v == decimal.Empty && (op != model.Set || plainAmount || f == model.Lower):
		return "the value is empty; " + op.String() + " needs a number"
	case op == model.Scale:
		return "cannot scale by " + v.String() + "; use set"
	}
	return network.Objection(&b.Rules, f, v)
}
