package scenarios

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
)

// value is a text, or the variable of that name.
type value struct {
	text     string
	variable bool
}

func (v value) in(variables map[string]string) string {
	if v.variable {
		return variables[v.text]
	}
	return v.text
}

// template is a text that may have variables in it.
type template []value

func (t template) in(variables map[string]string) string {
	var text strings.Builder
	for _, part := range t {
		text.WriteString(part.in(variables))
	}
	return text.String()
}

func (t template) fixed() bool {
	return !slices.ContainsFunc(t, func(v value) bool { return v.variable })
}

// mentioning appends the variables that t lacks, so that every combination has its own name.
func (t template) mentioning(axes []axis) template {
	for _, a := range axes {
		if variable := (value{a.name, true}); !slices.Contains(t, variable) {
			t = append(t, value{text: "/" + a.name + "="}, variable)
		}
	}
	return t
}

const identifier = `[\pL_][\pL\pN_]*`

// Unicode classes are slow to compile, and only a config's scenarios need these.
var (
	variableName = compileOnce(`^` + identifier + `$`)
	reference    = compileOnce(`\$\$|\$` + identifier + `|\$\{` + identifier + `\}`)
)

func compileOnce(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func (p *parser) template(node *yaml.Node) (t template) {
	text, done := p.text(node), 0
	for _, span := range reference().FindAllStringIndex(text, -1) {
		name := strings.Trim(text[span[0]:span[1]], "${}")
		if span[0] > done {
			t = append(t, value{text: text[done:span[0]]})
		}
		if done = span[1]; name == "" {
			t = append(t, value{text: "$"})
			continue
		}
		if !slices.ContainsFunc(p.entry.axes, func(a axis) bool { return a.name == name }) {
			p.errorf(node, "$%s is not a variable of this scenario's sweep or each; write $$ for a dollar sign", name)
		}
		t, p.used[name] = append(t, value{name, true}), true
	}
	if done < len(text) {
		t = append(t, value{text: text[done:]})
	}
	return t
}

// value reads a scalar that is either all one variable or has none.
func (p *parser) value(node *yaml.Node) value {
	t := p.template(node)
	switch {
	case t.fixed():
		return value{text: t.in(nil)}
	case len(t) > 1:
		p.errorf(node, "%s: a variable must be the whole value here", fault.Quote(node.Value))
	}
	return t[0]
}

// axis is a variable and its values.
type axis struct {
	name, where string
	values      []string // listed by a sweep, or found in the tables for an each

	each     bool
	side     side
	selector selector
	by       string
}

// summaryColumns cannot name a variable, which becomes a column beside them.
var summaryColumns = []string{
	"scenario", "parent", "status", "primal_cost", "dual_cost", "duality_gap", "relative_gap", "primal_cost_exact",
	"dual_cost_exact", "cost_change", "unmet_demand", "warm_start", "algorithm", "solve_seconds", "message",
}

func (p *parser) parseAxes(section pair) {
	for _, pair := range p.mapping(section.node, section.key) {
		a := axis{name: pair.key, where: p.where(pair.node), each: section.key == "each"}
		switch {
		case !variableName().MatchString(a.name):
			p.errorf(pair.node, "%s cannot name a variable; use letters, digits and underscores", fault.Quote(a.name))
		case slices.Contains(summaryColumns, strings.ToLower(a.name)):
			p.errorf(pair.node, "%s cannot name a variable, because the summary has such a column", fault.Quote(a.name))
		case slices.ContainsFunc(p.entry.axes, func(other axis) bool { return strings.EqualFold(other.name, a.name) }):
			p.errorf(pair.node, "the variable %s is defined twice", fault.Quote(a.name))
		case a.each:
			p.parseEach(&a, pair.node)
		case pair.node.Kind == yaml.MappingNode:
			a.values = p.parseSteps(pair.node)
		default:
			a.values = p.parseList(pair.node)
		}
		p.entry.axes = append(p.entry.axes, a)
	}
}

func (p *parser) parseEach(a *axis, node *yaml.Node) {
	pairs := p.mapping(node, "a variable of each", "arcs", "nodes", "by")
	arcs, nodes := lookup(pairs, "arcs"), lookup(pairs, "nodes")
	if (arcs == nil) == (nodes == nil) {
		p.errorf(node, "each needs a variable with either arcs or nodes, as in \"each: {depot: {nodes: {kind: depot}}}\"")
		return
	}
	if arcs == nil {
		a.side, arcs = onNodes, nodes
	}
	a.selector, a.by = p.selector(arcs), a.side.String()
	if by := lookup(pairs, "by"); by != nil {
		a.by = p.text(by)
	}
	for _, c := range a.selector {
		if !template(c.values).fixed() {
			p.errorf(arcs, "the selector of an each cannot use a variable")
		}
	}
}

func (p *parser) parseList(node *yaml.Node) (values []string) {
	seen := map[string]bool{}
	for _, item := range items(node) {
		text := p.text(item)
		if text == "" || seen[text] {
			p.errorf(item, "the sweep's value %s is empty or repeated", fault.Quote(text))
		}
		values, seen[text] = append(values, text), true
	}
	if len(values) == 0 {
		p.errorf(node, "the sweep has no values")
	}
	return values
}

func (p *parser) parseSteps(node *yaml.Node) (values []string) {
	keys := []string{"from", "to", "step"}
	pairs := p.mapping(node, "a range of values", keys...)
	var numbers [3]decimal.Number
	for i, key := range keys {
		given, err := lookup(pairs, key), error(nil)
		if numbers[i] = decimal.Empty; given != nil {
			numbers[i], err = decimal.Parse(p.text(given))
		}
		if err != nil || !numbers[i].Finite() {
			p.errorf(node, "a range of values needs a number for %s, as in {from: 1, to: 2, step: 0.25}", key)
			return nil
		}
	}
	from, to, step := numbers[0], numbers[1], numbers[2]
	if step.Sign() == 0 || decimal.Compare(from, to) == step.Sign() {
		p.errorf(node, "a step of %s does not lead from %s to %s", step, from, to)
		return nil
	}
	if count := (to.Float() - from.Float()) / step.Float(); !(count < float64(maxScenarios-p.steps)) {
		p.errorf(node, "steps of %s from %s to %s make more than %d scenarios", step, from, to, maxScenarios)
		return nil
	}
	for v, exact := from, true; decimal.Compare(v, to) != step.Sign(); v, exact = decimal.Add(v, step) {
		if !exact {
			p.errorf(node, "steps of %s from %s need more than 18 digits", step, from)
			return nil
		}
		values = append(values, v.String())
	}
	p.steps += len(values)
	return values
}
