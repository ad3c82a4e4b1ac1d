package stages

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/lower"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/planner"
	"github.com/relaxflow/relaxflow/stages/internal/result"
	"github.com/relaxflow/relaxflow/stages/internal/warm"
)

// Settings are the choices, beside the inputs, on which a result depends. The zero value is the default.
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

func (s Settings) withDefaults() Settings {
	s.Format = cmp.Or(s.Format, formats.Parquet)
	s.Detail = cmp.Or(s.Detail, result.Full)
	s.Algorithm = cmp.Or(s.Algorithm, string(solver.Auto))
	return s
}

// Plan fixes where each scenario starts, and groups the scenarios into numbered batches. A batch
// is the unit of work, of part files, of resuming and of sharding. The plan depends on the
// model and the settings alone, so any division of its batches gives the same flows and prices.
type Plan struct {
	model    *model.Model
	settings Settings
	layout   *lower.Layout
	tree     planner.Plan
	hint     *lower.Hint // for the first scenario, or nil
	warnings []string
	base     *solved // the first scenario, between LoadBase and Solve
}

// NewPlan plans a run. It reads all it needs of settings.WarmFrom, which may then be replaced.
func NewPlan(ctx context.Context, m *Model, settings Settings) (*Plan, error) {
	p := &Plan{model: m.dense, settings: settings.withDefaults(), layout: lower.NewLayout(m.dense)}
	if !slices.Contains([]string{result.Full, result.Changes, result.Summary}, p.settings.Detail) {
		return nil, badInput("--detail %q is not one of full, changes and summary", settings.Detail)
	}
	p.tree = planner.New(planner.Relatives(p.model), p.model.Nodes+p.model.Arcs(), settings.Cold)
	if settings.WarmFrom == "" {
		return p, nil
	}
	if settings.Cold {
		p.warnings = []string{"--warm-from is ignored because of --cold"}
		return p, nil
	}
	hint, err := warm.Read(ctx, settings.WarmFrom, p.model)
	switch p.hint = hint; {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, warm.ErrUseless):
		p.warnings = []string{fmt.Sprintf("--warm-from %s: %v", settings.WarmFrom, err)}
	case err != nil:
		return nil, badInput("--warm-from %s: %w", settings.WarmFrom, err)
	}
	return p, nil
}

// Batches returns the number of scenarios in each batch. Neighbours are relatives; batch 0 is the base alone.
func (p *Plan) Batches() []int {
	sizes := make([]int, len(p.tree.Batches))
	for i, batch := range p.tree.Batches {
		sizes[i] = len(batch)
	}
	return sizes
}

// Digest identifies the inputs, the settings, what was read from WarmFrom and the plan itself. No path enters it.
func (p *Plan) Digest() string {
	digest, settings := sha256.New(), p.settings
	settings.WarmFrom = ""
	_, _ = fmt.Fprintln(digest, result.Version, p.model.Digest, settings, p.tree)
	if p.hint != nil {
		for _, column := range [][]int64{p.hint.Price, p.hint.ThroughputPrice, p.hint.Flow} {
			for chunk := range slices.Chunk(column, 1<<16) {
				_ = binary.Write(digest, binary.LittleEndian, chunk)
			}
		}
	}
	return hex.EncodeToString(digest.Sum(nil))
}

// Warnings lists what planning found worth saying.
func (p *Plan) Warnings() []string { return p.warnings }

// Memory estimates the bytes that Solve needs, the model included: shared, and for each worker.
func (p *Plan) Memory() (shared, perWorker int64) {
	// Bytes for each arc and node, counted from the arrays that each part keeps.
	const (
		modelArc, modelNode   = 48, 80   // columns and names
		solverArc, solverNode = 90, 160  // one solver
		workerArc, workerNode = 70, 240  // a scenario's values, their lowered form, the proof and the rows
		change, outcome       = 16, 2000 // for each change and each scenario
	)
	n, m := p.layout.Size()
	nodes, arcs := int64(n), int64(m)
	state := solverArc*arcs + solverNode*nodes
	shared = modelArc*arcs + modelNode*nodes + change*int64(len(p.model.Changes)) + outcome*int64(len(p.model.Scenarios))
	perWorker = state + workerArc*arcs + workerNode*nodes
	if depth := int64(p.tree.Depth()); depth > 0 {
		shared, perWorker = shared+state, perWorker+(depth-1)*state
	}
	return shared, perWorker
}
