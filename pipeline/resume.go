package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/relaxflow/relaxflow/pipeline/internal/journal"
	"github.com/relaxflow/relaxflow/stages"
)

// startJournal leaves in the staged folder and the journal only what this run keeps.
func (r *run) startJournal(ctx context.Context) (*journal.Writer[*stages.Record], error) {
	if r.Resume {
		r.records = r.intactRecords(ctx, r.journalledRecords())
		r.facts.ResumedScenarios = scenariosIn(r.records)
	}
	if err := ctx.Err(); err != nil { // unchecked records are not damaged ones
		return nil, err
	}
	if kept := r.facts.ResumedScenarios; kept > 0 {
		r.Logger.Info("resuming: keeping "+counted(kept, "finished scenario"), "resumed", kept)
	}
	// Clearing comes first because the disk may be full of what it removes.
	if err := r.clearLeftovers(ctx, r.records); err != nil {
		return nil, err
	}
	return journal.Create(r.out.Journal(), r.header, r.records)
}

// journalledRecords returns what an interrupted run like this one finished, or
// says why there is nothing. A damaged line is a kill's usual mark, and only ends the list.
func (r *run) journalledRecords() []*stages.Record {
	earlier, records, err := journal.Read[header, *stages.Record](r.out.Journal())
	var reason string
	switch {
	case errors.Is(err, fs.ErrNotExist):
		r.Logger.Info("nothing to resume: no interrupted run is recorded for " + r.Out)
		return nil
	case err != nil && earlier.Digest == "":
		reason = err.Error()
	case earlier.share() != r.header.share():
		reason = fmt.Sprintf("its --shard was %s, not %s", cmp.Or(earlier.share(), "unset"), cmp.Or(r.header.share(), "unset"))
	default:
		reason = earlier.differenceFrom(r.header)
	}
	if reason != "" {
		r.Logger.Warn("starting afresh, as the interrupted run cannot be resumed: " + reason)
		return nil
	}
	return records
}

// intactRecords drops the records whose files are no longer as written. The
// journal is never synced, so this check is what makes it safe after a power cut.
func (r *run) intactRecords(ctx context.Context, records []*stages.Record) []*stages.Record {
	faults := checkAll(len(records), func(i int) error { return records[i].Check(ctx, r.out.Staged()) })
	var intact []*stages.Record
	for i, record := range records {
		if faults[i] == nil {
			intact = append(intact, record)
		}
	}
	if lost := scenariosIn(records) - scenariosIn(intact); lost > 0 && ctx.Err() == nil {
		r.Logger.Warn(fmt.Sprintf("solving %s again: %v", counted(lost, "finished scenario"), cmp.Or(faults...)))
	}
	return intact
}

// checkAll runs n checks in parallel and returns the verdict of each.
func checkAll(n int, check func(i int) error) []error {
	verdicts := make([]error, n)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range n {
		group.Go(func() error {
			verdicts[i] = check(i)
			return nil
		})
	}
	_ = group.Wait() // always nil
	return verdicts
}

// keepFinishedWork frees the space of all that a resumed run could not use, and
// adds to the failure what it could.
func (r *run) keepFinishedWork(ctx context.Context, failure error) error {
	ctx = context.WithoutCancel(ctx)
	if len(r.records) == 0 {
		return errors.Join(failure, r.out.Discard(ctx))
	}
	if err := r.out.Stage(ctx, partsOf(r.records)); err != nil {
		return errors.Join(failure, err)
	}
	return fmt.Errorf("%w\n%s is untouched; --resume will keep %s", failure, r.Out, counted(scenariosIn(r.records), "finished scenario"))
}

func scenariosIn(records []*stages.Record) (n int) {
	for _, record := range records {
		n += len(record.Scenarios)
	}
	return n
}
