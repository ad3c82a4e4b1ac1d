package pipeline

import (
	"context"

	"github.com/relaxflow/relaxflow/stages"
)

// Verify proves the result in dir again, from its files alone. It says, a line
// each, what it proved and what the files do not let it prove. A missing or
// altered file and a failed proof are errors; a folder that holds no result
// matches [ErrBadInput].
func Verify(ctx context.Context, dir string) (findings []string, err error) {
	err = recovered(func() (err error) {
		findings, err = stages.Verify(ctx, dir)
		return err
	})
	return findings, classify(err)
}
