// Package store saves a model as Parquet tables that a notebook can read, and opens it again exactly.
//
// Each number is a double, which stands for its shortest decimal. Where that is not the
// exact value, a text column whose name ends in _exact has it; elsewhere that column is null.
package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/decimal"
)

// batchRows bounds the memory that saving takes.
const batchRows = 1 << 16

const exactSuffix = "_exact"

// table is a schema, and for each field a function that gives the rows from lo to hi.
type table struct {
	rows    int
	fields  []formats.Field
	batches []func(lo, hi int) formats.Values
}

// add appends a column, renamed if the name is taken: notebooks do not tell names apart by case.
func (t *table) add(name string, kind formats.Type, batch func(lo, hi int) formats.Values) {
	for slices.ContainsFunc(t.fields, func(f formats.Field) bool { return strings.EqualFold(f.Name, name) }) {
		name = "input_" + name
	}
	t.fields, t.batches = append(t.fields, formats.Field{Name: name, Type: kind}), append(t.batches, batch)
}

// cells makes a batch function from one that gives a cell. A nil cell gives nulls.
func cells[T any](cell func(row int) T, wrap func([]T) formats.Values) func(lo, hi int) formats.Values {
	var buffer []T
	return func(lo, hi int) formats.Values {
		if cell == nil {
			return formats.Values{}
		}
		buffer = slices.Grow(buffer[:0], hi-lo)[:hi-lo]
		for i := range buffer {
			buffer[i] = cell(lo + i)
		}
		return wrap(buffer)
	}
}

func (t *table) names(name string, d *formats.Dictionary, code func(row int) int32) {
	t.add(name, formats.Text, cells(code, func(codes []int32) formats.Values { return formats.Coded(d, codes) }))
}

func (t *table) texts(name string, text func(row int) string) {
	t.add(name, formats.Text, cells(text, formats.Strings))
}

func (t *table) ints(name string, value func(row int) int64) {
	t.add(name, formats.Int64, cells(value, formats.Ints))
}

func (t *table) floats(name string, value func(row int) float64) {
	t.add(name, formats.Float64, cells(value, formats.Floats))
}

// numbers appends a column of doubles and its exact companion.
func (t *table) numbers(name string, value func(row int) decimal.Number) {
	var doubles []float64
	var exact []string // nil unless the batch needs it
	t.add(name, formats.Float64, func(lo, hi int) formats.Values {
		if value == nil {
			return formats.Values{}
		}
		doubles, exact = slices.Grow(doubles[:0], hi-lo)[:hi-lo], nil
		for i := range doubles {
			n := value(lo + i)
			if doubles[i] = n.Nearest(); !n.SurvivesDouble() {
				if exact == nil {
					exact = make([]string, hi-lo)
				}
				exact[i] = n.String()
			}
		}
		return formats.Floats(doubles)
	})
	t.add(name+exactSuffix, formats.Text, func(_, _ int) formats.Values {
		if exact == nil {
			return formats.Values{}
		}
		return formats.Strings(exact)
	})
}

func fileOf(dir, name string) string { return filepath.Join(dir, name+".parquet") }

func (t *table) write(ctx context.Context, path string, metadata map[string]string) (err error) {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	writer, err := formats.NewWriter(file, formats.Parquet, t.fields, metadata)
	if err != nil {
		return err
	}
	values := make([]formats.Values, len(t.batches))
	for lo := 0; lo < t.rows; lo += batchRows {
		hi := min(lo+batchRows, t.rows)
		for i, batch := range t.batches {
			values[i] = batch(lo, hi)
		}
		if err := errors.Join(writer.Write(hi-lo, values...), ctx.Err()); err != nil {
			return err
		}
	}
	return writer.Close()
}
