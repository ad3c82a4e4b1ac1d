package stages_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages"
)

var allFormats = []formats.Format{formats.CSV, formats.Parquet, formats.Arrow}

func railStudy() study {
	return study{
		arcs: "arc,from,to,cost,capacity\nrail,a,b,2,6\ntruck,a,b,5,10\nbarge,a,b,9,1\n", nodes: "node,supply\na,10\nb,-10\n",
		changes: `scenario,parent,arc,node,field,op,value
idle,,barge,,cost,add,1
fuel,,truck,,cost,scale,1.075
strike,fuel,rail,,capacity,set,0
peak,strike,,a,supply,add,2
peak,strike,,b,supply,add,-2
relief,peak,rail,,capacity,set,4
`,
	}
}

func TestSummary(t *testing.T) {
	for _, format := range allFormats {
		s := railStudy()
		s.settings.Format = format
		f := s.run(t)
		f.expect("base optimal cold 32 32 0 0; idle base optimal base 32 32 0 0 0; fuel base optimal base 33.5 33.5 0 0 1.5; "+
			"strike fuel optimal fuel 53.75 53.75 0 0 20.25; peak strike infeasible strike; relief peak optimal peak 51 51 0 0",
			"summary", "", "scenario", "parent", "status", "warm_start", "primal_cost", "dual_cost_exact", "duality_gap", "relative_gap", "cost_change")
	}
}

func TestDetailChangesWritesOnlyWhatDiffers(t *testing.T) {
	s := railStudy()
	s.settings.Detail = "changes"
	f := s.run(t)
	f.expect("full; changes; changes; changes; summary; full", "summary", "", "detail")
	f.expect("", "flows", "idle", "arc")
	f.expect("", "prices", "idle", "node")
	f.expect("rail 0 2; truck 10 5.375", "flows", "strike", "arc", "flow", "cost")
	f.expect("b -5.375", "prices", "fuel", "node", "price")
	if said := f.verified(); !strings.Contains(said, "3 scenarios proved optimal in the same way") {
		t.Errorf("verify says %s", said)
	}
}

func TestDetailSummaryWritesNoRowsAndVerifySaysSo(t *testing.T) {
	s := railStudy()
	s.settings.Detail = "summary"
	f := s.run(t)
	if parts, _ := filepath.Glob(filepath.Join(f.dir, "*", "part-*")); len(parts) > 0 {
		t.Errorf("wrote %v", parts)
	}
	if said := f.verified(); !strings.Contains(said, "5 scenarios not proved again") || !strings.Contains(said, "1 scenario proved infeasible") {
		t.Errorf("verify says %s", said)
	}
}

func TestValuesBeyondADoubleAreKeptExactly(t *testing.T) {
	for _, format := range allFormats {
		s := study{arcs: "arc,from,to,cost\nx,a,b,90071992547409.93\n", nodes: "node,supply\na,9007199254740993\nb,-9007199254740993\n"}
		s.settings.Format = format
		f := s.run(t)
		f.expect("flow x 9007199254740993; price b -90071992547409.93", "exact", "base", "field", "name", "value")
		f.expect("811296384146066997101875146260.49", "summary", "base", "primal_cost_exact")
	}
}

func TestScenariosWithTheirOwnArcsAndNodes(t *testing.T) {
	for _, detail := range []string{"full", "changes"} {
		s := study{
			arcs:  "scenario,arc,from,to,cost,capacity\n,road,a,b,5,\n,x,a,c,1,1\n,y,c,b,1,\ncanal,in,a,lock,1,3\ncanal,out,lock,b,1,\nmoved,in,a,b,1,2\n",
			nodes: "node,supply\na,4\nb,-4\n",
		}
		s.settings.Detail = detail
		f := s.run(t)
		f.expect("base 17; canal 8; moved 9", "summary", "", "scenario", "primal_cost")
		f.expect("a; b; c", "prices", "base", "node")
		if detail == "full" {
			f.expect("a; b; c; lock", "prices", "canal", "node")
		}
	}
}

func TestManifestListsEveryFile(t *testing.T) {
	f := railStudy().run(t)
	var manifest struct {
		Version  int `json:"format_version"`
		Statuses map[string]int
		Outputs  []stages.File
	}
	data, err := os.ReadFile(filepath.Join(f.dir, "manifest.json"))
	check(t, err)
	check(t, json.Unmarshal(data, &manifest))
	if manifest.Version != 1 || manifest.Statuses["optimal"] != 5 || manifest.Statuses["infeasible"] != 1 {
		t.Errorf("the manifest is %s", data)
	}
	check(t, fs.WalkDir(os.DirFS(f.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		listed := slices.ContainsFunc(manifest.Outputs, func(file stages.File) bool { return file.Path == path })
		if err == nil && !entry.IsDir() && path != "manifest.json" && !listed {
			t.Errorf("%s is not in the manifest", path)
		}
		return err
	}))
}

func TestFinishRefusesARepeatedRecord(t *testing.T) {
	s, dir := railStudy(), t.TempDir()
	m := s.load(t)
	records := s.solve(t, s.plan(t, m), dir, everyBatch)
	err := stages.Finish(t.Context(), m, append(records, records[1]), stages.FinishOptions{Dir: dir})
	if err == nil || !strings.Contains(err.Error(), "repeated") {
		t.Errorf("got %v", err)
	}
}

func TestNamesSurviveEveryFormat(t *testing.T) {
	for _, format := range allFormats {
		s := study{
			arcs:    "arc,from,to,cost\n=1+1,007,'7,1\n-x,'7,\"a,\"\"b\"\"\",1\n@y,\"a,\"\"b\"\"\",+7,1\n1e3,+7,7,1\n",
			nodes:   "node,supply\n007,1\n7,-1\n",
			changes: "scenario,arc,field,value\n=cmd,-x,cost,2\n",
		}
		s.settings.Format = format
		f := s.run(t)
		f.expect(`=1+1 007; -x '7; @y a,"b"; 1e3 +7`, "flows", "=cmd", "arc", "from")
	}
}

func TestNoCSVCellIsAFormula(t *testing.T) {
	f := study{
		arcs: "arc,from,to,cost,capacity\n=A1,@a,+b,-1,1\n", nodes: "node,supply\n@a,1\n+b,-1\n",
		changes: "scenario,parent,arc,field,value\n-A2,,=A1,cost,2\n=A3,-A2,=A1,capacity,0\n",
	}.run(t)
	paths, _ := filepath.Glob(filepath.Join(f.dir, "*", "*.csv"))
	for _, path := range append(paths, filepath.Join(f.dir, "summary.csv"), filepath.Join(f.dir, "diagnosis.csv")) {
		data, err := os.ReadFile(path)
		check(t, err)
		if formula := regexp.MustCompile(`(?m)(^|,)"?([=+@]|-[^0-9])`).Find(data); formula != nil {
			t.Errorf("%s has a cell that starts %s:\n%s", path, formula, data)
		}
	}
	f.expect("+b; =A1 @a +b", "diagnosis", "=A3", "node", "arc", "from", "to")
}

func TestEmptyAndFullTablesHaveTheSameColumns(t *testing.T) {
	for _, format := range allFormats {
		solved, failed := railStudy(), study{arcs: "from,to,cost\na,a,-1\n"}
		solved.changes, solved.settings.Format, failed.settings.Format = "", format, format
		for _, f := range []*finished{solved.run(t), failed.run(t)} {
			for path, want := range map[string]string{
				"flows/part-00000":  "scenario arc from to flow cost reduced_cost",
				"prices/part-00000": "scenario node price throughput_price supply unmet unused",
				"diagnosis":         "scenario role node arc from to amount",
				"summary": "scenario parent status primal_cost dual_cost duality_gap relative_gap primal_cost_exact dual_cost_exact " +
					"cost_change unmet_demand unmet_cost warm_start algorithm solve_seconds message detail part",
			} {
				table, err := formats.Read(t.Context(), filepath.Join(f.dir, path+"."+string(format)), formats.ReadOptions{Verbatim: true})
				check(t, err)
				var names []string
				for _, column := range table.Columns {
					names = append(names, column.Name)
				}
				if got := strings.Join(names, " "); got != want {
					t.Errorf("%s.%s has the columns %s", path, format, got)
				}
			}
		}
	}
}
