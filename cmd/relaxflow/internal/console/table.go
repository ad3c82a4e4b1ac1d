package console

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/relaxflow/relaxflow/pipeline"
)

const (
	maxRows      = 20
	maxNameRunes = 60
	textColumns  = 2 // the rest are numbers, set flush right
)

// Table prints the closing table. Under JSON logs it does not, since
// containers put stdout into the same stream.
func (c *Console) Table(result *pipeline.Result) {
	if c.json != nil || c.quiet || len(result.Scenarios) == 0 {
		return
	}
	shown := mostTelling(result.Scenarios)
	rows := [][]string{{"scenario", "status", "cost", "change", "gap"}}
	for _, s := range shown {
		change := s.CostChange
		if amount(change) > 0 {
			change = "+" + change
		}
		rows = append(rows, []string{shorten(Line(s.Name)), s.Status, s.Cost, change, s.Gap})
	}
	text := align(rows)
	if hidden := len(result.Scenarios) - len(shown); hidden > 0 {
		text += fmt.Sprintf("and %d more in the summary; shown are failures and the largest changes", hidden)
	}
	c.Print(text)
}

// mostTelling picks the first scenario, then those without an optimum, then
// the largest changes, and returns them in their own order.
func mostTelling(all []pipeline.Scenario) []pipeline.Scenario {
	order, weight := make([]int, len(all)), make([]float64, len(all))
	for i, s := range all {
		if order[i], weight[i] = i, math.Abs(amount(s.CostChange)); i == 0 || !s.Optimal() {
			weight[i] = math.Inf(1)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weight[b], weight[a]) })
	order = order[:min(len(order), maxRows)]
	slices.Sort(order)
	picked := make([]pipeline.Scenario, len(order))
	for i, index := range order {
		picked[i] = all[index]
	}
	return picked
}

func amount(decimal string) float64 {
	value, _ := strconv.ParseFloat(decimal, 64) // no amount counts as 0
	return value
}

// shorten keeps both ends, as generated names often differ only in the last.
func shorten(name string) string {
	runes := []rune(name)
	if len(runes) <= maxNameRunes {
		return name
	}
	return string(runes[:maxNameRunes/2]) + "…" + string(runes[len(runes)-maxNameRunes/2+1:])
}

// align pads by width on screen, which text/tabwriter does not know.
func align(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for column := textColumns; column < len(widths); column++ {
		alignPoints(rows[1:], column)
	}
	for _, row := range rows {
		for column, cell := range row {
			widths[column] = max(widths[column], uniseg.StringWidth(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		for column, cell := range row {
			padding := strings.Repeat(" ", widths[column]-uniseg.StringWidth(cell))
			if row[column] = padding + cell; column < textColumns {
				row[column] = cell + padding
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(row, "  "), " ") + "\n")
	}
	return text.String()
}

// alignPoints gives a column's numbers equally many decimals.
func alignPoints(rows [][]string, column int) {
	decimals := 0
	for _, row := range rows {
		_, fraction, _ := strings.Cut(row[column], ".")
		decimals = max(decimals, len(fraction))
	}
	for _, row := range rows {
		if whole, fraction, _ := strings.Cut(row[column], "."); whole != "" && decimals > 0 {
			row[column] = whole + "." + fraction + strings.Repeat("0", decimals-len(fraction))
		}
	}
}
