package pipeline

import (
	"context"
	"crypto/sha256"
	"errors"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/internal/generate"
)

// chain configures a run of a small supply chain into a new folder.
func chain(t *testing.T, scenarios int) Config {
	t.Helper()
	dir := t.TempDir()
	network := generate.Chain{Plants: 3, Depots: 5, Stores: 30, Days: 3}.Build(1)
	must(t, network.WithLocalScenarios(1, scenarios/2).WithBroadScenarios(1, scenarios/2).Write(t.Context(), dir, "csv"))
	config, err := LoadConfig(filepath.Join(dir, generate.ConfigFile))
	must(t, err)
	config.Out = filepath.Join(t.TempDir(), "out")
	return config
}

func mustRun(t *testing.T, config Config) *Result {
	t.Helper()
	result, err := Run(t.Context(), config)
	must(t, err)
	return result
}

func capture(config *Config) *strings.Builder {
	log := new(strings.Builder)
	config.Logger = slog.New(slog.NewTextHandler(log, nil))
	return log
}

func expectLogged(t *testing.T, log *strings.Builder, text string) {
	t.Helper()
	if !strings.Contains(log.String(), text) {
		t.Errorf("no %q in the log:\n%s", text, log)
	}
}

// parts digests the flows and prices.
func parts(t *testing.T, dir string) map[string][sha256.Size]byte {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*", "part-*"))
	digests := map[string][sha256.Size]byte{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		must(t, err)
		digests[strings.TrimPrefix(path, dir)] = sha256.Sum256(content)
	}
	return digests
}

func expectSameRows(t *testing.T, got, want *Result) {
	t.Helper()
	if !slices.Equal(got.Scenarios, want.Scenarios) {
		t.Errorf("scenarios:\n%v\nwant:\n%v", got.Scenarios, want.Scenarios)
	}
	if digests := parts(t, got.Dir); len(digests) == 0 || !maps.Equal(digests, parts(t, want.Dir)) {
		t.Error("the flows or prices differ")
	}
	_, err := Verify(t.Context(), got.Dir)
	must(t, err)
}

func TestAnyNumberOfWorkersWritesTheSameBytes(t *testing.T) {
	config := chain(t, 60)
	config.Workers = 1
	want := mustRun(t, config)
	for _, workers := range []int{2, 3, 16} {
		config.Workers, config.Out = workers, filepath.Join(t.TempDir(), "out")
		var steps []int
		config.Progress = func(done, total int) { steps = append(steps, total-done) }
		expectSameRows(t, mustRun(t, config), want)
		if len(steps) != 62 || steps[0] != 61 || steps[61] != 0 {
			t.Errorf("scenarios left at each step: %v", steps)
		}
	}
}

func TestAMemoryBudgetLowersTheWorkers(t *testing.T) {
	config := chain(t, 20)
	config.Workers, config.Memory = 4, 1
	log := capture(&config)
	mustRun(t, config)
	expectLogged(t, log, "workers=1")
	expectLogged(t, log, "may not fit")
}

func TestATimeLimitMarksScenariosAndStillPublishes(t *testing.T) {
	config := chain(t, 4)
	config.TimeLimit = 1 // a nanosecond is over before any solve begins
	for _, scenario := range mustRun(t, config).Scenarios {
		if scenario.Status != "time_limit" || scenario.Optimal() || scenario.Cost != "" {
			t.Errorf("got %+v", scenario)
		}
	}
	_, err := Verify(t.Context(), config.Out)
	must(t, err)
}

func TestAFileSavedDuringTheRunIsNotLost(t *testing.T) {
	config := chain(t, 4)
	notes := filepath.Join(mustRun(t, config).Dir, "notes.txt")
	config.Progress = func(int, int) { _ = os.WriteFile(notes, nil, 0o666) }
	_, err := Run(t.Context(), config)
	expectBadInput(t, err, "notes.txt", "--resume will keep 5")
	must(t, os.Remove(notes))
}

func TestAPanicIsAnErrorAndPublishesNothing(t *testing.T) {
	config := chain(t, 4)
	config.Progress = func(done, _ int) {
		if done == 3 {
			panic("in a worker")
		}
	}
	_, err := Run(t.Context(), config)
	if err == nil || errors.Is(err, ErrBadInput) || errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "in a worker") {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(config.Out); err == nil {
		t.Error("a result was published")
	}
}
