// Package exact adds up scaled integers without overflow, and converts them to and from the
// doubles and decimal text of a result.
package exact

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// Sum is a signed 128-bit total. The zero value is 0.
type Sum struct {
	high int64
	low  uint64
}

// AddProduct adds a × b.
func (s *Sum) AddProduct(a, b int64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	var carry uint64
	s.low, carry = bits.Add64(s.low, low, 0)
	s.high += int64(high+carry) - a>>63&b - b>>63&a
}

// Big returns the total.
func (s Sum) Big() *big.Int {
	total := big.NewInt(s.high)
	return total.Lsh(total, 64).Add(total, new(big.Int).SetUint64(s.low))
}

// Scale is a number of decimals: the integer v stands for v × 10^-Scale. It may be negative.
type Scale int

const (
	exactPowers = 22   // 10^22 is the last power of ten that a double holds
	safeDigits  = 1e15 // every decimal of up to 15 digits is the shortest form of its double
)

func (s Scale) isShort(v int64) bool {
	return -safeDigits < v && v < safeDigits && 0 <= s && s <= exactPowers
}

// Float returns the double nearest to v.
func (s Scale) Float(v int64) float64 {
	return s.Floats(make([]float64, 0, 1), []int64{v})[0]
}

// Floats appends the doubles nearest to values.
func (s Scale) Floats(dst []float64, values []int64) []float64 {
	unit, start := math.Pow10(int(s)), len(dst)
	dst = slices.Grow(dst, len(values))[:start+len(values)]
	added := dst[start:][:len(values)]
	for i, v := range values {
		if s.isShort(v) {
			added[i] = float64(v) / unit
		} else {
			added[i] = Float(strconv.FormatInt(v, 10) + "e" + strconv.Itoa(-int(s)))
		}
	}
	return dst
}

// Inexact lists the positions of the values that are not the shortest decimal of their double.
func (s Scale) Inexact(values []int64) (positions []int) {
	for i, v := range values {
		if s.isShort(v) {
			continue
		}
		if back, ok := s.FromFloat(s.Float(v)); !ok || back != v {
			positions = append(positions, i)
		}
	}
	return positions
}

// FromFloat returns the shortest decimal of f, if that is a whole number at this scale.
func (s Scale) FromFloat(f float64) (v int64, ok bool) {
	unit := math.Pow10(int(s))
	if near := math.Round(f * unit); math.Abs(near) < safeDigits && s.isShort(int64(near)) && near/unit == f {
		return int64(near), true
	}
	return s.Parse(strconv.FormatFloat(f, 'f', -1, 64))
}

// Parse reads what Text wrote. It fails if the value is finer than the scale or exceeds 64 bits.
func (s Scale) Parse(text string) (v int64, ok bool) {
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if text == "0" {
		return 0, true
	}
	if shift := int(s) - len(fraction); shift >= 0 {
		digits += strings.Repeat("0", shift)
	} else if digits, ok = strings.CutSuffix(digits, strings.Repeat("0", -shift)); !ok {
		return 0, false
	}
	v, err := strconv.ParseInt(digits, 10, 64)
	return v, err == nil && text != ""
}

// Text writes v as a plain decimal, with no exponent and no needless zero.
func (s Scale) Text(v int64) string { return s.BigText(big.NewInt(v)) }

// Difference is the text of a - b.
func (s Scale) Difference(a, b *big.Int) string { return s.BigText(new(big.Int).Sub(a, b)) }

// BigText is Text for a total.
func (s Scale) BigText(v *big.Int) string {
	if v.Sign() == 0 {
		return "0"
	}
	digits, negative := strings.CutPrefix(v.String(), "-")
	if s <= 0 {
		digits += strings.Repeat("0", -int(s))
	} else {
		digits = strings.Repeat("0", max(0, int(s)+1-len(digits))) + digits
		point := len(digits) - int(s)
		digits = strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// Float returns the double nearest to decimal text: NaN for "", an infinity beyond the range.
func Float(text string) float64 {
	f, err := strconv.ParseFloat(text, 64)
	if err != nil && !math.IsInf(f, 0) {
		return math.NaN()
	}
	return f
}
