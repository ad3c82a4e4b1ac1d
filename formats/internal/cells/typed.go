package cells

import (
	"math"
	"math/big"
	"strconv"
	"time"
)

// AddDate appends a Literal entry for a day counted from 1970-01-01.
func (v *Vector) AddDate(days int64) {
	v.End(time.Unix(days*24*60*60, 0).UTC().AppendFormat(v.Bytes, time.DateOnly))
}

// AddTimestamp appends a Literal entry for a time counted from 1970-01-01, in UTC.
func (v *Vector) AddTimestamp(ticks int64, tick time.Duration) {
	perSecond := int64(time.Second / tick)
	moment := time.Unix(ticks/perSecond, ticks%perSecond*int64(tick)).UTC()
	v.End(moment.AppendFormat(v.Bytes, "2006-01-02 15:04:05.999999999"))
}

// AddWide appends a Literal entry for a big-endian two's-complement integer times 10^-scale.
func (v *Vector) AddWide(bigEndian []byte, scale int) {
	var room [80]byte
	if small, fits := narrow(bigEndian); fits {
		v.End(AppendScaled(v.Bytes, strconv.AppendInt(room[:0], small, 10), scale))
		return
	}
	wide := new(big.Int).SetBytes(bigEndian)
	if bigEndian[0] >= 0x80 {
		wide.Sub(wide, new(big.Int).Lsh(big.NewInt(1), uint(8*len(bigEndian))))
	}
	v.End(AppendScaled(v.Bytes, wide.Append(nil, 10), scale))
}

func narrow(bigEndian []byte) (value int64, fits bool) {
	if len(bigEndian) > 0 && bigEndian[0] >= 0x80 {
		value = -1
	}
	for _, b := range bigEndian {
		if value<<8>>8 != value {
			return 0, false
		}
		value = value<<8 | int64(b)
	}
	return value, true
}

// Half returns the value of an IEEE 754 half-precision number.
func Half(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	size := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		size = math.Ldexp(fraction, -24)
	case exponent == 31 && fraction == 0:
		size = math.Inf(1)
	case exponent == 31:
		return math.NaN()
	}
	if bits>>15 == 1 {
		return -size
	}
	return size
}
