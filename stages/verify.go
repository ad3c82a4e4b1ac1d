package stages

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/relaxflow/relaxflow/stages/internal/audit"
	"github.com/relaxflow/relaxflow/stages/internal/pool"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// Verify proves a finished run again from its files alone, and says, a line each, what it proved
// and what the files do not let it prove. It uses no solver. A folder that holds no result is
// an *InputError; a result that is damaged or wrong is any other error.
func Verify(ctx context.Context, dir string) (lines []string, err error) {
	manifest, err := result.ReadManifest(dir)
	if err != nil {
		return nil, &InputError{err}
	}
	if err := audit.CheckFiles(ctx, dir, manifest); err != nil {
		return nil, err
	}
	m, err := openInputs(ctx, filepath.Join(dir, result.InputsFolder))
	if bad, ok := errors.AsType[*InputError](err); ok {
		return nil, bad.Err
	} else if err != nil {
		return nil, err
	}
	err = pool.Guard(func() error {
		lines, err = audit.Prove(ctx, dir, manifest, m.dense)
		return err
	})
	return lines, err
}
