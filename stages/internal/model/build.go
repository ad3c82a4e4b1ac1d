package model

import "slices"

// IndexRows sets up a model whose tables have a scenario column, once From, To and Nodes are known.
// It is given each row's arc or node, and each row's scenario, which is negative for a shared row.
func (m *Model) IndexRows(arcs, arcScenario, nodes, nodeScenario []int32) {
	m.Rows = &Values{ArcRow: arcs, NodeRow: nodes}
	m.Common.ArcRow = sharedRows(m.Arcs(), arcs, arcScenario)
	m.Common.NodeRow = sharedRows(m.Nodes, nodes, nodeScenario)
	m.firstRow = make([]int32, m.Arcs())
	for row, arc := range slices.Backward(arcs) {
		m.firstRow[arc] = int32(row)
		if m.Common.ArcRow[arc] == Absent {
			continue
		}
		for _, node := range [2]int32{m.From[arc], m.To[arc]} {
			if m.Common.NodeRow[node] == Absent {
				m.Common.NodeRow[node] = Mentioned
			}
		}
	}
}

func sharedRows(count int, index, scenario []int32) []int32 {
	rows := slices.Repeat([]int32{Absent}, count)
	for row, i := range index {
		if scenario[row] < 0 {
			rows[i] = int32(row)
		}
	}
	return rows
}

// DefineRows adds the changes that bring one scenario's own rows into Common, and returns their step.
func (m *Model) DefineRows(arcRows, nodeRows []int32) Step {
	first, present := len(m.Changes), map[int32]bool{}
	define := func(f Field, index, row int32) {
		m.Changes = append(m.Changes, Change{Op: Define, Field: f, Target: index, Mantissa: int64(row)})
	}
	for _, row := range nodeRows {
		present[m.Rows.NodeRow[row]] = true
		define(Supply, m.Rows.NodeRow[row], row)
	}
	for _, row := range arcRows {
		arc := m.Rows.ArcRow[row]
		define(Cost, arc, row)
		for _, node := range [2]int32{m.From[arc], m.To[arc]} {
			if m.Common.NodeRow[node] == Absent && !present[node] {
				present[node] = true
				define(Supply, node, Mentioned)
			}
		}
	}
	return m.StepFrom(first)
}

// StepFrom is the step of the changes from first to the last so far.
func (m *Model) StepFrom(first int) Step { return Step{int32(first), int32(len(m.Changes))} }

// SetColumn takes a field's values, one for each table row, into Common and Rows.
func (m *Model) SetColumn(f Field, rows []int64) {
	*m.Common.Column(f) = Spread(m, f, rows, f.Default())
	if m.Rows != nil {
		*m.Rows.Column(f) = rows
	}
}

// Spread turns a value for each table row into one for each arc or node of Common.
// The result is rows itself where the two are the same.
func Spread[T any](m *Model, f Field, rows []T, blank T) []T {
	count, rowOf := m.Nodes, m.Common.NodeRow
	if f.OnArcs() {
		count, rowOf = m.Arcs(), m.Common.ArcRow
	}
	if m.Rows == nil && len(rows) == count && rows != nil {
		return rows
	}
	spread := slices.Repeat([]T{blank}, count)
	if m.Rows == nil {
		copy(spread, rows)
	}
	for i, row := range rowOf {
		if row >= 0 && int(row) < len(rows) {
			spread[i] = rows[row]
		}
	}
	return spread
}

// The reasons why a node needs helper arcs.
const (
	flexible = 1 << iota
	mayFallShort
	limited
)

// ListSpecialNodes fills in Flexible, MayFallShort and Limited, once everything else is in place.
func (m *Model) ListSpecialNodes() {
	needs := make([]uint8, m.Nodes)
	for node := range needs {
		needs[node] = m.Common.needs(node)
	}
	var one [1]int32
	selectionNeeds := make([]uint8, len(m.Selections))
	for _, c := range m.Changes {
		need := m.changeNeeds(c)
		if c.Target < 0 {
			need &^= selectionNeeds[^c.Target]
			selectionNeeds[^c.Target] |= need
		}
		if need != 0 {
			for _, node := range m.Targets(c, &one) {
				needs[node] |= need
			}
		}
	}
	list := func(need uint8) (nodes []int32) {
		for node, has := range needs {
			if has&need != 0 {
				nodes = append(nodes, int32(node))
			}
		}
		return nodes
	}
	m.Flexible, m.MayFallShort, m.Limited = list(flexible), list(mayFallShort), list(limited)
}

func (v *Values) needs(i int) (need uint8) {
	if lo, hi, ranged := v.NetSupply(i); ranged || lo != hi {
		need |= flexible
	}
	if cell(v.ShortageCost, i, Closed) != Closed {
		need |= mayFallShort
	}
	if cell(v.Throughput, i, Unlimited) != Unlimited {
		need |= limited
	}
	return need
}

func (m *Model) changeNeeds(c Change) uint8 {
	switch {
	case c.Field.OnArcs(), c.Op == Define && c.Mantissa == Mentioned:
		return 0
	case c.Op == Define:
		return m.Rows.needs(int(c.Mantissa))
	case c.Field == ShortageCost:
		return mayFallShort
	case c.Field == Throughput:
		return limited
	case c.Field == SupplyMin, c.Field == SupplyMax, m.QuantitiesRounded,
		m.SupplyIsLimit && (m.UnlimitedFrom != Never || !c.Value().Finite()):
		return flexible
	}
	return 0
}
