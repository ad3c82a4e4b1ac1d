package pipeline

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectBadInput(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !errors.Is(err, ErrBadInput) || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want bad input with %q", err, part)
		}
	}
}

func writeConfig(t *testing.T, text string) string {
	t.Helper()
	dir, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "run.yaml"), []byte(text), 0o666))
	return filepath.Join(dir, "run.yaml")
}

func TestLoadConfig(t *testing.T) {
	elsewhere := t.TempDir()
	file := writeConfig(t, `
arcs: data/*.csv
nodes:
changes: 2024
out: ../results
warm-from: `+elsewhere+`
column: {Cost: "rate = EUR, net", capacity: 007}
delimiter: ";"
format: CSV
balance: best_effort
cold: yes
time_limit: 1m 30s
workers: 3
memory: 1.5 GiB
shard: 2/5
`)
	got, err := LoadConfig(file)
	must(t, err)
	dir := filepath.Dir(file)
	want := Config{
		Arcs: filepath.Join(dir, "data/*.csv"), Changes: filepath.Join(dir, "2024"), Out: filepath.Join(dir, "../results"), WarmFrom: elsewhere,
		Columns: map[string]string{"cost": "rate = EUR, net", "capacity": "007"}, Delimiter: ";", Format: "csv", Balance: "best-effort",
		Cold: true, TimeLimit: 90 * time.Second, Workers: 3, Memory: 3 << 29, Shard: 2, Shards: 5, file: file,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestLoadConfigLocatesEveryProblem(t *testing.T) {
	_, err := LoadConfig(writeConfig(t, "arcs: [a, b]\nscenario: []\nTime Limit: 1s\nwarm_from: a\nwarm-from: b\ncold: perhaps\nzzz: 1\ncolumn: {cost: [x]}\n"))
	expectBadInput(t, err, "run.yaml line 1: arcs: takes one value", `line 2: unknown key "scenario"; did you mean "scenarios"?`,
		`line 3: unknown key "Time Limit"; did you mean "time_limit"?`, `line 5: key "warm-from" repeats line 4`,
		`line 6: cold: "perhaps"`, `line 7: unknown key "zzz"; the keys are`, "line 8: column: takes a mapping")
	_, err = LoadConfig(writeConfig(t, "from,to,cost\na,b,1\n"))
	expectBadInput(t, err, "line 1: a config is keys and values")
	_, err = LoadConfig(t.TempDir())
	expectBadInput(t, err, "")
}

func TestConfigPathsFollowALinkedFolder(t *testing.T) {
	file, link := writeConfig(t, "arcs: ../arcs.csv"), filepath.Join(t.TempDir(), "deep", "link")
	must(t, os.Mkdir(filepath.Dir(link), 0o777))
	if err := os.Symlink(filepath.Dir(file), link); err != nil {
		t.Skip(err)
	}
	config, err := LoadConfig(filepath.Join(link, "run.yaml"))
	if want := filepath.Join(file, "../../arcs.csv"); err != nil || config.Arcs != want {
		t.Errorf("got %s, %v; want %s", config.Arcs, err, want)
	}
}

func TestSetRefusesBadValues(t *testing.T) {
	for key, values := range map[string][]string{
		"workers":    {"", "0", "-1", "1.5", "99999999999999999999"},
		"time-limit": {"", "30", "-1s", "9999999h"},
		"memory":     {"", "512", "GiB", "-1G", "8 parsecs", "99999999999T", "1.2.3G"},
		"shard":      {"", "1", "1/0", "-1/2", "2/2", "0/1/2", "0/9999999"},
		"column":     {"cost", "=x", "cost="},
		"algorithm":  {"", "fast"},
		"nonsense":   {"1"},
	} {
		for _, value := range values {
			if err := new(Config).Set(key, value); !errors.Is(err, ErrBadInput) {
				t.Errorf("%s %q: got %v", key, value, err)
			}
		}
	}
}

func TestSetColumnLeavesCopiesAlone(t *testing.T) {
	original := Config{Columns: map[string]string{"cost": "rate"}}
	copied := original
	must(t, copied.Set("column", "cost=price"))
	if original.Columns["cost"] != "rate" || copied.Columns["cost"] != "price" {
		t.Errorf("got %v and %v", original.Columns, copied.Columns)
	}
}

func TestRunChecksFieldsSetDirectly(t *testing.T) {
	_, err := Run(t.Context(), Config{Format: "xml", Shard: 1, Workers: -1})
	expectBadInput(t, err, "--format", "--shard", "negative")
}
