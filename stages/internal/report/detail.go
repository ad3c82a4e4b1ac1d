package report

import (
	"encoding/json"
	"math"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
)

// smallNetwork is the most nodes for which the map shows idle ones too.
const smallNetwork = 200

// atlas names arcs and nodes for the page, which holds only the nodes that it mentions.
type atlas struct {
	*Network
	places []json.RawMessage // [name] or [name, x, y]
	number map[int]int       // node -> position in places
	bytes  int               // of places
}

type detail struct {
	Algorithm string   `json:"algorithm"`
	WarmStart string   `json:"warmStart"`
	Changes   []string `json:"changes"`
	Gained    list     `json:"gained,omitzero"`
	Lost      list     `json:"lost,omitzero"`
	Lanes     list     `json:"lanes,omitzero"`
	Depots    list     `json:"depots,omitzero"`
	Unmet     list     `json:"unmet,omitzero"`
	Diagnosis list     `json:"diagnosis,omitzero"`
}

// list holds the first of Count items.
type list struct {
	Count int    `json:"count"`
	Items []item `json:"items"`
}

// item is an arc, with two places, or a node, with one.
type item struct {
	At    []int    `json:"at"`
	Arc   string   `json:"arc,omitempty"`
	Value *float64 `json:"value,omitempty"`
	Flow  float64  `json:"flow,omitempty"`
	Role  string   `json:"role,omitempty"`
}

type backdrop struct {
	Scenario string `json:"scenario"`
	list
}

func newAtlas(n *Network) *atlas {
	a := &atlas{Network: n, number: map[int]int{}, places: []json.RawMessage{}}
	if n.X != nil && n.Nodes <= smallNetwork {
		for node := range n.Nodes {
			a.place(node)
		}
	}
	return a
}

func (a *atlas) located(node int) bool {
	return a.X != nil && finite(a.X[node]) != nil && finite(a.Y[node]) != nil
}

func (a *atlas) place(node int) int {
	if number, ok := a.number[node]; ok {
		return number
	}
	place := []any{clip(a.NodeName(node), nameLength)}
	if a.located(node) {
		place = append(place, a.X[node], a.Y[node])
	}
	text, _ := json.Marshal(place) // a string and finite numbers always encode
	a.number[node] = len(a.places)
	a.places = append(a.places, text)
	a.bytes += len(text) + 1
	return len(a.places) - 1
}

func (a *atlas) ends(arc int) []int { return []int{a.place(int(a.From[arc])), a.place(int(a.To[arc]))} }

func (a *atlas) node(index int) item { return item{At: []int{a.place(index)}} }

func (a *atlas) arc(index int) item {
	return item{At: a.ends(index), Arc: clip(a.ArcName(index), nameLength)}
}

// backdrop lists the largest flows of the first scenario that has them, as far as they can be drawn.
func (a *atlas) backdrop(scenarios []Scenario) backdrop {
	const laneBytes = 50 // an upper bound on an encoded item without names
	b := backdrop{list: list{Items: []item{}}}
	for i := range scenarios {
		h := scenarios[i].Highlights
		if h == nil || h.Flows.Count == 0 {
			continue
		}
		b.Scenario, b.Count = clip(scenarios[i].Name, nameLength), h.Flows.Count
		for _, e := range h.Flows.Top {
			if a.located(int(a.From[e.index()])) && a.located(int(a.To[e.index()])) && a.bytes+laneBytes*len(b.Items) < backdropBytes {
				b.Items = append(b.Items, item{At: a.ends(e.index()), Flow: unscale(e.flow(), a.QuantityDecimals)})
			}
		}
		break
	}
	return b
}

func (a *atlas) detail(s *Scenario, changes []string) detail {
	d := detail{Algorithm: s.Algorithm, WarmStart: clip(s.WarmStart, nameLength), Changes: lines(changes), Diagnosis: a.findings(s.Diagnosis)}
	if h := s.Highlights; h != nil {
		d.Gained = a.list(h.Gained, a.arc, a.QuantityDecimals)
		d.Lost = a.list(h.Lost, a.arc, a.QuantityDecimals)
		d.Lanes = a.list(h.Lanes, a.arc, a.CostDecimals)
		d.Depots = a.list(h.Depots, a.node, a.CostDecimals)
		d.Unmet = a.list(h.Unmet, a.node, a.QuantityDecimals)
	}
	return d
}

func (a *atlas) list(r Ranking, name func(index int) item, decimals int) list {
	l := list{Count: r.Count}
	for _, e := range r.Top {
		it := name(e.index())
		it.Value, it.Flow = finite(unscale(e.value(), decimals)), unscale(e.flow(), a.QuantityDecimals)
		l.Items = append(l.Items, it)
	}
	return l
}

// findings keeps the first few of each role, so that many starved nodes cannot hide the arcs to blame.
func (a *atlas) findings(all []Finding) list {
	l, shown := list{Count: len(all)}, map[string]int{}
	for _, f := range all {
		if shown[f.Role]++; shown[f.Role] > listLength || len(l.Items) == 2*maxLines {
			continue
		}
		var it item
		switch {
		case f.Arc >= 0:
			it = a.arc(f.Arc)
		case f.Node >= 0:
			it = a.node(f.Node)
		default:
			continue
		}
		it.Role, it.Value = f.Role, finite(f.Amount)
		l.Items = append(l.Items, it)
	}
	return l
}

// unscale returns the finite double nearest to v × 10^-decimals.
func unscale(v int64, decimals int) float64 {
	return max(-math.MaxFloat64, min(exact.Scale(decimals).Float(v), math.MaxFloat64))
}
