// Package parquet reads and writes flat Parquet columns.
//
// The footer and page headers are xitongsys/parquet-go's structures and the codecs come from
// libraries, but the pages are coded here, and tested against Arrow's reader and writer. No Go
// reader decodes all that DuckDB and polars write (BYTE_STREAM_SPLIT, the DELTA encodings, LZ4_RAW),
// some return no rows and no error when they fail, and none passes a dictionary through
// without a string for each row. The format is at https://parquet.apache.org/docs/file-format/.
package parquet

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/apache/thrift/lib/go/thrift"
	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const magic = "PAR1"

// Recognise reports whether data starts as Parquet does, with a page header or footer after the magic.
func Recognise(data []byte) bool {
	return len(data) > len(magic) && bytes.HasPrefix(data, []byte(magic)) && data[len(magic)] < ' '
}

// Read gives part the columns of a file. It decodes only the footer.
func Read(part *cells.Part, data []byte) error {
	if err := cells.Guard(func() error { return describe(part, data) }); err != nil {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	return nil
}

func damaged(what string) error { return fmt.Errorf("the file is damaged (%s)", what) }

func readFooter(data []byte) (*meta.FileMetaData, error) {
	const trailer = 4 + len(magic)
	if len(data) < len(magic)+trailer || !bytes.HasSuffix(data, []byte(magic)) {
		return nil, errors.New("not Parquet, or cut short: the file does not end with a Parquet footer")
	}
	end := len(data) - trailer
	size := int(binary.LittleEndian.Uint32(data[end:]))
	var footer meta.FileMetaData
	if size > end {
		return nil, damaged("the footer is longer than the file")
	}
	if _, err := readStruct(&footer, data[end-size:end]); err != nil || len(footer.Schema) == 0 {
		return nil, damaged("the footer cannot be decoded")
	}
	if footer.EncryptionAlgorithm != nil {
		return nil, errors.New("cannot read encrypted Parquet; write it again without encryption")
	}
	return &footer, nil
}

// readStruct decodes the Thrift structure at the start of data, and returns what follows it.
func readStruct(into thrift.TStruct, data []byte) (rest []byte, err error) {
	buffer := &thrift.TMemoryBuffer{Buffer: bytes.NewBuffer(data)}
	// No list can be longer than the data, so a damaged length cannot claim much memory.
	limits := &thrift.TConfiguration{MaxMessageSize: int32(min(len(data)+1, 1<<28))}
	err = into.Read(context.Background(), thrift.NewTCompactProtocolConf(buffer, limits))
	return buffer.Bytes(), err
}

func describe(part *cells.Part, data []byte) error {
	footer, err := readFooter(data)
	if err != nil {
		return err
	}
	for _, group := range footer.RowGroups {
		if group.NumRows < 0 || group.NumRows > int64(cells.MaxRows-part.Rows) {
			return cells.ErrRows
		}
		part.Rows += int(group.NumRows)
	}
	if int64(part.Rows) != footer.NumRows {
		return damaged("the row groups do not add up to the row count")
	}
	part.Metadata = map[string]string{}
	for _, pair := range footer.KeyValueMetadata {
		part.Metadata[pair.Key] = pair.GetValue()
	}
	for elements, leaf := footer.Schema[1:], 0; len(elements) > 0; {
		if len(part.Columns) == cells.MaxColumns {
			return cells.ErrColumns
		}
		element, size, leaves := elements[0], 0, 0
		for open := 1; open > 0; size++ { // the schema is a tree in preorder
			open += max(0, int(elements[size].GetNumChildren())) - 1
			if elements[size].GetNumChildren() <= 0 && elements[size].IsSetType() {
				leaves++
			}
		}
		column := cells.Column{Name: element.Name, Unsupported: "nested"}
		if size == 1 && leaves == 1 && element.GetRepetitionType() != meta.FieldRepetitionType_REPEATED {
			column.Unsupported, column.Scan = scanOf(data, footer.RowGroups, element, leaf)
		}
		part.Columns = append(part.Columns, column)
		elements, leaf = elements[size:], leaf+leaves
	}
	return nil
}

func scanOf(data []byte, groups []*meta.RowGroup, element *meta.SchemaElement, leaf int) (unsupported string, scan cells.Scan) {
	convert, unsupported := converterOf(element)
	if unsupported != "" {
		return unsupported, nil
	}
	return "", func(yield func(*cells.Vector) error) error {
		r := chunkReader{
			values:   newValueDecoder(element, min(cells.ExpansionLimit(len(data)), 1<<31)),
			optional: element.GetRepetitionType() == meta.FieldRepetitionType_OPTIONAL,
			convert:  convert,
			yield:    yield,
		}
		for _, group := range groups {
			if err := r.read(data, group.Columns[leaf], int(group.NumRows)); err != nil {
				return err
			}
		}
		return nil
	}
}
