package parquet

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"time"

	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// A converter gives stored values their meaning: in place, or in spare. It returns the one it used.
type converter func(stored, spare *cells.Vector) *cells.Vector

// converterOf returns the converter for a column, or else the name of a type that has none.
func converterOf(e *meta.SchemaElement) (convert converter, unsupported string) {
	logical := e.LogicalType
	if logical == nil {
		logical = &meta.LogicalType{}
	}
	unknown := e.LogicalType != nil && logical.CountSetFieldsLogicalType() == 0
	is := func(types ...meta.ConvertedType) bool {
		return e.ConvertedType != nil && slices.Contains(types, *e.ConvertedType)
	}
	switch physical := e.GetType(); {
	case logical.DECIMAL != nil:
		return decimals(int(logical.DECIMAL.Scale))
	case is(meta.ConvertedType_DECIMAL):
		return decimals(int(e.GetScale()))
	case physical == meta.Type_BOOLEAN:
		return spelling(func(v *cells.Vector, n int64) { v.End(strconv.AppendBool(v.Bytes, n != 0)) }), ""
	case physical == meta.Type_INT96:
		return respelling(addJulian), ""
	case logical.DATE != nil || is(meta.ConvertedType_DATE):
		return spelling((*cells.Vector).AddDate), ""
	case logical.TIMESTAMP != nil || is(meta.ConvertedType_TIMESTAMP_MILLIS, meta.ConvertedType_TIMESTAMP_MICROS):
		tick := tickOf(logical.TIMESTAMP, is(meta.ConvertedType_TIMESTAMP_MILLIS))
		return spelling(func(v *cells.Vector, n int64) { v.AddTimestamp(n, tick) }), ""
	case logical.TIME != nil || is(meta.ConvertedType_TIME_MILLIS, meta.ConvertedType_TIME_MICROS):
		return nil, "time"
	case is(meta.ConvertedType_INTERVAL):
		return nil, "interval"
	case logical.UUID != nil:
		return respelling(addUUID), ""
	case unknown && physical == meta.Type_FIXED_LEN_BYTE_ARRAY && e.GetTypeLength() == 2: // FLOAT16 is newer than the library
		return halves, ""
	case unknown:
		return nil, "geometry or variant"
	case logical.INTEGER != nil && !logical.INTEGER.IsSigned || is(meta.ConvertedType_UINT_32, meta.ConvertedType_UINT_64):
		if physical == meta.Type_INT32 {
			return unsigned32, ""
		}
		return unsigned64, ""
	default:
		return func(stored, _ *cells.Vector) *cells.Vector { return stored }, ""
	}
}

func tickOf(timestamp *meta.TimestampType, convertedMillis bool) time.Duration {
	switch {
	case timestamp != nil && timestamp.Unit.NANOS != nil:
		return time.Nanosecond
	case timestamp != nil && timestamp.Unit.MILLIS != nil, timestamp == nil && convertedMillis:
		return time.Millisecond
	default:
		return time.Microsecond
	}
}

// spelling converts integers to text.
func spelling(add func(*cells.Vector, int64)) converter {
	return func(stored, spare *cells.Vector) *cells.Vector {
		spare.Reset(cells.Literal)
		for _, n := range stored.Ints {
			add(spare, n)
		}
		return spare
	}
}

// respelling converts bytes to text.
func respelling(add func(*cells.Vector, []byte)) converter {
	return func(stored, spare *cells.Vector) *cells.Vector {
		spare.Reset(cells.Literal)
		for entry := range stored.Ends {
			add(spare, stored.Text(entry))
		}
		return spare
	}
}

func decimals(scale int) (convert converter, unsupported string) {
	if scale > cells.MaxScale || scale < -cells.MaxScale {
		return nil, fmt.Sprintf("decimal of scale %d", scale)
	}
	wide := respelling(func(v *cells.Vector, bigEndian []byte) { v.AddWide(bigEndian, scale) })
	return func(stored, spare *cells.Vector) *cells.Vector {
		if stored.IsText() {
			return wide(stored, spare)
		}
		stored.Scale = scale
		return stored
	}, ""
}

func unsigned32(stored, _ *cells.Vector) *cells.Vector {
	for i, n := range stored.Ints {
		stored.Ints[i] = int64(uint32(n))
	}
	return stored
}

func unsigned64(stored, spare *cells.Vector) *cells.Vector {
	if !slices.ContainsFunc(stored.Ints, func(n int64) bool { return n < 0 }) {
		return stored
	}
	return spelling(func(v *cells.Vector, n int64) { v.End(strconv.AppendUint(v.Bytes, uint64(n), 10)) })(stored, spare)
}

func halves(stored, spare *cells.Vector) *cells.Vector {
	spare.Reset(cells.Single)
	for entry := range stored.Ends {
		spare.Floats = append(spare.Floats, cells.Half(binary.LittleEndian.Uint16(stored.Text(entry))))
	}
	return spare
}

func addUUID(v *cells.Vector, id []byte) {
	v.End(fmt.Appendf(v.Bytes, "%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:]))
}

// addJulian spells Spark's INT96 timestamp: nanoseconds of the day, then the Julian day.
func addJulian(v *cells.Vector, stamp []byte) {
	const unixEpochDay, microsPerDay = 2440588, 24 * 60 * 60 * 1_000_000
	nanos, day := int64(binary.LittleEndian.Uint64(stamp)), int64(binary.LittleEndian.Uint32(stamp[8:]))
	v.AddTimestamp((day-unixEpochDay)*microsPerDay+nanos/1000, time.Microsecond)
}
