package scenarios

import (
	"slices"
	"sort"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
)

// view is the table rows that a scenario has: the shared ones and those of one variant, or of all.
type view struct {
	variant *network.Variant
	union   bool
	own     [2]map[int32]int32 // the rows that are not shared, by side and index; made on demand
}

// side tells arcs from nodes.
type side int

const (
	onArcs side = iota
	onNodes
)

func sideOf(f model.Field) side {
	if f.OnArcs() {
		return onArcs
	}
	return onNodes
}

func (s side) String() string { return [...]string{"arc", "node"}[s] }

func (b *builder) count(s side) int { return [...]int{b.Arcs(), b.Nodes}[s] }

func (b *builder) table(s side) *network.Table {
	return [...]*network.Table{b.ArcTable, b.NodeTable}[s]
}

// row is the table row of an arc or node in a view, or model.Absent or model.Mentioned.
func (b *builder) row(v *view, s side, index int32) int32 {
	if b.Rows == nil {
		if s == onNodes && int(index) >= b.NodeTable.Rows {
			return model.Mentioned
		}
		return index
	}
	shared := [...][]int32{b.Common.ArcRow, b.Common.NodeRow}[s][index]
	if shared >= 0 {
		return shared
	}
	if v.own[s] == nil {
		b.indexView(v)
	}
	if row, ok := v.own[s][index]; ok {
		return row
	}
	return shared
}

func (b *builder) indexView(v *view) {
	v.own = [2]map[int32]int32{{}, {}}
	var variants []network.Variant
	if v.union {
		variants = b.Variants
	} else if v.variant != nil {
		variants = append(variants, *v.variant)
	}
	for _, variant := range variants {
		for _, row := range variant.ArcRows {
			arc := b.Rows.ArcRow[row]
			v.own[onArcs][arc] = row
			v.own[onNodes][b.From[arc]], v.own[onNodes][b.To[arc]] = model.Mentioned, model.Mentioned
		}
	}
	for _, variant := range variants {
		for _, row := range variant.NodeRows {
			v.own[onNodes][b.Rows.NodeRow[row]] = row
		}
	}
}

// within says which scenario's tables a message is about, if that needs saying.
func (b *builder) within(v *view) string {
	switch {
	case b.Rows == nil || v.union:
		return ""
	case v.variant == nil:
		return " in base"
	}
	return " in scenario " + fault.Quote(v.variant.Name)
}

// pairIndex finds the arcs between two nodes.
type pairIndex struct {
	byHead  []int32         // the arcs, in order of their heads
	leaving *network.Groups // places in byHead
}

func (b *builder) arcsBetween(v *view, from, to int32, dst []int32) []int32 {
	if b.pairs == nil {
		b.pairs = &pairIndex{byHead: network.Group(b.To, b.Nodes).All()}
		tails := make([]int32, b.Arcs())
		for i, arc := range b.pairs.byHead {
			tails[i] = b.From[arc]
		}
		b.pairs.leaving = network.Group(tails, b.Nodes)
	}
	byHead, places := b.pairs.byHead, b.pairs.leaving.Of(from)
	first := sort.Search(len(places), func(i int) bool { return b.To[byHead[places[i]]] >= to })
	for _, place := range places[first:] {
		arc := byHead[place]
		if b.To[arc] != to {
			break
		}
		if b.row(v, onArcs, arc) != model.Absent {
			dst = append(dst, arc)
		}
	}
	return dst
}

// selectionKey identifies a selection: a selector's by its id, that of parallel arcs by their ends.
type selectionKey struct {
	view     *view
	side     side
	id       string
	from, to int32
}

// target is the Change.Target for a list of arcs or nodes, which it copies unless the key is known.
func (b *builder) target(key selectionKey, text string, targets []int32) int32 {
	if len(targets) == 1 {
		return targets[0]
	}
	if known, ok := b.selections[key]; ok {
		return known
	}
	if b.selected += len(targets); b.selected > maxSelected {
		b.faults.Errorf("the scenarios' selectors choose more than %d arcs and nodes in all; split them into several runs", maxSelected)
		return targets[0]
	}
	b.selections[key] = ^int32(len(b.Selections))
	b.Selections = append(b.Selections, model.Selection{Text: text, Targets: slices.Clone(targets)})
	return b.selections[key]
}

// signed reports whether a node's amount of a field is in the table only as a negative
// amount of the opposite field: demand written as negative supply, or the reverse.
func (b *builder) signed(v *view, f model.Field, node int32) bool {
	if !b.maybeSigned(f) {
		return false
	}
	row := b.row(v, onNodes, node)
	return row >= 0 && b.Numbers[opposite(f)].At(int(row)).Sign() < 0
}

func (b *builder) maybeSigned(f model.Field) bool {
	return (f == model.Supply || f == model.Demand) && b.Numbers[f].Mantissa == nil && b.Numbers[opposite(f)].Mantissa != nil
}

func opposite(f model.Field) model.Field { return model.Supply + model.Demand - f }

// mirrored is the change to the opposite field that does to a signed node what c means.
func (b *builder) mirrored(c model.Change) model.Change {
	if !b.warnedOfSigns {
		b.warnedOfSigns = true
		b.faults.Warnf("%s has no %s column, so a change to %s alters the negative %s of the nodes that have one",
			b.NodeTable.Path, c.Field, c.Field, opposite(c.Field))
	}
	if c.Field = opposite(c.Field); c.Op != model.Scale {
		n := c.Value().Negated()
		c.Mantissa, c.Exponent = n.Mantissa, n.Exponent
	}
	return c
}

func newChange(f model.Field, op model.Op, v decimal.Number) model.Change {
	return model.Change{Field: f, Op: op, Mantissa: v.Mantissa, Exponent: v.Exponent}
}
