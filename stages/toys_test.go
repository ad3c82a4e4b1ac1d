package stages_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// toy is a small scenario in whole numbers: the cells of its tables, by row and field.
// A cell that is not there is empty.
type toy struct {
	ends  [][2]int
	nodes int
	cells map[toyCell]int
}

type toyCell struct {
	row   int
	field string
}

const toyInfinity = math.MaxInt32

var (
	toyArcFields  = []string{"cost", "lower", "capacity"}
	toyNodeFields = []string{"supply", "supply_min", "supply_max", "shortage_cost", "throughput"}
)

func (y toy) get(row int, field string, empty int) int {
	if v, ok := y.cells[toyCell{row, field}]; ok {
		return v
	}
	return empty
}

func toyText(v int) string {
	switch v {
	case toyInfinity:
		return "inf"
	case -toyInfinity:
		return "-inf"
	}
	return strconv.Itoa(v)
}

// toyMaker draws awkward networks: parallel arcs, loops, negative costs and bounds, endless ranges.
type toyMaker struct {
	*rand.Rand
	ranges, shortages, throughputs, lowers bool
}

func (r toyMaker) rarely(special, usual int) int {
	if r.IntN(8) == 0 {
		return special
	}
	return usual
}

func (r toyMaker) value(field string) int {
	switch field {
	case "cost":
		return r.rarely(r.rarely(toyInfinity, -r.IntN(6)), r.IntN(6))
	case "lower":
		return r.rarely(r.IntN(4)-1, 0)
	case "supply_min":
		return r.rarely(-toyInfinity, r.IntN(9)-6)
	case "supply_max":
		return r.rarely(toyInfinity, r.IntN(11)-2)
	case "shortage_cost":
		return r.rarely(toyInfinity, r.IntN(12))
	}
	return r.rarely(toyInfinity, r.rarely(toyInfinity, r.IntN(12)))
}

func (r toyMaker) network(nodes int) toy {
	y := toy{nodes: nodes, cells: map[toyCell]int{}}
	for arc := range y.nodes + r.IntN(4*y.nodes) {
		y.ends = append(y.ends, [2]int{r.IntN(y.nodes), r.IntN(y.nodes)})
		cost, capacity := r.value("cost"), r.value("capacity")
		y.cells[toyCell{arc, "cost"}], y.cells[toyCell{arc, "capacity"}] = cost, capacity
		if r.lowers && cost != toyInfinity {
			y.cells[toyCell{arc, "lower"}] = min(r.value("lower"), capacity)
		}
	}
	for node := range y.nodes {
		if r.ranges && r.IntN(3) == 0 {
			least := r.value("supply_min")
			y.cells[toyCell{node, "supply_min"}], y.cells[toyCell{node, "supply_max"}] = least, max(least, r.value("supply_max"))
		} else {
			y.cells[toyCell{node, "supply"}] = 0
		}
		if r.shortages && r.IntN(2) == 0 {
			y.cells[toyCell{node, "shortage_cost"}] = r.value("shortage_cost")
		}
		if r.throughputs && r.IntN(2) == 0 {
			y.cells[toyCell{node, "throughput"}] = r.value("throughput")
		}
	}
	for range 3 {
		r.moveSupply(y, func(cell toyCell, v int) { y.cells[cell] = v })
	}
	return y
}

// moveSupply mostly keeps the totals equal.
func (r toyMaker) moveSupply(y toy, set func(toyCell, int)) {
	amount := r.IntN(4)
	for _, step := range []int{amount, r.rarely(r.rarely(0, -amount), -amount)} {
		cell := toyCell{r.IntN(y.nodes), "supply"}
		if old, fixed := y.cells[cell]; fixed {
			set(cell, old+step)
		}
	}
}

// change returns a child of y, and its rows of the changes table without scenario and parent.
// Some changes go back to the base's values, so that a chain leaves infeasible states too.
func (r toyMaker) change(y, base toy) (child toy, rows []string) {
	child = toy{y.ends, y.nodes, maps.Clone(y.cells)}
	set := func(cell toyCell, v int) {
		target := fmt.Sprintf(",n%d", cell.row)
		if cell.field == "cost" || cell.field == "lower" || cell.field == "capacity" {
			target = fmt.Sprintf("a%d,", cell.row)
		}
		child.cells[cell], rows = v, append(rows, fmt.Sprintf("%s,%s,%s", target, cell.field, toyText(v)))
	}
	if r.IntN(4) == 0 {
		for row := range len(y.ends) {
			for _, field := range append(toyArcFields[:3:3], toyNodeFields...) {
				if cell := (toyCell{row, field}); y.cells[cell] != base.cells[cell] {
					set(cell, base.cells[cell])
				}
			}
		}
	}
	for len(rows) == 0 || r.IntN(2) == 0 {
		cell := toyCell{r.IntN(len(y.ends)), toyArcFields[r.IntN(3)]}
		if r.IntN(2) == 0 {
			cell = toyCell{r.IntN(y.nodes), toyNodeFields[r.IntN(5)]}
		}
		if _, used := y.cells[cell]; used && cell.field == "supply" {
			r.moveSupply(child, set)
		} else if used {
			set(cell, r.value(cell.field))
		}
	}
	return child, rows
}

func (y toy) line(row int, fields []string) (line string) {
	for _, field := range fields {
		line += ","
		if v, ok := y.cells[toyCell{row, field}]; ok {
			line += toyText(v)
		}
	}
	return line + "\n"
}

// addRows writes the arcs and nodes of y from the given ones on, each after prefix.
func (s *study) addRows(prefix string, y toy, firstArc, firstNode int) {
	for arc := firstArc; arc < len(y.ends); arc++ {
		s.arcs += fmt.Sprintf("%sa%d,n%d,n%d", prefix, arc, y.ends[arc][0], y.ends[arc][1]) + y.line(arc, toyArcFields)
	}
	for node := firstNode; node < y.nodes; node++ {
		s.nodes += fmt.Sprintf("%sn%d", prefix, node) + y.line(node, toyNodeFields)
	}
}

func (r toyMaker) headers(prefix string) study {
	return study{
		arcs:    prefix + "arc,from,to," + strings.Join(toyArcFields, ",") + "\n",
		nodes:   prefix + "node," + strings.Join(toyNodeFields, ",") + "\n",
		changes: "scenario,parent,arc,node,field,value\n",
		balance: []string{"exact", "surplus", "best-effort"}[r.IntN(3)],
	}
}

func (r toyMaker) addChild(s *study, toys map[string]toy, name, parent, root string) {
	child, rows := r.change(toys[parent], toys[root])
	for _, row := range rows {
		s.changes += name + "," + parent + "," + row + "\n"
	}
	toys[name] = child
}

// study draws a network and a tree of scenarios with long chains in it.
func (r toyMaker) study(scenarios int) (study, map[string]toy) {
	s, toys := r.headers(""), map[string]toy{"base": r.network(2 + r.IntN(5))}
	s.addRows("", toys["base"], 0, 0)
	names := []string{"base"}
	for i := range scenarios {
		names = append(names, fmt.Sprintf("s%d", i))
		r.addChild(&s, toys, names[i+1], names[r.rarely(r.IntN(i+1), i)], "base")
	}
	return s, toys
}

// tables draws scenarios with arcs and nodes of their own, and a child of each. Half the time they share a base.
func (r toyMaker) tables(count int) (study, map[string]toy) {
	s, toys := r.headers("scenario,"), map[string]toy{}
	var base toy
	if r.IntN(2) == 0 {
		base = r.network(2 + r.IntN(3))
		base.ends = base.ends[:base.nodes]
		s.addRows(",", base, 0, 0)
		toys["base"] = base
	}
	for i := range count {
		y := r.network(max(base.nodes+1, 2) + r.IntN(3))
		copy(y.ends, base.ends)
		maps.DeleteFunc(y.cells, func(cell toyCell, _ int) bool { return cell.row < base.nodes })
		for cell, v := range base.cells {
			if cell.row < base.nodes {
				y.cells[cell] = v
			}
		}
		name := fmt.Sprintf("t%d", i)
		s.addRows(name+",", y, base.nodes, base.nodes)
		toys[name] = y
		r.addChild(&s, toys, name+"-changed", name, name)
	}
	return s, toys
}

func newToyMaker(seed int) toyMaker {
	return toyMaker{rand.New(rand.NewPCG(uint64(seed), 1)), seed&1 != 0, seed&2 != 0, seed&4 != 0, seed&8 != 0}
}
