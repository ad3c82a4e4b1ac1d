//go:build !linux && !darwin

package outdir

import (
	"errors"
	"path/filepath"
)

func exchange(_, _ string) error { return errors.ErrUnsupported }

func isMountPoint(path string) bool { return path == filepath.Dir(path) }
