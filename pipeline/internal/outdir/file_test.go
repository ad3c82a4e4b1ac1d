package outdir

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
)

func TestUpdateFileWritesOnceForManyWaiters(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "base")
	var writes atomic.Int32
	var waiters sync.WaitGroup
	for range 4 {
		waiters.Go(func() {
			err := UpdateFile(t.Context(), path, func() bool { return !exists(path) }, func(w io.Writer) error {
				writes.Add(1)
				_, err := io.WriteString(w, "solved")
				return err
			})
			if content, _ := os.ReadFile(path); err != nil || string(content) != "solved" {
				t.Errorf("got %q, %v", content, err)
			}
		})
	}
	if waiters.Wait(); writes.Load() != 1 {
		t.Errorf("%d writes", writes.Load())
	}
	expectTree(t, dir, "base")
}

func TestAFailedUpdateKeepsTheFile(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "metrics")
	err := UpdateFile(t.Context(), filepath.Join(dir, "metrics"), func() bool { return true }, func(io.Writer) error { return io.ErrShortWrite })
	if content, _ := os.ReadFile(filepath.Join(dir, "metrics")); !errors.Is(err, io.ErrShortWrite) || string(content) != "metrics" {
		t.Errorf("got %q, %v", content, err)
	}
	expectTree(t, dir, "metrics")
}
