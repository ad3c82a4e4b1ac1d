package result

import (
	"math"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/explain"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/report"
)

// Outcome is one scenario's result. Amounts are exact decimal text, "" where there is none.
type Outcome struct {
	Index    int    `json:"index"` // among the model's scenarios
	Scenario string `json:"scenario"`
	Status   string `json:"status"`
	Message  string `json:"message,omitempty"`

	PrimalCost string `json:"primal,omitempty"`
	DualCost   string `json:"dual,omitempty"`
	Gap        string `json:"gap,omitempty"`
	CostChange string `json:"change,omitempty"`
	Unmet      string `json:"unmet,omitempty"`
	UnmetCost  string `json:"unmet_cost,omitempty"`

	WarmStart    string  `json:"start"`
	Algorithm    string  `json:"algorithm"`
	SolveSeconds float64 `json:"seconds"`

	Batch      int                `json:"batch"`
	Detail     string             `json:"detail"`
	Findings   []explain.Finding  `json:"findings,omitempty"`
	Highlights *report.Highlights `json:"highlights,omitempty"`
}

// TotalScale is the scale of a total cost.
func TotalScale(m *model.Model) exact.Scale { return exact.Scale(m.CostDecimals + m.QuantityDecimals) }

// SetOptimum fills in the status and amounts of a proved answer. parent may be nil.
func (o *Outcome) SetOptimum(m *model.Model, a, parent *proof.Answer) {
	total := TotalScale(m)
	o.Status, o.PrimalCost, o.DualCost = Optimal, total.BigText(a.Primal), total.BigText(a.Dual)
	o.Gap = total.Difference(a.Primal, a.Dual)
	o.Unmet, o.UnmetCost = exact.Scale(m.QuantityDecimals).Text(a.TotalUnmet), total.BigText(a.UnmetCost)
	if parent != nil {
		o.CostChange = total.Difference(a.Primal, parent.Primal)
	}
}

// Cell is the outcome's value in a summary column: a string or a float64.
func (o *Outcome) Cell(m *model.Model, column string) any {
	i := slices.IndexFunc(summaryColumns, func(c summaryColumn) bool { return c.name == column })
	return summaryColumns[i].cell(m, o)
}

type summaryColumn struct {
	name string
	cell func(*model.Model, *Outcome) any
}

var summaryColumns = []summaryColumn{
	{"scenario", func(_ *model.Model, o *Outcome) any { return o.Scenario }},
	{"parent", func(m *model.Model, o *Outcome) any { return ParentName(m, o.Index) }},
	{"status", func(_ *model.Model, o *Outcome) any { return o.Status }},
	{"primal_cost", func(_ *model.Model, o *Outcome) any { return exact.Float(o.PrimalCost) }},
	{"dual_cost", func(_ *model.Model, o *Outcome) any { return exact.Float(o.DualCost) }},
	{"duality_gap", func(_ *model.Model, o *Outcome) any { return exact.Float(o.Gap) }},
	{"relative_gap", func(_ *model.Model, o *Outcome) any {
		return exact.Float(o.Gap) / max(1, math.Abs(exact.Float(o.PrimalCost)))
	}},
	{"primal_cost_exact", func(_ *model.Model, o *Outcome) any { return o.PrimalCost }},
	{"dual_cost_exact", func(_ *model.Model, o *Outcome) any { return o.DualCost }},
	{"cost_change", func(_ *model.Model, o *Outcome) any { return exact.Float(o.CostChange) }},
	{"unmet_demand", func(_ *model.Model, o *Outcome) any { return exact.Float(o.Unmet) }},
	{"unmet_cost", func(_ *model.Model, o *Outcome) any { return exact.Float(o.UnmetCost) }},
	{"warm_start", func(_ *model.Model, o *Outcome) any { return o.WarmStart }},
	{"algorithm", func(_ *model.Model, o *Outcome) any { return o.Algorithm }},
	{"solve_seconds", func(_ *model.Model, o *Outcome) any { return o.SolveSeconds }},
	{"message", func(_ *model.Model, o *Outcome) any { return o.Message }},
	{"detail", func(_ *model.Model, o *Outcome) any { return o.Detail }},
	{"part", func(_ *model.Model, o *Outcome) any { return float64(o.Batch) }},
}

// ParentName is "" for a scenario that has no parent.
func ParentName(m *model.Model, scenario int) string {
	if parent := m.Scenarios[scenario].Parent; parent >= 0 {
		return m.Scenarios[parent].Name
	}
	return ""
}

// WriteSummary writes a row for each outcome, with a text column for each sweep attribute.
func WriteSummary(dir string, format formats.Format, m *model.Model, outcomes []*Outcome) (File, error) {
	var fields []formats.Field
	var columns []formats.Values
	for _, c := range summaryColumns {
		if _, isText := c.cell(m, &Outcome{}).(string); isText {
			fields = append(fields, formats.Field{Name: c.name, Type: formats.Text})
			columns = append(columns, formats.Strings(gather[string](m, c, outcomes)))
		} else {
			fields = append(fields, formats.Field{Name: c.name, Type: formats.Float64})
			columns = append(columns, formats.Floats(gather[float64](m, c, outcomes)))
		}
	}
	for _, attribute := range m.AttributeNames {
		name := attribute
		for slices.ContainsFunc(fields, func(f formats.Field) bool { return strings.EqualFold(f.Name, name) }) {
			name += "_"
		}
		fields = append(fields, formats.Field{Name: name, Type: formats.Text})
		columns = append(columns, formats.Strings(gather[string](m, attributeColumn(attribute), outcomes)))
	}
	table, err := createTable(dir, SummarySchema.Path(format), format, SummarySchema.Name, fields)
	if err != nil {
		return File{}, err
	}
	return table.finish(table.Write(len(outcomes), columns...))
}

func attributeColumn(name string) summaryColumn {
	return summaryColumn{name, func(m *model.Model, o *Outcome) any {
		for _, a := range m.Scenarios[o.Index].Attributes {
			if a.Name == name {
				return a.Value
			}
		}
		return ""
	}}
}

func gather[T any](m *model.Model, c summaryColumn, outcomes []*Outcome) []T {
	cells := make([]T, len(outcomes))
	for i, o := range outcomes {
		cells[i] = c.cell(m, o).(T)
	}
	return cells
}

// WriteDiagnosis writes the outcomes' findings.
func WriteDiagnosis(dir string, format formats.Format, m *model.Model, outcomes []*Outcome) (File, error) {
	table, err := createTable(dir, DiagnosisSchema.Path(format), format, DiagnosisSchema.Name, DiagnosisSchema.Fields())
	if err != nil {
		return File{}, err
	}
	var roles formats.Dictionary
	for role := range explain.Roles {
		roles.Add(role.String())
	}
	var b Block
	for i := 0; i < len(outcomes) && err == nil; i++ {
		b.reset(DiagnosisSchema)
		for _, f := range outcomes[i].Findings {
			for k, code := range findingCodes(m, f) {
				b.Codes[k] = append(b.Codes[k], code)
			}
			b.Numbers[0] = append(b.Numbers[0], f.Amount(m))
		}
		err = table.writeBlock(outcomes[i].Scenario, b, &roles, m.NodeNames, m.ArcNames, m.NodeNames, m.NodeNames)
	}
	return table.finish(err)
}

func findingCodes(m *model.Model, f explain.Finding) [5]int32 {
	codes := [5]int32{int32(f.Role()), -1, -1, -1, -1}
	if f.Role().OnNode() {
		codes[1] = int32(f.Index())
	} else if f.Role().OnArc() {
		codes[2], codes[3], codes[4] = f.Code(), m.From[f.Index()], m.To[f.Index()]
	}
	return codes
}
