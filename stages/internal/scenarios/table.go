package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
)

// Table is a decoded changes table.
type Table struct {
	*network.Table
	names, fieldWords, opWords  formats.Dictionary
	scenario, parent, field, op codes
	arc, from, to, node         codes // in the network's dictionaries
	value                       network.Numbers

	knownArcs int   // names in ArcNames before this table's were looked up
	drafts    []int // by code in names; -1 for a name that is only a parent
}

// codes is a column of names, or nil if the table lacks it.
type codes = []int32

func at(column codes, row int) int32 {
	if column == nil {
		return -1
	}
	return column[row]
}

// ReadTable decodes a changes table. Targets are looked up by adding them to the network's
// dictionaries, which is fast, and harmless: a name that is new there is an error.
func ReadTable(source *network.Table, n *network.Network, faults *fault.List) *Table {
	t := &Table{Table: source, knownArcs: n.ArcNames.Len()}
	if t.Role("arc") == nil && t.Role("node") == nil && (t.Role("from") == nil || t.Role("to") == nil) {
		faults.Errorf("%s: the changes table needs a target: a column \"arc\", \"node\", or \"from\" and \"to\"; its columns are %s",
			t.Path, fault.Names(t.Headers()))
	}
	network.Decode(faults,
		[]network.Job{t.Names("scenario", &t.names, &t.scenario), t.Names("parent", &t.names, &t.parent)},
		[]network.Job{t.Names("field", &t.fieldWords, &t.field), t.Names("op", &t.opWords, &t.op)},
		[]network.Job{t.Names("arc", n.ArcNames, &t.arc)},
		[]network.Job{t.Names("from", n.NodeNames, &t.from), t.Names("to", n.NodeNames, &t.to), t.Names("node", n.NodeNames, &t.node)},
		[]network.Job{t.Numbers("value", &t.value)})
	if t.Rows == 0 {
		faults.Warnf("%s has no rows, so it adds no scenario", t.Path)
	}
	if rounded := t.value.Rounded; len(rounded) > 0 {
		faults.Warnf("%s: this value and any like it have more digits than 64 bits hold, and are rounded", t.At(int(rounded[0]), "value"))
	}
	return t
}

func (b *builder) declareTable(t *Table) {
	if t == nil {
		return
	}
	const unseen = -2
	t.drafts = slices.Repeat([]int{unseen}, t.names.Len())
	parentRow := slices.Repeat([]int{-1}, t.names.Len())
	for row, code := range t.scenario {
		if b.faults.Full() {
			return
		}
		if code < 0 {
			b.faults.Errorf("%s: the cell is empty; every row must name its scenario", t.At(row, "scenario"))
			continue
		}
		if t.drafts[code] == unseen {
			t.drafts[code] = b.declare(draft{
				Scenario: model.Scenario{Name: t.names.Name(code)}, parentName: model.Base, origin: func() string { return t.Locate(row) },
			})
		}
		switch parent, first := at(t.parent, row), parentRow[code]; {
		case parent < 0 || t.drafts[code] < 0:
		case first < 0:
			parentRow[code] = row
			b.drafts[t.drafts[code]].parentName = t.names.Name(parent)
		case t.parent[first] != parent:
			b.faults.Errorf("%s: scenario %s has the parent %s here, but %s at %s", t.At(row, "parent"), fault.Quote(t.names.Name(code)),
				fault.Quote(t.names.Name(parent)), fault.Quote(t.names.Name(t.parent[first])), t.Locate(first))
		}
	}
}

// tableCompiler turns rows into changes.
type tableCompiler struct {
	*builder
	t       *Table
	fields  []int // by code in fieldWords; -1 if unknown
	ops     []int
	targets []int32
}

func (b *builder) compileTable(t *Table) {
	if t == nil {
		return
	}
	c := &tableCompiler{builder: b, t: t, fields: meanings(&t.fieldWords, b.field), ops: meanings(&t.opWords, parseOp)}
	b.Changes = slices.Grow(b.Changes, t.Rows)
	rowsOf := network.Group(t.scenario, t.names.Len())
	var idle []*draft // more often a stray line, such as "Total", than a wish for a copy of base
	for code, index := range t.drafts {
		if index < 0 {
			continue
		}
		d, first := &b.drafts[index], len(b.Changes)
		for _, row := range rowsOf.Of(int32(code)) {
			if b.faults.Full() {
				return
			}
			c.compileRow(int(row), d.view)
		}
		d.Steps = []model.Step{b.StepFrom(first)}
		if len(b.Changes) == first && d.parentName == model.Base {
			idle = append(idle, d)
		}
	}
	if len(idle) > 0 {
		b.faults.Warnf("%s: these scenarios change nothing in base: %s", idle[0].origin(), fault.Sample(len(idle), func(i int) string { return idle[i].Name }))
	}
}

func meanings[T ~uint8](words *formats.Dictionary, parse func(string) (T, bool)) []int {
	found := slices.Repeat([]int{-1}, words.Len())
	for code := range found {
		if meaning, ok := parse(words.Name(int32(code))); ok {
			found[code] = int(meaning)
		}
	}
	return found
}

func (c *tableCompiler) compileRow(row int, v *view) {
	t, value := c.t, c.t.value.At(row)
	field, op := t.field[row], at(t.op, row)
	switch {
	case field < 0 && value == decimal.Empty && max(at(t.arc, row), at(t.from, row), at(t.to, row), at(t.node, row)) < 0:
		return // the row only names a scenario and its parent
	case field < 0:
		c.faults.Errorf("%s: the cell is empty; %s", t.At(row, "field"), listOfFields)
		return
	case c.fields[field] < 0:
		c.faults.Errorf("%s: %s", t.At(row, "field"), unknownField(t.fieldWords.Name(field)))
		return
	case op >= 0 && c.ops[op] < 0:
		c.faults.Errorf("%s: %s", t.At(row, "op"), unknownOp(t.opWords.Name(op)))
		return
	}
	change := newChange(model.Field(c.fields[field]), model.Set, value)
	if op >= 0 {
		change.Op = model.Op(c.ops[op])
	}
	if objection := c.objection(change.Field, change.Op, value); objection != "" {
		c.faults.Errorf("%s: %s", t.At(row, "value"), objection)
	}
	var role, problem string
	if change.Field.OnArcs() {
		change.Target, role, problem = c.findArcs(row, v, change.Field)
	} else {
		change.Target, role, problem = c.findNode(row, v, change.Field)
	}
	if problem != "" {
		c.faults.Errorf("%s: %s", t.At(row, role), problem)
		return
	}
	if c.signed(v, change.Field, change.Target) {
		change = c.mirrored(change)
	}
	c.Changes = append(c.Changes, change)
}

var listOfFields = "the fields are " + strings.Join(fieldNames, ", ")

func unknownField(word string) string {
	if word != "" && strings.Trim(word, "0123456789") == "" { // YAML reads {cost: 1,5} as the keys cost and 5
		return fault.Quote(word) + " is not a field; if it follows a decimal comma, write a point instead"
	}
	return fmt.Sprintf("%s is not a field; %s%s", fault.Quote(word), listOfFields, roles.Hint(word, fieldNames))
}

func unknownOp(word string) string {
	return fault.Quote(word) + " is not an op; the ops are " + strings.Join(opNames, ", ")
}

// findNode and findArcs return a target, or else the role of the column at fault and the problem.
func (c *tableCompiler) findNode(row int, v *view, f model.Field) (target int32, role, problem string) {
	t := c.t
	node := at(t.node, row)
	if node < 0 || max(at(t.arc, row), at(t.from, row), at(t.to, row)) >= 0 {
		return 0, "field", f.String() + " belongs to nodes, so the row must name a node and no arc"
	}
	return node, "node", c.missingNode(v, node)
}

func (c *tableCompiler) missingNode(v *view, node int32) string {
	if int(node) < c.Nodes && c.row(v, onNodes, node) != model.Absent {
		return ""
	}
	name := c.NodeNames.Name(node)
	return "there is no node " + fault.Quote(name) + c.within(v) + hint(name, c.Nodes, c.NodeName)
}

func (c *tableCompiler) findArcs(row int, v *view, f model.Field) (target int32, role, problem string) {
	t := c.t
	arc, from, to := at(t.arc, row), at(t.from, row), at(t.to, row)
	switch {
	case at(t.node, row) >= 0 || arc < 0 && min(from, to) < 0:
		return 0, "field", f.String() + " belongs to arcs, so the row must name an arc, or both from and to, and no node"
	case arc >= 0:
		return c.findNamedArc(v, arc, from, to)
	case c.missingNode(v, from) != "":
		return 0, "from", c.missingNode(v, from)
	case c.missingNode(v, to) != "":
		return 0, "to", c.missingNode(v, to)
	}
	switch c.targets = c.arcsBetween(v, from, to, c.targets[:0]); len(c.targets) {
	case 0:
		return 0, "", "there is no arc " + c.ends(from, to) + c.within(v)
	case 1:
		return c.targets[0], "", ""
	}
	key := selectionKey{view: v, side: onArcs, from: from, to: to}
	if known, ok := c.selections[key]; ok {
		return known, "", ""
	}
	return c.target(key, c.ends(from, to), c.targets), "", ""
}

func (c *tableCompiler) ends(from, to int32) string {
	return "from " + fault.Quote(c.NodeNames.Name(from)) + " to " + fault.Quote(c.NodeNames.Name(to))
}

func (c *tableCompiler) findNamedArc(v *view, code, from, to int32) (arc int32, role, problem string) {
	arc, found := code, int(code) < c.t.knownArcs
	if found && c.Rows != nil {
		names := c.arcNames()
		candidates := names.holders(code)
		i := slices.IndexFunc(candidates, func(arc int32) bool { return names.code(v, arc) == code })
		if found = i >= 0; found {
			arc = candidates[i]
		}
	}
	switch {
	case !found:
		return 0, "arc", c.missingArc(v, c.ArcNames.Name(code))
	case from >= 0 && from != c.From[arc] || to >= 0 && to != c.To[arc]:
		return 0, "arc", fmt.Sprintf("arc %s runs %s, which is not what the row says", fault.Quote(c.ArcNames.Name(code)), c.ends(c.From[arc], c.To[arc]))
	}
	return arc, "", ""
}

func (c *tableCompiler) missingArc(v *view, name string) string {
	text := "there is no arc " + fault.Quote(name) + c.within(v)
	if c.ArcTable.Role("arc") == nil {
		return text + fmt.Sprintf("; the arcs table has no arc column, so arcs go by row number, 1 to %d", c.ArcTable.Rows)
	}
	return text + hint(name, c.t.knownArcs, func(i int) string { return c.ArcNames.Name(int32(i)) })
}
