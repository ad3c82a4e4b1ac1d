package stages_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages"
)

var toyModels = flag.Int("models", 128, "random models to compare with the oracle, of 50 scenarios each")

func verdictOf(o stages.Outcome, balance string) string {
	switch {
	case o.Status != "optimal":
		return o.Status
	case balance == "best-effort":
		return o.PrimalCost + " with unmet " + o.Unmet
	}
	return o.PrimalCost
}

// brokenSentence finds a missing name, an amount that cannot be one, an unprinted mark or a second sentence.
var brokenSentence = regexp.MustCompile(` ,|  | $|(^|[^0-9])0 units|-\d+ unit|92233720|\. `)

// matchOracle runs and verifies a study, and compares each scenario with the toy of its name.
func (s study) matchOracle(t *testing.T, toys map[string]toy) map[string]stages.Outcome {
	t.Helper()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%+v", s)
		}
	})
	outcomes := s.run(t).outcomes
	if len(outcomes) != len(toys) {
		t.Errorf("%d scenarios, want %d", len(outcomes), len(toys))
	}
	for name, y := range toys {
		o := outcomes[name]
		if got, want := verdictOf(o, s.balance), y.verdict(s.balance); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
		if (o.Status == "optimal") != (o.Message == "") || brokenSentence.MatchString(o.Message) {
			t.Errorf("%s is %s with the message %q", name, o.Status, o.Message)
		}
	}
	return outcomes
}

func TestScenarioColumnsMatchTheOracle(t *testing.T) {
	for seed := range *toyModels {
		maker := newToyMaker(seed)
		s, toys := maker.tables(8)
		s.workers, s.settings = 2, stages.Settings{Format: allFormats[seed%3], Detail: []string{"full", "changes"}[maker.IntN(2)]}
		t.Run(strconv.Itoa(seed), func(t *testing.T) { s.matchOracle(t, toys) })
	}
}

func TestPricesFollowTheStatedRule(t *testing.T) {
	for seed := range *toyModels / 2 {
		s, toys := newToyMaker(seed).study(15)
		s.balance = []string{"exact", "surplus"}[seed/16%2]
		f := s.run(t)
		got := map[string][]string{}
		for _, row := range f.rows("prices", "", "scenario", "node", "price", "throughput_price") {
			name, cells, _ := strings.Cut(row, " ")
			got[name] = append(got[name], cells)
		}
		for name, y := range toys {
			if f.outcomes[name].Status != "optimal" {
				continue
			}
			if want := y.prices(s.balance); !slices.Equal(got[name], want) {
				t.Fatalf("seed %d: %s has the prices %q, want %q\n%+v", seed, name, got[name], want, s)
			}
		}
	}
}

// Every feature of the model at once, in chains of changes, through every status, format, detail and algorithm.
func TestChainsOfChangesMatchTheOracle(t *testing.T) {
	transitions := map[string]int{}
	for seed := range *toyModels {
		maker := newToyMaker(seed)
		s, toys := maker.study(49)
		s.workers, s.settings = 1+maker.IntN(3), stages.Settings{
			Format:    allFormats[maker.IntN(3)],
			Detail:    []string{"full", "changes"}[maker.IntN(2)],
			Algorithm: []string{"auto", "auto", "auto", "auto", "relax", "ssp", "relax-ssp", "simplex"}[maker.IntN(8)],
			Cold:      maker.IntN(8) == 0,
		}
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			outcomes := s.matchOracle(t, toys)
			for _, o := range outcomes {
				if start, warm := outcomes[o.WarmStart]; warm {
					transitions[start.Status+" to "+o.Status]++
				}
			}
		})
	}
	if len(transitions) != 9 && !strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
		t.Errorf("the chains should pass from every status to every other, but made only %v", transitions)
	}
}

func partDigests(records []*stages.Record) map[string]string {
	digests := map[string]string{}
	for _, record := range records {
		for _, file := range record.Files {
			digests[file.Path] = file.SHA256
		}
	}
	return digests
}

// tiedGrid has many equally cheap plans, so any difference in the chain of starts would show.
func tiedGrid(side int) study {
	s := study{arcs: "from,to,cost,capacity,lane\n", nodes: fmt.Sprintf("node,supply\n0,9\n%d,-9\n", side*side-1)}
	for node := range side * side {
		if node%side < side-1 {
			s.arcs += fmt.Sprintf("%d,%d,1,7,east%d\n", node, node+1, node%3)
		}
		if node+side < side*side {
			s.arcs += fmt.Sprintf("%d,%d,1,7,south%d\n", node, node+side, node%2)
		}
	}
	s.changes = "scenario,parent,arc,field,value\n"
	for i := range 60 {
		parent := "base"
		if i%4 != 0 {
			parent = fmt.Sprint("s", i/2)
		}
		s.changes += fmt.Sprintf("s%d,%s,%d,%s,%d\n", i, parent, 1+i*7%(side*side), []string{"cost", "capacity"}[i%2], i%3+i%2*2)
	}
	return s
}

func TestAnyWorkersAndShardsWriteTheSameBytes(t *testing.T) {
	studies := []study{tiedGrid(7), tiedGrid(5), sweptStudy()}
	studies[1].settings = stages.Settings{Detail: "changes", Cold: true}
	for seed := range 16 {
		s, _ := newToyMaker(seed).study(40)
		studies = append(studies, s)
	}
	for i, s := range studies {
		m := s.load(t)
		want := partDigests(s.solve(t, s.plan(t, m), t.TempDir(), everyBatch))
		var base bytes.Buffer
		check(t, s.plan(t, m).SaveBase(t.Context(), &base))
		for _, shards := range []int{1, 3} {
			s.workers = 5 - shards
			dir := t.TempDir()
			var records []*stages.Record
			for shard := range shards {
				plan := s.plan(t, m)
				if shard%2 == 0 && shards > 1 {
					check(t, plan.LoadBase(bytes.NewReader(base.Bytes())))
				}
				records = append(records, s.solve(t, plan, dir, func(batch int) bool { return batch%shards == shard })...)
			}
			if !maps.Equal(partDigests(records), want) {
				t.Errorf("study %d: %d workers in %d shards wrote other rows than one worker", i, s.workers, shards)
			}
		}
	}
}

func TestPricesDoNotDependOnTheAlgorithmOrTheStart(t *testing.T) {
	for seed := range 16 {
		s, _ := newToyMaker(seed).study(15)
		want := s.run(t).rows("prices", "", "scenario", "node", "price", "throughput_price")
		s.settings = stages.Settings{Cold: true, Algorithm: []string{"relax", "ssp", "relax-ssp", "simplex"}[seed%4]}
		got := s.run(t).rows("prices", "", "scenario", "node", "price", "throughput_price")
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("seed %d: cold %s gives %v, warm auto %v", seed, s.settings.Algorithm, got, want)
		}
	}
}

func TestTimeLimitGivesAValidBound(t *testing.T) {
	for seed := range 32 {
		s, _ := newToyMaker(seed).study(10)
		optima := s.run(t).outcomes
		s.settings.TimeLimit = time.Nanosecond
		for name, o := range s.run(t).outcomes {
			if o.Status != "time_limit" {
				if o.Status != optima[name].Status || o.PrimalCost != optima[name].PrimalCost {
					t.Errorf("seed %d: %s is %+v within the limit, and %+v without", seed, name, o, optima[name])
				}
				continue
			}
			bound, err := strconv.ParseFloat(o.DualCost, 64)
			check(t, err)
			optimum, _ := strconv.ParseFloat(optima[name].PrimalCost, 64)
			if optima[name].Status == "optimal" && bound > optimum || optima[name].Status == "unbounded" && o.DualCost != "-inf" {
				t.Errorf("seed %d: %s has the bound %s, but is %+v", seed, name, o.DualCost, optima[name])
			}
		}
	}
}

func TestTimeLimitWritesABoundAndNoRows(t *testing.T) {
	s := tiedGrid(100)
	s.changes, s.settings.TimeLimit = "", time.Nanosecond
	f := s.run(t)
	f.expect("time_limit summary", "summary", "base", "status", "primal_cost", "detail")
	f.expect("", "flows", "base", "arc")
	if bound, err := strconv.ParseFloat(f.outcomes["base"].DualCost, 64); err != nil || bound < 0 || bound > 9*198 {
		t.Errorf("the bound is %v (%v), want one from 0 to the optimum", bound, err)
	}
}

func TestSolveStopsAtTheFirstFailure(t *testing.T) {
	s := tiedGrid(4)
	plan, full := s.plan(t, s.load(t)), errors.New("disk full")
	solve := func(ctx context.Context, onBatch func(*stages.Record) error) error {
		return plan.Solve(ctx, stages.SolveOptions{Dir: t.TempDir(), Batches: []int{0, 1, 2, 3}, Workers: 3, OnBatch: onBatch})
	}
	if err := solve(t.Context(), func(*stages.Record) error { return full }); !errors.Is(err, full) {
		t.Errorf("a failed callback gave %v", err)
	}
	if err := solve(t.Context(), func(*stages.Record) error { panic("boom") }); err == nil {
		t.Error("a panic in a worker gave no error")
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := solve(ctx, func(*stages.Record) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

// A base saved from other costs stands for a solver that returns a wrong answer.
func TestAWrongAnswerIsNeverRecorded(t *testing.T) {
	right := study{arcs: "from,to,cost\na,b,1\na,b,2\n", nodes: "node,supply\na,1\nb,-1\n"}
	for _, arcs := range []string{"from,to,cost\na,b,3\na,b,2\n", "from,to,cost,capacity\na,b,1,0\na,b,2,0\n"} {
		wrong := study{arcs: arcs, nodes: right.nodes}
		var base bytes.Buffer
		check(t, wrong.plan(t, wrong.load(t)).SaveBase(t.Context(), &base))
		plan := right.plan(t, right.load(t))
		err := plan.LoadBase(&base)
		if err == nil {
			err = plan.Solve(t.Context(), stages.SolveOptions{Dir: t.TempDir(), Batches: []int{0}, OnBatch: func(r *stages.Record) error {
				t.Errorf("recorded %+v", r.Scenarios)
				return nil
			}})
		}
		if err == nil {
			t.Errorf("the answer to %q passed for another problem's", arcs)
		}
	}
}

// Rows, prices and proofs are made in buffers that each worker keeps, so one more scenario leaves
// behind only its outcome.
func TestMemoryKeptDoesNotGrowWithTheScenarios(t *testing.T) {
	const scenarios, mostBytesEach = 400, 4000 // one solver's state is a hundred times that
	s := tiedGrid(50)
	s.changes, s.workers, s.settings.Format = "scenario,parent,arc,field,value\n", 1, formats.Parquet
	for i := range scenarios / 2 {
		s.changes += fmt.Sprintf("s%[1]d,,%[2]d,cost,3\nchild%[1]d,s%[1]d,%[2]d,capacity,2\n", i, 1+i)
	}
	plan := s.plan(t, s.load(t))
	var live []int64
	options := stages.SolveOptions{Dir: t.TempDir(), OnBatch: func(*stages.Record) error {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools of buffers
		runtime.ReadMemStats(&stats)
		live = append(live, int64(stats.HeapAlloc))
		return nil
	}}
	for batch := range plan.Batches() {
		options.Batches = append(options.Batches, batch)
	}
	check(t, plan.Solve(t.Context(), options))
	if growth := slices.Max(live) - live[2]; growth > scenarios*mostBytesEach {
		t.Errorf("live memory grew by %d bytes: %v", growth, live)
	}
}
