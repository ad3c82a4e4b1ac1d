package outdir

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// ErrLocked means that a living process holds the folder.
var ErrLocked = errors.New("another run is writing it")

// lockAttempts bounds retries against runs that make or remove the lock and
// its folder just as this one takes it.
const lockAttempts = 100

// A lock is the kernel's lock on a file, so it dies with its process. The
// file's text only tells a refused run who the holder is.
type lock struct{ file *flock.Flock }

func acquire(path string) (l *lock, err error) {
	for range lockAttempts {
		if l, err = tryAcquire(path); !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrExist) {
			break
		}
	}
	return l, err
}

// await waits for a lock that another process may hold.
func await(ctx context.Context, path string) (*lock, error) {
	const pollEvery = 50 * time.Millisecond
	for {
		l, err := acquire(path)
		if !errors.Is(err, ErrLocked) {
			return l, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pollEvery):
		}
	}
}

func tryAcquire(path string) (*lock, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	// NFS grants an exclusive lock only on a file that is open for writing.
	file := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if locked, err := file.TryLock(); err != nil {
		return nil, err
	} else if !locked {
		if holder, _ := os.ReadFile(path); len(holder) > 0 {
			return nil, fmt.Errorf("%w (%s)", ErrLocked, holder)
		}
		return nil, ErrLocked
	}
	// The last holder may have removed the file between our open and our lock.
	held, heldErr := file.Stat()
	named, namedErr := os.Stat(path)
	if heldErr != nil || namedErr != nil || !os.SameFile(held, named) {
		return nil, errors.Join(fs.ErrNotExist, file.Unlock())
	}
	host, _ := os.Hostname()
	_ = os.WriteFile(path, fmt.Appendf(nil, "process %d on %s, since %s", os.Getpid(), host, time.Now().Format(time.RFC3339)), 0o666)
	return &lock{file}, nil
}

// release removes the file while still holding it, so that nobody can lock a
// file that is about to vanish. Windows refuses that, but there removing it
// afterwards is safe, as it fails if another run has it open.
func (l *lock) release() {
	err := os.Remove(l.file.Path())
	_ = l.file.Unlock()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(l.file.Path())
	}
}
