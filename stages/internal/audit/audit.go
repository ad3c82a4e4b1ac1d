// Package audit proves a result folder from its files alone. Digests show that the files are as
// written; the proofs show that they are right, and would catch an edit that mended the digests.
package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// verdict is what could be proved of a scenario, as the end of a sentence that begins with a count.
type verdict string

const (
	provedOptimal    verdict = "proved optimal: the flows are feasible and the duality gap is exactly 0"
	provedByChanges  verdict = "proved optimal in the same way, with flows and prices rebuilt from the parent's rows"
	provedInfeasible verdict = "proved infeasible by the diagnosis"
	provedUnbounded  verdict = "proved to have no least cost, by the cycle in the diagnosis"
	noRows           verdict = "not proved again: --detail summary keeps no flows or prices, so only the reported gap of 0 was checked"
	noParent         verdict = "not proved again: the rows are changes to a parent in another shard, so verify the merged result"
	noOptimum        verdict = "not proved again: stopped at the time limit, and the prices behind the bound are not kept"
)

var verdicts = []verdict{provedOptimal, provedByChanges, provedInfeasible, provedUnbounded, noRows, noParent, noOptimum}

// claim is a row of the summary, and its scenario.
type claim struct {
	result.SummaryRow
	index int
}

type auditor struct {
	dir      string
	manifest *result.Manifest
	model    *model.Model
	cursor   *model.Cursor
	prover   *proof.Prover
	arcs     *result.ArcFinder
	rows     *result.Rows
	flows    []int64

	diagnosis *result.Table
	part      part
	statuses  map[int]string        // by scenario, for those in this folder
	answers   map[int]*proof.Answer // of the scenarios whose children are still to come
	children  map[int]int
}

// Prove checks every scenario in a folder whose model is m, and says what that proved.
func Prove(ctx context.Context, dir string, manifest *result.Manifest, m *model.Model) ([]string, error) {
	a := &auditor{
		dir: dir, manifest: manifest, model: m, cursor: m.NewCursor(), arcs: result.NewArcFinder(m), rows: result.NewRows(m),
		part: part{batch: -1}, statuses: map[int]string{}, answers: map[int]*proof.Answer{}, children: map[int]int{},
	}
	a.prover = proof.New(m, &a.cursor.Values)
	claims, err := a.readClaims(ctx)
	if err != nil {
		return nil, err
	}
	format := manifest.Settings.Format
	if a.diagnosis, err = result.ReadTable(ctx, dir, result.DiagnosisSchema.Path(format), result.DiagnosisSchema); err != nil {
		return nil, err
	}
	if err := a.checkNothingIsUnclaimed(claims); err != nil {
		return nil, err
	}
	a.diagnosis.Recode(1, m.NodeNames, m.ArcNames, m.NodeNames, m.NodeNames)
	counts := map[verdict]int{}
	for _, c := range claims {
		if err := cmp.Or(ctx.Err(), a.openPart(ctx, c.Batch, claims)); err != nil {
			return nil, err
		}
		v, err := a.check(c)
		if err != nil {
			return nil, fmt.Errorf("scenario %s: %w", c.Scenario, err)
		}
		counts[v]++
	}
	return a.describe(counts, len(claims)), nil
}

// readClaims returns the summary's rows part by part, which puts parents before their children.
func (a *auditor) readClaims(ctx context.Context) ([]claim, error) {
	rows, err := result.ReadSummary(ctx, a.dir, a.manifest.Settings.Format)
	if err != nil {
		return nil, err
	}
	indices := make(map[string]int, len(a.model.Scenarios))
	for index, s := range a.model.Scenarios {
		indices[s.Name] = index
	}
	claims, uncounted := make([]claim, len(rows)), maps.Clone(a.manifest.Statuses)
	for i, row := range rows {
		index, ok := indices[row.Scenario]
		if _, known := uncounted[row.Status]; !ok || !known {
			return nil, fmt.Errorf("the summary has an unknown scenario or status: %s, %s", row.Scenario, row.Status)
		}
		claims[i], a.statuses[index] = claim{row, index}, row.Status
		a.children[a.model.Scenarios[index].Parent]++
		uncounted[row.Status]--
	}
	if slices.ContainsFunc(slices.Collect(maps.Values(uncounted)), func(n int) bool { return n != 0 }) {
		return nil, errors.New("the summary does not have the statuses that the manifest counts")
	}
	slices.SortFunc(claims, func(x, y claim) int { return cmp.Or(cmp.Compare(x.Batch, y.Batch), cmp.Compare(x.index, y.index)) })
	return claims, nil
}

// checkNothingIsUnclaimed finds rows that a notebook would read, but that no proof would.
func (a *auditor) checkNothingIsUnclaimed(claims []claim) error {
	explained, parts := map[string]bool{}, map[string]bool{}
	for _, c := range claims {
		explained[c.Scenario] = c.Status == result.Infeasible || c.Status == result.Unbounded
		for _, schema := range result.PartSchemas {
			parts[schema.PartPath(a.manifest.Settings.Format, c.Batch)] = a.manifest.Settings.Detail != result.Summary
		}
	}
	for _, scenario := range a.diagnosis.Order {
		if !explained[scenario] {
			return fmt.Errorf("the diagnosis has rows of scenario %s, which should have none", scenario)
		}
	}
	for _, file := range a.manifest.Outputs {
		inFolder := func(s result.Schema) bool { return s.Name == path.Dir(file.Path) }
		if slices.ContainsFunc(result.PartSchemas, inFolder) && !parts[file.Path] {
			return fmt.Errorf("%s belongs to no scenario of the summary", file.Path)
		}
	}
	return nil
}

func (a *auditor) check(c claim) (verdict, error) {
	parentIndex := a.model.Scenarios[c.index].Parent
	parent := a.answers[parentIndex]
	if a.children[parentIndex]--; a.children[parentIndex] == 0 {
		delete(a.answers, parentIndex)
	}
	a.cursor.MoveTo(c.index)
	if err := checkCosts(c); err != nil {
		return "", err
	}
	switch {
	case c.Status == result.Infeasible:
		return provedInfeasible, a.checkInfeasible(a.diagnosis.Block(c.Scenario))
	case c.Status == result.Unbounded:
		return provedUnbounded, a.checkUnbounded(a.diagnosis.Block(c.Scenario))
	case c.Status == result.TimeLimit:
		return noOptimum, nil
	case a.manifest.Settings.Detail == result.Summary:
		return noRows, nil
	case c.Detail != result.Changes:
		return provedOptimal, a.checkOptimal(c, parent, nil)
	case parent != nil:
		return provedByChanges, a.checkOptimal(c, parent, parent)
	case len(a.statuses) < len(a.model.Scenarios):
		return noParent, nil
	}
	return "", errors.New("its rows are changes to a parent that has none")
}

// checkCosts checks a claim's costs against each other and its status, which needs no rows.
func checkCosts(c claim) error {
	for _, column := range []string{"primal_cost", "dual_cost"} {
		if text := c.Cells[column+"_exact"].(string); !sameCell(c.Cells[column], exact.Float(text)) {
			return fmt.Errorf("the summary's %[1]s is %[2]v, but its %[1]s_exact is %[3]q", column, c.Cells[column], text)
		}
	}
	switch primal := c.Cells["primal_cost_exact"]; {
	case c.Status != result.Optimal && primal != "":
		return fmt.Errorf("it is %s, but has a primal_cost", c.Status)
	case c.Status == result.Optimal && (primal == "" || primal != c.Cells["dual_cost_exact"] || c.Cells["duality_gap"] != 0.0):
		return errors.New("it is called optimal, but its duality gap is not 0")
	}
	return nil
}

// checkSummary compares a claim with the outcome that the proof gives.
func (a *auditor) checkSummary(c claim, answer, parent *proof.Answer) error {
	proved := result.Outcome{Index: c.index, Batch: c.Batch, Detail: c.Detail}
	proved.SetOptimum(a.model, answer, parent)
	for _, column := range slices.Concat(result.SummarySchema.Texts, result.SummarySchema.Numbers) {
		if column == "cost_change" && parent == nil && len(a.statuses) < len(a.model.Scenarios) {
			continue // the parent may be in another shard
		}
		if got, want := c.Cells[column], proved.Cell(a.model, column); !sameCell(got, want) {
			return fmt.Errorf("the summary's %s is %v, but the flows and prices give %v", column, got, want)
		}
	}
	return nil
}

func sameCell(a, b any) bool {
	x, isNumber := a.(float64)
	return a == b || isNumber && sameNumber(x, b.(float64))
}

func sameNumber(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func (a *auditor) describe(counts map[verdict]int, claims int) []string {
	lines := []string{fmt.Sprintf("%d files match their digests", len(a.manifest.Outputs))}
	for _, v := range verdicts {
		if counts[v] > 0 {
			lines = append(lines, fault.Count(counts[v], "scenario")+" "+string(v))
		}
	}
	if total := len(a.model.Scenarios); claims < total {
		lines = append(lines, fmt.Sprintf("this is a shard: it holds %d of the run's %d scenarios", claims, total))
	}
	return lines
}
