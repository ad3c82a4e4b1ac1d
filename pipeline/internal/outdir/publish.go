package outdir

import (
	"context"
	"errors"
	"os"
	"path/filepath"
)

// Sync makes everything staged durable. Call it before Publish.
func (d *Dir) Sync(ctx context.Context) error { return d.syncer.syncTree(ctx, d.Staged()) }

// SyncSoon starts to make a finished staged file durable, without waiting, so
// that the disk works while the solver does. Sync reports any failure.
func (d *Dir) SyncSoon(name string) { d.syncer.add(filepath.Join(d.Staged(), name)) }

// Publish puts the staged folder in place of the result. On an error the
// earlier result stands. Discard then removes what was replaced.
func (d *Dir) Publish() error {
	undo, err := d.replace()
	if err != nil {
		return err
	}
	// The new name is durable only once every folder that gained an entry is.
	for _, folder := range d.created {
		if err := syncPath(filepath.Dir(folder)); err != nil {
			return errors.Join(err, undo())
		}
	}
	return nil
}

func (d *Dir) replace() (undo func() error, err error) {
	withdraw := func() error { return os.Rename(d.path, d.Staged()) }
	earlier, err := os.Stat(d.path)
	if err != nil {
		return withdraw, os.Rename(d.Staged(), d.path)
	}
	// Who may read the results is the user's choice. Some file systems have no
	// modes to keep.
	_ = os.Chmod(d.Staged(), earlier.Mode()|0o700)
	swap := func() error { return d.exchange(d.Staged(), d.path) }
	if err := swap(); !errors.Is(err, errors.ErrUnsupported) {
		return swap, err
	}
	restore := func() error { return os.Rename(d.previous(), d.path) }
	if err := os.Rename(d.path, d.previous()); err != nil {
		return nil, err
	}
	if err := os.Rename(d.Staged(), d.path); err != nil {
		return nil, errors.Join(err, restore())
	}
	return func() error { return errors.Join(withdraw(), restore()) }, nil
}
