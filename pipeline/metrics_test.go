package pipeline

import (
	"regexp"
	"strings"
	"testing"
)

func TestMetricsAreValidExpositionWhateverTheFolderName(t *testing.T) {
	j, err := newJob("run", Config{Out: "a \"b\"\nc\\d\xff"})
	must(t, err)
	j.facts.StageSeconds["solve"] = 0.000001
	page := j.metrics(&Result{Scenarios: []Scenario{{Status: "optimal"}, {Status: "unbounded"}, {Status: "optimal"}}})
	valid := regexp.MustCompile(`^(# (HELP|TYPE) relaxflow_\w+ .+|relaxflow_\w+\{out="([^"\\\n]|\\["\\n])+"(,\w+="\w+")?\} [\d.]+)\n$`)
	for line := range strings.Lines(page) {
		if !valid.MatchString(line) {
			t.Errorf("invalid line %q", line)
		}
	}
	for _, want := range []string{`status="optimal"} 2`, `status="infeasible"} 0`, `stage="solve"} 0.000001`} {
		if !strings.Contains(page, want+"\n") {
			t.Errorf("no %s in:\n%s", want, page)
		}
	}
}
