package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/relaxflow/relaxflow/internal/generate"
)

const arcsPerNode = 16

// sized is a random transshipment problem, with numbers or text for names.
func sized(arcs int, names string) problem {
	return problem{fmt.Sprintf("size/%s-%s", millions(arcs), names), func(seed uint64) *generate.Network {
		n := generate.Transshipment(arcs/arcsPerNode, arcs).Build(seed)
		if names == "text" {
			for v := range n.Supply {
				n.Names = append(n.Names, fmt.Sprint("site-", v))
			}
		}
		return n
	}}
}

func (l *lab) scale() {
	row := l.table("problem", "nodes", "whole run, s", "solver, s", "peak, MB", "output, MB")
	for _, arcs := range l.scaleArcs {
		if p := sized(arcs, "numbers"); l.only.MatchString(p.name) {
			r := l.run(l.folder(p, "parquet"))
			if r.answers[0].status != "optimal" {
				check(fmt.Errorf("%s is %s", p.name, r.answers[0].status))
			}
			row(p.name, fmt.Sprint(arcs/arcsPerNode), figure(r.seconds), figure(r.answers[0].seconds), figure(r.peakBytes/1e6), figure(r.outputBytes/1e6))
		}
	}
}

// load times the whole validate command, but only DuckDB's CREATE TABLE.
func (l *lab) load() {
	const budget = 1.5 // seconds
	row := l.table("arcs file", "size, MB", "ours, s", "DuckDB, s", "ours ÷ DuckDB", "ours, ns an arc", "peak, MB")
	for i, arcs := range l.loadArcs {
		for _, names := range []string{"numbers", "text"} {
			for _, format := range []string{"csv", "parquet"} {
				p := sized(arcs, names)
				name := p.name + "." + format
				if i > 0 && names == "text" || !l.only.MatchString(name) { // one kind shows the growth
					continue
				}
				file := filepath.Join(l.folder(p, format), "arcs."+format)
				ours := fastest(budget, func() usage {
					return l.execute([]string{"GOMAXPROCS=1"}, l.relaxflow(), "validate", "--arcs", file)
				}, func(u usage) float64 { return u.seconds })
				theirs := fastest(budget, func() float64 { return l.loadDuckDB(file, arcs) }, func(s float64) float64 { return s })
				row(name, figure(float64(must(os.Stat(file)).Size())/1e6), figure(ours.seconds), figure(theirs), times(ours.seconds/theirs),
					figure(1e9*ours.seconds/float64(arcs)), figure(ours.peakBytes/1e6))
			}
		}
	}
}

func (l *lab) loadDuckDB(file string, arcs int) (seconds float64) {
	interop := filepath.Join(l.root, "testdata", "interop")
	modules := filepath.Join(interop, "node_modules")
	if _, err := os.Stat(modules); err != nil {
		l.execute(nil, "npm", "ci", "--prefix", interop)
	}
	var rows int
	must(fmt.Sscan(l.execute([]string{"NODE_PATH=" + modules}, "node", filepath.Join(l.root, "bench", "peers", "duckdb.cjs"), file).stdout, &rows, &seconds))
	if rows != arcs {
		check(fmt.Errorf("DuckDB found %d rows in %s, not %d", rows, file, arcs))
	}
	return seconds
}
