// Package warm reads an earlier solution as a hint for tonight's first scenario. Everything is
// matched by name, and nothing it returns can change an optimum: a bad hint only costs time.
package warm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/lower"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// ErrUseless reports a sound file or folder that has nothing to start from.
var ErrUseless = errors.New("starting cold")

// Read takes a result folder, or a table of node and price.
func Read(ctx context.Context, path string, m *model.Model) (*lower.Hint, error) {
	if _, err := os.Stat(filepath.Join(path, result.ManifestFile)); err == nil {
		return readResult(ctx, path, m)
	}
	hint, err := readPriceTable(ctx, path, m)
	if info, statErr := os.Stat(path); err != nil && !errors.Is(err, ErrUseless) && statErr == nil && info.IsDir() {
		return nil, fmt.Errorf("it has no %s, so it was read as the parts of a table of prices: %w", result.ManifestFile, err)
	}
	return hint, err
}

func readResult(ctx context.Context, dir string, m *model.Model) (*lower.Hint, error) {
	manifest, err := result.ReadManifest(dir)
	if err != nil {
		return nil, err
	}
	format := manifest.Settings.Format
	summary, err := result.ReadSummary(ctx, dir, format)
	if err != nil {
		return nil, err
	}
	summary = slices.DeleteFunc(summary, func(row result.SummaryRow) bool { return row.Detail != result.Full })
	if len(summary) == 0 {
		return nil, fmt.Errorf("it has the flows and prices of no scenario; %w", ErrUseless)
	}
	row := summary[max(0, slices.IndexFunc(summary, func(row result.SummaryRow) bool { return row.Scenario == m.Scenarios[0].Name }))]
	flows, prices, err := result.ReadPart(ctx, dir, format, row.Batch, m)
	if err != nil {
		return nil, err
	}
	b := prices.Block(row.Scenario)
	if b.Len() == 0 {
		return nil, fmt.Errorf("it has no prices; %w", ErrUseless)
	}
	hint, err := matchPrices(m, b.Codes[0], b.Numbers[0], b.Numbers[1])
	if err == nil {
		hint.Flow = matchFlows(m, flows.Block(row.Scenario))
	}
	return hint, err
}

func readPriceTable(ctx context.Context, path string, m *model.Model) (*lower.Hint, error) {
	// A prices file of our own may carry guards against spreadsheets, which only Verbatim removes.
	table, err := formats.Read(ctx, path, formats.ReadOptions{Verbatim: true})
	if err != nil || table.Column("throughput_price") == nil {
		isHeader := func(cells []string) bool { return slices.ContainsFunc(cells, isNamed("price")) }
		if table, err = formats.Read(ctx, path, formats.ReadOptions{IsHeader: isHeader}); err != nil {
			return nil, err
		}
	}
	nodeColumn, priceColumn := column(table, "node", "id", "name"), column(table, "price")
	if nodeColumn == nil || priceColumn == nil {
		return nil, errors.New("it is neither a result folder nor a table with the columns node and price")
	}
	var names formats.Dictionary
	nodes, nodeErr := nodeColumn.Names(&names)
	prices, priceErr := priceColumn.Floats()
	if err := errors.Join(nodeErr, priceErr); err != nil {
		return nil, err
	}
	recoded := result.Translate(&names, m.NodeNames)
	for row, code := range nodes {
		if code >= 0 {
			nodes[row] = recoded[code]
		}
	}
	return matchPrices(m, nodes, prices, nil)
}

func isNamed(name string) func(string) bool {
	return func(header string) bool { return strings.EqualFold(strings.TrimSpace(header), name) }
}

// column finds the first of these names that the table has.
func column(table *formats.Table, names ...string) *formats.Column {
	for _, name := range names {
		for _, c := range table.Columns {
			if isNamed(name)(c.Name) {
				return c
			}
		}
	}
	return nil
}

// matchPrices takes each node's first price: in a table of several scenarios, the base's.
func matchPrices(m *model.Model, nodes []int32, prices, throughputPrices []float64) (*lower.Hint, error) {
	hint := &lower.Hint{Price: make([]int64, m.Nodes), ThroughputPrice: make([]int64, m.Nodes)}
	known := make([]bool, m.Nodes)
	for row, node := range nodes {
		if node < 0 || known[node] || math.IsNaN(prices[row]) || math.IsInf(prices[row], 0) {
			continue
		}
		known[node], hint.Price[node] = true, scaled(prices[row], m.CostDecimals)
		if throughputPrices != nil {
			hint.ThroughputPrice[node] = scaled(throughputPrices[row], m.CostDecimals)
		}
	}
	if !slices.Contains(known, true) {
		return nil, fmt.Errorf("it has a price for none of this network's nodes; %w", ErrUseless)
	}
	guessPrices(m, hint.Price, known)
	return hint, nil
}

// guessPrices gives a new node the price at which its best arc from, or else to, a known node breaks even.
func guessPrices(m *model.Model, prices []int64, known []bool) {
	fed, drained := make([]bool, m.Nodes), make([]bool, m.Nodes)
	for arc, cost := range m.Common.Cost {
		from, to := m.From[arc], m.To[arc]
		switch {
		case cost == model.Closed || known[from] == known[to]:
		case known[from] && (!fed[to] || prices[from]-cost > prices[to]):
			fed[to], prices[to] = true, prices[from]-cost
		case known[to] && !fed[from] && (!drained[from] || prices[to]+cost < prices[from]):
			drained[from], prices[from] = true, prices[to]+cost
		}
	}
}

// matchFlows finds each arc by name and ends or, since a row added to a table of unnamed arcs
// renames those after it, by ends and cost, and failing that by ends alone.
func matchFlows(m *model.Model, b result.Block) []int64 {
	flows, finder := make([]int64, m.Arcs()), result.NewArcFinder(m)
	unmatched := map[[2]int32][]int{}
	for row := range b.Len() {
		ends := [2]int32{b.Codes[1][row], b.Codes[2][row]}
		if arc := finder.Find(b.Codes[0][row], ends[0], ends[1]); arc >= 0 {
			flows[arc] = scaled(b.Numbers[0][row], m.QuantityDecimals)
		} else if ends[0] >= 0 && ends[1] >= 0 {
			unmatched[ends] = append(unmatched[ends], row)
		}
	}
	for _, anyCost := range []bool{false, true} {
		for arc := 0; arc < len(flows) && len(unmatched) > 0; arc++ {
			ends := [2]int32{m.From[arc], m.To[arc]}
			rows := unmatched[ends]
			i := slices.IndexFunc(rows, func(row int) bool {
				return anyCost || scaled(b.Numbers[1][row], m.CostDecimals) == m.Common.Cost[arc]
			})
			if i < 0 || flows[arc] != 0 {
				continue
			}
			flows[arc] = scaled(b.Numbers[0][rows[i]], m.QuantityDecimals)
			if unmatched[ends] = slices.Delete(rows, i, i+1); len(rows) == 1 {
				delete(unmatched, ends)
			}
		}
	}
	return flows
}

// scaled is the nearest scaled integer that the solver could itself produce.
func scaled(v float64, decimals int) int64 {
	if v *= math.Pow10(decimals); math.IsNaN(v) {
		return 0
	}
	return int64(math.Round(min(max(v, -solver.MaxTotal), solver.MaxTotal)))
}
