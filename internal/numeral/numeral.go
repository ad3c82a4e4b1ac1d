// Package numeral converts between exact decimals and their written or binary forms, without allocating.
package numeral

import (
	"errors"
	"math"
	"strconv"
)

// Exponents that mark what is not a finite number.
const (
	Empty  = math.MinInt16
	NegInf = math.MinInt16 + 1
	PosInf = math.MinInt16 + 2
)

// MaxExponent leaves room for every double.
const MaxExponent = 400

// Number is Mantissa * 10^Exponent. An integer that fits has exponent 0; any other mantissa has
// no trailing zero.
type Number struct {
	Mantissa int64
	Exponent int16
	Rounded  bool // it had more digits than the mantissa holds
}

// The reasons that text is not a Number. Each reads on from the quoted text.
var (
	ErrSyntax = errors.New("is not a number")
	ErrRange  = errors.New("is too large or too small: exponents go up to 400")
)

// Parse reads an optional sign, digits with an optional point, and an optional exponent.
func Parse(text []byte) (Number, error) {
	negative, text := cutSign(text)
	var mantissa uint64
	var firstDropped byte
	exponent, digits, point, rounded, i := 0, 0, false, false, 0
	for ; i < len(text); i++ {
		digit := text[i] - '0'
		if digit > 9 {
			if text[i] != '.' || point {
				break
			}
			point = true
			continue
		}
		digits++
		if point {
			exponent--
		}
		if firstDropped == 0 && (mantissa < math.MaxInt64/10 || mantissa == math.MaxInt64/10 && digit <= math.MaxInt64%10) {
			mantissa = mantissa*10 + uint64(digit)
			continue
		}
		if firstDropped == 0 {
			firstDropped = text[i]
		}
		rounded = rounded || digit != 0
		exponent++
	}
	power, ok := parseExponent(text[i:])
	if digits == 0 || !ok {
		return Number{}, ErrSyntax
	}
	if firstDropped >= '5' {
		if mantissa++; mantissa > math.MaxInt64 {
			mantissa, exponent = mantissa/10+1, exponent+1
		}
	}
	signed := int64(mantissa)
	if negative {
		signed = -signed
	}
	number, err := Scaled(signed, exponent+power)
	number.Rounded = rounded
	return number, err
}

func cutSign(text []byte) (negative bool, rest []byte) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

func parseExponent(text []byte) (power int, ok bool) {
	if len(text) == 0 {
		return 0, true
	}
	negative, digits := cutSign(text[1:])
	if text[0]|0x20 != 'e' || len(digits) == 0 {
		return 0, false
	}
	for _, c := range digits {
		if !isDigit(c) {
			return 0, false
		}
		power = min(power*10+int(c-'0'), 1<<24) // far out of range, and far from wrapping
	}
	if negative {
		return -power, true
	}
	return power, true
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// Scaled returns mantissa * 10^exponent.
func Scaled(mantissa int64, exponent int) (Number, error) {
	if exponent == 0 || mantissa == 0 {
		return Number{Mantissa: mantissa}, nil
	}
	for exponent > 0 && mantissa <= math.MaxInt64/10 && mantissa >= -math.MaxInt64/10 {
		mantissa, exponent = mantissa*10, exponent-1
	}
	for exponent != 0 && mantissa%10 == 0 {
		mantissa, exponent = mantissa/10, exponent+1
	}
	if exponent > MaxExponent || exponent < -MaxExponent {
		return Number{}, ErrRange
	}
	return Number{Mantissa: mantissa, Exponent: int16(exponent)}, nil
}

// FromFloat returns the shortest decimal that reads back as f in a float of 32 or 64 bits. NaN is Empty.
func FromFloat(f float64, bits int) Number {
	// No two decimals of up to 15 digits (6 for 32 bits) give the same float, so one of that length
	// that reads back is the shortest. The division is rounded correctly, as both sides are exact.
	unique := 1e15
	if bits == 32 {
		unique = 1e6
	}
	for places, power := 0, 1.0; places <= 8 && math.Abs(f*power) < unique; places, power = places+2, power*100 {
		mantissa := math.RoundToEven(f * power)
		if back := mantissa / power; back == f || bits == 32 && float32(back) == float32(f) {
			number, _ := Scaled(int64(mantissa), -places)
			return number
		}
	}
	switch {
	case math.IsNaN(f):
		return Number{Exponent: Empty}
	case math.IsInf(f, 1):
		return Number{Exponent: PosInf}
	case math.IsInf(f, -1):
		return Number{Exponent: NegInf}
	}
	var room [32]byte
	number, _ := Parse(strconv.AppendFloat(room[:0], f, 'e', -1, bits)) // every float is in range
	return number
}

// Float returns the nearest double; Empty is NaN.
func (n Number) Float() float64 {
	switch exact := n.Mantissa > -1<<53 && n.Mantissa < 1<<53; {
	case n.Exponent == 0:
		return float64(n.Mantissa)
	case n.Exponent == Empty:
		return math.NaN()
	case n.Exponent == PosInf:
		return math.Inf(1)
	case n.Exponent == NegInf:
		return math.Inf(-1)
	case exact && n.Exponent < 0 && n.Exponent >= -22:
		return float64(n.Mantissa) / math.Pow10(-int(n.Exponent))
	}
	var room [32]byte
	text := strconv.AppendInt(append(strconv.AppendInt(room[:0], n.Mantissa, 10), 'e'), int64(n.Exponent), 10)
	f, _ := strconv.ParseFloat(string(text), 64) // out of range gives infinity, which is the nearest
	return f
}
