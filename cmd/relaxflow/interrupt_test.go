//go:build unix

package main

import (
	"bufio"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// waitUntil polls, and fails only long after any healthy run would be there.
func waitUntil(t *testing.T, what string, every time.Duration, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !condition(); time.Sleep(every) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// startHeld starts a run that stands still once it has something to resume.
func startHeld(t *testing.T, out string, args []string) (*exec.Cmd, *strings.Builder) {
	t.Helper()
	command, stderr := exec.CommandContext(t.Context(), "relaxflow", args...), new(strings.Builder)
	command.Stderr, command.Env = stderr, append(os.Environ(), holdVariable+"="+out)
	must(t, command.Start())
	waitUntil(t, "a batch is finished", time.Millisecond, func() bool { return hasFinishedWork(out) })
	return command, stderr
}

func TestSignalsLeaveResumableWorkAndNoLock(t *testing.T) {
	t.Parallel()
	flags := []string{"run", "--config", writeChain(t, 4, 60, "csv"), "--workers", "1", "--out"}
	want := filepath.Join(t.TempDir(), "want")
	relaxflow(t, 0, append(flags, want)...)
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 1, syscall.SIGTERM: 1, syscall.SIGKILL: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			parent := t.TempDir()
			out := filepath.Join(parent, "out")
			args := slices.Concat(flags, []string{out, "--resume"})
			command, stderr := startHeld(t, out, args)
			expectText(t, relaxflow(t, 1, args...), "another run is writing it", "process ")

			must(t, command.Process.Signal(signal))
			if got := codeOf(command.Wait()); got != code {
				t.Fatalf("exit code %d, want %d\n%s", got, code, stderr)
			}
			if signal != syscall.SIGKILL {
				expectText(t, stderr.String(), "stopped: "+signal.String())
			}
			expectOnly(t, parent, ".out.relaxflow")

			expectText(t, relaxflow(t, 0, args...), "resuming: keeping")
			expectSameResult(t, out, want)
			expectOnly(t, parent, "out")
		})
	}
}

// killDuring kills a command some time into one of its stages, which it follows
// by their log lines, so that short stages are hit as often as long ones. With
// no such stage the command runs to its end. It returns the stages' lengths.
func killDuring(t *testing.T, args []string, stage int, delay time.Duration) (lengths []time.Duration) {
	t.Helper()
	command := exec.Command("relaxflow", append(args, "--log-format", "json")...)
	stderr, err := command.StderrPipe()
	must(t, err)
	must(t, command.Start())
	lines := bufio.NewScanner(stderr)
	for start := time.Now(); len(lengths) != stage && lines.Scan(); {
		if strings.Contains(lines.Text(), `"stage":`) {
			lengths, start = append(lengths, time.Since(start)), time.Now()
		}
	}
	if len(lengths) == stage {
		time.Sleep(delay)
		_ = command.Process.Kill() // it may have finished
	}
	if code := codeOf(command.Wait()); code != 0 && code != -1 {
		t.Fatalf("%s: exit code %d after %s", command, code, lines.Text())
	}
	return lengths
}

func TestAKillLeavesOneWholeResult(t *testing.T) {
	t.Parallel()
	scratch := t.TempDir()
	var runs, merges [2][]string
	var results [2]string
	for night := range results {
		runs[night] = []string{"run", "--config", writeChain(t, uint64(night), 20+10*night, "csv"), "--resume"}
		results[night] = filepath.Join(scratch, string(rune('a'+night)))
		relaxflow(t, 0, append(runs[night], "--out", results[night])...)
		merges[night] = []string{"merge", results[night] + "0", results[night] + "1"}
		relaxflow(t, 0, append(runs[night], "--out", merges[night][1], "--shard", "0/2")...)
		relaxflow(t, 0, append(runs[night], "--out", merges[night][2], "--shard", "1/2")...)
	}
	t.Run("run", func(t *testing.T) { killRepeatedly(t, runs, results, 60) })
	t.Run("merge", func(t *testing.T) { killRepeatedly(t, merges, results, 20) })
}

// killRepeatedly keeps trying to replace one night's result by the other's.
func killRepeatedly(t *testing.T, commands [2][]string, results [2]string, kills int) {
	parent := t.TempDir()
	out := filepath.Join(parent, "out")
	lengths := killDuring(t, append(commands[0], "--out", out), -1, 0)
	random, current := rand.New(rand.NewPCG(6, 0)), 0
	for kill := range kills {
		stage := kill % len(lengths)
		killDuring(t, append(commands[1-current], "--out", out), stage, time.Duration(random.Float64()*float64(lengths[stage])))
		if !maps.Equal(tables(t, out), tables(t, results[current])) {
			current = 1 - current
		}
		expectSameResult(t, out, results[current])
		if seen, _ := filepath.Glob(filepath.Join(parent, "*", "flows")); len(seen) != 1 {
			t.Fatalf("a glob over results meets %q", seen)
		}
	}
	relaxflow(t, 0, append(commands[1-current], "--out", out)...)
	expectSameResult(t, out, results[1-current])
	expectOnly(t, parent, "out")
}

func TestAFailedWriteKeepsTheEarlierResult(t *testing.T) {
	t.Parallel()
	parent, earlier := t.TempDir(), filepath.Join(t.TempDir(), "earlier")
	out := filepath.Join(parent, "out")
	first, second := writeChain(t, 1, 2, "csv"), writeChain(t, 2, 40, "csv")
	relaxflow(t, 0, "run", "--config", first, "--out", earlier)
	relaxflow(t, 0, "run", "--config", first, "--out", out)
	for _, blocks := range []string{"0", "1", "8", "40"} {
		limited := exec.Command("sh", "-c", `ulimit -f "$0" && exec relaxflow "$@"`, blocks, "run", "--config", second, "--out", out)
		expectText(t, expectExit(t, 1, limited), "file too large")
		expectSameResult(t, out, earlier)
	}
	relaxflow(t, 0, "run", "--config", second, "--out", out)
	expectOnly(t, parent, "out")
}

func TestAClosedPipeDoesNotEndARun(t *testing.T) {
	t.Parallel()
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	defer writer.Close()
	out := filepath.Join(t.TempDir(), "out")
	command := exec.Command("relaxflow", "run", "--config", writeChain(t, 1, 2, "csv"), "--out", out)
	command.Stdout, command.Stderr = writer, writer
	must(t, command.Run())
	relaxflow(t, 0, "verify", out)
}
