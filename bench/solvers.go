package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/internal/generate"
)

// solveBudget is the seconds within which a single solve is repeated.
const solveBudget = 0.25

// answer is one solver's result for one scenario.
type answer struct {
	scenario, status, cost, method string
	seconds                        float64
}

func solveSeconds(a answer) float64 { return a.seconds }

func agree(name string, a, b answer) {
	if a.status != b.status || a.status == "optimal" && a.cost != b.cost {
		check(fmt.Errorf("%s: %s says %s %s, but %s says %s %s", name, a.method, a.status, a.cost, b.method, b.status, b.cost))
	}
}

// run is a whole run of relaxflow.
type run struct {
	usage
	answers     []answer // the base first
	outputBytes float64
}

func wallSeconds(r run) float64 { return r.seconds }

// run runs the generated problem in dir.
func (l *lab) run(dir string, flags ...string) run {
	out := filepath.Join(l.scratch, "out")
	defer os.RemoveAll(out)
	r := run{usage: l.runInto(out, dir, flags...)}
	summary := must(formats.Read(l.ctx, filepath.Join(out, "summary.parquet"), formats.ReadOptions{Verbatim: true}))
	for row, seconds := range must(summary.Column("solve_seconds").Floats()) {
		cell := func(column string) string { return summary.Column(column).Text(row) }
		r.answers = append(r.answers, answer{cell("scenario"), cell("status"), cell("primal_cost_exact"), cell("algorithm"), seconds})
	}
	check(filepath.WalkDir(out, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			r.outputBytes += float64(must(entry.Info()).Size())
		}
		return err
	}))
	return r
}

func (l *lab) runInto(out, dir string, flags ...string) usage {
	command := []string{l.relaxflow(), "run", "--quiet", "--config", filepath.Join(dir, generate.ConfigFile), "--out", out}
	return l.execute(nil, append(command, flags...)...)
}

// solve times relaxflow on a problem without scenarios.
func (l *lab) solve(dir string, flags ...string) answer {
	flags = append([]string{"--workers=1", "--detail=summary", "--no-report"}, flags...)
	return fastest(solveBudget, func() answer { return l.run(dir, flags...).answers[0] }, solveSeconds)
}

// fasterLEMON times both of LEMON's solvers. The second is stopped once it has lost.
func (l *lab) fasterLEMON(dir string) answer {
	l.buildLEMON()
	began := time.Now()
	scaling := must(l.tryLEMON(l.ctx, "cost-scaling", dir))
	ctx, cancel := context.WithTimeout(l.ctx, time.Since(began)*11/10+time.Second/4)
	defer cancel()
	simplex, err := l.tryLEMON(ctx, "simplex", dir)
	best := scaling
	if err == nil || ctx.Err() == nil {
		check(err)
		agree(dir, scaling, simplex)
		if simplex.seconds < best.seconds {
			best = simplex
		}
	}
	if best.seconds < solveBudget {
		if again := l.solveLEMON(best.method, dir); again.seconds < best.seconds {
			best = again
		}
	}
	return best
}

func (l *lab) solveLEMON(method, dir string) answer {
	return fastest(solveBudget, func() answer { return must(l.tryLEMON(l.ctx, method, dir)) }, solveSeconds)
}

func (l *lab) tryLEMON(ctx context.Context, method, dir string) (answer, error) {
	a := answer{method: method}
	text, err := exec.CommandContext(ctx, l.lemon, method, filepath.Join(dir, "arcs.min")).Output()
	if err != nil {
		return a, fmt.Errorf("LEMON's %s on %s: %w", method, dir, err)
	}
	_, err = fmt.Sscan(string(text), &a.status, &a.cost, &a.seconds)
	return a, err
}

func (l *lab) buildLEMON() {
	if l.lemon == "" {
		l.lemon = filepath.Join(l.scratch, "lemon")
		l.execute(nil, "g++", "-O3", "-march=native", "-DNDEBUG", "-w", "-o", l.lemon, filepath.Join(l.root, "bench", "peers", "lemon.cc"), "-llemon")
	}
}
