// Command bench measures the figures of docs/performance.md and prints them as
// Markdown tables. Run it from the repository, on an otherwise idle Linux machine:
//
//	go run ./bench [-seed N] [-only REGEXP] [SECTION...]
//
// -help lists the sections. It drives the real command. The cold and sweeps
// sections need g++ and Debian's liblemon-dev; load needs npm, for DuckDB.
// A wrong answer ends the run.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/relaxflow/relaxflow/internal/generate"
)

type section struct {
	name, about string
	run         func(*lab)
}

var sections = []section{
	{"cold", "Cold solves on one thread, against the faster of LEMON's two solvers", (*lab).cold},
	{"paper", "The 1990 comparison, in seconds", (*lab).paper},
	{"scale", "Whole runs by size, Parquet to Parquet", (*lab).scale},
	{"sweeps", "Scenarios, against solving each afresh", (*lab).sweeps},
	{"starts", "Solver time with --warm-from, as a multiple of a cold solve's", (*lab).starts},
	{"many", "Memory, time and output by number of scenarios", (*lab).many},
	{"sizing", "What a run on a million arcs costs", (*lab).sizing},
	{"report", "What the report adds to a large run", (*lab).report},
	{"load", "Reading, validating and densifying on one thread, against DuckDB's load", (*lab).load},
}

// suite sets the sizes, so that a test can run every section on small problems.
type suite struct {
	families            map[string][]generate.Problem
	scaleArcs, loadArcs []int
	manyNetwork         generate.Problem
	manyScenarios       []int
	sizingNetwork       generate.Problem
	sizingScenarios     map[string]int // by kind
}

func fullSuite() suite {
	families := generate.Families()
	return suite{
		families:  families,
		scaleArcs: []int{100_000, 1_000_000, 10_000_000}, loadArcs: []int{2_000_000, 20_000_000},
		manyNetwork: families["logistics"][0], manyScenarios: []int{100, 1000, 10_000},
		sizingNetwork:   generate.Problem{Name: "chain-1M", Build: generate.Chain{Plants: 30, Depots: 150, Stores: 3300, Days: 42}.Build},
		sizingScenarios: map[string]int{"local": 150, "broad": 16},
	}
}

func main() {
	l := &lab{suite: fullSuite(), out: os.Stdout, only: regexp.MustCompile("")}
	flag.Uint64Var(&l.seed, "seed", 0, "another seed gives new problems of the same shapes")
	flag.StringVar(&l.cache, "cache", filepath.Join(os.TempDir(), "relaxflow-bench"), "keep generated problems, about 1 GB, in this `folder`")
	flag.Func("only", "measure only rows that match this `regexp`, such as real/, table3/0[1-5] or 50k-local", func(pattern string) (err error) {
		l.only, err = regexp.Compile(pattern)
		return err
	})
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./bench [flags] [section...]")
		for _, s := range sections {
			fmt.Fprintf(os.Stderr, "  %-7s %s\n", s.name, s.about)
		}
		flag.PrintDefaults()
	}
	var chosen []section
	for flag.Parse(); flag.NArg() > 0; _ = flag.CommandLine.Parse(flag.Args()[1:]) { // it exits on an error
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == flag.Arg(0) })
		if i < 0 {
			flag.Usage()
			os.Exit(2)
		}
		chosen = append(chosen, sections[i])
	}
	if chosen == nil {
		chosen = sections
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := l.measure(ctx, chosen)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}
