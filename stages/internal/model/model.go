// Package model is the validated input of a run: one network on dense indices,
// its numbers as scaled integers, and its scenarios as lists of changes.
//
// A Model is read-only once built, and safe for concurrent use. Each worker
// moves its own [Cursor] from scenario to scenario.
package model

import (
	"github.com/relaxflow/relaxflow/formats"
)

// Balance says what becomes of supply and demand that do not match.
type Balance string

// The values of --balance.
const (
	Exact      Balance = "exact"
	Surplus    Balance = "surplus"
	BestEffort Balance = "best-effort"
)

// Model has one index space for the whole run: with a scenario column, the
// union of all scenarios' arcs and nodes.
//
// In every scenario, these two sums are at most solver.MaxTotal:
//
//	|cost| + |shortage cost|
//	|lower| + |capacity| + |throughput| + w × |each end of a node's NetSupply|
//
// where only finite values count, and w is 1 if the balance is exact and no node
// is Flexible or MayFallShort, else HelperWeight.
type Model struct {
	Balance Balance
	Rules

	Nodes     int
	From, To  []int32
	NodeNames *formats.Dictionary // a node's index is its code
	ArcNames  *formats.Dictionary // see ArcCode
	// ArcCodes gives each row of the arcs table its code in ArcNames. It is nil if codes equal rows.
	ArcCodes []int32

	// X and Y are nil without coordinates, and NaN for a node that has none.
	// If Geographic, they are longitude and latitude.
	X, Y       []float64
	Geographic bool

	// Common is the network before any scenario's steps. Read values through a Cursor.
	Common Values
	// Rows holds the values of each table row, for Define. Its ArcRow and NodeRow give each row's
	// arc and node. It is nil unless a table has a scenario column.
	Rows *Values

	// These list, ascending, the nodes that in some scenario may have a NetSupply whose ends differ or
	// that is a range, a shortage cost, or a finite throughput.
	Flexible, MayFallShort, Limited []int32

	Scenarios      []Scenario // parents, and Near, before the scenarios that name them
	AttributeNames []string   // of all scenarios' Attributes, in order of appearance
	Changes        []Change
	Selections     []Selection

	Sources  []Source
	Warnings []string
	Digest   string // of the files' bytes, the options that affect reading, and the config's scenarios

	firstRow []int32 // of each arc, if Rows is not nil
}

// HelperWeight is the room left under solver.MaxTotal for helper arcs and nodes.
const HelperWeight = 6

// Source is an input table.
type Source struct {
	Role   string `json:"role"` // arcs, nodes or changes
	Path   string `json:"path"`
	Rows   int    `json:"rows"`
	Digest string `json:"sha256"`
}

// Arcs is the number of arcs.
func (m *Model) Arcs() int { return len(m.From) }

// NodeName is the user's name for a node.
func (m *Model) NodeName(node int) string { return m.NodeNames.Name(int32(node)) }

// ArcCode is the code in ArcNames of an arc that is present in v. With a scenario column, an
// unnamed arc has a different row number in each scenario, and arcs with other ends may share a name.
func (m *Model) ArcCode(v *Values, arc int) int32 {
	row := int32(arc)
	if v.ArcRow != nil {
		row = v.ArcRow[arc]
	}
	return m.RowCode(row)
}

// RowCode is the code in ArcNames of a row of the arcs table.
func (m *Model) RowCode(row int32) int32 {
	if m.ArcCodes == nil {
		return row
	}
	return m.ArcCodes[row]
}

// ArcName is the user's name for an arc that is present in v.
func (m *Model) ArcName(v *Values, arc int) string {
	if v.ArcRow != nil && v.ArcRow[arc] == Absent {
		return m.AnyArcName(arc)
	}
	return m.ArcNames.Name(m.ArcCode(v, arc))
}

// AnyArcName names an arc after the first row that defines it.
func (m *Model) AnyArcName(arc int) string { return m.ArcNames.Name(m.AnyArcCode(arc)) }

// AnyArcCode is the code of AnyArcName.
func (m *Model) AnyArcCode(arc int) int32 {
	if m.Rows == nil {
		return m.RowCode(int32(arc))
	}
	return m.RowCode(m.firstRow[arc])
}
