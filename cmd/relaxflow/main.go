// Relaxflow solves a minimum-cost flow network and its what-if scenarios, and
// writes proved results as tables. See "relaxflow --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

const (
	exitOptimal    = 0
	exitFailed     = 1
	exitBadInput   = 2
	exitNotOptimal = 3
)

// stopGrace is how long a signalled command has to tidy up. Leaving sooner is
// as safe as a kill, which every run is built to survive.
const stopGrace = 900 * time.Millisecond

var errNotOptimal = errors.New("not optimal")

type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed log pipe must not end a night's work
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := execute(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// execute runs one command line and returns its exit code.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	terminal := console.New(stdout, stderr)
	done := make(chan error, 1)
	go func() {
		// Go's own exit code for a panic is 2, which here blames the input.
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
			}
		}()
		done <- runApp(ctx, args, terminal)
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(stopGrace):
			err = fmt.Errorf("stopped: %w", context.Cause(ctx))
		}
	}
	if err != nil {
		terminal.Fail(err)
	}
	return exitCode(err)
}

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitOptimal
	case errors.Is(err, errNotOptimal):
		return exitNotOptimal
	case errors.Is(err, pipeline.ErrBadInput), errors.As(err, new(usageError)):
		return exitBadInput
	default:
		return exitFailed
	}
}
