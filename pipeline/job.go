package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"time"

	"github.com/relaxflow/relaxflow/pipeline/internal/machine"
	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
	"github.com/relaxflow/relaxflow/stages"
)

// A job is what Run and Merge share: it locks Out, has a result staged, and
// publishes it.
type job struct {
	Config
	out   *outdir.Dir
	facts facts
}

// facts say how a result was made. They go into the manifest, under "run".
type facts struct {
	Command          string             `json:"command"`
	Version          string             `json:"version"`
	Started          time.Time          `json:"started"`
	Digest           string             `json:"digest"` // equal for runs that give equal rows
	Shard            string             `json:"shard,omitempty"`
	Workers          int                `json:"workers,omitempty"`
	ResumedScenarios int                `json:"resumed_scenarios"`
	Seconds          float64            `json:"seconds"`
	StageSeconds     map[string]float64 `json:"stage_seconds"`
	PeakMemoryBytes  int64              `json:"peak_memory_bytes"`
}

func newJob(command string, config Config) (*job, error) {
	j := &job{Config: config}
	j.facts = facts{Command: command, Version: Version(), Started: time.Now(), StageSeconds: map[string]float64{}}
	return j, j.complete()
}

// produce publishes what build stages, and reports the outcome as metrics.
func (j *job) produce(ctx context.Context, build func(context.Context) (*Result, error)) (*Result, error) {
	if j.Out == "" {
		return nil, badInputf("no result folder: give --out, or out in the config")
	}
	if err := j.checkSideFiles(); err != nil {
		return nil, err
	}
	result, err := j.buildAndPublish(ctx, build)
	if !errors.Is(err, outdir.ErrLocked) { // the metrics are the other run's too
		j.writeMetrics(ctx, result)
	}
	return result, classify(err)
}

func (j *job) buildAndPublish(ctx context.Context, build func(context.Context) (*Result, error)) (result *Result, err error) {
	if err := outdir.CheckPlace(j.Out); err != nil {
		return nil, badInputf("--out %s: %w", j.Out, err)
	}
	if j.out, err = outdir.Open(j.Out); err != nil {
		return nil, fmt.Errorf("--out %s: %w", j.Out, err)
	}
	defer j.out.Close()
	if err := checkReplaceable(j.Out); err != nil {
		return nil, err
	}
	if result, err = build(ctx); err != nil {
		return nil, err
	}
	j.Logger.Info(fmt.Sprintf("wrote %s in %s", j.Out, time.Since(j.facts.Started).Round(time.Millisecond)), j.closingAttributes(result)...)
	return result, nil
}

func (j *job) closingAttributes(result *Result) []any {
	measured := j.measure()
	attributes := []any{"out", j.Out, "seconds", measured.Seconds, "peak_memory_bytes", measured.PeakMemoryBytes}
	for _, status := range statuses {
		attributes = append(attributes, status, result.count(status))
	}
	return attributes
}

// finish completes the staged result and publishes it. model may be nil.
func (j *job) finish(ctx context.Context, model *stages.Model, records []*stages.Record, run header) (*Result, error) {
	options := stages.FinishOptions{Dir: j.out.Staged(), Settings: run.Settings, Warnings: run.Warnings}
	start := time.Now()
	options.Run = func() any {
		j.facts.StageSeconds["summarise"] = secondsSince(start) // the stage ends after the manifest
		return j.measure()
	}
	if err := j.stage(ctx, "summarise", func() error { return stages.Finish(ctx, model, records, options) }); err != nil {
		return nil, err
	}
	if err := j.stage(ctx, "publish", func() error { return j.publish(ctx) }); err != nil {
		return nil, err
	}
	return newResult(j.Out, records, run.Warnings), nil
}

func (j *job) publish(ctx context.Context) error {
	if err := j.out.Sync(ctx); err != nil {
		return err
	}
	// Hours may have passed, in which someone saved a file of their own there.
	if err := checkReplaceable(j.Out); err != nil {
		return err
	}
	if err := j.out.Publish(); err != nil {
		return err
	}
	if err := j.out.Discard(ctx); err != nil && ctx.Err() == nil {
		j.Logger.Warn(fmt.Sprintf("the earlier result could not be removed: %v", err))
	}
	return nil
}

// stage times one step of the job.
func (j *job) stage(ctx context.Context, name string, step func() error) error {
	start := time.Now()
	err := ctx.Err()
	if err == nil {
		err = recovered(step)
	}
	j.facts.StageSeconds[name] = secondsSince(start)
	switch {
	case err == nil:
		j.Logger.Debug("stage finished", "stage", name, "seconds", j.facts.StageSeconds[name])
	case ctx.Err() != nil:
		return stopped{ctx.Err(), context.Cause(ctx)}
	}
	return err
}

// recovered turns a panic into an error, so that it fails one run and leaves
// the folder in order.
func recovered(step func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return step()
}

func (j *job) measure() facts {
	j.facts.Seconds, j.facts.PeakMemoryBytes = secondsSince(j.facts.Started), machine.PeakMemory()
	return j.facts
}

func secondsSince(start time.Time) float64 { return math.Round(time.Since(start).Seconds()*1e6) / 1e6 }

func (j *job) warn(warnings []string) {
	for _, warning := range warnings {
		j.Logger.Warn(warning)
	}
}

// clearLeftovers empties the staged folder of all but the records' files, and
// removes what runs on neighbouring folders have abandoned.
func (j *job) clearLeftovers(ctx context.Context, records []*stages.Record) error {
	for _, folder := range j.out.DiscardAbandoned(ctx) {
		j.Logger.Info("removed the work that a run on "+folder+" abandoned over a week ago", "out", folder)
	}
	return j.out.Stage(ctx, partsOf(records))
}

func partsOf(records []*stages.Record) (paths []string) {
	for _, record := range records {
		for _, file := range record.Files {
			paths = append(paths, file.Path)
		}
	}
	return paths
}
