package arrowipc

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// vectorRows keeps the copy of a large batch small.
const vectorRows = 1 << 15

func isSupported(t arrow.DataType) bool {
	switch t := t.(type) {
	case *arrow.DictionaryType:
		return isSupported(t.ValueType)
	case arrow.DecimalType:
		return t.GetScale() >= -cells.MaxScale && t.GetScale() <= cells.MaxScale
	}
	id := t.ID()
	return arrow.IsInteger(id) || arrow.IsFloating(id) || slices.Contains([]arrow.Type{
		arrow.NULL, arrow.BOOL, arrow.FLOAT16, arrow.DATE32, arrow.DATE64, arrow.TIMESTAMP,
		arrow.STRING, arrow.LARGE_STRING, arrow.STRING_VIEW, arrow.BINARY, arrow.LARGE_BINARY, arrow.BINARY_VIEW,
	}, id)
}

func scanOf(arrays []arrow.Array) cells.Scan {
	return func(yield func(*cells.Vector) error) error {
		var c converter
		for _, a := range arrays {
			for from := 0; from < a.Len(); from += vectorRows {
				if err := c.convert(a, from, min(from+vectorRows, a.Len())); err != nil {
					return err
				}
				if err := yield(&c.vector); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

type converter struct {
	vector     cells.Vector
	index      []int32
	dictionary arrow.ArrayData // whose entries are in vector
}

func (c *converter) convert(a arrow.Array, from, end int) error {
	c.index = c.index[:0]
	if coded, ok := a.(*array.Dictionary); ok {
		return c.convertCoded(coded, from, end)
	}
	if err := copyEntries(&c.vector, a, from, end); err != nil || a.NullN() == 0 {
		return err
	}
	for row := from; row < end; row++ {
		if isNull(a, row) {
			c.index = append(c.index, -1)
		} else {
			c.index = append(c.index, int32(row-from))
		}
	}
	c.vector.Index = c.index
	return nil
}

func (c *converter) convertCoded(a *array.Dictionary, from, end int) error {
	entries := a.Dictionary()
	if c.vector.SameEntries = entries.Data() == c.dictionary; !c.vector.SameEntries {
		if err := copyEntries(&c.vector, entries, 0, entries.Len()); err != nil {
			return err
		}
		c.dictionary = entries.Data()
	}
	for row := from; row < end; row++ {
		entry := -1
		if !a.IsNull(row) {
			if entry = a.GetValueIndex(row); entry < 0 || entry >= entries.Len() {
				return fmt.Errorf("the file is damaged (index %d is outside its dictionary)", entry)
			}
			if isNull(entries, entry) {
				entry = -1
			}
		}
		c.index = append(c.index, int32(entry))
	}
	c.vector.Index = c.index
	return nil
}

// isNull covers the null type, which has no bitmap to say so.
func isNull(a arrow.Array, row int) bool { return a.IsNull(row) || a.DataType().ID() == arrow.NULL }

// copyEntries gives v an entry for each row, of any value where the row is null.
func copyEntries(v *cells.Vector, a arrow.Array, from, end int) error {
	if copyNumbers(v, a, from, end) {
		return nil
	}
	kind, add := speller(v, a)
	v.Reset(kind)
	for row := from; row < end; row++ {
		if isNull(a, row) {
			v.Add(nil)
		} else {
			add(row)
		}
		if len(v.Bytes) > 1<<31-1 { // views can repeat one long value without end
			return cells.ErrExpansion
		}
	}
	return nil
}

func copyNumbers(v *cells.Vector, a arrow.Array, from, end int) (copied bool) {
	switch a := a.(type) {
	case *array.Int8:
		copyInts(v, a.Int8Values()[from:end])
	case *array.Int16:
		copyInts(v, a.Int16Values()[from:end])
	case *array.Int32:
		copyInts(v, a.Int32Values()[from:end])
	case *array.Int64:
		copyInts(v, a.Int64Values()[from:end])
	case *array.Uint8:
		copyInts(v, a.Uint8Values()[from:end])
	case *array.Uint16:
		copyInts(v, a.Uint16Values()[from:end])
	case *array.Uint32:
		copyInts(v, a.Uint32Values()[from:end])
	case *array.Float64:
		v.Reset(cells.Double)
		v.Floats = append(v.Floats, a.Float64Values()[from:end]...)
	case *array.Float32:
		v.Reset(cells.Single)
		for _, value := range a.Float32Values()[from:end] {
			v.Floats = append(v.Floats, float64(value))
		}
	case *array.Float16:
		v.Reset(cells.Single)
		for _, value := range a.Values()[from:end] {
			v.Floats = append(v.Floats, cells.Half(value.Uint16()))
		}
	default:
		return false
	}
	return true
}

func copyInts[T int8 | int16 | int32 | int64 | uint8 | uint16 | uint32](v *cells.Vector, values []T) {
	v.Reset(cells.Int)
	for _, value := range values {
		v.Ints = append(v.Ints, int64(value))
	}
}

// speller returns the function that adds a row to v as text, and the kind of that text.
func speller(v *cells.Vector, a arrow.Array) (cells.Kind, func(row int)) {
	switch a := a.(type) {
	case interface{ Value(int) string }:
		return cells.Text, func(row int) { v.End(append(v.Bytes, a.Value(row)...)) }
	case interface{ Value(int) []byte }:
		return cells.Text, func(row int) { v.Add(a.Value(row)) }
	case *array.Uint64:
		return cells.Literal, func(row int) { v.End(strconv.AppendUint(v.Bytes, a.Value(row), 10)) }
	case *array.Boolean:
		return cells.Literal, func(row int) { v.End(strconv.AppendBool(v.Bytes, a.Value(row))) }
	case *array.Date32:
		return cells.Literal, func(row int) { v.AddDate(int64(a.Value(row))) }
	case *array.Date64:
		return cells.Literal, func(row int) { v.AddDate(int64(a.Value(row)) / (24 * 60 * 60 * 1000)) }
	case *array.Timestamp:
		tick := a.DataType().(*arrow.TimestampType).Unit.Multiplier()
		return cells.Literal, func(row int) { v.AddTimestamp(int64(a.Value(row)), tick) }
	case *array.Decimal128:
		return cells.Literal, func(row int) { addDecimal(v, a, a.Value(row).LowBits(), uint64(a.Value(row).HighBits())) }
	case *array.Decimal256:
		return cells.Literal, func(row int) { words := a.Value(row).Array(); addDecimal(v, a, words[:]...) }
	default:
		return cells.Literal, nil // the null type, whose every row is null
	}
}

func addDecimal(v *cells.Vector, a arrow.Array, littleEndian ...uint64) {
	bigEndian := make([]byte, 0, 32)
	for i := len(littleEndian) - 1; i >= 0; i-- {
		bigEndian = binary.BigEndian.AppendUint64(bigEndian, littleEndian[i])
	}
	v.AddWide(bigEndian, int(a.DataType().(arrow.DecimalType).GetScale()))
}
