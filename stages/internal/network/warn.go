package network

import (
	"hash/maphash"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Warn reports what is allowed but is more often a mistake. Call it after Densify.
func (n *Network) Warn(faults *fault.List) {
	for _, t := range []*Table{n.ArcTable, n.NodeTable} {
		if t.Given() && t.Rows == 0 {
			faults.Warnf("%s has no rows", t.Path)
		}
	}
	if !n.NodeTable.Given() && !n.anythingDrivesFlow() {
		faults.Warnf("nothing needs to flow, as no node has supply or demand; name a table of them with --nodes")
	}
	WarnOfTwins("node", n.Nodes, n.NodeName, faults)
	linked := make([]bool, n.Nodes)
	for arc, from := range n.From {
		linked[from], linked[n.To[arc]] = true, true
	}
	has := func(f model.Field, row int) bool { return n.Numbers[f].At(row).Sign() != 0 }
	fixed := func(row int) bool { return has(model.Supply, row) || has(model.Demand, row) }
	ranged := func(row int) bool {
		return n.Numbers[model.SupplyMin].At(row) != decimal.Empty || n.Numbers[model.SupplyMax].At(row) != decimal.Empty
	}
	n.warnOfNodes("no arc touches these nodes, which have supply or demand", faults, func(row int) bool {
		return !linked[n.nodeCodes[row]] && (fixed(row) || has(model.SupplyMin, row) || has(model.SupplyMax, row))
	})
	n.warnOfNodes("supply and demand are ignored at these nodes, which have supply_min or supply_max", faults, func(row int) bool {
		return fixed(row) && ranged(row)
	})
	n.warnOfNodes("demand is negative, and so counts as supply, at these nodes", faults, func(row int) bool {
		return n.Numbers[model.Supply].Mantissa != nil && n.Numbers[model.Demand].At(row).Sign() < 0
	})
	n.warnOfMissingRows(n.ArcTable, n.arcScenario, func(v Variant) []int32 { return v.ArcRows }, faults)
	n.warnOfMissingRows(n.NodeTable, n.nodeScenario, func(v Variant) []int32 { return v.NodeRows }, faults)
}

// anythingDrivesFlow errs towards yes.
func (n *Network) anythingDrivesFlow() bool {
	return len(n.Changes) > 0 || n.Numbers[model.Supply].Mantissa != nil || n.Numbers[model.Lower].Mantissa != nil ||
		slices.ContainsFunc(n.Numbers[model.Cost].Mantissa, func(cost int64) bool { return cost < 0 })
}

func (n *Network) warnOfNodes(text string, faults *fault.List, suspect func(row int) bool) {
	var nodes []int32
	for row, node := range n.nodeCodes {
		if suspect(row) {
			nodes = append(nodes, node)
		}
	}
	slices.Sort(nodes)
	if nodes = slices.Compact(nodes); len(nodes) > 0 {
		faults.Warnf("%s: %s: %s", n.NodeTable.Path, text, fault.Sample(len(nodes), func(i int) string { return n.NodeNames.Name(nodes[i]) }))
	}
}

func (n *Network) warnOfMissingRows(t *Table, scenarios []int32, ownRows func(Variant) []int32, faults *fault.List) {
	if len(scenarios) == 0 || slices.Contains(scenarios, -1) {
		return
	}
	var names []string
	for _, variant := range n.Variants {
		if len(ownRows(variant)) == 0 {
			names = append(names, variant.Name)
		}
	}
	if len(names) > 0 {
		faults.Warnf("%s has no row for these scenarios: %s", t.Path, fault.Names(names))
	}
}

// WarnOfTwins names the first few pairs, among count distinct names, that differ only in case or spacing.
func WarnOfTwins(noun string, count int, name func(i int) string, faults *fault.List) {
	const shown = 5
	var pairs []string
	var folded []byte
	seed, seen := maphash.MakeSeed(), map[uint64]int32{}
	for i := 0; i < count && len(pairs) <= shown; i++ {
		text := name(i)
		if strings.TrimLeft(text, "0123456789") == "" {
			continue // the common case at scale, and it has neither case nor spacing
		}
		folded = appendFolded(folded[:0], text)
		hash := maphash.Bytes(seed, folded)
		if first, ok := seen[hash]; ok {
			pairs = append(pairs, fault.Quote(name(int(first)))+" and "+fault.Quote(text))
		} else {
			seen[hash] = int32(i)
		}
	}
	if len(pairs) > shown {
		pairs[shown] = "and more"
	}
	if len(pairs) > 0 {
		faults.Warnf("these %s names differ only in case or spacing, and count as different %ss: %s", noun, noun, strings.Join(pairs, "; "))
	}
}

func appendFolded(dst []byte, name string) []byte {
	if strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		name = cases.Fold().String(norm.NFC.String(name))
	}
	for _, r := range name {
		if !unicode.IsSpace(r) && (r < utf8.RuneSelf || !unicode.Is(unicode.Cf, r)) {
			dst = utf8.AppendRune(dst, unicode.ToLower(r))
		}
	}
	return dst
}
