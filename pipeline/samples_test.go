package pipeline

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/pipeline/internal/journal"
	"github.com/relaxflow/relaxflow/stages"
)

// sample is a path among the results that an earlier build wrote.
func sample(name string) string { return filepath.Join("..", "testdata", "results", "v1", name) }

func expectSampleOptima(t *testing.T, result *Result) {
	t.Helper()
	var got []string
	for _, s := range result.Scenarios {
		got = append(got, s.Status+" "+s.Cost)
	}
	want := []string{"optimal 502.875", "optimal 532.875", "optimal 607.875", "optimal 1362.5", "infeasible ", "optimal 522.875"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	_, err := Verify(t.Context(), result.Dir)
	must(t, err)
}

func TestVersion1ResultsVerifyAndGiveAStart(t *testing.T) {
	for _, name := range []string{"parquet", "csv-changes", "arrow-changes", "shard-0"} {
		t.Run(name, func(t *testing.T) {
			_, err := Verify(t.Context(), sample(name))
			must(t, err)
			config, err := LoadConfig(sample("source/config.yaml"))
			must(t, err)
			config.Out, config.WarmFrom, config.Format = filepath.Join(t.TempDir(), "out"), sample(name), "csv"
			result := mustRun(t, config)
			expectSampleOptima(t, result)
			summary, err := os.ReadFile(filepath.Join(result.Dir, "summary.csv"))
			must(t, err)
			if len(result.Warnings) > 0 || !strings.Contains(string(summary), "warm-from") {
				t.Errorf("the sample was not used: %q\n%s", result.Warnings, summary)
			}
		})
	}
}

func TestShardsOfAnEarlierBuildMerge(t *testing.T) {
	s, err := openShard(sample("shard-0"))
	must(t, err)
	if s.header.Version == Version() {
		t.Fatal("the sample is not from another build")
	}
	result, err := Merge(t.Context(), Config{Out: filepath.Join(t.TempDir(), "out")}, sample("shard-1"), sample("shard-0"))
	must(t, err)
	expectSampleOptima(t, result)
}

// A key that is renamed or dropped would leave a gap in a merged summary or report, with no error.
func TestEveryKeyOfAVersion1JournalIsStillRead(t *testing.T) {
	decode := func(line json.RawMessage, into any) {
		decoder := json.NewDecoder(bytes.NewReader(line))
		decoder.DisallowUnknownFields()
		must(t, decoder.Decode(into))
	}
	for _, name := range []string{"shard-0", "shard-1"} {
		first, records, err := journal.Read[json.RawMessage, json.RawMessage](filepath.Join(sample(name), shardJournal))
		must(t, err)
		decode(first, new(header))
		for _, record := range records {
			decode(record, new(stages.Record))
		}
	}
}

func TestShardsOfALaterFormatAreRefused(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, manifestName), []byte(`{"tool": "relaxflow", "format_version": 99}`), 0o666))
	_, err := Merge(t.Context(), Config{Out: filepath.Join(t.TempDir(), "out")}, sample("shard-0"), dir)
	if !errors.Is(err, ErrBadInput) || !strings.Contains(err.Error(), "needs a newer relaxflow") {
		t.Errorf("got %v", err)
	}
}
