package model

import (
	"fmt"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
)

// Describe says what a scenario's own steps do, a line a change, in at most limit lines and one for the rest.
func (m *Model) Describe(scenario, limit int) (lines []string) {
	total := 0
	for _, step := range m.Scenarios[scenario].Steps {
		total += int(step.End - step.First)
		for i := step.First; i < step.End && len(lines) < limit; i++ {
			lines = append(lines, m.DescribeChange(m.Changes[i]))
		}
	}
	if total > len(lines) {
		lines = append(lines, fmt.Sprintf("and %d more", total-len(lines)))
	}
	return lines
}

// DescribeChange says what a change does, such as "cost × 1.05 on 12 arcs (mode = truck)".
func (m *Model) DescribeChange(c Change) string {
	value := c.Value().String()
	switch {
	case c.Op == Define:
		return "has " + m.describeTarget(c)
	case c.Op == Scale:
		value = "× " + value
	case c.Op == Add && c.Value().Sign() < 0:
		value = "− " + value[1:]
	case c.Op == Add:
		value = "+ " + value
	case c.Value() == decimal.Empty:
		value = "cleared"
	default:
		value = "= " + value
	}
	return fmt.Sprintf("%s %s on %s", c.Field, value, m.describeTarget(c))
}

func (m *Model) describeTarget(c Change) string {
	kind, index := "node", int(c.Target)
	if c.Field.OnArcs() {
		kind = "arc"
	}
	if c.Target < 0 {
		selection := m.Selections[^c.Target]
		if len(selection.Targets) != 1 {
			return fmt.Sprintf("%d %ss (%s)", len(selection.Targets), kind, selection.Text)
		}
		index = int(selection.Targets[0])
	}
	if !c.Field.OnArcs() {
		return "node " + m.NodeName(index)
	}
	var name string
	if c.Op == Define {
		name = m.ArcNames.Name(m.RowCode(int32(c.Mantissa)))
	} else {
		name = m.AnyArcName(index)
	}
	return fmt.Sprintf("arc %s (%s → %s)", name, m.NodeName(int(m.From[index])), m.NodeName(int(m.To[index])))
}
