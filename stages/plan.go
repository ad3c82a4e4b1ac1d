package stages

import (
	"context"
	"io"
	"time"

	"github.com/relaxflow/relaxflow/formats"
)

// Settings are the choices, beside the inputs, on which a result depends.
type Settings struct {
	Format              formats.Format `json:"format"`
	Detail              string         `json:"detail"`    // full, changes or summary
	Algorithm           string         `json:"algorithm"` // a solver.Algorithm
	NoShortestPathStart bool           `json:"no_shortest_path_start"`
	Cold                bool           `json:"cold"`
	WarmFrom            string         `json:"warm_from,omitempty"` // an earlier result, or a table of node and price
	TimeLimit           time.Duration  `json:"time_limit_ns"`       // for each scenario; 0 is none
	NoReport            bool           `json:"no_report"`
}

// Plan fixes where each scenario starts, and groups the scenarios into numbered batches.
type Plan struct{}

// NewPlan plans a run. It reads all it needs of settings.WarmFrom.
func NewPlan(ctx context.Context, m *Model, settings Settings) (*Plan, error) { return &Plan{}, nil }

// Batches returns the number of scenarios in each batch. Neighbours are relatives; batch 0 holds the base.
func (p *Plan) Batches() []int { return nil }

// Digest identifies the inputs, the settings, what was read from WarmFrom and the plan itself. No path enters it.
func (p *Plan) Digest() string { return "" }

// Warnings lists what planning found worth saying.
func (p *Plan) Warnings() []string { return nil }

// Memory estimates the bytes that Solve needs, the model included: shared, and for each worker.
func (p *Plan) Memory() (shared, perWorker int64) { return 0, 0 }

// SaveBase solves the plan's first scenario and writes the solver's state.
func (p *Plan) SaveBase(ctx context.Context, w io.Writer) error { return nil }

// LoadBase reads what SaveBase wrote, so that the next Solve need not solve that scenario.
func (p *Plan) LoadBase(r io.Reader) error { return nil }

// SolveOptions say which batches to solve, and where.
type SolveOptions struct {
	Dir     string // part files are written to their final names under it, and not synced
	Batches []int  // ascending; may be empty
	Workers int
	// OnScenario, if set, is called after each scenario. OnBatch is called when a batch's
	// files are closed; its error stops the run. Calls never overlap.
	OnScenario func()
	OnBatch    func(*Record) error
}

// Solve solves, proves and writes the chosen batches.
func (p *Plan) Solve(ctx context.Context, options SolveOptions) error { return nil }

// Record is what a finished batch leaves for Finish. It survives a JSON round trip.
type Record struct {
	Batch     int       `json:"batch"`
	Files     []File    `json:"files"`
	Scenarios []Outcome `json:"scenarios"`
}

// File is an output file. Path is relative to the result folder, with forward slashes.
type File struct {
	Path   string `json:"path"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Outcome is one scenario's result. Amounts are exact decimal text, "" where there is none.
type Outcome struct {
	Index                                 int // position in the summary
	Scenario, Status                      string
	PrimalCost, DualCost, Gap, CostChange string
	WarmStart, Algorithm, Message         string
	SolveSeconds                          float64
}

// Check reports the first of the record's files that is missing or altered in dir.
func (r *Record) Check(dir string) error { return nil }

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
func Finish(ctx context.Context, m *Model, records []*Record, options FinishOptions) error { return nil }

// Verify proves a finished run again from its files alone, and says, a line each, what it proved
// and what the files do not let it prove. A folder that holds no result is bad input.
func Verify(ctx context.Context, dir string) ([]string, error) { return nil, nil }
