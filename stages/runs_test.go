package stages_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages"
)

// study is the text of a run's inputs, and its settings. The format defaults to CSV.
type study struct {
	arcs, nodes, changes, scenarios, balance string
	settings                                 stages.Settings
	workers                                  int
}

// finished is a result folder.
type finished struct {
	t        testing.TB
	dir      string
	format   formats.Format
	outcomes map[string]stages.Outcome
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func saveText(t testing.TB, dir, name, text string) string {
	if text == "" {
		return ""
	}
	path := filepath.Join(dir, name)
	check(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func (s *study) load(t testing.TB) *stages.Model {
	t.Helper()
	dir := t.TempDir()
	inputs := stages.Inputs{
		Arcs: saveText(t, dir, "arcs.csv", s.arcs), Nodes: saveText(t, dir, "nodes.csv", s.nodes),
		Changes: saveText(t, dir, "changes.csv", s.changes), Balance: s.balance,
	}
	if s.scenarios != "" {
		var document yaml.Node
		check(t, yaml.Unmarshal([]byte(s.scenarios), &document))
		inputs.Scenarios = document.Content[0]
	}
	if s.settings.Format == "" {
		s.settings.Format = formats.CSV
	}
	s.settings.NoReport = true
	m, err := stages.Load(t.Context(), inputs)
	check(t, err)
	return m
}

func (s *study) plan(t testing.TB, m *stages.Model) *stages.Plan {
	t.Helper()
	plan, err := stages.NewPlan(t.Context(), m, s.settings)
	check(t, err)
	return plan
}

// solve runs the batches whose numbers chosen accepts. Its records have been through JSON, as a journal's have.
func (s *study) solve(t testing.TB, plan *stages.Plan, dir string, chosen func(batch int) bool) (records []*stages.Record) {
	t.Helper()
	options := stages.SolveOptions{Dir: dir, Workers: s.workers, OnBatch: func(r *stages.Record) error {
		data, err := json.Marshal(r)
		if err != nil {
			return err
		}
		records = append(records, new(stages.Record))
		return json.Unmarshal(data, records[len(records)-1])
	}}
	for batch := range plan.Batches() {
		if chosen(batch) {
			options.Batches = append(options.Batches, batch)
		}
	}
	check(t, plan.Solve(t.Context(), options))
	return records
}

func everyBatch(int) bool { return true }

func (s *study) finish(t testing.TB, m *stages.Model, dir string, records []*stages.Record) *finished {
	t.Helper()
	check(t, m.SaveInputs(t.Context(), filepath.Join(dir, "inputs")))
	check(t, stages.Finish(t.Context(), m, records, stages.FinishOptions{Dir: dir, Settings: s.settings}))
	f := &finished{t, dir, s.settings.Format, map[string]stages.Outcome{}}
	for _, record := range records {
		for _, o := range record.Scenarios {
			f.outcomes[o.Scenario] = o
		}
	}
	f.verified()
	return f
}

// run does a whole run, and verifies it.
func (s study) run(t testing.TB) *finished {
	t.Helper()
	m, dir := s.load(t), t.TempDir()
	return s.finish(t, m, dir, s.solve(t, s.plan(t, m), dir, everyBatch))
}

func (f *finished) verified() string {
	f.t.Helper()
	lines, err := stages.Verify(f.t.Context(), f.dir)
	check(f.t, err)
	return strings.Join(lines, "\n")
}

// rows returns a scenario's rows of a table, or all if scenario is "", with the named columns joined by spaces.
func (f *finished) rows(table, scenario string, columns ...string) (rows []string) {
	f.t.Helper()
	paths, _ := filepath.Glob(filepath.Join(f.dir, table, "part-*"))
	if paths == nil {
		paths = []string{filepath.Join(f.dir, table+"."+string(f.format))}
	}
	for _, path := range paths {
		read, err := formats.Read(f.t.Context(), path, formats.ReadOptions{Verbatim: true})
		check(f.t, err)
		for row := range read.Rows {
			if scenario != "" && read.Column("scenario").Text(row) != scenario {
				continue
			}
			var cells []string
			for _, name := range columns {
				cells = append(cells, read.Column(name).Text(row))
			}
			rows = append(rows, strings.Join(strings.Fields(strings.Join(cells, " ")), " "))
		}
	}
	return rows
}

// expect compares rows with want, in which they are separated by "; ".
func (f *finished) expect(want, table, scenario string, columns ...string) {
	f.t.Helper()
	if got := strings.Join(f.rows(table, scenario, columns...), "; "); got != want {
		f.t.Errorf("%s of %q, columns %v:\n got %s\nwant %s", table, scenario, columns, got, want)
	}
}
