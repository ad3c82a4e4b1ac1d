package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	library "github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/schema"
	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const testRows = 3000

// writeWithArrow writes one column in many small pages, with a null where a level is 0.
func writeWithArrow[T any](t *testing.T, physical library.Type, values []T, levels []int16, options ...library.WriterProperty) []byte {
	node := schema.MustPrimitive(schema.NewPrimitiveNode("x", library.Repetitions.Optional, physical, -1, -1))
	root := schema.MustGroup(schema.NewGroupNode("schema", library.Repetitions.Required, schema.FieldList{node}, -1))
	options = append(options, library.WithDataPageSize(1000), library.WithBatchSize(300), library.WithCompression(compress.Codecs.Snappy))
	var out bytes.Buffer
	w := file.NewParquetWriter(&out, root, file.WithWriterProps(library.NewWriterProperties(options...)))
	column, err := w.AppendRowGroup().NextColumn()
	if err == nil {
		_, err = column.(interface {
			WriteBatch([]T, []int16, []int16) (int64, error)
		}).WriteBatch(values, levels, nil)
	}
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func readColumn(data []byte) (found []string, err error) {
	var part cells.Part
	if err := Read(&part, data); err != nil {
		return nil, err
	}
	err = part.Columns[0].Scan(func(v *cells.Vector) error {
		for i := range v.Len() {
			if found = append(found, "null"); v.Entry(i) >= 0 {
				found[len(found)-1] = string(v.Spell(nil, v.Entry(i)))
			}
		}
		return nil
	})
	return found, err
}

func checkEncodings[T any](t *testing.T, physical library.Type, draw func(*rand.Rand) T, encodings ...library.Encoding) {
	r := rand.New(rand.NewPCG(1, 2))
	var values []T
	levels, want := make([]int16, testRows), slices.Repeat([]string{"null"}, testRows)
	for row := range testRows {
		if row < 1000 || r.IntN(4) > 0 {
			values = append(values, draw(r))
			levels[row], want[row] = 1, fmt.Sprint(values[len(values)-1])
		}
	}
	settings := [][]library.WriterProperty{nil, {library.WithDictionaryPageSizeLimit(2000)}}
	for _, encoding := range append(encodings, library.Encodings.Plain) {
		settings = append(settings, []library.WriterProperty{library.WithDictionaryDefault(false), library.WithEncoding(encoding)})
	}
	for i, options := range settings {
		for _, version := range []library.DataPageVersion{library.DataPageV1, library.DataPageV2} {
			got, err := readColumn(writeWithArrow(t, physical, values, levels, append(options, library.WithDataPageVersion(version))...))
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%v, setting %d, page version %d: the values differ (%v)", physical, i, version+1, err)
			}
		}
	}
}

func TestEveryEncodingAndPageVersion(t *testing.T) {
	types, e := library.Types, library.Encodings
	checkEncodings(t, types.Boolean, func(r *rand.Rand) bool { return r.IntN(2) == 0 }, e.RLE)
	checkEncodings(t, types.Int32, func(r *rand.Rand) int32 { return r.Int32N(1<<30) - 1<<29 }, e.DeltaBinaryPacked)
	checkEncodings(t, types.Int64, func(r *rand.Rand) int64 { return r.Int64N(1<<62) - 1<<61 }, e.DeltaBinaryPacked)
	checkEncodings(t, types.Double, func(r *rand.Rand) float64 { return float64(r.IntN(999)) / 8 })
	checkEncodings(t, types.ByteArray, func(r *rand.Rand) library.ByteArray { return fmt.Append(nil, "depot ", r.IntN(999)) },
		e.DeltaLengthByteArray, e.DeltaByteArray)
}

func TestRunsRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		width := 1 + r.IntN(31)
		var values []int32
		for range r.IntN(40) {
			values = append(values, slices.Repeat([]int32{int32(r.Int64N(1 << width))}, 1+r.IntN(60)*r.IntN(2))...)
		}
		got := make([]int32, len(values))
		if err := decodeRuns(got, appendRuns(nil, values, width), width); err != nil || !slices.Equal(got, values) {
			t.Fatalf("width %d: %v gives %v, %v", width, values, got, err)
		}
	}
}

func TestLegacyCodecsAreRefusedByName(t *testing.T) {
	for codec, name := range map[meta.CompressionCodec]string{meta.CompressionCodec_LZ4: "Hadoop LZ4", meta.CompressionCodec_LZO: "LZO"} {
		if _, err := decompress(nil, []byte{0}, codec, 1); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
