package pipeline

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
	"github.com/relaxflow/relaxflow/stages"
)

// Merge joins the results of all the shards of one run, given in any order, and
// publishes them as config.Out. The rows are those of an unsharded run. Part
// files are linked or copied, never decoded, and the shards stay as they are.
//
// Of config, only Out, NoReport, MetricsFile and Logger count. A missing,
// repeated, damaged or foreign shard is named in an error that matches [ErrBadInput].
func Merge(ctx context.Context, config Config, shardDirs ...string) (*Result, error) {
	j, err := newJob("merge", config)
	if err != nil {
		return nil, err
	}
	for _, dir := range shardDirs {
		if j.Out != "" && (outdir.Contains(j.Out, dir) || outdir.Contains(dir, j.Out)) {
			return nil, badInputf("--out %s and the shard %s overlap; name a separate folder", j.Out, dir)
		}
	}
	return j.produce(ctx, func(ctx context.Context) (*Result, error) { return j.merge(ctx, shardDirs) })
}

func (j *job) merge(ctx context.Context, dirs []string) (*Result, error) {
	var shards []*shard
	err := j.stage(ctx, "check", func() (err error) {
		shards, err = openShards(ctx, dirs)
		return badInput(err)
	})
	if err != nil {
		return nil, err
	}
	run := shards[0].header
	run.Settings.NoReport = run.Settings.NoReport || j.NoReport
	j.facts.Digest = run.Digest
	j.warn(run.Warnings)
	var records []*stages.Record
	for _, s := range shards {
		records = append(records, s.records...)
	}
	var result *Result
	if err = j.stage(ctx, "link", func() error { return j.gather(ctx, shards) }); err == nil {
		result, err = j.finish(ctx, nil, records, run)
	}
	if err != nil {
		return nil, errors.Join(err, j.out.Discard(context.WithoutCancel(ctx)))
	}
	return result, nil
}

// gather stages every shard's parts and the first one's inputs, which all share.
func (j *job) gather(ctx context.Context, shards []*shard) error {
	if err := errors.Join(j.out.Discard(ctx), j.clearLeftovers(ctx, nil)); err != nil {
		return err
	}
	for i, s := range shards {
		paths := partsOf(s.records)
		for _, file := range s.files {
			if i == 0 && strings.HasPrefix(file.Path, inputsFolder+"/") {
				paths = append(paths, file.Path)
			}
		}
		for _, path := range paths {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := outdir.LinkOrCopy(filepath.Join(s.dir, path), filepath.Join(j.out.Staged(), path)); err != nil {
				return fmt.Errorf("shard %s: %w", s.dir, err)
			}
			j.out.SyncSoon(path)
		}
	}
	return nil
}
