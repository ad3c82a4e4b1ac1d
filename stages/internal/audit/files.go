package audit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// mostFaults is how many damaged files are named at once.
const mostFaults = 20

// CheckFiles compares a folder with its manifest: every file is as written, and
// no other lies where a glob over the parts would read it.
func CheckFiles(ctx context.Context, dir string, manifest *result.Manifest) error {
	var faults []error
	listed := map[string]bool{}
	for _, file := range manifest.Outputs {
		listed[file.Path] = true
		if err := file.Check(ctx, dir); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			faults = append(faults, err)
		}
	}
	for _, schema := range result.PartSchemas {
		entries, _ := os.ReadDir(filepath.Join(dir, schema.Name)) // what is missing was found above
		for _, entry := range entries {
			path := schema.Name + "/" + entry.Name()
			if filepath.Ext(path) == "."+string(manifest.Settings.Format) && !listed[path] {
				faults = append(faults, fmt.Errorf("%s is not part of this result", path))
			}
		}
	}
	if more := len(faults) - mostFaults; more > 0 {
		faults = append(faults[:mostFaults], fmt.Errorf("and %d more", more))
	}
	return errors.Join(faults...)
}
