//go:build node

package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// workspace is a copy of the repository in which the commands have run.
func workspace(t *testing.T, commands string) string {
	bin, root := t.TempDir(), copyRepository(t)
	buildCommand(t, bin)
	runShell(t, root, bin, commands)
	return root
}

func node(t *testing.T, dir, script string, args ...string) {
	path, err := filepath.Abs(filepath.Join("..", "testdata", "interop", script))
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("node", append([]string{path}, args...)...)
	cmd.Dir = dir
	succeed(t, cmd)
}

func TestNotebookRecipes(t *testing.T) {
	dir := workspace(t, strings.Join(blocks(t, "notebooks.md", "sh"), ""))
	node(t, dir, "run-recipes.js", append(blocks(t, "notebooks.md", "sql"),
		// Like each recipe, these must return a row.
		`SELECT 'rebuilt flows equal the full ones' WHERE NOT EXISTS (FROM flows EXCEPT ALL FROM rebuilt) AND NOT EXISTS (FROM rebuilt EXCEPT ALL FROM flows)`,
		`SELECT 'prices have the stated sign' FROM flows
		 JOIN prices a ON a.scenario = flows.scenario AND a.node = "from" JOIN prices b ON b.scenario = flows.scenario AND b.node = "to"
		 HAVING max(abs(cost - a.price + a.throughput_price + b.price - reduced_cost)) < 1e-9`)...)
}

func TestOtherToolsReadEveryOutput(t *testing.T) {
	dir := workspace(t, `
relaxflow generate supply-chain --out chain --scenarios 90
printf 'from,to,cost\n007,NA,-1\nNA,007,-1\n' > unbounded.csv
for format in parquet arrow; do
  relaxflow run --format $format --out out/$format/example --config configs/example.yaml
  relaxflow run --format $format --out out/$format/parts --config chain/run.yaml
  relaxflow run --format $format --out out/$format/infeasible --config configs/infeasible.yaml # exits 3
  relaxflow run --format $format --out out/$format/empty --arcs unbounded.csv # exits 3
done`)
	if parts, _ := os.ReadDir(filepath.Join(dir, "out", "parquet", "parts", "flows")); len(parts) < 2 {
		t.Errorf("want a run of several parts, got %d", len(parts))
	}
	node(t, dir, "check-results.js", "out/parquet", "out/arrow")
}

func TestReportScriptsAreWellTyped(t *testing.T) {
	node(t, "../stages/internal/report/page", "node_modules/typescript/bin/tsc")
}
