package outdir

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"syscall"
)

// syncsAtOnce lets a journalling file system serve many syncs with one commit.
const syncsAtOnce = 16

// A syncer syncs files in the background, each once. It keeps the first
// failure, because the kernel reports a lost write to one sync only.
type syncer struct {
	mu      sync.Mutex
	seen    map[string]bool
	queue   []string
	running int
	err     error
	busy    sync.WaitGroup
}

func newSyncer() *syncer { return &syncer{seen: map[string]bool{}} }

func (s *syncer) add(path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.seen[path] {
		return
	}
	s.seen[path] = true
	s.queue = append(s.queue, path)
	if s.running < syncsAtOnce {
		s.running++
		s.busy.Go(s.drain)
	}
}

func (s *syncer) drain() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.queue) > 0 {
		path := s.queue[0]
		s.queue = s.queue[1:]
		s.mu.Unlock()
		err := syncPath(path)
		s.mu.Lock()
		if s.err == nil {
			s.err = err
		}
	}
	s.running--
}

// syncTree returns once every file and folder under root is durable.
func (s *syncer) syncTree(ctx context.Context, root string) error {
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		s.add(path)
		return err
	})
	if err != nil {
		return err
	}
	done := make(chan struct{})
	go func() {
		s.busy.Wait()
		close(done)
	}()
	select {
	case <-done:
		return errors.Join(s.err, ctx.Err())
	case <-ctx.Done():
		return ctx.Err()
	}
}

// stop drops the syncs that have not begun.
func (s *syncer) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.queue = nil
}

func syncPath(path string) error {
	mode := os.O_RDONLY
	if runtime.GOOS == "windows" { // it flushes only writable files, and no folders
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			return err
		}
		mode = os.O_RDWR
	}
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	// Some network and user-space file systems have no sync for folders.
	if err := file.Sync(); !errors.Is(err, syscall.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}
