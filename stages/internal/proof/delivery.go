package proof

import (
	"fmt"

	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// incidence chains the arcs that leave each node and those that enter it. Entries are arc+1; 0 ends a chain.
type incidence struct{ firstOut, nextOut, firstIn, nextIn []int32 }

func newIncidence(m *model.Model) *incidence {
	g := &incidence{make([]int32, m.Nodes), make([]int32, m.Arcs()), make([]int32, m.Nodes), make([]int32, m.Arcs())}
	for arc, from := range m.From {
		to := m.To[arc]
		g.nextOut[arc], g.firstOut[from] = g.firstOut[from], int32(arc+1)
		g.nextIn[arc], g.firstIn[to] = g.firstIn[to], int32(arc+1)
	}
	return g
}

// checkDelivery proves that no more can be delivered: no path with room on it leads from spare
// supply to unmet demand. A node is two places, 2×node where flow arrives and 2×node+1 where it
// leaves, with the throughput between them.
func (p *Prover) checkDelivery(flows []int64) error {
	if p.incident == nil {
		p.incident = newIncidence(p.model)
	}
	reached := make([]bool, 2*p.model.Nodes)
	var stack []int
	reach := func(place int) {
		if !reached[place] {
			reached[place], stack = true, append(stack, place)
		}
	}
	for node, net := range p.answer.Supply {
		if net < p.Terms(node).Most {
			reach(2 * node)
		}
	}
	for len(stack) > 0 {
		place := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if node := place / 2; p.answer.Unmet[node] > 0 {
			return fmt.Errorf("more could be delivered to node %s", p.model.NodeName(node))
		} else if place == 2*node {
			p.fromArrival(node, flows, reach)
		} else {
			p.fromDeparture(node, flows, reach)
		}
	}
	return nil
}

func (p *Prover) fromArrival(node int, flows []int64, reach func(place int)) {
	if p.outflow[node] < cell(p.values.Throughput, node, model.Unlimited) {
		reach(2*node + 1)
	}
	for arc := p.incident.firstIn[node] - 1; arc >= 0; arc = p.incident.nextIn[arc] - 1 {
		if lower, _ := p.Bounds(int(arc)); flows[arc] > lower {
			reach(2*int(p.model.From[arc]) + 1)
		}
	}
}

func (p *Prover) fromDeparture(node int, flows []int64, reach func(place int)) {
	reach(2 * node)
	for arc := p.incident.firstOut[node] - 1; arc >= 0; arc = p.incident.nextOut[arc] - 1 {
		if _, capacity := p.Bounds(int(arc)); flows[arc] < capacity {
			reach(2 * int(p.model.To[arc]))
		}
	}
}
