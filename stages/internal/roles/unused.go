package roles

import (
	"slices"
	"strings"
	"unicode"

	"github.com/relaxflow/relaxflow/stages/internal/fault"
)

// lookalikes are, for each role that bears on the answer, words that suggest a column was meant for it.
// Longer roles come before the roles that they contain.
var lookalikes = []struct {
	kind  Kind
	role  string
	words []string
}{
	{Nodes, "supply_min", []string{"supplymin", "minsupply"}},
	{Nodes, "supply_max", []string{"supplymax", "maxsupply"}},
	{Nodes, "shortage_cost", []string{"shortagecost", "shortage", "penalty"}},
	{Nodes, "throughput", []string{"throughput", "thruput"}},
	{Arcs, "lower", []string{"lower", "minflow", "lowerbound", "min", "minimum", "lb", "low"}},
	{Arcs, "capacity", []string{"capacity", "capacities", "cap", "upper", "upperbound", "maxflow", "max", "maximum", "limit", "ub"}},
	{Arcs, "cost", []string{"cost", "unitcost", "weight"}},
	{Nodes, "supply", []string{"supply", "supplies", "balance"}},
	{Nodes, "demand", []string{"demand"}},
	{"", "scenario", []string{"scenario"}},
}

// WarnUnused names the unused columns that may hide a constraint: those that look like a
// role, and all of them if a role that tables of this kind usually have is missing.
func (b Binding) WarnUnused(kind Kind, path string, unused []string, faults *fault.List) {
	if len(unused) == 0 {
		return
	}
	if missing := b.missing(kind); missing != "" {
		faults.Warnf("%s has %s; these columns are not used: %s (--column ROLE=HEADER gives one a role)", path, missing, fault.Names(unused))
	}
	for _, header := range unused {
		home, name := resembled(header)
		column, bound := fault.Quote(header), b.has(name)
		switch {
		case kind == Changes && Closest(header, []string{"parent"}) != "":
			faults.Warnf("%s: column %s is not used; if it is the parent, say --column parent=HEADER", path, column)
		case name == "":
		case home != "" && home != kind:
			faults.Warnf("%s: column %s is not used, because %s belongs in the %s table%s", path, column, name, home, counterpart(kind, name))
		case bound:
			faults.Warnf("%s: column %s is not used, because another column is the %s; --column %s=HEADER chooses", path, column, name, name)
		default:
			faults.Warnf("%s: column %s is not used; if it is the %s, say --column %s=HEADER", path, column, name, name)
		}
	}
}

func counterpart(kind Kind, name string) string {
	if kind == Nodes && name == "capacity" {
		return "; a node's limit is its throughput or supply_max"
	}
	return ""
}

func (b Binding) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { _, ok := b[name]; return ok })
}

func (b Binding) missing(kind Kind) string {
	switch {
	case kind == Arcs && !b.has("capacity"):
		return "no capacity column, so every arc is unlimited"
	case kind == Nodes && !b.has("supply", "demand", "supply_min", "supply_max"):
		return "no supply or demand column"
	case kind == Changes && !b.has("op"):
		return "no op column, so every change is a set"
	}
	return ""
}

// resembled is the role that a header, or one of its words, is or misspells.
func resembled(header string) (Kind, string) {
	for _, candidates := range [][]string{{Fold(header)}, words(header)} {
		for _, l := range lookalikes {
			if slices.ContainsFunc(candidates, func(word string) bool { return Closest(word, l.words) != "" }) {
				return l.kind, l.role
			}
		}
	}
	return "", ""
}

// words splits "maxLoad (t)" into max, Load and t.
func words(header string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// Closest is the name that word equals or most likely misspells, or "".
func Closest(word string, names []string) (closest string) {
	folded, best := []rune(Fold(word)), 3
	for _, name := range names {
		target := []rune(Fold(name))
		allowed := min(len(target)/4, 2) // a slip in a short word makes another word
		if len(folded) > len(target)+allowed || len(target) > len(folded)+allowed || len(target) > 64 {
			continue
		}
		if d := editDistance(folded, target); d <= allowed && d < best {
			closest, best = name, d
		}
	}
	return closest
}

// Hint suggests the Closest name, as the end of a message.
func Hint(word string, names []string) string {
	if closest := Closest(word, names); closest != "" {
		return "; did you mean " + fault.Quote(closest) + "?"
	}
	return ""
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(old[j], row[j-1], old[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = min(row[j], old[j-1])
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
