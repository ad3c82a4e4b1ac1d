// Package console is all that the command prints: messages and progress on
// stderr, and answers on stdout. It never uses colour, and text from users'
// files cannot steer a terminal through it.
package console

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// A Console is safe for concurrent use.
type Console struct {
	Stdout, Stderr io.Writer

	mu       sync.Mutex
	quiet    bool
	json     *slog.Logger  // nil when messages are text
	held     []slog.Record // warnings that quiet shows only after a failure
	progress progress
}

// New returns a console that prints text.
func New(stdout, stderr io.Writer) *Console { return &Console{Stdout: stdout, Stderr: stderr} }

// Configure chooses what is printed from now on.
func (c *Console) Configure(quiet, json bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.quiet = quiet; json {
		c.json = slog.New(slog.NewJSONHandler(c.Stderr, nil))
	}
}

// Logger returns a logger that prints here. As text, a record is its message
// alone; its attributes repeat the message's facts for JSON.
func (c *Console) Logger() *slog.Logger { return slog.New(handler{c}) }

// Fail prints why the command did not succeed, after any warnings held back.
func (c *Console) Fail(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, warning := range c.held {
		c.emit(warning)
	}
	c.progress.clear()
	if c.json != nil {
		c.json.Error(err.Error())
		return
	}
	fmt.Fprintf(c.Stderr, "relaxflow: %s\n", lines(err.Error(), "\n  "))
}

// Print writes a command's answer to stdout.
func (c *Console) Print(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.progress.clear(); !c.quiet && text != "" {
		fmt.Fprintln(c.Stdout, lines(strings.TrimRight(text, "\n"), "\n"))
	}
}

func (c *Console) emit(record slog.Record) {
	c.progress.clear()
	switch {
	case c.json != nil:
		_ = c.json.Handler().Handle(context.Background(), record) // nowhere is left to report to
	case record.Level >= slog.LevelWarn:
		fmt.Fprintf(c.Stderr, "warning: %s\n", lines(record.Message, "\n  "))
	case record.Level >= slog.LevelInfo:
		fmt.Fprintln(c.Stderr, Line(record.Message))
	}
}

type handler struct{ *Console }

func (h handler) Enabled(context.Context, slog.Level) bool { return true }
func (h handler) WithAttrs([]slog.Attr) slog.Handler       { return h }
func (h handler) WithGroup(string) slog.Handler            { return h }

func (h handler) Handle(_ context.Context, record slog.Record) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.quiet || record.Level >= slog.LevelError {
		h.emit(record)
	} else if record.Level >= slog.LevelWarn {
		h.held = append(h.held, record.Clone())
	}
	return nil
}

// Line spells out the characters of text that would break the line, move the
// cursor or turn the reading direction.
func Line(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func lines(text, separator string) string {
	each := strings.Split(text, "\n")
	for i := range each {
		each[i] = Line(strings.ReplaceAll(each[i], "\t", "  "))
	}
	return strings.Join(each, separator)
}
