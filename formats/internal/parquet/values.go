package parquet

import (
	"encoding/binary"
	"fmt"
	"math"

	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// valueDecoder decodes the stored values of one page, in every encoding but the dictionary's.
type valueDecoder struct {
	physical meta.Type
	width    int   // of a value in bytes; 0 for booleans and byte arrays
	limit    int64 // on the bytes of a page's text

	joined, last      []byte
	flags             []int32
	prefixes, lengths []int64
}

func newValueDecoder(e *meta.SchemaElement, limit int64) valueDecoder {
	widths := map[meta.Type]int{
		meta.Type_INT32: 4, meta.Type_FLOAT: 4, meta.Type_INT64: 8, meta.Type_DOUBLE: 8, meta.Type_INT96: 12,
		meta.Type_FIXED_LEN_BYTE_ARRAY: max(1, int(e.GetTypeLength())),
	}
	return valueDecoder{physical: e.GetType(), width: widths[e.GetType()], limit: limit}
}

func (d *valueDecoder) kind() cells.Kind {
	switch d.physical {
	case meta.Type_BOOLEAN, meta.Type_INT32, meta.Type_INT64:
		return cells.Int
	case meta.Type_FLOAT:
		return cells.Single
	case meta.Type_DOUBLE:
		return cells.Double
	default:
		return cells.Text
	}
}

// decode fills v with count values.
func (d *valueDecoder) decode(v *cells.Vector, src []byte, count int, encoding meta.Encoding) error {
	v.Reset(d.kind())
	plain := encoding == meta.Encoding_PLAIN
	switch {
	case count == 0:
		return nil
	case d.physical == meta.Type_BOOLEAN && (plain || encoding == meta.Encoding_RLE):
		return d.booleans(v, src, count, plain)
	case plain && d.physical == meta.Type_BYTE_ARRAY:
		return plainText(v, src, count)
	case plain && d.width > 0:
		return d.fixed(v, src, count)
	case encoding == meta.Encoding_BYTE_STREAM_SPLIT && d.width > 0:
		return d.split(v, src, count)
	case encoding == meta.Encoding_DELTA_BINARY_PACKED && v.Kind == cells.Int:
		return d.deltas(v, src, count)
	case encoding == meta.Encoding_DELTA_LENGTH_BYTE_ARRAY && v.IsText():
		return d.deltaText(v, src, count, false)
	case encoding == meta.Encoding_DELTA_BYTE_ARRAY && v.IsText():
		return d.deltaText(v, src, count, true)
	default:
		return fmt.Errorf("cannot read %v values in encoding number %d; write the file again with default settings", d.physical, encoding)
	}
}

func (d *valueDecoder) booleans(v *cells.Vector, src []byte, count int, plain bool) error {
	if plain && count > 8*len(src) || !plain && len(src) < 4 {
		return errShortPage
	}
	d.flags = resize(d.flags, count)
	if plain {
		unpack(d.flags, src, 1)
	} else if err := decodeRuns(d.flags, src[4:], 1); err != nil {
		return err
	}
	for _, flag := range d.flags {
		v.Ints = append(v.Ints, int64(flag))
	}
	return nil
}

func plainText(v *cells.Vector, src []byte, count int) error {
	for range count {
		text, rest, err := cutSized(src)
		if err != nil {
			return err
		}
		v.Add(text)
		src = rest
	}
	return nil
}

// cutSized returns the bytes that a 4-byte length announces, and those after them.
func cutSized(src []byte) (sized, rest []byte, err error) {
	if len(src) < 4 || uint64(binary.LittleEndian.Uint32(src)) > uint64(len(src)-4) {
		return nil, nil, errShortPage
	}
	end := 4 + int(binary.LittleEndian.Uint32(src))
	return src[4:end], src[end:], nil
}

func (d *valueDecoder) fixed(v *cells.Vector, src []byte, count int) error {
	if count > len(src)/d.width {
		return errShortPage
	}
	switch d.physical {
	case meta.Type_INT32:
		v.Ints = resize(v.Ints, count)
		for i := range v.Ints {
			v.Ints[i] = int64(int32(binary.LittleEndian.Uint32(src[4*i:])))
		}
	case meta.Type_INT64:
		v.Ints = resize(v.Ints, count)
		for i := range v.Ints {
			v.Ints[i] = int64(binary.LittleEndian.Uint64(src[8*i:]))
		}
	case meta.Type_FLOAT:
		v.Floats = resize(v.Floats, count)
		for i := range v.Floats {
			v.Floats[i] = float64(math.Float32frombits(binary.LittleEndian.Uint32(src[4*i:])))
		}
	case meta.Type_DOUBLE:
		v.Floats = resize(v.Floats, count)
		for i := range v.Floats {
			v.Floats[i] = math.Float64frombits(binary.LittleEndian.Uint64(src[8*i:]))
		}
	default:
		for i := range count {
			v.Add(src[i*d.width:][:d.width])
		}
	}
	return nil
}

// split decodes BYTE_STREAM_SPLIT: every value's first byte, then every second byte, and so on.
func (d *valueDecoder) split(v *cells.Vector, src []byte, count int) error {
	stride := len(src) / d.width
	if count > stride {
		return errShortPage
	}
	d.joined = resize(d.joined, count*d.width)
	for position := range d.width {
		joined, width := d.joined[position:], d.width
		for i, b := range src[position*stride:][:count] {
			joined[i*width] = b
		}
	}
	return d.fixed(v, d.joined, count)
}

func (d *valueDecoder) deltas(v *cells.Vector, src []byte, count int) error {
	v.Ints = resize(v.Ints, count)
	_, err := decodeDeltas(v.Ints, src)
	if d.physical == meta.Type_INT32 {
		for i, n := range v.Ints {
			v.Ints[i] = int64(int32(n))
		}
	}
	return err
}

// deltaText decodes text whose lengths come first; if shared, each starts as the previous one does.
func (d *valueDecoder) deltaText(v *cells.Vector, src []byte, count int, shared bool) (err error) {
	d.prefixes, d.lengths = resize(d.prefixes, count), resize(d.lengths, count)
	if clear(d.prefixes); shared {
		if src, err = decodeDeltas(d.prefixes, src); err != nil {
			return err
		}
	}
	if src, err = decodeDeltas(d.lengths, src); err != nil {
		return err
	}
	previous := d.last // Arrow 15 and early parquet-mr carry it from page to page
	for i := range count {
		prefix, length := uint32(d.prefixes[i]), uint32(d.lengths[i])
		if uint64(prefix) > uint64(len(previous)) || uint64(length) > uint64(len(src)) {
			return errShortPage
		}
		if int64(len(v.Bytes)) > d.limit {
			return cells.ErrExpansion
		}
		v.End(append(append(v.Bytes, previous[:prefix]...), src[:length]...))
		previous, src = v.Text(i), src[length:]
	}
	d.last = append(d.last[:0], previous...)
	return nil
}
