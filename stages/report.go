package stages

import (
	"io"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/report"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// changesShown is how many of a scenario's changes the report lists.
const changesShown = 12

// writeReport renders report.html.
func writeReport(w io.Writer, m *model.Model, outcomes []*Outcome, options FinishOptions) error {
	run := &report.Run{
		Network: report.Network{
			Nodes: m.Nodes, From: m.From, To: m.To, NodeName: m.NodeName, ArcName: m.AnyArcName,
			X: m.X, Y: m.Y, Geographic: m.Geographic, CostDecimals: m.CostDecimals, QuantityDecimals: m.QuantityDecimals,
		},
		Warnings: options.Warnings,
		Settings: []report.Attribute{{Name: "balance", Value: string(m.Balance)}, {Name: "algorithm", Value: options.Settings.Algorithm}},
		Changes:  func(i int) []string { return m.Describe(outcomes[i].Index, changesShown) },
	}
	for _, source := range m.Sources {
		run.Settings = append(run.Settings, report.Attribute{Name: source.Role, Value: source.Path})
	}
	for _, o := range outcomes {
		run.Scenarios = append(run.Scenarios, reportScenario(m, o))
	}
	return report.Render(w, run)
}

func reportScenario(m *model.Model, o *Outcome) report.Scenario {
	s := report.Scenario{
		Name: o.Scenario, Parent: result.ParentName(m, o.Index), Status: o.Status, Message: o.Message,
		Algorithm: o.Algorithm, WarmStart: o.WarmStart, Seconds: o.SolveSeconds, Highlights: o.Highlights,
		Cost: exact.Float(o.PrimalCost), CostChange: exact.Float(o.CostChange), Gap: exact.Float(o.Gap), Unmet: exact.Float(o.Unmet),
	}
	for _, attribute := range m.Scenarios[o.Index].Attributes {
		s.Attributes = append(s.Attributes, report.Attribute(attribute))
	}
	for _, f := range o.Findings {
		finding := report.Finding{Role: f.Role().String(), Node: -1, Arc: -1, Amount: f.Amount(m)}
		if f.Role().OnNode() {
			finding.Node = f.Index()
		} else if f.Role().OnArc() {
			finding.Arc = f.Index()
		}
		s.Diagnosis = append(s.Diagnosis, finding)
	}
	return s
}
