package result

import (
	"math"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/exact"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
)

// Block is one scenario's rows of a table: the columns of its Schema, with text as codes.
type Block struct {
	Codes   [][]int32
	Numbers [][]float64
}

// Len counts the rows.
func (b Block) Len() int {
	if len(b.Codes) == 0 {
		return 0
	}
	return len(b.Codes[0])
}

func (b *Block) reset(s Schema) {
	if b.Codes == nil {
		b.Codes, b.Numbers = make([][]int32, len(s.Texts)), make([][]float64, len(s.Numbers))
	}
	for i := range b.Codes {
		b.Codes[i] = b.Codes[i][:0]
	}
	for i := range b.Numbers {
		b.Numbers[i] = b.Numbers[i][:0]
	}
}

// Rows is one scenario's rows, in memory that the next scenario reuses.
type Rows struct {
	Flows, Prices Block
	// Exact lists the flows and prices that a double cannot hold: field, name and value.
	// Every other number follows from these and the inputs.
	Exact [3][]string

	model          *model.Model
	cost, quantity exact.Scale
}

// NewRows returns empty rows for a model's answers.
func NewRows(m *model.Model) *Rows {
	return &Rows{model: m, cost: exact.Scale(m.CostDecimals), quantity: exact.Scale(m.QuantityDecimals)}
}

// Fill lays out the answer to the scenario in v: in full or, if since is not nil, the rows that differ from it.
func (r *Rows) Fill(v *model.Values, a, since *proof.Answer) {
	r.Flows.reset(FlowsSchema)
	r.Prices.reset(PricesSchema)
	r.Exact = [3][]string{}
	if since == nil {
		r.addFlows(a, 0, len(a.Arcs))
	} else {
		r.addChangedFlows(v, a, since)
	}
	// Whole runs of nodes are added at once, which keeps the usual case a few tight loops.
	start := 0
	for node, present := range a.Present {
		if present && (since == nil || !sameNode(a, since, node)) {
			continue
		}
		r.addPrices(a, start, node)
		if start = node + 1; !present && since != nil && since.Present[node] {
			r.addGoneNode(node)
		}
	}
	r.addPrices(a, start, len(a.Present))
}

func sameNode(a, b *proof.Answer, i int) bool {
	return b.Present[i] && a.Price[i] == b.Price[i] && a.ThroughputPrice[i] == b.ThroughputPrice[i] &&
		a.Supply[i] == b.Supply[i] && a.Unmet[i] == b.Unmet[i] && a.Unused[i] == b.Unused[i]
}

func (r *Rows) addFlows(a *proof.Answer, start, end int) {
	codes, numbers := r.Flows.Codes, r.Flows.Numbers
	from, to := codes[1], codes[2]
	for _, arc := range a.Arcs[start:end] {
		from, to = append(from, r.model.From[arc]), append(to, r.model.To[arc])
	}
	codes[0], codes[1], codes[2] = append(codes[0], a.Codes[start:end]...), from, to
	numbers[0] = r.quantity.Floats(numbers[0], a.Flow[start:end])
	numbers[1] = r.cost.Floats(numbers[1], a.Cost[start:end])
	numbers[2] = r.cost.Floats(numbers[2], a.Reduced[start:end])
	for _, i := range r.quantity.Inexact(a.Flow[start:end]) {
		r.addExact("flow", r.model.ArcNames, a.Codes[start+i], r.quantity.Text(a.Flow[start+i]))
	}
}

// addChangedFlows merges two ascending lists. An arc is known by its name and ends.
func (r *Rows) addChangedFlows(v *model.Values, a, since *proof.Answer) {
	for i, j := 0, 0; i < len(a.Arcs) || j < len(since.Arcs); {
		switch {
		case j == len(since.Arcs) || i < len(a.Arcs) && a.Arcs[i] < since.Arcs[j]:
			r.addFlows(a, i, i+1)
			i++
		case i == len(a.Arcs) || since.Arcs[j] < a.Arcs[i] || a.Codes[i] != since.Codes[j]:
			r.addEmptiedArc(v, a, since.Arcs[j], since.Codes[j])
			j++
		default:
			if a.Flow[i] != since.Flow[j] || a.Cost[i] != since.Cost[j] || a.Reduced[i] != since.Reduced[j] {
				r.addFlows(a, i, i+1)
			}
			i, j = i+1, j+1
		}
	}
}

func (r *Rows) addEmptiedArc(v *model.Values, a *proof.Answer, arc, code int32) {
	from, to := r.model.From[arc], r.model.To[arc]
	numbers := [...]float64{0, math.NaN(), math.NaN()}
	if cost := v.Cost[arc]; cost != model.Closed {
		numbers[1], numbers[2] = r.cost.Float(cost), r.cost.Float(cost-a.Price[from]+a.ThroughputPrice[from]+a.Price[to])
	}
	for i, code := range [...]int32{code, from, to} {
		r.Flows.Codes[i], r.Flows.Numbers[i] = append(r.Flows.Codes[i], code), append(r.Flows.Numbers[i], numbers[i])
	}
}

func (r *Rows) addPrices(a *proof.Answer, start, end int) {
	if start == end {
		return
	}
	nodes, numbers := r.Prices.Codes[0], r.Prices.Numbers
	for node := start; node < end; node++ {
		nodes = append(nodes, int32(node))
	}
	r.Prices.Codes[0] = nodes
	for i, column := range [...][]int64{a.Price, a.ThroughputPrice} {
		numbers[i] = r.cost.Floats(numbers[i], column[start:end])
		for _, k := range r.cost.Inexact(column[start:end]) {
			r.addExact(PricesSchema.Numbers[i], r.model.NodeNames, int32(start+k), r.cost.Text(column[start+k]))
		}
	}
	for i, column := range [...][]int64{a.Supply, a.Unmet, a.Unused} {
		numbers[2+i] = r.quantity.Floats(numbers[2+i], column[start:end])
	}
}

func (r *Rows) addGoneNode(node int) {
	r.Prices.Codes[0] = append(r.Prices.Codes[0], int32(node))
	for i := range r.Prices.Numbers {
		r.Prices.Numbers[i] = append(r.Prices.Numbers[i], math.NaN())
	}
}

func (r *Rows) addExact(field string, names *formats.Dictionary, code int32, value string) {
	for i, text := range [...]string{field, names.Name(code), value} {
		r.Exact[i] = append(r.Exact[i], text)
	}
}
