package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/relaxflow/relaxflow/internal/generate"
)

// TestMain puts this binary on PATH as relaxflow, so that tests drive the real
// command in a process of its own.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"relaxflow": mainWithHold}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARG... runs relaxflow and checks its exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if code := codeOf(ts.Exec("relaxflow", args[1:]...)); strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
			// replace FILE OLD NEW edits a file, which must hold OLD.
			"replace": func(ts *testscript.TestScript, _ bool, args []string) {
				text := ts.ReadFile(args[0])
				if !strings.Contains(text, args[1]) {
					ts.Fatalf("%s does not hold %q:\n%s", args[0], args[1], text)
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o666))
			},
		},
	})
}

func codeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -2 // -1 is death by a signal
	}
	return 0
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectExit runs a command to its end and returns all that it printed.
func expectExit(t *testing.T, want int, command *exec.Cmd) string {
	t.Helper()
	output, err := command.CombinedOutput()
	if codeOf(err) != want {
		t.Fatalf("%s: exit code %d, want %d (%v)\n%s", command, codeOf(err), want, err, output)
	}
	return string(output)
}

func relaxflow(t *testing.T, want int, args ...string) string {
	t.Helper()
	return expectExit(t, want, exec.Command("relaxflow", args...))
}

// writeChain writes a supply chain of about 1,000 arcs and returns its config.
func writeChain(t *testing.T, seed uint64, scenarios int, format string) string {
	t.Helper()
	dir := t.TempDir()
	network := generate.Chain{Plants: 3, Depots: 6, Stores: 60, Days: 4}.Build(seed).WithLocalScenarios(seed, scenarios)
	must(t, network.Write(context.Background(), dir, format))
	return filepath.Join(dir, generate.ConfigFile)
}

// tables digests the files of a result that must repeat byte for byte: all but
// those that record timings. Every name counts.
func tables(t *testing.T, dir string) map[string][sha256.Size]byte {
	t.Helper()
	digests := map[string][sha256.Size]byte{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		var content []byte
		if strings.Contains(name, "/") || strings.HasPrefix(name, "diagnosis.") {
			content, err = os.ReadFile(filepath.Join(dir, name))
		}
		digests[name] = sha256.Sum256(content)
		return err
	}))
	return digests
}

func expectSameResult(t *testing.T, got, want string) {
	t.Helper()
	if a, b := tables(t, got), tables(t, want); !maps.Equal(a, b) {
		for name := range b {
			if a[name] == b[name] {
				delete(a, name)
			} else {
				a[name] = b[name]
			}
		}
		t.Fatalf("%s and %s differ in %v", got, want, slices.Sorted(maps.Keys(a)))
	}
	relaxflow(t, 0, "verify", got)
}

// summary returns a CSV summary without its timings.
func summary(t *testing.T, dir string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "summary.csv"))
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	must(t, err)
	seconds := slices.Index(rows[0], "solve_seconds")
	for _, row := range rows {
		row[seconds] = ""
	}
	return fmt.Sprintf("%q", rows)
}

func expectOnly(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if !slices.Equal(names, want) {
		t.Fatalf("%s holds %q, want %q", dir, names, want)
	}
}

func expectText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Fatalf("no %q in:\n%s", part, text)
		}
	}
}
