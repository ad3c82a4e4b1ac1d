package outdir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, dir string, names ...string) {
	t.Helper()
	for _, name := range names {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(name), 0o666))
	}
}

// expectTree lists files and folders alike.
func expectTree(t *testing.T, dir string, want ...string) {
	t.Helper()
	var got []string
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		got = append(got, name)
		return err
	}))
	if !slices.Equal(got[1:], want) {
		t.Fatalf("got %q, want %q", got[1:], want)
	}
}

func open(t *testing.T, path string) *Dir {
	t.Helper()
	d, err := Open(path)
	must(t, err)
	return d
}

func noExchange(_, _ string) error { return errors.ErrUnsupported }

func TestPublishReplacesTheWholeFolderAndKeepsItsMode(t *testing.T) {
	for _, swap := range []func(a, b string) error{exchange, noExchange} {
		parent := t.TempDir()
		out := filepath.Join(parent, "out")
		put(t, out, "old/part")
		must(t, os.Chmod(out, 0o750))
		before, _ := os.Stat(out)
		d := open(t, out)
		d.exchange = swap
		put(t, d.Staged(), "new/part")
		d.SyncSoon("new/part")
		must(t, errors.Join(d.Sync(t.Context()), d.Publish(), d.Discard(t.Context())))
		d.Close()
		expectTree(t, parent, "out", "out/new", "out/new/part")
		if after, _ := os.Stat(out); after.Mode() != before.Mode() {
			t.Errorf("mode %v, want %v", after.Mode(), before.Mode())
		}
	}
}

func TestAFailedSecondRenameRestoresTheResult(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	put(t, out, "old")
	d := open(t, out)
	defer d.Close()
	d.exchange = noExchange
	if d.Publish() == nil {
		t.Error("published a staged folder that does not exist")
	}
	expectTree(t, out, "old")
}

func TestOpenUndoesACrashBetweenTheRenames(t *testing.T) {
	parent := t.TempDir()
	put(t, parent, ".out.relaxflow/previous/old", ".out.relaxflow/staged/new")
	open(t, filepath.Join(parent, "out")).Close()
	expectTree(t, filepath.Join(parent, "out"), "old")
}

func TestSyncReportsABackgroundFailure(t *testing.T) {
	d := open(t, filepath.Join(t.TempDir(), "out"))
	defer d.Close()
	must(t, d.Stage(t.Context(), nil))
	d.SyncSoon("vanished")
	if err := d.Sync(t.Context()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestStageKeepsOnlyTheNamedFiles(t *testing.T) {
	d := open(t, filepath.Join(t.TempDir(), "out"))
	defer d.Close()
	put(t, d.Staged(), "flows/0", "flows/1", "inputs/arcs", "summary")
	must(t, d.Stage(t.Context(), []string{"flows/0"}))
	expectTree(t, d.Staged(), "flows", "flows/0")
}

func TestCloseLeavesNoTraceOfOpen(t *testing.T) {
	parent := t.TempDir()
	open(t, filepath.Join(parent, "a/b/out")).Close()
	expectTree(t, parent)
}

func TestEveryNameOfAFolderSharesOneLock(t *testing.T) {
	parent := t.TempDir()
	if err := os.Symlink("real/out", filepath.Join(parent, "link")); err != nil {
		t.Skip(err)
	}
	d := open(t, filepath.Join(parent, "link"))
	defer d.Close()
	for _, name := range []string{"/link", "/real/out/", "/real/./out"} {
		if _, err := Open(parent + name); !errors.Is(err, ErrLocked) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	must(t, os.Symlink("loop", filepath.Join(parent, "loop")))
	if _, err := Open(filepath.Join(parent, "loop")); err == nil {
		t.Error("opened a loop of links")
	}
}

func TestTheLockExcludesWhileItsFileComesAndGoes(t *testing.T) {
	out := filepath.Join(t.TempDir(), "new", "out")
	var holders, turns atomic.Int32
	var contenders sync.WaitGroup
	for range 4 {
		contenders.Go(func() {
			for turns.Load() < 100 && !t.Failed() {
				d, err := Open(out)
				if errors.Is(err, ErrLocked) {
					continue
				} else if err != nil {
					t.Error(err)
					return
				}
				if holders.Add(1) != 1 {
					t.Error("two holders")
				}
				time.Sleep(10 * time.Microsecond)
				holders.Add(-1)
				turns.Add(1)
				d.Close()
			}
		})
	}
	contenders.Wait()
}

func TestOnlyOldUnlockedWorkIsAbandoned(t *testing.T) {
	parent := t.TempDir()
	put(t, parent, ".dead.relaxflow/staged/part", ".fresh.relaxflow/journal", ".torn.relaxflow/previous/old", ".slow.relaxflow/staged/part")
	slow := open(t, filepath.Join(parent, "slow"))
	longAgo := time.Now().Add(-2 * abandonedAfter)
	for _, name := range []string{"dead", "fresh", "torn", "slow"} {
		must(t, os.Chtimes(filepath.Join(parent, "."+name+workSuffix), longAgo, longAgo))
	}
	d := open(t, filepath.Join(parent, "out"))
	d.DiscardAbandoned(t.Context())
	d.Close()
	slow.Close()
	expectTree(t, parent, ".fresh.relaxflow", ".fresh.relaxflow/journal",
		".slow.relaxflow", ".slow.relaxflow/staged", ".slow.relaxflow/staged/part", "torn", "torn/old")
}
