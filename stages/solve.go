package stages

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/lower"
	"github.com/relaxflow/relaxflow/stages/internal/planner"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/relay"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// SolveOptions say which batches to solve, and where.
type SolveOptions struct {
	Dir     string // part files are written to their final names under it, and not synced
	Batches []int  // may be empty
	Workers int
	// OnScenario, if set, is called after each scenario. OnBatch is called when a batch's
	// files are closed; its error stops the run. Calls never overlap.
	OnScenario func()
	OnBatch    func(*Record) error
}

// Solve solves, proves and writes the chosen batches. Scenarios of other batches that they
// start from are solved again. A failed proof or a panic stops it with an error.
func (p *Plan) Solve(ctx context.Context, options SolveOptions) error {
	for _, batch := range options.Batches {
		if batch < 0 || batch >= len(p.tree.Batches) {
			return fmt.Errorf("the plan has no batch %d", batch)
		}
	}
	shared := &solveRun{Plan: p, options: options, relay: relay.New(p.tree, options.Batches)}
	workers := make([]*solveWorker, min(max(options.Workers, 1), len(p.model.Scenarios)))
	return shared.relay.Run(ctx, len(workers), func(ctx context.Context, i int, job relay.Job) error {
		if workers[i] == nil {
			network := p.layout.NewNetwork()
			workers[i] = &solveWorker{
				solveRun: shared, network: network, certifier: newCertifier(p.model, network), rows: result.NewRows(p.model),
			}
		}
		return workers[i].do(ctx, job)
	})
}

// solveRun is what the workers of one Solve share.
type solveRun struct {
	*Plan
	options   SolveOptions
	relay     *relay.Relay
	reporting sync.Mutex
}

type solveWorker struct {
	*solveRun
	network   *lower.Network
	certifier *certifier
	rows      *result.Rows
	spare     *solver.Solver // to restore the next start into, or nil
}

// solved is a scenario as the solver left it.
type solved struct {
	solver  *solver.Solver
	Ending  lower.Ending
	Seconds float64
}

func (w *solveWorker) do(ctx context.Context, job relay.Job) (err error) {
	if job.Batch == relay.Replay {
		_, _, _, err = w.scenario(ctx, job.Scenarios[0])
		return err
	}
	record := &Record{Batch: job.Batch}
	if w.settings.Detail == result.Summary {
		err = w.batch(ctx, job, record, nil)
	} else if parts, cause := result.CreateParts(w.options.Dir, w.settings.Format, job.Batch); cause != nil {
		err = cause
	} else {
		record.Files, err = parts.Finish(w.batch(ctx, job, record, parts))
	}
	if err != nil || w.options.OnBatch == nil {
		return err
	}
	w.reporting.Lock()
	defer w.reporting.Unlock()
	return w.options.OnBatch(record)
}

func (w *solveWorker) batch(ctx context.Context, job relay.Job, record *Record, parts *result.Parts) error {
	for _, scenario := range job.Scenarios {
		outcome, answer, parent, err := w.scenario(ctx, scenario)
		if err != nil {
			return err
		}
		outcome.Batch = job.Batch
		if err := w.writeAnswer(&outcome, answer, parent, parts); err != nil {
			return err
		}
		record.Scenarios = append(record.Scenarios, outcome)
		w.tick()
	}
	return nil
}

func (w *solveWorker) tick() {
	if w.options.OnScenario != nil {
		w.reporting.Lock()
		defer w.reporting.Unlock()
		w.options.OnScenario()
	}
}

// scenario solves and certifies one scenario. Its followers may start before the proof does.
// The answers are nil where there is no optimum.
func (w *solveWorker) scenario(ctx context.Context, index int) (o Outcome, answer, parent *proof.Answer, err error) {
	name := w.model.Scenarios[index].Name
	s, err := w.solve(ctx, index)
	if err != nil {
		return o, nil, nil, fmt.Errorf("scenario %s: %w", name, err)
	}
	w.network.Collect(s.solver, s.Ending)
	w.spare = w.relay.Leave(index, relay.State{Solver: s.solver, Gate: s.Ending.Gate})
	if w.settings.Cold || len(w.model.Scenarios) == 1 {
		w.spare = nil // nothing will be restored into it
	}
	o = Outcome{Index: index, Scenario: name, WarmStart: w.startName(index), Algorithm: s.Ending.Method, SolveSeconds: s.Seconds}
	ending := s.Ending
	if i := w.tree.Parent[index]; i != planner.None {
		if parent, err = w.relay.Await(ctx, i); err != nil {
			return o, nil, nil, err
		}
	}
	if answer, err = w.certifier.certify(&o, ending, parent, w.settings.TimeLimit); err != nil {
		return o, nil, nil, fmt.Errorf("scenario %s: the solver's answer (%s) failed its proof, which is a bug in relaxflow: %w",
			name, ending.Status, err)
	}
	w.relay.Announce(index, answer)
	return o, answer, parent, nil
}

func (w *solveWorker) solve(ctx context.Context, index int) (s *solved, err error) {
	start := w.tree.Start[index]
	if start != planner.None {
		w.network.MoveTo(start)
		w.network.MoveTo(index)
		return w.timedSolve(ctx, w.network, func() (relay.State, error) {
			state := w.relay.Take(start, w.spare)
			w.network.Update(state.Solver)
			return state, nil
		})
	}
	if index == 0 && w.base != nil {
		w.network.MoveTo(index)
		s, w.base = w.base, nil
		return s, nil
	}
	return w.solveAfresh(ctx, w.network, index)
}

func (p *Plan) solveAfresh(ctx context.Context, network *lower.Network, index int) (*solved, error) {
	network.MoveTo(index)
	return p.timedSolve(ctx, network, func() (relay.State, error) {
		s, err := network.NewSolver(p.solverOptions())
		if err == nil && p.hint != nil {
			s.StartFrom(network.Extend(p.hint))
		}
		return relay.State{Solver: s}, err
	})
}

// timedSolve puts all of a scenario's solver work, prepare included, under the clock and the time limit.
func (p *Plan) timedSolve(ctx context.Context, network *lower.Network, prepare func() (relay.State, error)) (*solved, error) {
	limited := ctx
	if p.settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, p.settings.TimeLimit)
		defer cancel()
	}
	began := time.Now()
	state, err := prepare()
	if err != nil {
		return nil, err
	}
	ending, err := network.Solve(limited, state.Solver, state.Gate)
	seconds := time.Since(began).Seconds()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &solved{state.Solver, ending, seconds}, err
}

func (p *Plan) solverOptions() solver.Options {
	return solver.Options{Algorithm: solver.Algorithm(p.settings.Algorithm), NoShortestPathStart: p.settings.NoShortestPathStart}
}

// startName is the summary's warm_start.
func (p *Plan) startName(index int) string {
	switch start := p.tree.Start[index]; {
	case start != planner.None:
		return p.model.Scenarios[start].Name
	case p.hint != nil:
		return "warm-from"
	}
	return "cold"
}
