package formats

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/relaxflow/relaxflow/formats/internal/arrowipc"
	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/delimited"
	"github.com/relaxflow/relaxflow/formats/internal/parquet"
)

// Format is an output format, and its file extension.
type Format string

// The output formats.
const (
	Parquet Format = "parquet"
	Arrow   Format = "arrow"
	CSV     Format = "csv"
)

// Type is the type of an output column. Every column may hold nulls.
type Type uint8

// The output types.
const (
	Text Type = iota
	Float64
	Int64
)

var kindOfType = [...]cells.Kind{Text: cells.Text, Float64: cells.Double, Int64: cells.Int}

// Field is one column of an output schema.
type Field struct {
	Name string
	Type Type
}

// A row group ends with the batch that takes it to fullGroupRows, or else at maxGroupRows. Larger
// groups repeat names less often; smaller ones let a filter on statistics skip more.
const (
	fullGroupRows = 1 << 17
	maxGroupRows  = 1 << 18
	maxGroupBytes = 1 << 30 // of one column's distinct text, within both formats' 32-bit sizes
)

// Writer streams batches of rows to one file. The bytes depend only on the calls made.
type Writer struct {
	encoder cells.Encoder
	schema  []Field
	columns []*pending
	vectors []cells.Vector
	rows    int   // pending
	err     error // the first failure, after which nothing is written
}

// pendingPools keep buffers, by type, between the many small files of a run.
var pendingPools [len(kindOfType)]sync.Pool

var errClosed = errors.New("formats: the writer is closed")

// NewWriter starts a table on w, which needs no buffering. CSV drops the metadata.
func NewWriter(w io.Writer, format Format, schema []Field, metadata map[string]string) (*Writer, error) {
	if len(schema) == 0 {
		return nil, errors.New("formats: a table needs a column")
	}
	writer := &Writer{schema: schema, vectors: make([]cells.Vector, len(schema))}
	fields := make([]cells.Field, len(schema))
	for i, field := range schema {
		fields[i] = cells.Field{Name: field.Name, Kind: kindOfType[field.Type]}
		column, _ := pendingPools[field.Type].Get().(*pending)
		if column == nil {
			column = &pending{byText: map[string]int32{}}
		}
		column.reset(fields[i].Kind)
		writer.columns = append(writer.columns, column)
	}
	var err error
	switch format {
	case Parquet:
		writer.encoder = parquet.NewWriter(w, fields, metadata)
	case Arrow:
		writer.encoder, err = arrowipc.NewWriter(w, fields, metadata)
	case CSV:
		writer.encoder = delimited.NewWriter(w, fields)
	default:
		err = fmt.Errorf("unknown format %q: use parquet, arrow or csv", format)
	}
	if err != nil {
		return nil, err
	}
	return writer, nil
}

// Write appends rows, given as one Values for each field, of that length. The slices may be
// reused once it returns. Write a scenario a call: row groups end between calls where they can.
func (w *Writer) Write(rows int, columns ...Values) error {
	if w.err == nil {
		w.err = w.check(rows, columns)
	}
	for from := 0; from < rows && w.err == nil; {
		end := min(rows, from+maxGroupRows-w.rows)
		for i := range columns {
			w.columns[i].add(&columns[i], from, end)
		}
		if w.rows, from = w.rows+end-from, end; w.rows >= fullGroupRows {
			w.err = w.flush()
		}
	}
	return w.err
}

func (w *Writer) check(rows int, columns []Values) error {
	if len(columns) != len(w.schema) {
		return fmt.Errorf("formats: %d columns for a schema of %d", len(columns), len(w.schema))
	}
	for i, field := range w.schema {
		if values := &columns[i]; values.given && (values.typ != field.Type || values.rows >= 0 && values.rows != rows) {
			return fmt.Errorf("formats: column %q needs %d values of its own type", field.Name, rows)
		}
	}
	return nil
}

func (w *Writer) flush() error {
	for i, column := range w.columns {
		if w.vectors[i] = column.vector; len(column.vector.Bytes) > maxGroupBytes {
			return fmt.Errorf("column %q has over 1 GiB of text in %d rows", w.schema[i].Name, w.rows)
		}
	}
	err := w.encoder.WriteGroup(w.rows, w.vectors)
	for _, column := range w.columns {
		column.reset(column.vector.Kind)
	}
	w.rows = 0
	return err
}

// Close finishes the table, which may have no rows. It does not close the io.Writer.
func (w *Writer) Close() error {
	if w.err == nil && w.rows > 0 {
		w.err = w.flush()
	}
	if w.err != nil {
		return w.err
	}
	for i, column := range w.columns {
		pendingPools[w.schema[i].Type].Put(column)
	}
	w.columns, w.vectors, w.err = nil, nil, errClosed
	return w.encoder.Close()
}
