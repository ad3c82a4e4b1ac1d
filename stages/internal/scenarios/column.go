package scenarios

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/network"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
)

// column is something that selectors can ask of each arc, or of each node.
type column struct {
	names *formats.Dictionary
	code  func(v *view, index int32) int32 // in names, or -1 for an empty cell
	// holders lists at least the indices that have a code in any view. It may be nil.
	holders func(code int32) []int32
	// numbers gives what each name is as a number, or says why some cell is none.
	numbers func() ([]decimal.Number, error)
	// isName marks the names of arcs and nodes, which match only as text and must exist.
	isName bool
}

type columnKey struct {
	side side
	name string
}

// column finds a column by its role or header.
func (b *builder) column(s side, name string) (*column, error) {
	key := columnKey{s, name}
	if c, ok := b.columns[key]; ok {
		return c, nil
	}
	c, err := b.newColumn(s, name)
	if err == nil {
		b.columns[key] = c
	}
	return c, err
}

func (b *builder) arcNames() *column {
	c, _ := b.column(onArcs, "arc") // arcs always have names
	return c
}

func (b *builder) newColumn(s side, name string) (*column, error) {
	t := b.table(s)
	role := b.chosen.Of(t.Kind, name)
	source := t.Use(name)
	if source != nil && roles.Fold(name) != roles.Fold(role) {
		role = t.RoleOf(source)
	} else if t.Role(role) != nil {
		source = t.Role(role)
	}
	end, rest, dotted := strings.Cut(name, ".")
	switch endRole := b.chosen.Of(roles.Arcs, end); {
	case role == "node":
		return nameColumn(b.NodeNames, func(_ *view, node int32) int32 { return node }, func(node int32) []int32 { return []int32{node} }), nil
	case role == "from", role == "to":
		ends := b.endsOf(role)
		groups := sync.OnceValue(func() *network.Groups { return network.Group(ends, b.NodeNames.Len()) })
		return nameColumn(b.NodeNames, func(_ *view, arc int32) int32 { return ends[arc] }, func(node int32) []int32 { return groups().Of(node) }), nil
	case role == "arc":
		c := b.rowColumn(s, b.ArcNames, b.RowCode)
		return nameColumn(c.names, c.code, c.holders), nil
	case source != nil:
		return b.cellColumn(s, source)
	case s == onArcs && dotted && (endRole == "from" || endRole == "to"):
		return b.endColumn(b.endsOf(endRole), rest)
	case !t.Given():
		return nil, fmt.Errorf("there is no %s table, and so no column %s", t.Kind, fault.Quote(name))
	}
	return nil, fmt.Errorf("%s has no column %s; its columns are %s%s", t.Path, fault.Quote(name), fault.Names(t.Headers()), roles.Hint(name, t.Headers()))
}

func (b *builder) endsOf(role string) []int32 {
	if role == "from" {
		return b.From
	}
	return b.To
}

func nameColumn(names *formats.Dictionary, code func(*view, int32) int32, holders func(int32) []int32) *column {
	return &column{names: names, code: code, holders: holders, isName: true, numbers: sync.OnceValues(func() ([]decimal.Number, error) {
		numbers := make([]decimal.Number, names.Len())
		for i := range numbers {
			var err error
			if numbers[i], err = decimal.Parse(names.Name(int32(i))); err != nil {
				numbers[i] = decimal.Empty
			}
		}
		return numbers, nil
	})}
}

// rowColumn is a column that has a code for each table row.
func (b *builder) rowColumn(s side, names *formats.Dictionary, codeOf func(row int32) int32) *column {
	groups := sync.OnceValue(func() *network.Groups {
		codes := make([]int32, b.table(s).Rows)
		for row := range codes {
			codes[row] = codeOf(int32(row))
		}
		groups := network.Group(codes, names.Len())
		if b.Rows != nil {
			indexOf, members := [...][]int32{b.Rows.ArcRow, b.Rows.NodeRow}[s], groups.All()
			for i, row := range members {
				members[i] = indexOf[row]
			}
		}
		return groups
	})
	return &column{
		names:   names,
		holders: func(code int32) []int32 { return groups().Of(code) },
		code: func(v *view, index int32) int32 {
			if row := b.row(v, s, index); row >= 0 {
				return codeOf(row)
			}
			return -1
		},
	}
}

func (b *builder) cellColumn(s side, source *formats.Column) (*column, error) {
	names := new(formats.Dictionary)
	codes, err := source.Names(names)
	if err != nil {
		return nil, err
	}
	c := b.rowColumn(s, names, func(row int32) int32 { return codes[row] })
	c.numbers = sync.OnceValues(func() ([]decimal.Number, error) {
		// The reader knows the file's decimal mark, which the text of one cell does not show.
		decoded, err := source.Numbers()
		if err != nil {
			return nil, err
		}
		numbers := slices.Repeat([]decimal.Number{decimal.Empty}, names.Len())
		for row, code := range codes {
			if code >= 0 {
				numbers[code] = (*network.Numbers)(decoded).At(row)
			}
		}
		return numbers, nil
	})
	return c, nil
}

// endColumn is a column of the nodes, as seen from one end of each arc.
func (b *builder) endColumn(ends []int32, name string) (*column, error) {
	nodes, err := b.column(onNodes, name)
	if err != nil {
		return nil, err
	}
	c := *nodes
	c.holders = nil
	c.code = func(v *view, arc int32) int32 { return nodes.code(v, ends[arc]) }
	return &c, nil
}

// equal lists the codes of the cells that equal a text.
func (c *column) equal(text string) (codes []int32) {
	if code, ok := c.names.Find(text); ok {
		codes = append(codes, code)
	}
	if c.isName {
		return codes
	}
	if lower := strings.ToLower(text); lower == "true" || lower == "false" {
		for _, spelling := range []string{lower, strings.ToUpper(lower), strings.ToUpper(lower[:1]) + lower[1:]} {
			if code, ok := c.names.Find(spelling); ok {
				codes = append(codes, code)
			}
		}
	}
	if want, err := decimal.Parse(text); err == nil && want != decimal.Empty && !padded(text) {
		numbers, _ := c.numbers() // a column that is not all numbers matches as text alone
		for code, n := range numbers {
			if n != decimal.Empty && decimal.Compare(n, want) == 0 && !padded(c.names.Name(int32(code))) {
				codes = append(codes, int32(code))
			}
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// padded reports whether a text has leading zeros, which make it a code and not a number.
func padded(text string) bool {
	return len(text) > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9'
}

// distinct lists a column's values among some arcs or nodes, in order of appearance.
func (c *column) distinct(v *view, indices []int32) (values []string) {
	seen := map[int32]bool{-1: true}
	for _, index := range indices {
		if code := c.code(v, index); !seen[code] {
			seen[code] = true
			values = append(values, c.names.Name(code))
		}
	}
	return values
}
