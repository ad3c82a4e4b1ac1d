package stages

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/report"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// FormatVersion is that of the result folders written, and the latest that can be read.
const FormatVersion = result.Version

// Record is what a finished batch leaves for Finish. It survives a JSON round trip.
type Record struct {
	Batch     int       `json:"batch"`
	Files     []File    `json:"files"`
	Scenarios []Outcome `json:"scenarios"`
}

// File is an output file: its Path in the result folder, with forward slashes, its Bytes and its SHA256.
type File = result.File

// Outcome is one scenario's result. Callers may rely on these fields, which are as in the summary:
// Scenario, Status, Message, WarmStart, Algorithm and SolveSeconds; PrimalCost, DualCost, Gap and
// CostChange, which are exact decimal text or ""; and Index, the scenario's place in the summary.
type Outcome = result.Outcome

// Check reports the first of the record's files that is missing or altered in dir.
func (r *Record) Check(ctx context.Context, dir string) error {
	for _, file := range r.Files {
		if err := file.Check(ctx, dir); err != nil {
			return err
		}
	}
	return nil
}

// writeAnswer writes a scenario's rows, if it has any, and notes in its outcome what the report shows.
func (w *solveWorker) writeAnswer(o *Outcome, answer, parent *proof.Answer, parts *result.Parts) error {
	if o.Detail = result.Summary; answer == nil {
		return nil
	}
	if !w.settings.NoReport {
		o.Highlights = highlightAnswer(answer, parent, o.Index == 0)
	}
	if parts == nil {
		return nil
	}
	if o.Detail = w.settings.Detail; o.Detail == result.Full || parent == nil {
		o.Detail, parent = result.Full, nil
	}
	w.rows.Fill(w.network.Values(), answer, parent)
	return parts.Write(o.Scenario, w.rows)
}

func highlightAnswer(a, parent *proof.Answer, backdrop bool) *report.Highlights {
	s := report.Solution{
		Flows: report.Flows{Arcs: a.Arcs, Amounts: a.Flow}, Reduced: a.Reduced,
		ThroughputPrice: a.ThroughputPrice, Unmet: a.Unmet, Backdrop: backdrop,
	}
	if parent != nil {
		s.Parent = &report.Flows{Arcs: parent.Arcs, Amounts: parent.Flow}
	}
	return report.Highlight(s)
}

// FinishOptions describe the run that Finish completes.
type FinishOptions struct {
	Dir      string // holds the records' files and inputs/
	Settings Settings
	Warnings []string // all of the run's, for the manifest and the report
	// Run, if set, is called last; its value goes into the manifest under "run".
	Run func() any
}

// Finish writes the summary, the diagnosis, the report and, last, the manifest. The records may
// be only some of a plan's, in any order. If m is nil it is read from Dir/inputs.
func Finish(ctx context.Context, m *Model, records []*Record, options FinishOptions) (err error) {
	if m == nil {
		if m, err = openInputs(ctx, filepath.Join(options.Dir, result.InputsFolder)); err != nil {
			return err
		}
	}
	options.Settings = options.Settings.withDefaults()
	outcomes, err := orderOutcomes(m.dense, records)
	if err != nil {
		return err
	}
	manifest := result.NewManifest(m.dense, options.Settings.recorded(m.dense), outcomes, options.Warnings)
	if manifest.Outputs, err = writeOverviews(ctx, m.dense, outcomes, options); err != nil {
		return err
	}
	for _, record := range records {
		manifest.Outputs = append(manifest.Outputs, record.Files...)
	}
	slices.SortFunc(manifest.Outputs, func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
	if options.Run != nil {
		manifest.Run = options.Run()
	}
	return manifest.Write(options.Dir)
}

func (s Settings) recorded(m *model.Model) result.Settings {
	return result.Settings{
		Format: s.Format, Detail: s.Detail, Balance: m.Balance, Algorithm: s.Algorithm,
		NoShortestPathStart: s.NoShortestPathStart, Cold: s.Cold, WarmFrom: s.WarmFrom, TimeLimitSeconds: s.TimeLimit.Seconds(),
	}
}

func orderOutcomes(m *model.Model, records []*Record) ([]*Outcome, error) {
	outcomes := make([]*Outcome, len(m.Scenarios))
	for _, record := range records {
		for i := range record.Scenarios {
			o := &record.Scenarios[i]
			if o.Index < 0 || o.Index >= len(outcomes) || outcomes[o.Index] != nil || m.Scenarios[o.Index].Name != o.Scenario {
				return nil, fmt.Errorf("the record of scenario %s is repeated, or belongs to another run", o.Scenario)
			}
			outcomes[o.Index] = o
		}
	}
	return slices.DeleteFunc(outcomes, func(o *Outcome) bool { return o == nil }), nil
}

// writeOverviews writes the files that cover all batches, and describes them and the saved inputs.
func writeOverviews(ctx context.Context, m *model.Model, outcomes []*Outcome, options FinishOptions) ([]File, error) {
	dir, format := options.Dir, options.Settings.Format
	tasks := []func() (File, error){
		func() (File, error) { return result.WriteSummary(dir, format, m, outcomes) },
		func() (File, error) { return result.WriteDiagnosis(dir, format, m, outcomes) },
	}
	if !options.Settings.NoReport {
		tasks = append(tasks, func() (File, error) {
			return result.WriteFile(dir, result.ReportFile, func(w io.Writer) error { return writeReport(w, m, outcomes, options) })
		})
	}
	err := fs.WalkDir(os.DirFS(dir), result.InputsFolder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			tasks = append(tasks, func() (File, error) { return result.Describe(ctx, dir, path) })
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	files := make([]File, len(tasks))
	var group errgroup.Group
	for i, task := range tasks {
		group.Go(func() (err error) {
			files[i], err = task()
			return err
		})
	}
	return files, group.Wait()
}
