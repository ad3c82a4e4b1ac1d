package main

import (
	"bytes"
	"context"
	"os"
	"path/filepath"

	"github.com/relaxflow/relaxflow/pipeline"
)

// holdVariable names an --out. The first run on it stands still once it has something
// to resume, until a signal comes, so that no test races a fast solver.
const holdVariable = "HOLD_FIRST_RUN_ON"

func mainWithHold() {
	runPipeline = func(ctx context.Context, config pipeline.Config) (*pipeline.Result, error) {
		if config.Out == os.Getenv(holdVariable) && !hasFinishedWork(config.Out) {
			config.Progress = func(int, int) {
				if hasFinishedWork(config.Out) {
					<-ctx.Done()
				}
			}
		}
		return pipeline.Run(ctx, config)
	}
	main()
}

// hasFinishedWork reports whether a run on out has journalled a batch.
func hasFinishedWork(out string) bool {
	journal, _ := os.ReadFile(filepath.Join(filepath.Dir(out), "."+filepath.Base(out)+".relaxflow", "journal"))
	return bytes.Count(journal, []byte("\n")) >= 2
}
