package parquet

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/apache/thrift/lib/go/thrift"
	"github.com/klauspost/compress/s2"
	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// Writer writes optional columns with statistics: in each chunk one data page, after a dictionary
// page where that is smaller. Snappy compresses both, as it passes quickly over packed indices.
type Writer struct {
	out     io.Writer
	written int64 // before the bytes in scratch.file
	footer  meta.FileMetaData
	scratch *scratch
}

// scratch is the memory that writing needs, kept between the many small files of a run.
type scratch struct {
	chunk      chunkEncoder
	file       bytes.Buffer
	compressed []byte
}

var scratchPool = sync.Pool{New: func() any { return new(scratch) }}

// NewWriter starts a file on out.
func NewWriter(out io.Writer, fields []cells.Field, metadata map[string]string) *Writer {
	w := &Writer{out: out, scratch: scratchPool.Get().(*scratch)}
	w.footer = meta.FileMetaData{
		Version:   2,
		CreatedBy: new("relaxflow version 1"),
		Schema:    []*meta.SchemaElement{{Name: "schema", NumChildren: new(int32(len(fields)))}},
	}
	for _, field := range fields {
		w.footer.Schema = append(w.footer.Schema, elementOf(field))
		w.footer.ColumnOrders = append(w.footer.ColumnOrders, &meta.ColumnOrder{TYPE_ORDER: &meta.TypeDefinedOrder{}})
	}
	for _, key := range slices.Sorted(maps.Keys(metadata)) {
		w.footer.KeyValueMetadata = append(w.footer.KeyValueMetadata, &meta.KeyValue{Key: key, Value: new(metadata[key])})
	}
	w.scratch.file.Reset()
	w.scratch.file.WriteString(magic)
	return w
}

func elementOf(field cells.Field) *meta.SchemaElement {
	e := &meta.SchemaElement{Name: field.Name, RepetitionType: new(meta.FieldRepetitionType_OPTIONAL)}
	switch field.Kind {
	case cells.Int:
		e.Type = new(meta.Type_INT64)
	case cells.Double:
		e.Type = new(meta.Type_DOUBLE)
	default:
		e.Type, e.ConvertedType = new(meta.Type_BYTE_ARRAY), new(meta.ConvertedType_UTF8)
		e.LogicalType = &meta.LogicalType{STRING: &meta.StringType{}}
	}
	return e
}

// WriteGroup implements cells.Encoder.
func (w *Writer) WriteGroup(rows int, columns []cells.Vector) error {
	start := w.offset()
	group := &meta.RowGroup{NumRows: int64(rows), FileOffset: &start}
	for i := range columns {
		chunk, err := w.writeChunk(w.footer.Schema[i+1], &columns[i], rows)
		if err != nil {
			return err
		}
		group.Columns = append(group.Columns, &meta.ColumnChunk{MetaData: chunk})
		group.TotalByteSize += chunk.TotalUncompressedSize
	}
	group.TotalCompressedSize = new(w.offset() - start)
	w.footer.RowGroups = append(w.footer.RowGroups, group)
	w.footer.NumRows += int64(rows)
	return w.flush()
}

func (w *Writer) writeChunk(element *meta.SchemaElement, column *cells.Vector, rows int) (*meta.ColumnMetaData, error) {
	e := &w.scratch.chunk
	chunk := &meta.ColumnMetaData{
		Type:         element.GetType(),
		PathInSchema: []string{element.Name},
		Codec:        meta.CompressionCodec_SNAPPY,
		NumValues:    int64(rows),
		Encodings:    []meta.Encoding{meta.Encoding_PLAIN, meta.Encoding_RLE},
		Statistics:   e.encode(column),
	}
	data := &meta.DataPageHeader{NumValues: int32(rows), DefinitionLevelEncoding: meta.Encoding_RLE, RepetitionLevelEncoding: meta.Encoding_RLE}
	if e.entries > 0 {
		data.Encoding = meta.Encoding_RLE_DICTIONARY
		chunk.Encodings, chunk.DictionaryPageOffset = append(chunk.Encodings, data.Encoding), new(w.offset())
		header := meta.PageHeader{Type: meta.PageType_DICTIONARY_PAGE, DictionaryPageHeader: &meta.DictionaryPageHeader{NumValues: int32(e.entries)}}
		if err := w.writePage(chunk, &header, e.dictionary); err != nil {
			return nil, err
		}
	}
	chunk.DataPageOffset = w.offset()
	return chunk, w.writePage(chunk, &meta.PageHeader{Type: meta.PageType_DATA_PAGE, DataPageHeader: data}, e.page)
}

func (w *Writer) writePage(chunk *meta.ColumnMetaData, header *meta.PageHeader, body []byte) error {
	s, start := w.scratch, w.offset()
	s.compressed = s2.EncodeSnappy(resize(s.compressed, s2.MaxEncodedLen(len(body))), body)
	header.UncompressedPageSize, header.CompressedPageSize = int32(len(body)), int32(len(s.compressed))
	err := w.writeStruct(header)
	chunk.TotalUncompressedSize += w.offset() - start + int64(len(body))
	s.file.Write(s.compressed)
	chunk.TotalCompressedSize += w.offset() - start
	return err
}

func (w *Writer) writeStruct(value thrift.TStruct) error {
	return value.Write(context.Background(), thrift.NewTCompactProtocolConf(&thrift.TMemoryBuffer{Buffer: &w.scratch.file}, nil))
}

func (w *Writer) offset() int64 { return w.written + int64(w.scratch.file.Len()) }

func (w *Writer) flush() error {
	n, err := w.scratch.file.WriteTo(w.out)
	w.written += n
	return err
}

// Close implements cells.Encoder.
func (w *Writer) Close() error {
	defer scratchPool.Put(w.scratch)
	start := w.offset()
	if err := w.writeStruct(&w.footer); err != nil {
		return err
	}
	w.scratch.file.Write(append(binary.LittleEndian.AppendUint32(nil, uint32(w.offset()-start)), magic...))
	return w.flush()
}
