package stages_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/stages"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

func (f *finished) replace(path, old, replacement string) {
	f.t.Helper()
	data, err := os.ReadFile(filepath.Join(f.dir, path))
	check(f.t, err)
	if !strings.Contains(string(data), old) {
		f.t.Fatalf("%s has no %q:\n%s", path, old, data)
	}
	saveText(f.t, f.dir, path, strings.Replace(string(data), old, replacement, 1))
}

// mendDigests hides an edit from all but the proofs.
func (f *finished) mendDigests() {
	manifest, err := result.ReadManifest(f.dir)
	check(f.t, err)
	for i, file := range manifest.Outputs {
		manifest.Outputs[i], err = result.Describe(f.t.Context(), f.dir, file.Path)
		check(f.t, err)
	}
	check(f.t, manifest.Write(f.dir))
}

func (f *finished) refused(says string) {
	f.t.Helper()
	_, err := stages.Verify(f.t.Context(), f.dir)
	if _, badInput := errors.AsType[*stages.InputError](err); err == nil || badInput || !strings.Contains(err.Error(), says) {
		f.t.Errorf("verify gave %v, want a failure that says %q", err, says)
	}
}

func TestVerifyCatchesEditsEvenWithMendedDigests(t *testing.T) {
	const flows, prices = "flows/part-00000.csv", "prices/part-00000.csv"
	rail, depot := railStudy(), study{arcs: depotArcs, nodes: depotNodes}
	brief, changes := rail, rail
	brief.settings.Detail, changes.settings.Detail = "summary", "changes"
	huge := study{arcs: "from,to,cost\na,b,1\n", nodes: "node,supply\na,9007199254740993\nb,-9007199254740993\n"}
	idle := study{arcs: "from,to,cost\na,b,0\n", nodes: "node,supply\na,2\nb,-2\n", balance: "best-effort"}
	loop := study{arcs: "arc,from,to,cost\nx,a,b,2\ny,b,a,-3\nz,b,a,0\n"}
	for name, c := range map[string]struct {
		study
		path, old, replacement, says string
	}{
		"flow":             {rail, flows, "truck,a,b,4", "truck,a,b,3", "not conserved"},
		"flow over limit":  {rail, flows, "rail,a,b,6", "rail,a,b,7", "outside its bounds"},
		"finer flow":       {rail, flows, "truck,a,b,4", "truck,a,b,4.000001", "not a value"},
		"dearer arc":       {rail, flows, "truck,a,b,4", "barge,a,b,1", "reduced cost"},
		"unknown arc":      {rail, flows, "truck,a,b", "truck,b,a", "not an arc"},
		"cost":             {rail, flows, "truck,a,b,4,5", "truck,a,b,4,4", "cost of arc truck"},
		"foreign row":      {rail, flows, "base,truck", "peak,truck", "should have none"},
		"price":            {rail, prices, "b,-5", "b,-6", "reduced cost"},
		"supply":           {rail, prices, ",-10,", ",-9,", "supply of node b"},
		"missing node":     {rail, prices, "base,a,0,0,10,0,0\n", "", "rows of prices"},
		"total":            {rail, "summary.csv", "optimal,32,", "optimal,31,", "primal_cost"},
		"status":           {rail, "summary.csv", "infeasible", "optimal", "statuses"},
		"both totals":      {rail, "summary.csv", "32,32,0,0,32,32", "31,31,0,0,31,31", "flows and prices give 32"},
		"cost of no plan":  {rail, "summary.csv", "infeasible,,,,,", "infeasible,1,,,,1", "has a primal_cost"},
		"total, no rows":   {brief, "summary.csv", "optimal,32,", "optimal,31,", "primal_cost_exact"},
		"gap, no rows":     {brief, "summary.csv", "32,32,0,", "32,32,1,", "gap is not 0"},
		"changed flow":     {changes, "flows/part-00002.csv", "truck,a,b,4", "truck,a,b,3", "not conserved"},
		"exact flow":       {huge, "exact/part-00000.csv", "9007199254740993", "9007199254740992", "not conserved"},
		"foreign finding":  {rail, "diagnosis.csv", "peak,", "base,", "should have none"},
		"throughput price": {depot, prices, "-1,48", "-1,49", "reduced cost"},
		"unmet":            {depot, prices, "-6,4,0", "-6,0,0", "unmet of node shop"},
		"less delivered":   {idle, flows, "a,b,2", "a,b,1", "more could be delivered to node b"},
		"cut":              {study{arcs: ferryArcs, nodes: "node,supply\nplant,11\nshop,-11\n"}, "diagnosis.csv", "starved,shop", "starved,port", "cut"},
		"cycle":            {loop, "diagnosis.csv", ",y,b,a", ",z,b,a", "not negative"},
	} {
		t.Run(name, func(t *testing.T) {
			f := c.run(t)
			f.replace(c.path, c.old, c.replacement)
			f.refused(c.path + " has been altered")
			f.mendDigests()
			f.refused(c.says)
		})
	}
}

func TestVerifyNamesMissingAndStrayParts(t *testing.T) {
	f := railStudy().run(t)
	check(t, os.Rename(filepath.Join(f.dir, "flows/part-00001.csv"), filepath.Join(f.dir, "flows/part-00099.csv")))
	f.refused("flows/part-00001.csv is missing")
	f.refused("flows/part-00099.csv is not part of this result")
}

func TestVerifyIsNotFooledByAnEditedListOfParts(t *testing.T) {
	const part, extra = "flows/part-00001.csv", "flows/part-00099.csv"
	f := railStudy().run(t)
	check(t, os.Rename(filepath.Join(f.dir, part), filepath.Join(f.dir, extra)))
	f.replace("manifest.json", part, extra)
	f.refused(extra + " belongs to no scenario")

	manifest, err := result.ReadManifest(f.dir)
	check(t, err)
	manifest.Outputs = slices.DeleteFunc(manifest.Outputs, func(file result.File) bool { return file.Path == extra })
	check(t, errors.Join(manifest.Write(f.dir), os.Remove(filepath.Join(f.dir, extra))))
	f.refused("part-00001.csv")
}

func TestVerifyRefusesWhatIsNotAResultItKnows(t *testing.T) {
	future := railStudy().run(t)
	future.replace("manifest.json", `"format_version": 1`, `"format_version": 2`)
	for dir, says := range map[string]string{t.TempDir(): "not a relaxflow result", future.dir: "use a newer one"} {
		_, err := stages.Verify(t.Context(), dir)
		if _, badInput := errors.AsType[*stages.InputError](err); !badInput || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want bad input that says %q", err, says)
		}
	}
}

func TestVerifySaysWhatAShardCannotProve(t *testing.T) {
	s, dir := railStudy(), t.TempDir()
	s.settings.Detail = "changes"
	m := s.load(t)
	said := s.finish(t, m, dir, s.solve(t, s.plan(t, m), dir, func(batch int) bool { return batch > 0 })).verified()
	if !strings.Contains(said, "3 scenarios not proved again: the rows are changes") || !strings.Contains(said, "5 of the run's 6") {
		t.Errorf("verify says %s", said)
	}
}
