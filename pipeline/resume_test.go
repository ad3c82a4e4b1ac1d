package pipeline

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// interrupt stops a run after some scenarios, and returns its work folder.
func interrupt(t *testing.T, config Config, after int) string {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	config.Progress = func(done, _ int) {
		if done >= after {
			cancel()
		}
	}
	if _, err := Run(ctx, config); !errors.Is(err, context.Canceled) || errors.Is(err, ErrBadInput) {
		t.Fatalf("got %v, want a cancelled run", err)
	}
	return filepath.Join(filepath.Dir(config.Out), ".out.relaxflow")
}

// resumable returns the config of a resumed run, and an uninterrupted run's result.
func resumable(t *testing.T) (Config, *Result) {
	t.Helper()
	config := chain(t, 30)
	want := mustRun(t, config)
	config.Out, config.Resume, config.Workers = filepath.Join(t.TempDir(), "out"), true, 1
	return config, want
}

func TestResumeWithOtherWorkersEqualsAnUninterruptedRun(t *testing.T) {
	config, want := resumable(t)
	for _, stops := range [][]int{{0}, {2}, {9, 17, 25}, {31}} {
		config.Out = filepath.Join(t.TempDir(), "out")
		for i, after := range stops {
			config.Workers = 1 + i
			interrupt(t, config, after)
		}
		last, solved := config, -1
		last.Workers, last.Progress = 2, func(int, int) { solved++ }
		expectSameRows(t, mustRun(t, last), want)
		if stops[0] > 0 && solved >= len(want.Scenarios) {
			t.Errorf("after stops at %v, all %d scenarios were solved again", stops, solved)
		}
	}
}

func TestResumeSolvesDamagedWorkAgain(t *testing.T) {
	config, want := resumable(t)
	work := interrupt(t, config, 25)
	must(t, os.WriteFile(filepath.Join(work, "staged/flows/part-00001.parquet"), []byte("PAR1"), 0o666))
	must(t, os.WriteFile(filepath.Join(work, "staged/flows/part-00999.parquet"), nil, 0o666))
	journal, err := os.ReadFile(filepath.Join(work, "journal"))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(work, "journal"), journal[:len(journal)-9], 0o666))
	log := capture(&config)
	expectSameRows(t, mustRun(t, config), want)
	expectLogged(t, log, "again: flows/part-00001.parquet")
	expectLogged(t, log, "resuming: keeping")
}

func TestResumeSaysWhyItStartsAfresh(t *testing.T) {
	config, earlier := resumable(t)
	for reason, change := range map[string]func(*Config){
		"--format was parquet, not csv":    func(c *Config) { c.Format = "csv" },
		"--balance was exact, not surplus": func(c *Config) { c.Balance = "surplus" },
		"--shard was unset, not 0/2":       func(c *Config) { c.Shards = 2 },
		"--warm-from":                      func(c *Config) { c.WarmFrom = earlier.Dir },
		"its inputs differ":                func(c *Config) { c.Changes = chain(t, 8).Changes },
	} {
		interrupt(t, config, 20)
		changed := config
		change(&changed)
		log := capture(&changed)
		_, err := Verify(t.Context(), mustRun(t, changed).Dir)
		must(t, err)
		if expectLogged(t, log, reason); strings.Contains(log.String(), "resuming") {
			t.Errorf("resumed, though %s", reason)
		}
	}
}

func TestBadInputAndMovedFilesLoseNoWork(t *testing.T) {
	config, want := resumable(t)
	interrupt(t, config, 20)
	moved := filepath.Join(t.TempDir(), "moved.csv")
	must(t, os.Rename(config.Arcs, moved))
	_, err := Run(t.Context(), config)
	expectBadInput(t, err, config.Arcs)
	config.Arcs = moved
	log := capture(&config)
	expectSameRows(t, mustRun(t, config), want)
	expectLogged(t, log, "resuming: keeping")
}

func TestResumeWarmFromTheFolderItReplaces(t *testing.T) {
	config, lastNight := resumable(t)
	mustRun(t, config)
	uninterrupted := config
	uninterrupted.Out, uninterrupted.WarmFrom = filepath.Join(t.TempDir(), "out"), lastNight.Dir
	config.WarmFrom = config.Out
	interrupt(t, config, 20)
	log := capture(&config)
	expectSameRows(t, mustRun(t, config), mustRun(t, uninterrupted))
	expectLogged(t, log, "resuming: keeping")
}
