package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// part is the one batch of rows that is in memory.
type part struct {
	batch                int
	flows, prices, exact *result.Table
}

// openPart reads a batch's files unless they are the open ones. claims are sorted by batch.
func (a *auditor) openPart(ctx context.Context, batch int, claims []claim) (err error) {
	if batch == a.part.batch || a.manifest.Settings.Detail == result.Summary {
		return nil
	}
	a.part = part{batch: batch}
	p, format := &a.part, a.manifest.Settings.Format
	if p.flows, p.prices, err = result.ReadPart(ctx, a.dir, format, batch, a.model); err != nil {
		return err
	}
	path := result.ExactSchema.PartPath(format, batch)
	if slices.ContainsFunc(a.manifest.Outputs, func(f result.File) bool { return f.Path == path }) {
		if p.exact, err = result.ReadTable(ctx, a.dir, path, result.ExactSchema); err != nil {
			return err
		}
	}
	optimal := map[string]bool{}
	first, _ := slices.BinarySearchFunc(claims, batch, func(c claim, batch int) int { return c.Batch - batch })
	for i := first; i < len(claims) && claims[i].Batch == batch; i++ {
		optimal[claims[i].Scenario] = claims[i].Status == result.Optimal
	}
	for _, scenario := range slices.Concat(p.flows.Order, p.prices.Order) {
		if !optimal[scenario] {
			return fmt.Errorf("part %d has rows of scenario %s, which should have none there", batch, scenario)
		}
	}
	return nil
}

// checkOptimal proves the flows and prices that a scenario's rows give, laid over since if that
// is not nil. It then lays the proved answer out again, which checks every other cell.
func (a *auditor) checkOptimal(c claim, parent, since *proof.Answer) error {
	m := a.model
	if a.flows == nil {
		a.flows = make([]int64, m.Arcs())
	}
	clear(a.flows)
	prices := proof.Prices{Node: make([]int64, m.Nodes), Throughput: make([]int64, m.Nodes)}
	if since != nil {
		since.Spread(a.flows)
		copy(prices.Node, since.Price)
		copy(prices.Throughput, since.ThroughputPrice)
	}
	flowRows, priceRows, texts := a.part.flows.Block(c.Scenario), a.part.prices.Block(c.Scenario), a.exactTexts(c.Scenario)
	if err := errors.Join(a.readFlows(flowRows, texts), a.readPrices(priceRows, texts, prices)); err != nil {
		return err
	}
	answer, err := a.prover.Optimal(a.flows, prices)
	if err != nil {
		return err
	}
	a.rows.Fill(&a.cursor.Values, answer, since)
	err = errors.Join(
		compare(result.FlowsSchema, m.ArcNames, flowRows, a.rows.Flows),
		compare(result.PricesSchema, m.NodeNames, priceRows, a.rows.Prices),
		a.checkSummary(c, answer, parent))
	if a.children[c.index] > 0 {
		a.answers[c.index] = answer.Clone()
	}
	return err
}

// exactTexts are the values of the exact table, by field and name.
type exactTexts map[[2]string]string

func (a *auditor) exactTexts(scenario string) exactTexts {
	t, texts := a.part.exact, exactTexts{}
	b := t.Block(scenario)
	for row := range b.Len() {
		texts[[2]string{t.Text(b, 0, row), t.Text(b, 1, row)}] = t.Text(b, 2, row)
	}
	return texts
}

// value is a cell as a scaled integer: its exact text if it has one, else its double.
func (t exactTexts) value(field string, names *formats.Dictionary, code int32, cell float64, decimals int) (int64, error) {
	scale := exact.Scale(decimals)
	v, ok := scale.FromFloat(cell)
	if len(t) > 0 {
		// With a scenario column, an emptied arc can share its name with the one that the text is for.
		if text, found := t[[2]string{field, names.Name(code)}]; found && exact.Float(text) == cell {
			v, ok = scale.Parse(text)
		}
	}
	if !ok {
		return 0, fmt.Errorf("the %s of %s, %v, is not a value that these inputs can give", field, names.Name(code), cell)
	}
	return v, nil
}

func (a *auditor) readFlows(b result.Block, texts exactTexts) (err error) {
	for row := 0; row < b.Len() && err == nil; row++ {
		code := b.Codes[0][row]
		arc := a.arcs.Find(code, b.Codes[1][row], b.Codes[2][row])
		if arc < 0 {
			return fmt.Errorf("its row %d of flows is not an arc of the inputs", row+1)
		}
		a.flows[arc], err = texts.value("flow", a.model.ArcNames, code, b.Numbers[0][row], a.model.QuantityDecimals)
	}
	return err
}

func (a *auditor) readPrices(b result.Block, texts exactTexts, prices proof.Prices) (err error) {
	for row := range b.Len() {
		node := b.Codes[0][row]
		if node < 0 {
			return fmt.Errorf("its row %d of prices is not a node of the inputs", row+1)
		}
		for i, column := range [...][]int64{prices.Node, prices.Throughput} {
			cell := b.Numbers[i][row]
			if math.IsNaN(cell) {
				cell = 0 // right only for a node that the scenario lacks, as compare finds
			}
			if column[node], err = texts.value(result.PricesSchema.Numbers[i], a.model.NodeNames, node, cell, a.model.CostDecimals); err != nil {
				return err
			}
		}
	}
	return nil
}

func compare(s result.Schema, names *formats.Dictionary, got, want result.Block) error {
	if got.Len() != want.Len() {
		return fmt.Errorf("it has %d rows of %s, and should have %d", got.Len(), s.Name, want.Len())
	}
	for i, codes := range got.Codes {
		if !slices.Equal(codes, want.Codes[i]) {
			return fmt.Errorf("its rows of %s have the wrong names in column %s", s.Name, s.Texts[i])
		}
	}
	for i, numbers := range got.Numbers {
		for row, cell := range numbers {
			if !sameNumber(cell, want.Numbers[i][row]) {
				return fmt.Errorf("the %s of %s %s is %v, and should be %v",
					s.Numbers[i], s.Texts[0], names.Name(got.Codes[0][row]), cell, want.Numbers[i][row])
			}
		}
	}
	return nil
}
