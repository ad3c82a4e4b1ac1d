package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/pipeline/internal/journal"
	"github.com/relaxflow/relaxflow/pipeline/internal/machine"
	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
	"github.com/relaxflow/relaxflow/stages"
)

const inputsFolder = "inputs"

// Run solves and proves every scenario, and publishes the result as config.Out.
//
// It fails at once if another process is writing that folder, and refuses to
// replace one that holds anything but a result. After any other failure,
// including the end of ctx, finished scenarios are kept for [Config.Resume].
func Run(ctx context.Context, config Config) (*Result, error) {
	j, err := newJob("run", config)
	if err != nil {
		return nil, err
	}
	r := &run{job: j}
	return j.produce(ctx, r.build)
}

// A run is a job that solves.
type run struct {
	*job
	model   *stages.Model
	plan    *stages.Plan
	header  header
	records []*stages.Record // finished batches, all in the journal
}

func (r *run) build(ctx context.Context) (*Result, error) {
	// Nothing on disk changes until the inputs are known to be good.
	if err := r.prepare(ctx); err != nil {
		return nil, err
	}
	var log *journal.Writer[*stages.Record]
	err := r.stage(ctx, "resume", func() (err error) {
		log, err = r.startJournal(ctx)
		return err
	})
	if err != nil {
		return nil, err
	}
	result, err := r.solveAndFinish(ctx, log)
	if err != nil {
		return nil, r.keepFinishedWork(ctx, err)
	}
	return result, nil
}

func (r *run) solveAndFinish(ctx context.Context, log *journal.Writer[*stages.Record]) (*Result, error) {
	if err := errors.Join(r.stage(ctx, "solve", func() error { return r.solve(ctx, log) }), log.Close()); err != nil {
		return nil, err
	}
	if r.Shards > 0 {
		if err := writeShardJournal(r.out.Staged(), r.header, r.records); err != nil {
			return nil, err
		}
	}
	return r.finish(ctx, r.model, r.records, r.header)
}

// prepare reads and plans: all that can find fault with the inputs.
func (r *run) prepare(ctx context.Context) error {
	if r.Arcs == "" {
		return badInputf("no network: give --arcs, or --config with arcs in it")
	}
	err := r.stage(ctx, "read", func() (err error) {
		r.model, err = stages.Load(ctx, r.inputs())
		return err
	})
	if err != nil {
		return err
	}
	nodes, arcs, scenarios := r.model.Size()
	r.Logger.Info(fmt.Sprintf("read %s, %s and %s", counted(nodes, "node"), counted(arcs, "arc"), counted(scenarios, "scenario")),
		"nodes", nodes, "arcs", arcs, "scenarios", scenarios)
	r.warn(r.model.Warnings())
	r.allowFirstNight()
	return r.stage(ctx, "plan", func() (err error) {
		if r.plan, err = stages.NewPlan(ctx, r.model, r.settings()); err == nil {
			r.warn(r.plan.Warnings())
			r.header = r.newHeader()
			r.facts.Digest, r.facts.Shard = r.plan.Digest(), r.header.share()
		}
		return err
	})
}

// allowFirstNight lets a job that always starts from its own last result run
// before there is one. Any other missing WarmFrom is a mistake.
func (r *run) allowFirstNight() {
	if r.WarmFrom == "" || r.Out == "" || !outdir.Contains(r.Out, r.WarmFrom) || !outdir.Contains(r.WarmFrom, r.Out) {
		return
	}
	if _, err := resultFiles(r.Out); err != nil {
		r.Logger.Warn("--warm-from " + r.WarmFrom + " holds no result yet, so this run starts cold")
		r.WarmFrom = ""
	}
}

func (c *Config) inputs() stages.Inputs {
	return stages.Inputs{
		Arcs: c.Arcs, Nodes: c.Nodes, Changes: c.Changes, Columns: c.Columns,
		Sheet: c.Sheet, Encoding: c.Encoding, Delimiter: c.Delimiter, Decimal: c.Decimal,
		Balance: c.Balance, Scenarios: c.scenarios, ConfigName: c.file,
	}
}

func (c *Config) settings() stages.Settings {
	return stages.Settings{
		Format: formats.Format(c.Format), Detail: c.Detail, NoReport: c.NoReport,
		Algorithm: c.Algorithm, NoShortestPathStart: c.NoShortestPathStart,
		Cold: c.Cold, WarmFrom: c.WarmFrom, TimeLimit: c.TimeLimit,
	}
}

// solve saves the inputs and finishes the run's share of the batches.
func (r *run) solve(ctx context.Context, log *journal.Writer[*stages.Record]) error {
	pending, total := r.pendingBatches()
	done := r.facts.ResumedScenarios
	r.facts.Workers = r.chooseWorkers(len(pending))
	r.Progress(done, total)
	options := stages.SolveOptions{
		Dir: r.out.Staged(), Batches: pending, Workers: r.facts.Workers,
		OnScenario: func() {
			done++
			r.Progress(done, total)
		},
		OnBatch: func(record *stages.Record) error {
			for _, file := range record.Files {
				r.out.SyncSoon(file.Path)
			}
			if err := log.Append(record); err != nil {
				return err
			}
			r.records = append(r.records, record)
			return nil
		},
	}
	group, ctx := errgroup.WithContext(ctx)
	save := func() error { return r.model.SaveInputs(ctx, filepath.Join(options.Dir, inputsFolder)) }
	if r.facts.Workers > 1 {
		group.Go(func() error { return recovered(save) }) // a core is idle while the base is solved
	} else if err := save(); err != nil {
		return err
	}
	runtime.GC() // the solvers can then take the place of the readers' buffers
	group.Go(func() error {
		return recovered(func() error {
			if len(pending) > 0 {
				r.shareBase(ctx)
			}
			return r.plan.Solve(ctx, options)
		})
	})
	return group.Wait()
}

// pendingBatches returns the unfinished batches of this run's share, and the
// number of scenarios in the whole share.
func (r *run) pendingBatches() (pending []int, scenarios int) {
	finished := map[int]bool{}
	for _, record := range r.records {
		finished[record.Batch] = true
	}
	sizes := r.plan.Batches()
	for _, batch := range shareOf(sizes, r.Shard, max(r.Shards, 1)) {
		if scenarios += sizes[batch]; !finished[batch] {
			pending = append(pending, batch)
		}
	}
	return pending, scenarios
}

func (r *run) chooseWorkers(batches int) int {
	wanted := max(1, min(cmp.Or(r.Workers, runtime.GOMAXPROCS(0)), batches))
	budget := r.Memory
	if budget == 0 {
		budget = machine.MemoryLimit()
	}
	shared, perWorker := r.plan.Memory()
	workers := machine.WorkersWithin(budget, shared, perWorker, wanted)
	need := fmt.Sprintf("the network needs about %d MiB and each worker %d MiB", shared>>20+1, perWorker>>20+1)
	attributes := []any{"workers", workers, "budget_bytes", budget, "shared_bytes", shared, "worker_bytes", perWorker}
	if budget > 0 && shared+perWorker > budget {
		r.Logger.Warn(fmt.Sprintf("even one worker may not fit in %d MiB of memory: %s", budget>>20, need), attributes...)
	} else if workers < wanted {
		r.Logger.Warn(fmt.Sprintf("using %d of %d workers to fit in %d MiB of memory: %s", workers, wanted, budget>>20, need), attributes...)
	}
	return workers
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
