package pipeline

import (
	"context"
	"strings"

	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
)

// Validate makes every check that [Run] makes before it solves, and describes
// the inputs for a reader. It writes nothing; config.Out may be empty.
func Validate(ctx context.Context, config Config) (profile string, err error) {
	j, err := newJob("validate", config)
	if err != nil {
		return "", err
	}
	if err := j.checkSideFiles(); err != nil {
		return "", err
	}
	if j.Out != "" {
		if err := outdir.CheckPlace(j.Out); err != nil {
			return "", badInputf("--out %s: %w", j.Out, err)
		}
		if err := checkReplaceable(j.Out); err != nil {
			return "", err
		}
	}
	r := &run{job: j}
	if err := r.prepare(ctx); err != nil {
		return "", classify(err)
	}
	r.chooseWorkers(len(r.plan.Batches())) // for its warnings
	var text strings.Builder
	err = r.model.WriteProfile(&text)
	return text.String(), err
}
