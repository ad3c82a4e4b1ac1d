package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// usage is what a finished process printed and took.
type usage struct {
	stdout              string
	seconds, cpuSeconds float64
	peakBytes           float64
}

func (l *lab) execute(env []string, command ...string) usage {
	const notAllOptimal = 3 // relaxflow's exit code: statuses are compared elsewhere
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(l.ctx, command[0], command[1:]...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), env...), &stdout, &stderr
	began := time.Now()
	check(cmd.Start())
	done, peak := make(chan struct{}), make(chan float64)
	go func() { peak <- watchMemory(cmd.Process.Pid, done) }()
	err := cmd.Wait()
	seconds := time.Since(began).Seconds()
	close(done)
	u := usage{stdout.String(), seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), <-peak}
	if err != nil && (command[0] != l.relaxflow() || cmd.ProcessState.ExitCode() != notAllOptimal) {
		check(errors.Join(l.ctx.Err(), fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, stderr.String())))
	}
	return u
}

// watchMemory polls a process's high-water mark. The figure that wait returns
// will not do: it includes this process's own memory at the time of the fork.
func watchMemory(pid int, done <-chan struct{}) (bytes float64) {
	for tick := time.Tick(20 * time.Millisecond); ; {
		select {
		case <-done:
			return bytes
		case <-tick:
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			_, mark, _ := strings.Cut(string(status), "VmHWM:")
			var kibibytes float64
			if _, err := fmt.Sscan(mark, &kibibytes); err == nil {
				bytes = 1024 * kibibytes
			}
		}
	}
}

// fastest repeats a measurement, up to five times, until the budget in seconds is spent.
func fastest[T any](budget float64, measure func() T, seconds func(T) float64) T {
	began := time.Now()
	best := measure()
	for try := 1; try < 5 && time.Since(began).Seconds() < budget; try++ {
		if next := measure(); seconds(next) < seconds(best) {
			best = next
		}
	}
	return best
}
