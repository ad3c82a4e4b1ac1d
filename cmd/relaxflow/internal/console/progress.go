package console

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	redrawEvery = 100 * time.Millisecond
	// logEvery shows in a log file that a long run is alive, without filling it.
	logEvery = 30 * time.Second
)

type progress struct {
	started bool
	bar     *progressbar.ProgressBar // nil off a terminal
	shown   time.Time
}

// Progress draws a bar on a terminal, and elsewhere logs a line now and then.
func (c *Console) Progress(done, total int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	p := &c.progress
	switch {
	case c.quiet || done == total:
		p.clear()
	case !p.started:
		p.started, p.shown = true, time.Now()
		if c.json == nil && isTerminal(c.Stderr) {
			p.bar = newBar(c.Stderr, done, total)
		}
	case p.bar != nil && time.Since(p.shown) >= redrawEvery:
		p.shown = time.Now()
		_ = p.bar.Set(done) // a bar that cannot be drawn is no reason to stop
	case p.bar == nil && time.Since(p.shown) >= logEvery:
		p.shown = time.Now()
		record := slog.NewRecord(p.shown, slog.LevelInfo, fmt.Sprintf("solved %d of %d scenarios", done, total), 0)
		record.Add("done", done, "total", total)
		c.emit(record)
	}
}

// clear frees the bar's line; the next step draws it again.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

func newBar(w io.Writer, done, total int) *progressbar.ProgressBar {
	bar := progressbar.NewOptions(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription("solving"),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowCount(),
		progressbar.OptionSetRenderBlankState(true),
	)
	_ = bar.Set(done)
	return bar
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
