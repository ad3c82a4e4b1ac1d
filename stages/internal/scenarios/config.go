package scenarios

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
)

// Config is the config's scenarios, parsed but not yet matched to the tables.
type Config struct{ entries []*entry }

// entry makes one scenario for each combination of its axes' values.
type entry struct {
	where        string
	name, parent template
	axes         []axis
	changes      []change
}

// change is some edits to the arcs or nodes that a selector chooses.
type change struct {
	where    string
	sides    [2]bool // which of arcs and nodes the target's keys are about
	selector selector
	edits    []edit
}

type edit struct {
	where string
	field value
	op    model.Op
	value value
}

// parser reads YAML nodes, and reports each fault with its line.
type parser struct {
	file   string
	faults *fault.List
	entry  *entry
	used   map[string]bool // the entry's variables that something refers to
	errors int             // found so far, so that one slip is not reported again as its consequences
	steps  int             // values that ranges have made so far
}

// ParseConfig reads the value of the config's scenarios key. It returns nil if there are none.
func ParseConfig(node *yaml.Node, file string, faults *fault.List) *Config {
	if node == nil || node.IsZero() || isNull(node) {
		return nil
	}
	p, config := &parser{file: cmp.Or(file, "config"), faults: faults}, &Config{}
	if node.Kind != yaml.SequenceNode {
		p.errorf(node, "scenarios must be a list, each entry starting with \"- name:\"")
		return nil
	}
	for _, item := range node.Content {
		config.entries = append(config.entries, p.parseEntry(item))
	}
	return config
}

func (p *parser) where(node *yaml.Node) string { return fmt.Sprintf("%s line %d", p.file, node.Line) }

func (p *parser) errorf(node *yaml.Node, format string, args ...any) {
	p.errors++
	p.faults.Errorf("%s: %s", p.where(node), fmt.Sprintf(format, args...))
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

// pair is a key of a mapping and its value.
type pair struct {
	key  string
	node *yaml.Node
}

// mapping lists a mapping's pairs in order. If keys are given, it reports and skips any other.
func (p *parser) mapping(node *yaml.Node, what string, keys ...string) (pairs []pair) {
	if node.Kind != yaml.MappingNode {
		p.errorf(node, "%s must be a map of keys to values", what)
		return nil
	}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key := node.Content[i]
		if key.Kind != yaml.ScalarNode || keys != nil && !slices.Contains(keys, key.Value) {
			p.errorf(key, "%s has no key %s; its keys are %s%s", what, fault.Quote(key.Value), strings.Join(keys, ", "), roles.Hint(key.Value, keys))
			continue
		}
		pairs = append(pairs, pair{key.Value, node.Content[i+1]})
	}
	return pairs
}

func lookup(pairs []pair, key string) *yaml.Node {
	if i := slices.IndexFunc(pairs, func(p pair) bool { return p.key == key }); i >= 0 {
		return pairs[i].node
	}
	return nil
}

// items is a list's items, or else the node alone.
func items(node *yaml.Node) []*yaml.Node {
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

// text is a scalar as written; null is "".
func (p *parser) text(node *yaml.Node) string {
	if node.Kind != yaml.ScalarNode {
		p.errorf(node, "expected a single value here, not a list or map")
	}
	if isNull(node) {
		return ""
	}
	return strings.TrimSpace(node.Value)
}

func (p *parser) parseEntry(node *yaml.Node) *entry {
	e := &entry{where: p.where(node), parent: template{{text: model.Base}}}
	p.entry, p.used = e, map[string]bool{}
	errorsBefore := p.errors
	pairs := p.mapping(node, "a scenario", "name", "parent", "changes", "sweep", "each")
	for _, pair := range pairs {
		if pair.key == "sweep" || pair.key == "each" {
			p.parseAxes(pair)
		}
	}
	if parent := lookup(pairs, "parent"); parent != nil && p.text(parent) != "" {
		e.parent = p.template(parent)
	}
	if changes := lookup(pairs, "changes"); changes != nil && !isNull(changes) {
		for _, item := range items(changes) {
			e.changes = append(e.changes, p.parseChange(item))
		}
	}
	for _, a := range e.axes {
		if !p.used[a.name] && p.errors == errorsBefore {
			p.faults.Errorf("%s: no change uses $%s, so its scenarios would all be the same", a.where, a.name)
		}
	}
	if name := lookup(pairs, "name"); name != nil && p.text(name) != "" {
		e.name = p.template(name).mentioning(e.axes)
	} else if node.Kind == yaml.MappingNode {
		p.errorf(node, "the scenario has no name")
	}
	return e
}

func (p *parser) parseChange(node *yaml.Node) change {
	c, errorsBefore := change{where: p.where(node)}, p.errors
	pairs := p.mapping(node, "a change", "arc", "from", "to", "node", "arcs", "nodes", "where", "set", "add", "scale", "field", "op", "value")
	targeted := false
	for _, pair := range pairs {
		switch pair.key {
		case "arc", "from", "to", "node":
			c.selector, targeted = append(c.selector, p.conditions(pair)...), true
		case "arcs", "nodes", "where":
			c.selector, targeted = append(c.selector, p.selector(pair.node)...), true
		case "set", "add", "scale":
			op, _ := parseOp(pair.key)
			if pair.node.Kind != yaml.MappingNode {
				p.errorf(pair.node, "%s must give a field and its value, such as {cost: 1.1}", pair.key)
				continue
			}
			for _, each := range p.mapping(pair.node, pair.key) {
				c.edits = append(c.edits, edit{p.where(each.node), value{text: each.key}, op, p.value(each.node)})
			}
		}
		c.sides[onNodes] = c.sides[onNodes] || pair.key == "node" || pair.key == "nodes"
		c.sides[onArcs] = c.sides[onArcs] || slices.Contains([]string{"arc", "arcs", "from", "to"}, pair.key)
	}
	c.edits = append(c.edits, p.rowEdit(node, pairs)...)
	switch {
	case p.errors > errorsBefore:
	case !targeted:
		p.errorf(node, "the change has no target; give arc, from, to, node, arcs or nodes (\"arcs: all\" chooses every arc)")
	case len(c.edits) == 0:
		p.errorf(node, "the change does nothing; give set, add or scale, as in \"scale: {cost: 1.05}\"")
	}
	return c
}

// rowEdit reads the keys field, op and value, which mirror a row of the changes table.
func (p *parser) rowEdit(node *yaml.Node, pairs []pair) []edit {
	field, op, amount := lookup(pairs, "field"), lookup(pairs, "op"), lookup(pairs, "value")
	if field == nil || amount == nil {
		if field != nil || op != nil || amount != nil {
			p.errorf(node, "field and value must be given together")
		}
		return nil
	}
	e := edit{where: p.where(amount), field: p.value(field), value: p.value(amount)}
	if op != nil {
		var ok bool
		if e.op, ok = parseOp(p.text(op)); !ok {
			p.errorf(op, "%s", unknownOp(p.text(op)))
		}
	}
	return []edit{e}
}

func (p *parser) selector(node *yaml.Node) (s selector) {
	if node.Kind == yaml.ScalarNode && node.Value == "all" {
		return nil
	}
	if node.Kind != yaml.MappingNode {
		p.errorf(node, "a selector is \"all\" or a map of columns to conditions, such as {mode: truck}; to go by name, use arc or node")
		return nil
	}
	for _, pair := range p.mapping(node, "a selector") {
		s = append(s, p.conditions(pair)...)
	}
	return s
}

// conditions reads what is asked of one column.
func (p *parser) conditions(column pair) (s selector) {
	pairs := []pair{{"is", column.node}}
	if column.node.Kind == yaml.MappingNode {
		pairs = p.mapping(column.node, "a condition", "not", "min", "max", "above", "below")
	}
	for _, pair := range pairs {
		c, nodes := condition{column: column.key, relation: pair.key}, []*yaml.Node{pair.node}
		if pair.key == "is" || pair.key == "not" {
			nodes = items(pair.node)
		}
		for _, node := range nodes {
			c.values = append(c.values, p.value(node))
		}
		s = append(s, c)
	}
	if len(column.node.Content) == 0 && column.node.Kind != yaml.ScalarNode {
		p.errorf(column.node, "the condition on %s is empty", fault.Quote(column.key))
	}
	return s
}
