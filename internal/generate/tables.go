package generate

import (
	"math"

	"github.com/relaxflow/relaxflow/formats"
)

// table gives a network's values cell by cell, so that writing needs no second copy of them.
type table struct {
	rows    int
	columns []column
}

// column has one of its three functions.
type column struct {
	name    string
	integer func(row int) int64
	float   func(row int) float64
	text    func(row int) string
}

func (c column) field() formats.Field {
	switch {
	case c.integer != nil:
		return formats.Field{Name: c.name, Type: formats.Int64}
	case c.float != nil:
		return formats.Field{Name: c.name, Type: formats.Float64}
	}
	return formats.Field{Name: c.name, Type: formats.Text}
}

func (c column) values(first, rows int) formats.Values {
	switch {
	case c.integer != nil:
		return formats.Ints(gather(c.integer, first, rows))
	case c.float != nil:
		return formats.Floats(gather(c.float, first, rows))
	}
	return formats.Strings(gather(c.text, first, rows))
}

// cell returns one value, or nil for an empty cell.
func (c column) cell(row int) any {
	switch {
	case c.integer != nil && c.integer(row) != formats.NullInt:
		return c.integer(row)
	case c.float != nil && !math.IsNaN(c.float(row)):
		return c.float(row)
	case c.text != nil && c.text(row) != "":
		return c.text(row)
	}
	return nil
}

func gather[T any](cell func(int) T, first, rows int) []T {
	values := make([]T, rows)
	for i := range values {
		values[i] = cell(first + i)
	}
	return values
}

func integers(name string, values []int64) column {
	return column{name: name, integer: func(row int) int64 { return values[row] }}
}

// labels holds each row's entry of names or, without names, its number from 1.
// A negative index is an empty cell.
func labels(header string, names []string, index func(row int) int) column {
	if names != nil {
		return column{name: header, text: func(row int) string {
			if index(row) < 0 {
				return ""
			}
			return names[index(row)]
		}}
	}
	return column{name: header, integer: func(row int) int64 {
		if index(row) < 0 {
			return formats.NullInt
		}
		return int64(index(row)) + 1
	}}
}

func sameRow(row int) int { return row }

func (n *Network) arcTable() table {
	t := table{len(n.From), []column{
		labels("from", n.Names, func(a int) int { return int(n.From[a]) }),
		labels("to", n.Names, func(a int) int { return int(n.To[a]) }),
		integers("cost", n.Cost),
		integers("capacity", n.Capacity),
	}}
	if n.Modes != nil {
		t.columns = append(t.columns, labels("mode", n.Modes, sameRow))
	}
	return t
}

func (n *Network) nodeTable() table {
	t := table{len(n.Supply), []column{labels("node", n.Names, sameRow), integers("supply", n.Supply)}}
	if n.Sites != nil {
		t.columns = append(t.columns,
			column{name: "x", float: func(v int) float64 { return math.Round(n.Sites[v].X) }},
			column{name: "y", float: func(v int) float64 { return math.Round(n.Sites[v].Y) }})
	}
	return t
}

func (n *Network) changeTable(nodeNames []string) table {
	target := func(ofNode bool) func(int) int {
		return func(row int) int {
			if c := n.Changes[row]; (c.Field == "supply") == ofNode {
				return c.Target
			}
			return -1
		}
	}
	return table{len(n.Changes), []column{
		{name: "scenario", text: func(row int) string { return n.Changes[row].Scenario }},
		labels("arc", nil, target(false)),
		labels("node", nodeNames, target(true)),
		{name: "field", text: func(row int) string { return n.Changes[row].Field }},
		{name: "value", integer: func(row int) int64 { return n.Changes[row].Value }},
	}}
}
