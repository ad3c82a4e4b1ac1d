// Package network turns the arcs and nodes tables into dense indices and exact
// decimals, and checks them.
package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
)

// Table is an input table whose columns have been given their roles.
type Table struct {
	*formats.Table
	Kind    roles.Kind
	binding roles.Binding
	used    map[*formats.Column]bool
}

// Bind gives the columns of a table their roles. A nil table becomes one with no rows.
func Bind(kind roles.Kind, table *formats.Table, chosen roles.Chosen, faults *fault.List) *Table {
	t := &Table{Table: table, Kind: kind, used: map[*formats.Column]bool{}}
	if table == nil {
		t.Table = &formats.Table{}
		return t
	}
	t.binding = chosen.Bind(kind, t.Path, t.Headers(), faults)
	for _, i := range t.binding {
		t.used[t.Columns[i]] = true
	}
	return t
}

// Given reports whether the run has this table.
func (t *Table) Given() bool { return t.binding != nil }

// Headers lists the columns' names.
func (t *Table) Headers() []string {
	headers := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		headers[i] = column.Name
	}
	return headers
}

// Role is the column that plays a role, or nil.
func (t *Table) Role(role string) *formats.Column {
	if i, ok := t.binding[role]; ok {
		return t.Columns[i]
	}
	return nil
}

// Use finds a column by its header, or nil, and keeps it out of the warnings about unused columns.
func (t *Table) Use(header string) *formats.Column {
	column := t.Column(header)
	for _, c := range t.Columns {
		if column == nil && roles.Fold(c.Name) == roles.Fold(header) {
			column = c
		}
	}
	t.used[column] = true
	return column
}

// RoleOf is the role that a column plays, or "".
func (t *Table) RoleOf(column *formats.Column) string {
	role := ""
	for name, i := range t.binding {
		if t.Columns[i] == column {
			role = max(role, name) // --column can give one column two roles
		}
	}
	return role
}

// DescribeRoles lists the columns that play a role, such as `from, to, cost = "Rate"`.
func (t *Table) DescribeRoles() string {
	var parts []string
	byPlace := func(a, b string) int { return cmp.Or(t.binding[a]-t.binding[b], strings.Compare(a, b)) }
	for _, role := range slices.SortedFunc(maps.Keys(t.binding), byPlace) {
		if header := t.Role(role).Name; header != role {
			role += " = " + fault.Quote(header)
		}
		parts = append(parts, role)
	}
	return strings.Join(parts, ", ")
}

// Attributes lists the columns that play no role and hold text or numbers.
func (t *Table) Attributes() []*formats.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *formats.Column) bool {
		return c.Unsupported != "" || t.RoleOf(c) != ""
	})
}

// Release frees the columns that play a role.
func (t *Table) Release() {
	for _, i := range t.binding {
		t.Columns[i].Release()
	}
}

// Warn reports the reader's guesses and the unused columns. Call it once all columns are read.
func (t *Table) Warn(faults *fault.List) {
	if !t.Given() {
		return
	}
	for _, warning := range t.Warnings() {
		faults.Warnf("%s", warning)
	}
	var unused []string
	for _, column := range t.Columns {
		if !t.used[column] {
			unused = append(unused, column.Name)
		}
	}
	t.binding.WarnUnused(t.Kind, t.Path, unused, faults)
}

// At says where a cell is, to begin a message.
func (t *Table) At(row int, role string) string {
	if column := t.Role(role); column != nil {
		return fmt.Sprintf("%s, column %s", t.Locate(row), fault.Quote(column.Name))
	}
	return t.Locate(row)
}

// Job decodes one or more columns.
type Job func() error

// Names is a job that decodes a role's column, if there is one, into codes of a dictionary.
func (t *Table) Names(role string, d *formats.Dictionary, codes *[]int32) Job {
	return func() (err error) {
		if column := t.Role(role); column != nil {
			*codes, err = column.Names(d)
		}
		return err
	}
}

// Numbers is a job that decodes a role's column, if there is one.
func (t *Table) Numbers(role string, numbers *Numbers) Job {
	return func() error {
		column := t.Role(role)
		if column == nil {
			return nil
		}
		decoded, err := column.Numbers()
		if err == nil {
			*numbers = Numbers(*decoded)
		}
		return err
	}
}

// Decode runs the lists of jobs at once, each list in order, and reports whether all succeeded.
// Jobs that add to one dictionary must be in one list.
func Decode(faults *fault.List, lists ...[]Job) bool {
	var group sync.WaitGroup
	errs := make([][]error, len(lists))
	for i, jobs := range lists {
		group.Go(func() {
			for _, job := range jobs {
				errs[i] = append(errs[i], job())
			}
		})
	}
	group.Wait()
	ok := true
	for _, err := range slices.Concat(errs...) {
		ok = faults.Add(err) && ok
	}
	return ok
}

// Numbers is a column of exact decimals. The zero value stands for a column that the table lacks.
type Numbers formats.Numbers

// At is the number in a row, or Empty if there is no such column.
func (n *Numbers) At(row int) decimal.Number {
	if n.Mantissa == nil {
		return decimal.Empty
	}
	return decimal.Number{Mantissa: n.Mantissa[row], Exponent: n.Exponent[row]}
}

// Set replaces the number in a row.
func (n *Numbers) Set(row int, v decimal.Number) {
	n.Mantissa[row], n.Exponent[row] = v.Mantissa, v.Exponent
}
