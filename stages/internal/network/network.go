package network

import (
	"math"
	"slices"
	"strconv"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Network is a model in the making, with the tables that it comes from.
type Network struct {
	*model.Model
	ArcTable, NodeTable *Table
	// Numbers has each field as read, a value a table row.
	Numbers [model.Fields]Numbers
	// Variants are the scenarios that a scenario column names, in order of appearance.
	Variants []Variant
	// HasBase is false if some table has no row that all scenarios share.
	HasBase bool

	nodeCodes                 []int32 // of each row of the nodes table
	scenarioNames             formats.Dictionary
	arcScenario, nodeScenario []int32 // of each row; nil if all rows are shared
}

// Variant is a scenario of a scenario column, and its own rows in each table.
type Variant struct {
	Name              string
	ArcRows, NodeRows []int32
}

// TableOf is the table that holds a field.
func (n *Network) TableOf(f model.Field) *Table {
	if f.OnArcs() {
		return n.ArcTable
	}
	return n.NodeTable
}

// Read decodes and checks every cell that plays a role. Until Densify, From and To go by table row.
func Read(arcs, nodes *Table, balance model.Balance, faults *fault.List) *Network {
	n := &Network{ArcTable: arcs, NodeTable: nodes, Model: &model.Model{
		Balance:   balance,
		Rules:     model.Rules{SupplyIsLimit: balance != model.Exact},
		NodeNames: new(formats.Dictionary),
		ArcNames:  new(formats.Dictionary),
	}}
	jobs := [][]Job{
		{nodes.Names("node", n.NodeNames, &n.nodeCodes), arcs.Names("from", n.NodeNames, &n.From), arcs.Names("to", n.NodeNames, &n.To)},
		{arcs.Names("arc", n.ArcNames, &n.ArcCodes)},
		{arcs.Names("scenario", &n.scenarioNames, &n.arcScenario), nodes.Names("scenario", &n.scenarioNames, &n.nodeScenario)},
	}
	for f := range model.Fields {
		jobs = append(jobs, []Job{n.TableOf(f).Numbers(f.String(), &n.Numbers[f])})
	}
	Decode(faults, jobs...)
	n.Nodes = n.NodeNames.Len()
	n.nameArcs()
	n.groupRows()
	n.check(faults)
	return n
}

// nameArcs gives an arc without a name its row's number.
func (n *Network) nameArcs() {
	if n.ArcNames.Len() == 0 {
		n.ArcNames, n.ArcCodes = formats.RowNumbers(n.ArcTable.Rows), nil
		return
	}
	inOrder := true
	for row, code := range n.ArcCodes {
		if code < 0 {
			code = n.ArcNames.Add(strconv.Itoa(row + 1))
			n.ArcCodes[row] = code
		}
		inOrder = inOrder && int(code) == row
	}
	if inOrder {
		n.ArcCodes = nil
	}
}

func (n *Network) groupRows() {
	shared := func(scenarios []int32) bool { return len(scenarios) == 0 || slices.Contains(scenarios, -1) }
	n.HasBase = shared(n.arcScenario) && shared(n.nodeScenario)
	n.Variants = make([]Variant, n.scenarioNames.Len())
	arcRows, nodeRows := Group(n.arcScenario, len(n.Variants)), Group(n.nodeScenario, len(n.Variants))
	for i := range int32(len(n.Variants)) {
		n.Variants[i] = Variant{Name: n.scenarioNames.Name(i), ArcRows: arcRows.Of(i), NodeRows: nodeRows.Of(i)}
	}
}

// Densify puts the rows of all scenarios into one index space, and places the nodes.
func (n *Network) Densify(faults *fault.List) {
	if len(n.Variants) > 0 {
		if n.arcScenario == nil {
			n.arcScenario = slices.Repeat([]int32{-1}, n.ArcTable.Rows)
		}
		if n.nodeScenario == nil {
			n.nodeScenario = slices.Repeat([]int32{-1}, n.NodeTable.Rows)
		}
		n.IndexRows(n.matchArcs(), n.arcScenario, n.nodeCodes, n.nodeScenario)
	}
	n.Geographic = n.place("lon", "lat", faults)
	if !n.Geographic {
		n.place("x", "y", faults)
	} else if outside(n.Y, 90) || outside(n.X, 360) {
		n.Geographic = false
		faults.Warnf("%s: lat and lon are not all degrees, so the map takes them as plain x and y", n.NodeTable.Path)
	}
}

// matchArcs makes one arc of the rows that are the same arc in different scenarios, and returns each row's arc.
func (n *Network) matchArcs() []int32 {
	type key struct{ from, to, which int32 }
	var from, to []int32
	arcOf := make([]int32, len(n.From))
	add := func(row int32) int32 {
		from, to = append(from, n.From[row]), append(to, n.To[row])
		return int32(len(from) - 1)
	}
	for row, s := range n.arcScenario {
		if s < 0 {
			arcOf[row] = add(int32(row))
		}
	}
	named := n.ArcTable.Role("arc") != nil
	known := map[key]int32{}
	for _, variant := range n.Variants {
		parallel := map[key]int32{}
		for _, row := range variant.ArcRows {
			k := key{from: n.From[row], to: n.To[row]}
			if named {
				k.which = n.RowCode(row)
			} else {
				parallel[k]++
				k.which = parallel[k]
			}
			arc, ok := known[k]
			if !ok {
				arc = add(row)
				known[k] = arc
			}
			arcOf[row] = arc
		}
	}
	n.From, n.To = from, to
	return arcOf
}

// place reads the coordinates from two roles, and reports whether it could.
func (n *Network) place(xRole, yRole string, faults *fault.List) bool {
	var axes [2][]float64
	for i, role := range []string{xRole, yRole} {
		if n.NodeTable.Role(xRole) == nil || n.NodeTable.Role(yRole) == nil {
			return false
		}
		values, err := n.NodeTable.Role(role).Floats()
		if err != nil {
			faults.Warnf("%s: column %s is not all numbers, so the report has no map", n.NodeTable.Path, fault.Quote(n.NodeTable.Role(role).Name))
			return false
		}
		axes[i] = slices.Repeat([]float64{math.NaN()}, n.Nodes)
		for row, v := range values {
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				axes[i][n.nodeCodes[row]] = v
			}
		}
	}
	n.X, n.Y = axes[0], axes[1]
	return true
}

func outside(values []float64, bound float64) bool {
	return slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) > bound })
}
