package arrowipc

import (
	"bufio"
	"errors"
	"io"
	"math"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/bitutil"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// Writer writes an IPC file of plain, uncompressed columns, which every Arrow library can map.
type Writer struct {
	out     *position
	schema  *arrow.Schema
	file    *ipc.FileWriter
	columns []columnBuffers
}

// position answers the only seek that the library makes, which asks where it is.
type position struct {
	*bufio.Writer
	written int64
}

func (p *position) Write(data []byte) (int, error) {
	n, err := p.Writer.Write(data)
	p.written += int64(n)
	return n, err
}

func (p *position) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return p.written, nil
}

var typeOfKind = map[cells.Kind]arrow.DataType{
	cells.Text: arrow.BinaryTypes.String, cells.Int: arrow.PrimitiveTypes.Int64, cells.Double: arrow.PrimitiveTypes.Float64,
}

// NewWriter starts a file on out.
func NewWriter(out io.Writer, fields []cells.Field, metadata map[string]string) (w *Writer, err error) {
	columns := make([]arrow.Field, len(fields))
	for i, field := range fields {
		columns[i] = arrow.Field{Name: field.Name, Type: typeOfKind[field.Kind], Nullable: true}
	}
	w = &Writer{
		out:     &position{Writer: bufio.NewWriter(out)},
		schema:  arrow.NewSchema(columns, new(arrow.MetadataFrom(metadata))),
		columns: make([]columnBuffers, len(fields)),
	}
	w.file, err = ipc.NewFileWriter(w.out, ipc.WithSchema(w.schema))
	return w, err
}

// WriteGroup implements cells.Encoder.
func (w *Writer) WriteGroup(rows int, columns []cells.Vector) error {
	arrays := make([]arrow.Array, len(columns))
	for i := range columns {
		b := &w.columns[i]
		values := b.fill(&columns[i], rows)
		if len(b.text) > math.MaxInt32 {
			return errors.New("a column has over 2 GiB of text in one batch")
		}
		buffers := []*memory.Buffer{memory.NewBufferBytes(b.valid)}
		for _, buffer := range values {
			buffers = append(buffers, memory.NewBufferBytes(buffer))
		}
		arrays[i] = array.MakeFromData(array.NewData(w.schema.Field(i).Type, rows, buffers, nil, b.nulls, 0))
	}
	return w.file.Write(array.NewRecord(w.schema, arrays, int64(rows)))
}

// Close implements cells.Encoder.
func (w *Writer) Close() error {
	if err := w.file.Close(); err != nil {
		return err
	}
	return w.out.Flush()
}

type columnBuffers struct {
	valid   []byte
	nulls   int
	offsets []int32
	text    []byte
}

// fill marks the nulls, and returns the buffers that follow the bitmap.
func (b *columnBuffers) fill(v *cells.Vector, rows int) [][]byte {
	b.valid, b.nulls = append(b.valid[:0], make([]byte, (rows+7)/8)...), 0
	bitutil.SetBitsTo(b.valid, 0, int64(rows), true)
	switch v.Kind {
	case cells.Double:
		for row, value := range v.Floats {
			b.markIf(math.IsNaN(value), row)
		}
		return [][]byte{arrow.Float64Traits.CastToBytes(v.Floats)}
	case cells.Int:
		for row, value := range v.Ints {
			b.markIf(value == cells.NullInt, row)
		}
		return [][]byte{arrow.Int64Traits.CastToBytes(v.Ints)}
	}
	b.offsets, b.text = append(b.offsets[:0], 0), b.text[:0]
	for row, entry := range v.Index {
		if b.markIf(entry < 0, row); entry >= 0 {
			b.text = append(b.text, v.Text(int(entry))...)
		}
		b.offsets = append(b.offsets, int32(len(b.text)))
	}
	return [][]byte{arrow.Int32Traits.CastToBytes(b.offsets), b.text}
}

func (b *columnBuffers) markIf(null bool, row int) {
	if null {
		bitutil.ClearBit(b.valid, row)
		b.nulls++
	}
}
