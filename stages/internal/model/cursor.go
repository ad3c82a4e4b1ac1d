package model

import "slices"

// Cursor holds the values of one scenario at a time. A move costs in proportion
// to the steps that the two scenarios do not share.
type Cursor struct {
	// Values must not be written to. The slices stay the same for the cursor's life; those that no
	// scenario changes are the model's own.
	Values

	model      *Model
	columns    [Columns][]int64
	path, next []Step
	marks      []int // the length of undo before each step of path
	undo       []overwritten
	arcs       touched
	nodes      touched
}

// overwritten is a cell's earlier value.
type overwritten struct {
	old    int64
	index  int32
	column Field
}

// The columns of overwritten that stand for ArcRow and NodeRow.
const (
	arcRow = Columns + iota
	nodeRow
)

// NewCursor returns a cursor at Common, which is the first scenario unless that has steps.
func (m *Model) NewCursor() *Cursor {
	c := &Cursor{Values: m.Common, model: m}
	var changed [Columns]bool
	for _, change := range m.Changes {
		changed[change.Field], changed[change.Field.Twin()] = true, true
	}
	for f := range Columns {
		if changed[f] || m.Rows != nil {
			*c.Column(f) = slices.Clone(*c.Column(f))
		}
		c.columns[f] = *c.Column(f)
	}
	c.ArcRow, c.NodeRow = slices.Clone(c.ArcRow), slices.Clone(c.NodeRow)
	if len(m.Changes) > 0 {
		c.arcs.seen, c.nodes.seen = make([]bool, m.Arcs()), make([]bool, m.Nodes)
	}
	return c
}

// MoveTo makes Values those of a scenario. It lists, each once, the arcs and nodes whose values
// may differ from before. The lists depend only on the two scenarios, and last until the next move.
func (c *Cursor) MoveTo(scenario int) (arcs, nodes []int32) {
	c.arcs.reset()
	c.nodes.reset()
	c.next = c.model.Path(c.next[:0], scenario)
	shared := SharedSteps(c.path, c.next)
	if shared < len(c.path) {
		c.rewind(c.marks[shared])
		c.marks = c.marks[:shared]
	}
	for _, step := range c.next[shared:] {
		c.marks = append(c.marks, len(c.undo))
		for _, change := range c.model.Changes[step.First:step.End] {
			c.apply(change)
		}
	}
	c.path, c.next = c.next, c.path
	return c.arcs.list, c.nodes.list
}

func (c *Cursor) rewind(mark int) {
	for _, u := range slices.Backward(c.undo[mark:]) {
		switch u.column {
		case arcRow:
			c.ArcRow[u.index] = int32(u.old)
		case nodeRow:
			c.NodeRow[u.index] = int32(u.old)
		default:
			c.columns[u.column][u.index] = u.old
		}
		c.touch(u.column, u.index)
	}
	c.undo = c.undo[:mark]
}

func (c *Cursor) apply(change Change) {
	if change.Op == Define {
		c.define(change.Field.OnArcs(), change.Target, int32(change.Mantissa))
		return
	}
	var one [1]int32
	rules, value := &c.model.Rules, change.Value()
	f, twin := change.Field, change.Field.Twin()
	for _, i := range c.model.Targets(change, &one) {
		old := c.columns[f][i]
		if twin != f && c.columns[twin] != nil {
			oldUp := c.columns[twin][i]
			if change.Op == Scale && value.Mantissa < 0 {
				old, oldUp = oldUp, old
			}
			c.write(twin, i, rules.Apply(twin, change.Op, oldUp, value))
		}
		c.write(f, i, rules.Apply(f, change.Op, old, value))
	}
}

func (c *Cursor) define(onArcs bool, index, row int32) {
	rows, column := c.NodeRow, nodeRow
	if onArcs {
		rows, column = c.ArcRow, arcRow
	}
	c.undo = append(c.undo, overwritten{int64(rows[index]), index, column})
	rows[index] = row
	c.touch(column, index)
	if row == Mentioned {
		return
	}
	for f := range Columns {
		if f.OnArcs() == onArcs && c.columns[f] != nil {
			c.write(f, index, c.model.Rows.Get(f, int(row)))
		}
	}
}

func (c *Cursor) write(f Field, index int32, v int64) {
	if cell := &c.columns[f][index]; *cell != v {
		c.undo = append(c.undo, overwritten{*cell, index, f})
		*cell = v
		c.touch(f, index)
	}
}

func (c *Cursor) touch(column Field, index int32) {
	if column.OnArcs() || column == arcRow {
		c.arcs.add(index)
	} else {
		c.nodes.add(index)
	}
}

// touched is a set that remembers its order of insertion.
type touched struct {
	seen []bool
	list []int32
}

func (t *touched) add(i int32) {
	if !t.seen[i] {
		t.seen[i] = true
		t.list = append(t.list, i)
	}
}

func (t *touched) reset() {
	for _, i := range t.list {
		t.seen[i] = false
	}
	t.list = t.list[:0]
}
