// Package arrowipc reads Arrow IPC files and streams (Feather version 2 is the file), and writes files.
package arrowipc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const (
	fileMagic    = "ARROW1"
	continuation = "\xFF\xFF\xFF\xFF"
)

// Recognise reports whether data starts as an Arrow file or stream does.
func Recognise(data []byte) bool {
	return bytes.HasPrefix(data, []byte(fileMagic+"\x00\x00")) || bytes.HasPrefix(data, []byte(continuation))
}

// Read gives part the columns of a file or stream.
func Read(ctx context.Context, part *cells.Part, data []byte) error {
	memory := &budget{left: min(cells.ExpansionLimit(len(data)), cells.MaxBytes)}
	err := cells.Guard(func() error { return readBatches(ctx, part, data, memory) })
	if memory.left < 0 {
		err = cells.ErrExpansion
	}
	if err != nil {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	return nil
}

type batchReader interface {
	Schema() *arrow.Schema
	Read() (arrow.Record, error)
}

func open(data []byte, memory memory.Allocator) (batchReader, error) {
	if err := checkFraming(data); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte(fileMagic)) {
		return ipc.NewFileReader(bytes.NewReader(data), ipc.WithAllocator(memory))
	}
	return ipc.NewReader(bytes.NewReader(data), ipc.WithAllocator(memory))
}

func readBatches(ctx context.Context, part *cells.Part, data []byte, memory memory.Allocator) error {
	reader, err := open(data, memory)
	if err != nil {
		return fmt.Errorf("not readable as Arrow: %w", err)
	}
	schema := reader.Schema()
	if schema.NumFields() > cells.MaxColumns {
		return cells.ErrColumns
	}
	arrays := make([][]arrow.Array, schema.NumFields())
	for ctx.Err() == nil {
		batch, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return fmt.Errorf("the file is damaged (%w)", err)
		}
		if batch.NumRows() < 0 || batch.NumRows() > int64(cells.MaxRows-part.Rows) {
			return cells.ErrRows
		}
		part.Rows += int(batch.NumRows())
		for i, array := range batch.Columns() {
			if isSupported(array.DataType()) {
				array.Retain() // for good: the collector frees it
				arrays[i] = append(arrays[i], array)
			}
		}
	}
	part.Metadata = schema.Metadata().ToMap()
	for i, field := range schema.Fields() {
		column := cells.Column{Name: field.Name, Unsupported: field.Type.Name()}
		if isSupported(field.Type) {
			column.Unsupported, column.Scan = "", scanOf(arrays[i])
		}
		part.Columns = append(part.Columns, column)
	}
	return ctx.Err()
}

// budget is an allocator that stops a file from claiming more memory than its size warrants.
type budget struct{ left int64 }

func (b *budget) Allocate(size int) []byte {
	if b.left -= int64(size); b.left < 0 {
		panic(cells.ErrExpansion) // the interface has no other way to refuse
	}
	return memory.DefaultAllocator.Allocate(size)
}

func (b *budget) Reallocate(size int, old []byte) []byte {
	grown := b.Allocate(size)
	copy(grown, old)
	return grown
}

func (b *budget) Free([]byte) {}
