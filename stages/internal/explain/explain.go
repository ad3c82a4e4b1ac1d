// Package explain says why a scenario has no optimum: in a sentence, and as the rows of the
// diagnosis. It explains only what package proof accepts.
package explain

import (
	"fmt"
	"math"
	"strings"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
)

// Role is what a finding is to blame for.
type Role uint8

// The roles. The first three together are one whole side of a cut.
const (
	Starved Role = iota
	Stranded
	SameSide
	FullNode
	ConflictNode
	FullArc
	ClosedArc
	ForcedArc
	ConflictArc
	Cycle
	TotalSupply
	TotalDemand
	Roles
)

func (r Role) String() string {
	return [Roles]string{
		"starved", "stranded", "same_side", "full_node", "conflict_node",
		"full_arc", "closed_arc", "forced_arc", "conflict_arc", "cycle", "total_supply", "total_demand",
	}[r]
}

// OnNode reports whether a finding's index is a node.
func (r Role) OnNode() bool { return r < FullArc }

// OnArc reports whether a finding's index is an arc.
func (r Role) OnArc() bool { return FullArc <= r && r <= Cycle }

// Finding is one row of the diagnosis: a role, an index, an amount and, for an arc, its name's
// code. It is an array because a run's journal may hold millions.
type Finding [4]int64

// Role says what the finding means.
func (f Finding) Role() Role { return Role(f[0]) }

// Index is the node or arc.
func (f Finding) Index() int { return int(f[1]) }

// Code is the code of an arc's name.
func (f Finding) Code() int32 { return int32(f[3]) }

// Amount is in the user's units: a cost for Cycle, otherwise a quantity.
func (f Finding) Amount(m *model.Model) float64 {
	if f[2] == model.Unlimited {
		return math.Inf(1)
	}
	if f.Role() == Cycle {
		return exact.Scale(m.CostDecimals).Float(f[2])
	}
	return exact.Scale(m.QuantityDecimals).Float(f[2])
}

// Explanation is why a scenario has no optimum.
type Explanation struct {
	Message  string
	Findings []Finding
}

// Explainer explains whichever scenario Values holds. Prover must be of the same Values.
type Explainer struct {
	Model  *model.Model
	Values *model.Values
	Prover *proof.Prover
}

func (e Explainer) finding(role Role, index int, amount int64) Finding {
	f := Finding{int64(role), int64(index), amount}
	if role.OnArc() {
		f[3] = int64(e.Model.ArcCode(e.Values, index))
	}
	return f
}

// Conflicts explains limits that contradict each other, or returns nil if there are none.
func (e Explainer) Conflicts() *Explanation {
	arcs, nodes := e.Prover.Conflicts()
	if len(arcs)+len(nodes) == 0 {
		return nil
	}
	var x Explanation
	note := func(role Role, index int32, excess int64, why string) {
		x.Findings = append(x.Findings, e.finding(role, int(index), excess))
		if x.Message == "" {
			x.Message = why
		}
	}
	for _, arc := range arcs {
		excess, why := e.arcConflict(int(arc))
		note(ConflictArc, arc, excess, why)
	}
	for _, node := range nodes {
		excess, why := e.nodeConflict(int(node))
		note(ConflictNode, node, excess, why)
	}
	if more := len(x.Findings) - 1; more > 0 {
		x.Message += fmt.Sprintf(", and the diagnosis lists %d more like it", more)
	}
	return &x
}

func (e Explainer) arcConflict(arc int) (excess int64, why string) {
	lower, capacity := e.Values.Get(model.Lower, arc), e.Values.Get(model.Capacity, arc)
	if lower <= capacity {
		return lower, fmt.Sprintf("%s is closed but has a lower bound of %s", e.Prover.ArcLabel(arc), e.quantity(lower))
	}
	return lower - capacity, fmt.Sprintf("%s has a capacity of %s, below its lower bound of %s",
		e.Prover.ArcLabel(arc), e.quantity(capacity), e.quantity(lower))
}

func (e Explainer) nodeConflict(node int) (excess int64, why string) {
	name := e.Model.NodeName(node)
	if least, most, _ := e.Values.NetSupply(node); least > most {
		return least - most, fmt.Sprintf("node %s has a supply_max of %s, below its supply_min of %s",
			name, e.quantity(most), e.quantity(least))
	}
	throughput := e.Values.Get(model.Throughput, node)
	return -throughput, fmt.Sprintf("node %s has a negative throughput, %s", name, e.quantity(throughput))
}

// Unbounded proves and explains a route along which the cost falls without end.
func (e Explainer) Unbounded(route []int32) (*Explanation, error) {
	cost, err := e.Prover.Unbounded(route)
	if err != nil {
		return nil, err
	}
	var x Explanation
	m := e.Model
	stops := []string{m.NodeName(int(m.From[route[0]]))}
	for i, arc := range route {
		x.Findings = append(x.Findings, e.finding(Cycle, int(arc), e.Values.Cost[arc]))
		if i < 2*named || i == len(route)-1 {
			stops = append(stops, m.NodeName(int(m.To[arc])))
		} else if i == 2*named {
			stops = append(stops, "…")
		}
	}
	way := "around " + strings.Join(stops, " → ")
	if m.From[route[0]] != m.To[route[len(route)-1]] {
		way = "from unlimited supply to unlimited demand along " + strings.Join(stops, " → ")
	}
	x.Message = fmt.Sprintf("the cost has no floor: each unit sent %s costs %s, so one of these arcs needs a capacity",
		way, exact.Scale(m.CostDecimals).Text(cost))
	return &x, nil
}

// named is how many nodes or arcs a sentence names; the diagnosis has the rest.
const named = 3

func list(findings []Finding, name func(Finding) string) string {
	var names []string
	for _, f := range findings[:min(len(findings), named)] {
		names = append(names, name(f))
	}
	if more := len(findings) - named; more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

func (e Explainer) quantity(v int64) string { return exact.Scale(e.Model.QuantityDecimals).Text(v) }
