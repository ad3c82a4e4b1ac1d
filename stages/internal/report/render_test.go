package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// sampleRun is a base and a sweep of ten steps a depot, in which every seventh scenario fails.
// Every name ends in suffix.
func sampleRun(scenarios, nodes int, suffix string) *Run {
	r := rand.New(rand.NewPCG(1, 2))
	named := func(kind string) func(int) string { return func(i int) string { return fmt.Sprint(kind, i, suffix) } }
	run := &Run{
		Network:  Network{Nodes: nodes, NodeName: named("node "), ArcName: named("lane "), CostDecimals: 2},
		Warnings: []string{"warning" + suffix}, Settings: []Attribute{{"arcs", "file" + suffix}},
		Changes: func(i int) []string { return []string{named("change ")(i)} },
	}
	n, base := &run.Network, make([]int64, nodes)
	for v := range nodes {
		n.X, n.Y = append(n.X, float64(v%50)+r.Float64()), append(n.Y, float64(v/50)+r.Float64())
		n.From, n.To = append(n.From, int32(v)), append(n.To, int32((v+1)%nodes))
		base[v] = 1 + r.Int64N(100)
	}
	n.X[nodes-1] = math.NaN()
	ranking := func() Ranking {
		top := Ranking{Count: 25}
		for k := range int64(listLength) {
			top.Top = append(top.Top, Entry{r.Int64N(int64(nodes)), 50 - k, 60})
		}
		return top
	}
	run.Scenarios = []Scenario{{
		Name: "base", Status: optimal, Algorithm: "relax", Cost: 1e6, CostChange: math.NaN(), Seconds: 0.1,
		Highlights: Highlight(Solution{Flows: sparse(base), Backdrop: true}),
	}}
	for i := 1; i < scenarios; i++ {
		s := Scenario{
			Name: named("scenario ")(i), Parent: "base", Status: optimal, Algorithm: "relax", WarmStart: "base", Cost: 1e6 + float64(i), CostChange: float64(i), Seconds: 0.001,
			Attributes: []Attribute{{"toll", fmt.Sprint(i % 10)}, {"depot" + suffix, named("")(i / 10)}},
			Highlights: &Highlights{Gained: ranking(), Lost: ranking(), Lanes: ranking(), Depots: ranking(), Unmet: ranking()},
		}
		if i%7 == 0 {
			s.Status, s.Message, s.Cost, s.CostChange, s.Highlights = "infeasible", "message"+suffix, math.NaN(), math.NaN(), nil
			s.Diagnosis = []Finding{{"starved", 1, -1, 5}, {"full_arc", -1, 0, math.Inf(1)}}
		}
		run.Scenarios = append(run.Scenarios, s)
	}
	return run
}

func render(t *testing.T, run *Run) (page []byte, data content) {
	t.Helper()
	var out bytes.Buffer
	if err := Render(&out, run); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(regexp.MustCompile(`id="content">(.*)</script>`).FindSubmatch(out.Bytes())[1], &data); err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), data
}

func TestTenThousandScenariosAllGetARow(t *testing.T) {
	page, data := render(t, sampleRun(10_001, 5000, ""))
	if len(page) >= 5e6 || len(data.Rows) != 10_001 || len(data.Details) < 500 || len(data.LeftOut) != 1 {
		t.Errorf("%d bytes hold %d rows and %d details, and say %q", len(page), len(data.Rows), len(data.Details), data.LeftOut)
	}
	for k, want := range []string{"base", "scenario 7", "scenario 10000", "scenario 14", "scenario 9999"} {
		if !bytes.Contains(data.Rows[k], []byte(`"name":"`+want+`"`)) {
			t.Errorf("row %d is %s, want %s", k, data.Rows[k], want)
		}
	}
}

func TestPageStaysSmallWhenEveryCharacterIsEscaped(t *testing.T) {
	long := strings.Repeat("<", 1000)
	run := sampleRun(2000, 3000, long)
	for range 100 {
		run.Warnings, run.Settings = append(run.Warnings, long), append(run.Settings, Attribute{long, long})
	}
	run.Changes = func(int) []string { return run.Warnings }
	page, data := render(t, run)
	if len(page) >= 5e6 || len(data.LeftOut) != 2 || data.Totals.Statuses["infeasible"] != 1999/7 {
		t.Errorf("%d bytes say %q and count %v", len(page), data.LeftOut, data.Totals.Statuses)
	}
}

func TestNamesCannotEndTheirScript(t *testing.T) {
	if page, _ := render(t, sampleRun(20, 20, "</script><!--<b>")); bytes.Count(page, []byte("</script>")) != 2 || bytes.Contains(page, []byte("<!--")) {
		t.Error("a name reached the page as markup")
	}
}

func BenchmarkRender(b *testing.B) {
	run := sampleRun(301, 8000, "")
	for b.Loop() {
		if err := Render(io.Discard, run); err != nil {
			b.Fatal(err)
		}
	}
}
