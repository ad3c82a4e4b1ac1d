// Package roles decides which column of a table plays which role.
package roles

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/relaxflow/relaxflow/stages/internal/fault"
)

// Kind is one of the input tables.
type Kind string

// The kinds of table.
const (
	Arcs    Kind = "arcs"
	Nodes   Kind = "nodes"
	Changes Kind = "changes"
)

type role struct {
	name string
	// aliases come in ranks: the first rank that a table has wins, and two of one rank are an error.
	aliases  [][]string
	required bool
	// decorative roles only draw the map, so no doubt about them stops a run.
	decorative bool
}

var (
	fromAliases = [][]string{{"source", "origin", "src", "tail"}}
	toAliases   = [][]string{{"target", "destination", "dst", "head"}}
	arcAliases  = [][]string{{"id", "arc_id"}}
)

var rolesOf = map[Kind][]role{
	Arcs: {
		{name: "from", aliases: fromAliases, required: true},
		{name: "to", aliases: toAliases, required: true},
		{name: "cost", aliases: [][]string{{"weight", "unit_cost"}}, required: true},
		{name: "capacity", aliases: [][]string{{"upper", "cap"}}},
		{name: "lower", aliases: [][]string{{"min_flow"}}},
		{name: "arc", aliases: arcAliases},
		{name: "scenario"},
	},
	Nodes: {
		{name: "node", aliases: [][]string{{"id"}, {"name"}, {"node_id"}}, required: true},
		{name: "supply"}, {name: "demand"}, {name: "supply_min"}, {name: "supply_max"},
		{name: "shortage_cost"}, {name: "throughput"}, {name: "scenario"},
		{name: "lat", aliases: [][]string{{"latitude"}}, decorative: true},
		{name: "lon", aliases: [][]string{{"longitude", "lng", "long"}}, decorative: true},
		{name: "x", decorative: true}, {name: "y", decorative: true},
	},
	Changes: {
		{name: "scenario", required: true}, {name: "field", required: true}, {name: "value", required: true},
		{name: "parent"}, {name: "op", aliases: [][]string{{"operation"}}},
		{name: "arc", aliases: arcAliases},
		{name: "from", aliases: fromAliases}, {name: "to", aliases: toAliases},
		{name: "node", aliases: [][]string{{"node_id"}}},
	},
}

// Fold is a header without its case, spacing and separators.
func Fold(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, header)
}

// ranks are the role's own name, and then its aliases.
func (r role) ranks() [][]string { return append([][]string{{r.name}}, r.aliases...) }

// Chosen is the user's --column options: a role, optionally after its table and a dot, and its header.
type Chosen map[string]string

// header is the header chosen for a role of this table.
func (c Chosen) header(kind Kind, name string) (header string, ok bool) {
	for _, want := range []string{string(kind) + "." + name, name} {
		for _, key := range slices.Sorted(maps.Keys(c)) {
			if Fold(key) == Fold(want) {
				return c[key], true
			}
		}
	}
	return "", false
}

// Check reports each option that names no role, or no column of a table that has the role.
func (c Chosen) Check(headers map[Kind][]string, faults *fault.List) {
	for _, key := range slices.Sorted(maps.Keys(c)) {
		var known, found bool
		var seen []string
		for _, kind := range []Kind{Arcs, Nodes, Changes} {
			for _, r := range rolesOf[kind] {
				if Fold(key) == Fold(r.name) || Fold(key) == Fold(string(kind)+"."+r.name) {
					known, found = true, found || len(find(headers[kind], c[key])) > 0
					seen = append(seen, headers[kind]...)
				}
			}
		}
		switch option := fault.Quote(key + "=" + c[key]); {
		case !known:
			faults.Errorf("--column %s: there is no such role; the roles are %s", option, strings.Join(allRoles(), ", "))
		case len(seen) == 0:
			faults.Errorf("--column %s: no table that has this role was given", option)
		case !found:
			faults.Errorf("--column %s: there is no such column; the columns are %s", option, fault.Names(seen))
		}
	}
}

func allRoles() (names []string) {
	for _, r := range slices.Concat(rolesOf[Arcs], rolesOf[Nodes], rolesOf[Changes]) {
		if !slices.Contains(names, r.name) {
			names = append(names, r.name)
		}
	}
	return names
}

// find lists the headers that equal name or, failing that, fold to the same.
func find(headers []string, name string) []int {
	if exact := indices(headers, func(h string) bool { return h == name }); len(exact) > 0 {
		return exact
	}
	return indices(headers, func(h string) bool { return Fold(h) == Fold(name) })
}

func indices(headers []string, match func(string) bool) (found []int) {
	for i, header := range headers {
		if match(header) {
			found = append(found, i)
		}
	}
	return found
}

func among(names []string, header string) bool {
	folded := Fold(header)
	return slices.ContainsFunc(names, func(name string) bool { return Fold(name) == folded })
}

// Of is the role that a word names in this kind of table, or "".
func (c Chosen) Of(kind Kind, word string) string {
	for _, r := range rolesOf[kind] {
		if header, ok := c.header(kind, r.name); ok && Fold(header) == Fold(word) {
			return r.name
		}
	}
	for _, r := range rolesOf[kind] {
		if among(slices.Concat(r.ranks()...), word) {
			return r.name
		}
	}
	return ""
}

// IsHeader reports whether a row of cells looks like the header of this kind of table.
func (c Chosen) IsHeader(kind Kind, cells []string) bool {
	if len(cells) < 2 {
		return false // as is each row that a wrong delimiter splits
	}
	has := map[string]bool{}
	for _, cell := range cells {
		if name := c.Of(kind, cell); name != "" {
			has[name] = true
		}
	}
	switch kind {
	case Arcs:
		return has["from"] && has["to"] && (has["cost"] || !among(cells, "field"))
	case Nodes:
		return has["node"] && len(has) > 1 && !among(cells, "field")
	}
	return has["field"] && has["value"]
}

// Binding gives the index of the column that plays each role.
type Binding map[string]int

// Bind matches the headers of a table to its roles.
func (c Chosen) Bind(kind Kind, path string, headers []string, faults *fault.List) Binding {
	binding := Binding{}
	free := slices.Clone(headers) // a column that --column names plays no role by its own name
	for _, r := range rolesOf[kind] {
		if header, ok := c.header(kind, r.name); ok {
			found := find(headers, header)
			binding.take(r, found, path, headers, faults)
			for _, i := range found {
				free[i] = ""
			}
		}
	}
	for _, r := range rolesOf[kind] {
		for _, rank := range r.ranks() {
			if _, bound := binding[r.name]; !bound {
				binding.take(r, indices(free, func(h string) bool { return among(rank, h) }), path, headers, faults)
			}
		}
		if _, bound := binding[r.name]; !bound && r.required {
			faults.Errorf("%s: the %s table has no %q column%s; its columns are %s; name the one to use with --column %s=HEADER",
				path, kind, r.name, alsoKnownAs(r), fault.Names(headers), r.name)
		}
	}
	if len(binding) == 0 {
		faults.Errorf("%s: no column is one that the %s table takes; is its header row missing, or is this another table?", path, kind)
	}
	return binding
}

func (b Binding) take(r role, found []int, path string, headers []string, faults *fault.List) {
	if len(found) == 0 {
		return
	}
	b[r.name] = found[0]
	if len(found) == 1 || r.decorative {
		return
	}
	first, second := headers[found[0]], headers[found[1]]
	if first == second {
		faults.Errorf("%s: two columns are named %s; rename or remove one (--column cannot tell them apart)", path, fault.Quote(first))
		return
	}
	faults.Errorf("%s: columns %s and %s could both be %q; choose one with --column %s=HEADER",
		path, fault.Quote(first), fault.Quote(second), r.name, r.name)
}

func alsoKnownAs(r role) string {
	if len(r.aliases) == 0 {
		return ""
	}
	return " (or " + strings.Join(slices.Concat(r.aliases...), ", ") + ")"
}
