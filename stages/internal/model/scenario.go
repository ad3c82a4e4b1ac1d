package model

import (
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
)

// Base is the name of the unchanged network.
const Base = "base"

// Scenario is the scenario it is built on, plus its steps.
type Scenario struct {
	Name string
	// Parent is the scenario that this one is compared with, or -1: for base, and for
	// the scenarios of a scenario column when there is no base.
	Parent int
	// Near is an earlier scenario that is likely a better start than the parent (the
	// previous step of a sweep), or -1.
	Near int
	// FromColumn marks a scenario of a scenario column. It is built on Common; any other is built on its parent.
	FromColumn bool
	Steps      []Step
	Attributes []Attribute
}

// Attribute is a scenario's place on one axis of a sweep.
type Attribute struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Step is the run Changes[First:End]. Scenarios of one sweep share steps.
type Step struct{ First, End int32 }

// Op is what a change does.
type Op uint8

// The ops. Define gives its target every field of the table row in Mantissa, or
// makes a node present if that is Mentioned; its Field only tells arcs from nodes.
const (
	Set Op = iota
	Add
	Scale
	Define
)

func (op Op) String() string { return [...]string{"set", "add", "scale", "define"}[op] }

// Change alters one field of one target or of a selection. It takes 16 bytes.
type Change struct {
	Mantissa int64
	Target   int32 // an arc or node, or ^i for Selections[i]
	Exponent int16
	Field    Field
	Op       Op
}

// Value is the change's operand.
func (c Change) Value() decimal.Number {
	return decimal.Number{Mantissa: c.Mantissa, Exponent: c.Exponent}
}

// Selection is a list of arcs or nodes that any number of changes share.
type Selection struct {
	Text    string // how it was chosen, such as "mode = truck"
	Targets []int32
}

// Targets lists what a change alters. The list may live in one.
func (m *Model) Targets(c Change, one *[1]int32) []int32 {
	if c.Target < 0 {
		return m.Selections[^c.Target].Targets
	}
	one[0] = c.Target
	return one[:]
}

// Path appends to dst the steps that lead from Common to a scenario.
func (m *Model) Path(dst []Step, scenario int) []Step {
	start := len(dst)
	for scenario >= 0 {
		s := &m.Scenarios[scenario]
		for _, step := range slices.Backward(s.Steps) {
			dst = append(dst, step)
		}
		if scenario = s.Parent; s.FromColumn {
			break
		}
	}
	slices.Reverse(dst[start:])
	return dst
}

// Size counts the values that a scenario's own steps write: a measure of its distance from its parent.
func (m *Model) Size(scenario int) (size int) {
	for _, step := range m.Scenarios[scenario].Steps {
		size += m.StepSize(step)
	}
	return size
}

// StepSize counts the values that a step writes.
func (m *Model) StepSize(step Step) (size int) {
	var one [1]int32
	for _, c := range m.Changes[step.First:step.End] {
		size += len(m.Targets(c, &one))
	}
	return size
}

// SharedSteps is the length of the common start of two paths.
func SharedSteps(a, b []Step) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
