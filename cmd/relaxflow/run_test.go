package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/internal/generate"
)

func TestEveryInputFormatGivesTheSameCosts(t *testing.T) {
	t.Parallel()
	var want string
	for _, format := range generate.Formats {
		out := filepath.Join(t.TempDir(), "out")
		var stdout strings.Builder
		command := exec.Command("relaxflow", "run", "--config", writeChain(t, 1, 5, format), "--out", out)
		command.Stdout = &stdout
		must(t, command.Run())
		relaxflow(t, 0, "verify", out)
		if want == "" {
			want = stdout.String()
			expectText(t, want, "scenario", "base", "optimal")
		} else if stdout.String() != want {
			t.Errorf("from %s:\n%s\nwant:\n%s", format, &stdout, want)
		}
	}
}

func TestEveryOutputFormatAndDetailVerifiesAndMerges(t *testing.T) {
	t.Parallel()
	config := writeChain(t, 2, 12, "csv")
	for _, format := range []string{"parquet", "arrow", "csv"} {
		for _, detail := range []string{"full", "changes", "summary"} {
			t.Run(format+"/"+detail, func(t *testing.T) {
				dir := t.TempDir()
				run := func(name string, flags ...string) string {
					out := filepath.Join(dir, name)
					relaxflow(t, 0, append([]string{"run", "--config", config, "--format", format, "--detail", detail, "--out", out}, flags...)...)
					return out
				}
				whole, merged := run("whole"), filepath.Join(dir, "merged")
				relaxflow(t, 0, "merge", run("1", "--shard", "1/2"), run("0", "--shard", "0/2"), "--out", merged)
				expectSameResult(t, merged, whole)
				if _, err := os.Stat(filepath.Join(whole, "summary."+format)); err != nil {
					t.Error(err)
				}
				if parts, _ := filepath.Glob(filepath.Join(whole, "flows", "part-*."+format)); (len(parts) == 0) != (detail == "summary") {
					t.Errorf("flow parts: %q", parts)
				}
				if format == "csv" && summary(t, merged) != summary(t, whole) {
					t.Errorf("merged summary:\n%s\nwant:\n%s", summary(t, merged), summary(t, whole))
				}
			})
		}
	}
}

func TestJSONLogsAreOneObjectALine(t *testing.T) {
	t.Parallel()
	config, out := writeChain(t, 3, 3, "csv"), filepath.Join(t.TempDir(), "out")
	for code, flags := range map[int][]string{0: nil, 2: {"--nodes", "absent.csv"}} {
		output := relaxflow(t, code, append([]string{"run", "--log-format", "json", "--config", config, "--out", out}, flags...)...)
		var last struct {
			Level, Msg string
			Optimal    int
		}
		for line := range strings.Lines(output) {
			if err := json.Unmarshal([]byte(line), &last); err != nil || last.Level == "" || last.Msg == "" {
				t.Fatalf("line %q: %v", line, err)
			}
		}
		if code == 0 && last.Optimal != 4 || code != 0 && last.Level != "ERROR" {
			t.Errorf("exit %d ends with %+v", code, last)
		}
	}
}

func TestInstalledCommandRunsTheExampleFromAnotherFolder(t *testing.T) {
	t.Parallel()
	bin, elsewhere := t.TempDir(), t.TempDir()
	install := exec.Command("go", "install", ".")
	install.Env = append(os.Environ(), "GOBIN="+bin)
	expectExit(t, 0, install)
	config, err := filepath.Abs("../../configs/example.yaml")
	must(t, err)
	for _, args := range [][]string{{"run", "--config", config, "--out", "here"}, {"verify", "here"}} {
		command := exec.Command(filepath.Join(bin, "relaxflow"), args...)
		command.Dir = elsewhere
		expectExit(t, 0, command)
	}
	expectOnly(t, elsewhere, "here")
}
