// Package outdir replaces a result folder so that it is complete at every
// moment. All unfinished work for a folder DIR lies beside it, on the same
// file system:
//
//	.DIR.relaxflow/lock       held by the one run that may write DIR
//	.DIR.relaxflow/journal    what an interrupted run had finished
//	.DIR.relaxflow/staged/    the next result
//	.DIR.relaxflow/previous/  the last result, between the two renames that stand in for an exchange
//
// The staged folder is two levels down so that a glob over sibling results,
// such as */flows/*.parquet, cannot meet it.
package outdir

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	workSuffix = ".relaxflow"
	// abandonedAfter is how long another folder's interrupted work stays
	// resumable. Jobs that name their folder by date never return to it.
	abandonedAfter = 7 * 24 * time.Hour
)

// A Dir is a result folder that this process alone may replace.
type Dir struct {
	path, work string
	lock       *lock
	created    []string // folders made for the lock, innermost first
	syncer     *syncer
	exchange   func(a, b string) error
}

// Open locks the folder at path, which need not exist, and undoes a
// replacement that a crash left half done. It does not wait for the lock.
func Open(path string) (*Dir, error) {
	resolved, err := Resolve(path)
	if err != nil {
		return nil, err
	}
	d := &Dir{path: resolved, exchange: exchange}
	d.work = filepath.Join(filepath.Dir(resolved), "."+filepath.Base(resolved)+workSuffix)
	for folder := d.work; folder == d.work || !exists(folder) && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		d.created = append(d.created, folder)
	}
	if d.lock, err = acquire(filepath.Join(d.work, "lock")); err != nil {
		d.removeEmptyFolders()
		return nil, err
	}
	d.syncer = newSyncer()
	if exists(d.previous()) && !exists(d.path) {
		if err := os.Rename(d.previous(), d.path); err != nil {
			d.Close()
			return nil, fmt.Errorf("restoring the last result: %w", err)
		}
	}
	return d, nil
}

// Staged is where the next result is built.
func (d *Dir) Staged() string { return filepath.Join(d.work, "staged") }

// Journal names a file that lives as long as the staged work.
func (d *Dir) Journal() string { return filepath.Join(d.work, "journal") }

func (d *Dir) previous() string { return filepath.Join(d.work, "previous") }

// Stage leaves the staged folder holding only the files in keep, which are
// slash-separated and relative to it.
func (d *Dir) Stage(ctx context.Context, keep []string) error {
	kept := map[string]bool{}
	for _, name := range keep {
		for ; filepath.IsLocal(name) && name != "."; name = filepath.Dir(name) {
			kept[filepath.Join(d.Staged(), name)] = true
		}
	}
	kept[d.Staged()] = true
	return errors.Join(d.removePrevious(ctx), remove(ctx, d.Staged(), kept), os.MkdirAll(d.Staged(), 0o777))
}

// Discard removes all work. It stops early when ctx ends; the next run removes
// the rest.
func (d *Dir) Discard(ctx context.Context) error {
	return errors.Join(os.RemoveAll(d.Journal()), os.RemoveAll(d.Journal()+".new"), remove(ctx, d.Staged(), nil), d.removePrevious(ctx))
}

// removePrevious renames before it deletes, since Open takes whatever is called
// previous for a whole result.
func (d *Dir) removePrevious(ctx context.Context) error {
	doomed := filepath.Join(d.work, "doomed")
	if err := remove(ctx, doomed, nil); err != nil || !exists(d.previous()) || !exists(d.path) {
		return err
	}
	if err := os.Rename(d.previous(), doomed); err != nil {
		return err
	}
	return remove(ctx, doomed, nil)
}

// DiscardAbandoned removes the work that runs on neighbouring folders left
// over a week ago, and returns the names of those folders.
func (d *Dir) DiscardAbandoned(ctx context.Context) (cleaned []string) {
	parent := filepath.Dir(d.path)
	entries, _ := os.ReadDir(parent) // a neighbour's trouble is not this run's
	for _, entry := range entries {
		name, hidden := strings.CutPrefix(entry.Name(), ".")
		name, isWork := strings.CutSuffix(name, workSuffix)
		if !hidden || !isWork || name == "" || !entry.IsDir() || !idle(filepath.Join(parent, entry.Name())) {
			continue
		}
		if neighbour, err := Open(filepath.Join(parent, name)); err == nil {
			if neighbour.Discard(ctx) == nil {
				cleaned = append(cleaned, neighbour.path)
			}
			neighbour.Close()
		}
	}
	return cleaned
}

func idle(work string) bool {
	for _, path := range []string{work, filepath.Join(work, "journal")} {
		if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) < abandonedAfter {
			return false
		}
	}
	return true
}

// Close releases the lock. Unless work remains, it leaves no trace of Open.
func (d *Dir) Close() {
	d.syncer.stop()
	d.lock.release()
	d.removeEmptyFolders()
}

func (d *Dir) removeEmptyFolders() {
	for _, folder := range d.created {
		if os.Remove(folder) != nil {
			return
		}
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// remove deletes the tree at path but for the files and folders in keep. Unlike
// os.RemoveAll it can be interrupted, which matters for terabytes of parts.
func remove(ctx context.Context, path string, keep map[string]bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if info.IsDir() {
		entries, err := os.ReadDir(path)
		for i := 0; i < len(entries) && err == nil; i++ {
			err = remove(ctx, filepath.Join(path, entries[i].Name()), keep)
		}
		if err != nil {
			return err
		}
	}
	if keep[path] {
		return nil
	}
	return os.Remove(path)
}
