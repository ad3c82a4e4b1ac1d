package store

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// opener keeps the first error. After one, every column reads as having no rows.
type opener struct {
	*model.Model
	table         *formats.Table
	err           error
	header        header
	scenarioNames formats.Dictionary
	selectsArcs   []bool // of each selection
}

// Open reads the model that Save wrote. A damaged folder gives an error, never an index out of range.
func Open(ctx context.Context, dir string) (*model.Model, error) {
	o := &opener{Model: &model.Model{NodeNames: new(formats.Dictionary), ArcNames: new(formats.Dictionary)}}
	var nodeOf, nodeScenario []int32
	for _, file := range []struct {
		name string
		read func()
	}{
		{"scenarios", o.scenarios},
		{"nodes", func() { nodeOf, nodeScenario = o.nodes() }},
		{"arcs", func() { o.arcs(nodeOf, nodeScenario) }},
		{"selections", o.selections},
		{"changes", o.changes},
	} {
		if o.table, o.err = formats.Read(ctx, fileOf(dir, file.name), formats.ReadOptions{Verbatim: true}); o.err == nil {
			file.read()
		}
		if o.err != nil {
			return nil, o.err
		}
	}
	o.ListSpecialNodes()
	return o.Model, nil
}

// require reports whether the condition holds and nothing has failed.
func (o *opener) require(ok bool, what string) bool {
	if !ok && o.err == nil {
		o.err = fmt.Errorf("%s is damaged: bad or missing %s", o.table.Path, what)
	}
	return o.err == nil
}

func decode[T any](o *opener, name string, read func(*formats.Column) (T, error)) (decoded T) {
	if column := o.table.Column(name); o.require(column != nil, "column "+name) {
		decoded, o.err = read(column)
	}
	return decoded
}

func (o *opener) names(name string, d *formats.Dictionary) []int32 {
	return decode(o, name, func(c *formats.Column) ([]int32, error) { return c.Names(d) })
}

// known reads names that must be in d already, or empty if least is -1.
func (o *opener) known(name string, d *formats.Dictionary, least int32) []int32 {
	count := d.Len()
	codes := o.names(name, d)
	o.require(d.Len() == count && (len(codes) == 0 || slices.Min(codes) >= least), "name in column "+name)
	return codes
}

// indices reads integers from 0 to below count; a null is -1.
func (o *opener) indices(name string, count int) []int32 {
	values := decode(o, name, (*formats.Column).Floats)
	indices := make([]int32, len(values))
	for row, v := range values {
		if indices[row] = -1; v >= 0 && o.require(v < float64(count), name) {
			indices[row] = int32(v)
		}
	}
	return indices
}

func (o *opener) numbers(name string) *network.Numbers {
	var texts formats.Dictionary
	numbers := (*network.Numbers)(decode(o, name, (*formats.Column).Numbers))
	for row, code := range o.names(name+exactSuffix, &texts) {
		if code >= 0 {
			n, err := decimal.Parse(texts.Name(code))
			o.require(err == nil && (n.Nearest() == numbers.At(row).Nearest()), name+exactSuffix)
			numbers.Set(row, n)
		}
	}
	if o.err != nil {
		return &network.Numbers{}
	}
	return numbers
}

func (o *opener) scenarios() {
	h := &o.header
	if version := o.table.Metadata[versionKey]; version != formatVersion && version != "" {
		o.err = fmt.Errorf("%s has format version %q; this relaxflow reads version %s", o.table.Path, version, formatVersion)
	}
	o.require(json.Unmarshal([]byte(o.table.Metadata[headerKey]), h) == nil && slices.Contains(h.Fields, model.Cost.String()), "metadata")
	o.Balance, o.Rules, o.Geographic, o.AttributeNames = h.Balance, h.Rules, h.Geographic, h.Variables
	o.Sources, o.Warnings, o.Digest = h.Sources, h.Warnings, h.Digest

	var texts formats.Dictionary
	o.names("scenario", &o.scenarioNames)
	parents, nears := o.known("parent", &o.scenarioNames, -1), o.known("near", &o.scenarioNames, -1)
	sources, variables := o.names("source", &texts), o.names("variables", &texts)
	if !o.require(o.table.Rows > 0 && o.scenarioNames.Len() == o.table.Rows, "scenario") {
		return
	}
	o.Scenarios = make([]model.Scenario, o.table.Rows)
	for i := range o.Scenarios {
		s := &o.Scenarios[i]
		s.Name, s.Parent, s.Near = o.scenarioNames.Name(int32(i)), int(parents[i]), int(nears[i])
		s.FromColumn = sources[i] >= 0 && texts.Name(sources[i]) == fromColumn
		o.require(s.Parent < i && s.Near < i && (h.Variants || !s.FromColumn), "parent")
		o.require(variables[i] < 0 || json.Unmarshal([]byte(texts.Name(variables[i])), &s.Attributes) == nil, "variables")
	}
}

// nodes returns each table row's node and scenario. It leaves the rows' values in Common.
func (o *opener) nodes() (nodeOf, scenario []int32) {
	nodeOf, scenario = o.names("node", o.NodeNames), o.known("scenario", &o.scenarioNames, -1)
	o.Nodes = o.NodeNames.Len()
	rows := o.header.NodeRows
	if !o.require(rows >= 0 && rows <= len(nodeOf) && !slices.Contains(nodeOf, -1) && (o.header.Variants || o.Nodes == len(nodeOf)), "node") {
		return nil, nil
	}
	o.readFields(false, rows)
	if axes := axisNames[:]; o.header.Placed {
		if o.Geographic {
			axes = axes[2:]
		}
		o.X, o.Y = o.axis(axes[0], nodeOf), o.axis(axes[1], nodeOf)
	}
	return nodeOf[:rows], scenario[:rows]
}

func (o *opener) axis(name string, nodeOf []int32) []float64 {
	axis := make([]float64, o.Nodes)
	for row, v := range decode(o, name, (*formats.Column).Floats) {
		axis[nodeOf[row]] = v
	}
	return axis
}

func (o *opener) readFields(onArcs bool, rows int) {
	for f := range model.Columns {
		if f.OnArcs() != onArcs || !slices.Contains(o.header.Fields, f.String()) {
			continue
		}
		numbers, units := o.numbers(f.String()), make([]int64, rows)
		for row := range units {
			switch n := numbers.At(row); {
			case n.Finite():
				units[row] = n.Scaled(o.Decimals(f), decimal.Down)
				o.require(units[row] == n.Scaled(o.Decimals(f), decimal.Up), "number")
			default:
				units[row] = o.Units(f, n)
			}
		}
		*o.Common.Column(f) = units
	}
}

func (o *opener) arcs(nodeOf, nodeScenario []int32) {
	o.From, o.To = o.known("from", o.NodeNames, 0), o.known("to", o.NodeNames, 0)
	o.ArcCodes = o.names("arc", o.ArcNames)
	o.readFields(true, o.table.Rows)
	if !o.require(!slices.Contains(o.ArcCodes, -1) && (o.header.Variants || o.ArcNames.Len() == o.table.Rows), "arc") {
		return
	}
	if o.ArcNames.Len() == o.table.Rows {
		o.ArcCodes = nil
	}
	if o.header.Variants {
		o.variants(nodeOf, nodeScenario)
	}
	for f := range model.Columns {
		if rows := *o.Common.Column(f); rows != nil && o.err == nil {
			o.SetColumn(f, rows)
		}
	}
}

// variants rebuilds the index space and the steps of a scenario column.
func (o *opener) variants(nodeOf, nodeScenario []int32) {
	arcOf, arcScenario := o.indices("index", o.table.Rows), o.known("scenario", &o.scenarioNames, -1)
	if !o.require(!slices.Contains(arcOf, -1), "index") {
		return
	}
	from, to, arcs := make([]int32, len(arcOf)), make([]int32, len(arcOf)), int32(0)
	for row, arc := range arcOf {
		from[arc], to[arc], arcs = o.From[row], o.To[row], max(arcs, arc+1)
	}
	o.From, o.To = from[:arcs], to[:arcs]
	o.IndexRows(arcOf, arcScenario, nodeOf, nodeScenario)
	arcRows, nodeRows := network.Group(arcScenario, len(o.Scenarios)), network.Group(nodeScenario, len(o.Scenarios))
	for i := range o.Scenarios {
		if s := &o.Scenarios[i]; s.FromColumn {
			s.Steps = []model.Step{o.DefineRows(arcRows.Of(int32(i)), nodeRows.Of(int32(i)))}
		}
	}
}

// targets reads the columns that addTargets wrote: each row's arc and node, one or both of them -1.
func (o *opener) targets() (arcs, nodes []int32) {
	arcs, nodes = o.known("arc", o.ArcNames, -1), o.known("node", o.NodeNames, -1)
	if o.header.Variants {
		for row, index := range o.indices("index", max(o.Arcs(), o.Nodes)) {
			if arcs[row] >= 0 && o.require(index >= 0 && int(index) < o.Arcs(), "index") {
				arcs[row] = index
			}
		}
	}
	return arcs, nodes
}

func (o *opener) selections() {
	var texts formats.Dictionary
	arcs, nodes := o.targets()
	owners, selectors := o.indices("selection", o.table.Rows), o.names("selector", &texts)
	for row, code := range selectors {
		if int(owners[row]) == len(o.Selections) && code >= 0 {
			o.Selections = append(o.Selections, model.Selection{Text: texts.Name(code)})
			o.selectsArcs = append(o.selectsArcs, arcs[row] >= 0)
		}
		last := len(o.Selections) - 1
		if !o.require(last >= 0 && int(owners[row]) == last && o.selectsArcs[last] == (arcs[row] >= 0) && o.selectsArcs[last] != (nodes[row] >= 0), "selection") {
			return
		}
		o.Selections[last].Targets = append(o.Selections[last].Targets, max(arcs[row], nodes[row]))
	}
}

func (o *opener) changes() {
	fields, ops := vocabulary()
	arcs, nodes := o.targets()
	owners, selections := o.known("scenario", &o.scenarioNames, 0), o.indices("selection", len(o.Selections))
	field, op, values := o.known("field", fields, 0), o.known("op", ops, 0), o.numbers("value")
	if !o.require(slices.IsSorted(owners), "scenario") {
		return
	}
	for row, owner := range owners {
		v := values.At(row)
		c := model.Change{Field: model.Field(field[row]), Op: model.Op(op[row]), Mantissa: v.Mantissa, Exponent: v.Exponent, Target: nodes[row]}
		if c.Field.OnArcs() {
			c.Target = arcs[row]
		}
		valid := c.Target >= 0
		if i := selections[row]; i >= 0 {
			c.Target, valid = ^i, o.selectsArcs[i] == c.Field.OnArcs()
		}
		s, end := &o.Scenarios[owner], int32(len(o.Changes))
		if !o.require(valid && *o.Common.Column(c.Field) != nil && !s.FromColumn, "change") {
			return
		}
		if s.Steps == nil {
			s.Steps = []model.Step{{First: end}}
		}
		o.Changes, s.Steps[0].End = append(o.Changes, c), end+1
	}
}
