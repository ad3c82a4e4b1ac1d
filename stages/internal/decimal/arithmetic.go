package decimal

import (
	"math"
	"math/bits"
)

// Direction says which way an inexact result goes.
type Direction int8

// The directions. Nearest takes halves away from zero.
const (
	Down Direction = iota - 1
	Nearest
	Up
)

// Overflow stands, with its sign, for a result of Scaled or Times that int64 cannot hold.
const Overflow = math.MaxInt64

// Scaled is the finite n × 10^decimals as an integer.
func (n Number) Scaled(decimals int, d Direction) int64 {
	shift := int(n.Exponent) + decimals
	if shift == 0 && n.Mantissa != math.MinInt64 {
		return n.Mantissa
	}
	return wide{lo: magnitude(n.Mantissa), negative: n.Mantissa < 0}.shifted(shift, d)
}

// Times is the finite n × v as an integer.
func (n Number) Times(v int64, d Direction) int64 {
	return product(n.Mantissa, v).shifted(int(n.Exponent), d)
}

// Mul multiplies finite numbers. If exact is false, the last digits were dropped.
func Mul(a, b Number) (n Number, exact bool) {
	return product(a.Mantissa, b.Mantissa).number(int(a.Exponent) + int(b.Exponent))
}

// Add adds finite numbers. If exact is false, the last digits were dropped.
func Add(a, b Number) (n Number, exact bool) {
	switch {
	case a.Mantissa == 0:
		return b, true
	case b.Mantissa == 0:
		return a, true
	case a.Exponent < b.Exponent:
		a, b = b, a
	}
	exact = true
	if excess := int(a.Exponent-b.Exponent) - 19; excess > 0 {
		b, exact = Number{b.Scaled(-int(b.Exponent)-excess, Nearest), b.Exponent + int16(excess)}, false
	}
	sum := wide{negative: a.Mantissa < 0}
	sum.hi, sum.lo = bits.Mul64(magnitude(a.Mantissa), powers[a.Exponent-b.Exponent])
	var carry uint64
	switch other := magnitude(b.Mantissa); {
	case sum.negative == (b.Mantissa < 0):
		sum.lo, carry = bits.Add64(sum.lo, other, 0)
		sum.hi += carry
	case sum.hi == 0 && sum.lo < other:
		sum.lo, sum.negative = other-sum.lo, !sum.negative
	default:
		sum.lo, carry = bits.Sub64(sum.lo, other, 0)
		sum.hi -= carry
	}
	n, fits := sum.number(int(b.Exponent))
	return n, exact && fits
}

// wide is a sign and a 128-bit magnitude.
type wide struct {
	hi, lo   uint64
	negative bool
}

func product(a, b int64) wide {
	hi, lo := bits.Mul64(magnitude(a), magnitude(b))
	return wide{hi, lo, (a < 0) != (b < 0)}
}

func (w wide) fits() bool { return w.hi == 0 && w.lo <= math.MaxInt64 }

// clamped is w as an int64, or ±Overflow.
func (w wide) clamped() int64 {
	v := int64(Overflow)
	if w.fits() {
		v = int64(w.lo)
	}
	if w.negative {
		return -v
	}
	return v
}

func (w *wide) divide(by uint64) (remainder uint64) {
	w.hi, remainder = bits.Div64(0, w.hi, by)
	w.lo, remainder = bits.Div64(remainder, w.lo, by)
	return remainder
}

// shifted is w × 10^shift as an integer.
func (w wide) shifted(shift int, d Direction) int64 {
	if w.hi|w.lo == 0 {
		return 0
	}
	if shift >= 0 {
		if w.hi != 0 || shift >= len(powers) {
			w.hi = 1
		} else {
			w.hi, w.lo = bits.Mul64(w.lo, powers[shift])
		}
		return w.clamped()
	}
	var inexact, half bool
	for left := -shift; left > 0; left -= 19 {
		by := powers[min(left, 19)]
		remainder := w.divide(by)
		inexact, half = inexact || remainder != 0, remainder >= by/2
	}
	if d == Nearest && half || d != Nearest && inexact && (d == Down) == w.negative {
		var carry uint64
		w.lo, carry = bits.Add64(w.lo, 1, 0)
		w.hi += carry
	}
	return w.clamped()
}

// number is w × 10^exponent, cut to the digits that an int64 holds.
func (w wide) number(exponent int) (n Number, exact bool) {
	if w.hi|w.lo == 0 {
		return Number{}, true
	}
	for exact = true; !w.fits(); exponent++ {
		exact = w.divide(10) == 0 && exact
	}
	n = Number{w.clamped(), int16(exponent)}
	if exponent < 0 {
		n = n.Trimmed()
	}
	return n, exact
}
