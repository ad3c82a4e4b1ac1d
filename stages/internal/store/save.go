package store

import (
	"context"
	"encoding/json"
	"os"
	"slices"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Attributes are the input columns that play no role. They are saved as text, for joins.
type Attributes struct {
	Arcs, Nodes []*formats.Column
	NodeRows    int
}

// header is what is not a table. It is kept as JSON in the metadata of scenarios.parquet.
type header struct {
	Balance    model.Balance  `json:"balance"`
	Rules      model.Rules    `json:"rules"`
	Fields     []string       `json:"fields"` // the columns of Values that are not nil
	NodeRows   int            `json:"node_rows"`
	Variants   bool           `json:"scenario_column"`
	Placed     bool           `json:"coordinates"`
	Geographic bool           `json:"geographic"`
	Variables  []string       `json:"variables"`
	Sources    []model.Source `json:"sources"`
	Warnings   []string       `json:"warnings"`
	Digest     string         `json:"digest"`
}

const (
	headerKey     = "relaxflow.model"
	versionKey    = "relaxflow.format_version"
	formatVersion = "1"
)

// saver has what several tables share.
type saver struct {
	*model.Model
	scenarioNames formats.Dictionary
}

// Save writes a model into dir, which it creates.
func Save(ctx context.Context, dir string, m *model.Model, attributes Attributes) error {
	s := &saver{Model: m}
	for _, scenario := range m.Scenarios {
		s.scenarioNames.Add(scenario.Name)
	}
	encoded, err := json.Marshal(s.header(attributes.NodeRows))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, file := range []struct {
		name  string
		table func() *table
	}{
		{"arcs", func() *table { return s.arcs(attributes.Arcs) }},
		{"nodes", func() *table { return s.nodes(attributes.Nodes, attributes.NodeRows) }},
		{"changes", s.changes}, {"selections", s.selections}, {"scenarios", s.scenarios},
	} {
		metadata := map[string]string{versionKey: formatVersion}
		if file.name == "scenarios" {
			metadata[headerKey] = string(encoded)
		}
		if err := file.table().write(ctx, fileOf(dir, file.name), metadata); err != nil {
			return err
		}
	}
	return nil
}

func (s *saver) header(nodeRows int) header {
	h := header{
		Balance: s.Balance, Rules: s.Rules, NodeRows: nodeRows, Variants: s.Rows != nil, Placed: s.X != nil, Geographic: s.Geographic,
		Variables: s.AttributeNames, Sources: s.Sources, Warnings: s.Warnings, Digest: s.Digest,
	}
	for f := range model.Columns {
		if *s.Common.Column(f) != nil {
			h.Fields = append(h.Fields, f.String())
		}
	}
	return h
}

func (s *saver) arcs(attributes []*formats.Column) *table {
	t, arc := &table{rows: s.Arcs()}, func(row int) int32 { return int32(row) }
	var index func(row int) int64
	if s.Rows != nil {
		t.rows, arc = len(s.Rows.ArcRow), func(row int) int32 { return s.Rows.ArcRow[row] }
		index = func(row int) int64 { return int64(arc(row)) }
	}
	t.names("arc", s.ArcNames, func(row int) int32 { return s.RowCode(int32(row)) })
	t.names("from", s.NodeNames, func(row int) int32 { return s.From[arc(row)] })
	t.names("to", s.NodeNames, func(row int) int32 { return s.To[arc(row)] })
	s.addFields(t, true)
	t.ints("index", index)
	addAttributes(t, attributes)
	return t
}

// nodes has the rows of the nodes table, and then a row for each node that only arcs mention.
func (s *saver) nodes(attributes []*formats.Column, tableRows int) *table {
	var nodeOf []int32
	listed := 0 // nodes are numbered by the nodes table first
	if s.Rows != nil && tableRows > 0 {
		nodeOf, listed = slices.Clone(s.Rows.NodeRow), int(slices.Max(s.Rows.NodeRow))+1
	}
	for node := listed; node < s.Nodes; node++ {
		nodeOf = append(nodeOf, int32(node))
	}
	t := &table{rows: len(nodeOf)}
	t.names("node", s.NodeNames, func(row int) int32 { return nodeOf[row] })
	s.addFields(t, false)
	for i, axis := range [][]float64{s.X, s.Y, s.X, s.Y} {
		var value func(row int) float64
		if axis != nil && s.Geographic == (i >= 2) {
			value = func(row int) float64 { return axis[nodeOf[row]] }
		}
		t.floats(axisNames[i], value)
	}
	addAttributes(t, attributes)
	return t
}

var axisNames = [4]string{"x", "y", "lon", "lat"}

// addFields adds the numbers of the arcs or of the nodes, and the scenario that each row belongs to.
func (s *saver) addFields(t *table, onArcs bool) {
	values := &s.Common
	if s.Rows != nil {
		values = s.Rows
	}
	for f := range model.Columns {
		if f.OnArcs() != onArcs {
			continue
		}
		column, decimals, blank := *values.Column(f), s.Decimals(f), f.Blank()
		value := func(row int) decimal.Number {
			if row >= len(column) {
				return blank
			}
			return model.Unscaled(column[row], decimals)
		}
		if column == nil && f >= model.Fields {
			value = nil
		}
		t.numbers(f.String(), value)
	}
	t.names("scenario", &s.scenarioNames, s.rowScenarios(onArcs, t.rows))
}

func (s *saver) rowScenarios(onArcs bool, rows int) func(row int) int32 {
	if s.Rows == nil {
		return nil
	}
	owner := slices.Repeat([]int32{-1}, rows)
	for i, scenario := range s.Scenarios {
		if !scenario.FromColumn {
			continue
		}
		for _, c := range s.Changes[scenario.Steps[0].First:scenario.Steps[0].End] {
			if c.Field.OnArcs() == onArcs && c.Mantissa >= 0 {
				owner[c.Mantissa] = int32(i)
			}
		}
	}
	return func(row int) int32 { return owner[row] }
}

// addAttributes leaves out a column that cannot be decoded: the run does not depend on it.
func addAttributes(t *table, columns []*formats.Column) {
	for _, column := range columns {
		names := new(formats.Dictionary)
		if codes, err := column.Names(names); err == nil {
			t.names(column.Name, names, func(row int) int32 {
				if row >= len(codes) {
					return -1
				}
				return codes[row]
			})
		}
	}
}

// changes has each scenario's own changes, in order. Those of a scenario column are its rows in arcs and nodes.
func (s *saver) changes() *table {
	var owner, which []int32
	for i, scenario := range s.Scenarios {
		for _, step := range scenario.Steps {
			for c := step.First; c < step.End && !scenario.FromColumn; c++ {
				owner, which = append(owner, int32(i)), append(which, c)
			}
		}
	}
	fields, ops := vocabulary()
	t, change := &table{rows: len(which)}, func(row int) *model.Change { return &s.Changes[which[row]] }
	t.names("scenario", &s.scenarioNames, func(row int) int32 { return owner[row] })
	s.addTargets(t, func(row int) (int32, bool) { return change(row).Target, change(row).Field.OnArcs() })
	var selection func(row int) int64
	if len(s.Selections) > 0 {
		selection = func(row int) int64 { return nullIfNegative(^change(row).Target) }
	}
	t.ints("selection", selection)
	t.names("field", fields, func(row int) int32 { return int32(change(row).Field) })
	t.names("op", ops, func(row int) int32 { return int32(change(row).Op) })
	t.numbers("value", func(row int) decimal.Number { return change(row).Value() })
	return t
}

// vocabulary has the names of the fields and ops, with their values as codes.
func vocabulary() (fields, ops *formats.Dictionary) {
	fields, ops = new(formats.Dictionary), new(formats.Dictionary)
	for f := range model.Fields {
		fields.Add(f.String())
	}
	for op := range model.Define {
		ops.Add(op.String())
	}
	return fields, ops
}

func nullIfNegative(v int32) int64 {
	if v < 0 {
		return formats.NullInt
	}
	return int64(v)
}

// addTargets adds the columns that name an arc or a node. A negative target gives nulls.
func (s *saver) addTargets(t *table, target func(row int) (index int32, onArcs bool)) {
	t.names("arc", s.ArcNames, func(row int) int32 {
		if arc, onArcs := target(row); onArcs && arc >= 0 {
			return s.AnyArcCode(int(arc))
		}
		return -1
	})
	t.names("node", s.NodeNames, func(row int) int32 {
		if node, onArcs := target(row); !onArcs {
			return max(node, -1)
		}
		return -1
	})
	var index func(row int) int64
	if s.Rows != nil {
		index = func(row int) int64 { i, _ := target(row); return nullIfNegative(i) }
	}
	t.ints("index", index)
}

func (s *saver) selections() *table {
	onArcs := make([]bool, len(s.Selections))
	for _, c := range s.Changes {
		if c.Target < 0 {
			onArcs[^c.Target] = c.Field.OnArcs()
		}
	}
	var texts formats.Dictionary
	var owner, targets []int32
	textCodes := make([]int32, len(s.Selections))
	for i, selection := range s.Selections {
		owner, targets = append(owner, slices.Repeat([]int32{int32(i)}, len(selection.Targets))...), append(targets, selection.Targets...)
		textCodes[i] = texts.Add(selection.Text)
	}
	t := &table{rows: len(targets)}
	t.ints("selection", func(row int) int64 { return int64(owner[row]) })
	t.names("selector", &texts, func(row int) int32 { return textCodes[owner[row]] })
	s.addTargets(t, func(row int) (int32, bool) { return targets[row], onArcs[owner[row]] })
	return t
}

func (s *saver) scenarios() *table {
	t := &table{rows: len(s.Scenarios)}
	t.names("scenario", &s.scenarioNames, func(row int) int32 { return int32(row) })
	t.names("parent", &s.scenarioNames, func(row int) int32 { return int32(s.Scenarios[row].Parent) })
	t.names("near", &s.scenarioNames, func(row int) int32 { return int32(s.Scenarios[row].Near) })
	t.texts("source", func(row int) string {
		if s.Scenarios[row].FromColumn {
			return fromColumn
		}
		return "changes"
	})
	t.texts("variables", func(row int) string {
		if len(s.Scenarios[row].Attributes) == 0 {
			return ""
		}
		encoded, _ := json.Marshal(s.Scenarios[row].Attributes) // strings always encode
		return string(encoded)
	})
	return t
}

const fromColumn = "scenario column"
