package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// selector is conditions that must all hold. With none, it chooses everything.
type selector []condition

// condition compares a column with some values.
type condition struct {
	column   string
	relation string // one of the keys of relations
	values   []value
}

// relations maps each relation to its sign in messages.
var relations = map[string]string{"is": "=", "not": "≠", "min": "≥", "max": "≤", "above": ">", "below": "<"}

// bound is the selector with its variables replaced.
func (s selector) bound(variables map[string]string) selector {
	s = slices.Clone(s)
	for i := range s {
		s[i].values = slices.Clone(s[i].values)
		for k, v := range s[i].values {
			s[i].values[k] = value{text: v.in(variables)}
		}
	}
	return s
}

// text describes a bound selector, quoting values with the given function.
func (s selector) text(quote func(string) string) string {
	if len(s) == 0 {
		return "all"
	}
	parts := make([]string, len(s))
	for i, c := range s {
		values := make([]string, len(c.values))
		for k, v := range c.values {
			values[k] = quote(v.text)
		}
		parts[i] = c.column + " " + relations[c.relation] + " " + strings.Join(values, " or ")
	}
	return strings.Join(parts, ", ")
}

func plain(text string) string {
	if text == "" {
		return "(empty)"
	}
	return text
}

// test is a condition on the codes of a column.
type test struct {
	column *column
	holds  func(code int32) bool
	only   []int32 // if not nil, no other code holds
}

// choose lists, ascending, the arcs or nodes that a bound selector matches. None is an error.
func (b *builder) choose(v *view, s side, sel selector, where string) ([]int32, error) {
	tests := make([]test, len(sel))
	for i, c := range sel {
		var err error
		if tests[i], err = b.newTest(s, c, where); err != nil {
			return nil, err
		}
	}
	chosen := slices.DeleteFunc(b.candidates(s, tests), func(index int32) bool {
		return b.row(v, s, index) == model.Absent ||
			slices.ContainsFunc(tests, func(t test) bool { return !t.holds(t.column.code(v, index)) })
	})
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no %s%s matches %s", s, b.within(v), sel.text(fault.Quote))
	}
	return chosen, nil
}

// candidates is the shortest list that an index offers, so that each of
// 100,000 scenarios that name one arc does not look at all the others.
func (b *builder) candidates(s side, tests []test) (indices []int32) {
	var best *test
	fewest := b.count(s)
	for i, t := range tests {
		if t.only == nil || t.column.holders == nil {
			continue
		}
		count := 0
		for _, code := range t.only {
			count += len(t.column.holders(code))
		}
		if count < fewest {
			best, fewest = &tests[i], count
		}
	}
	if best == nil {
		indices = make([]int32, fewest)
		for i := range indices {
			indices[i] = int32(i)
		}
		return indices
	}
	for _, code := range best.only {
		indices = append(indices, best.column.holders(code)...)
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func (b *builder) newTest(s side, c condition, where string) (test, error) {
	col, err := b.column(s, c.column)
	if err != nil {
		return test{}, err
	}
	if c.relation != "is" && c.relation != "not" {
		return rangeTest(col, c)
	}
	var codes []int32
	for _, v := range c.values {
		if v.text == "" {
			codes = append(codes, -1)
			continue
		}
		equal := col.equal(v.text)
		if codes = append(codes, equal...); len(equal) > 0 {
			continue
		}
		name := func(i int) string { return col.names.Name(int32(i)) }
		problem := fmt.Errorf("no %s matches %s = %s%s", s, c.column, fault.Quote(v.text), hint(v.text, col.names.Len(), name))
		if col.isName || c.relation == "is" && len(c.values) == 1 {
			return test{}, problem
		}
		b.faults.Warnf("%s: %v", where, problem)
	}
	slices.Sort(codes)
	wanted := c.relation == "is"
	t := test{column: col, holds: func(code int32) bool { _, found := slices.BinarySearch(codes, code); return found == wanted }}
	if wanted && !slices.Contains(codes, -1) {
		t.only = codes
	}
	return t, nil
}

func rangeTest(col *column, c condition) (test, error) {
	limit, err := decimal.Parse(c.values[0].text)
	if err != nil || limit == decimal.Empty {
		return test{}, fmt.Errorf("%s of %s must be a number, not %s", c.relation, fault.Quote(c.column), fault.Quote(c.values[0].text))
	}
	numbers, err := col.numbers()
	if err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		return test{}, fmt.Errorf("a range needs a column of numbers: %s", first)
	}
	orders := map[string][2]int{"min": {0, 1}, "max": {-1, 0}, "above": {1, 1}, "below": {-1, -1}}[c.relation]
	return test{column: col, holds: func(code int32) bool {
		return code >= 0 && numbers[code] != decimal.Empty && slices.Contains(orders[:], decimal.Compare(numbers[code], limit))
	}}, nil
}
