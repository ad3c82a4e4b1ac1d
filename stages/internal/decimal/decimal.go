// Package decimal is arithmetic on decimal numbers of up to 18 or 19 digits, and
// their conversion to scaled integers. Nothing in it wraps or rounds unasked.
// Reading them from text and doubles is numeral's job.
package decimal

import (
	"cmp"
	"errors"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/relaxflow/relaxflow/internal/numeral"
)

// Number is Mantissa × 10^Exponent, or one of the marks below.
type Number struct {
	Mantissa int64
	Exponent int16
}

// The marks: cells that hold no finite number.
var (
	Empty  = Number{Exponent: numeral.Empty}
	PosInf = Number{Exponent: numeral.PosInf}
	NegInf = Number{Exponent: numeral.NegInf}
)

// MaxDecade bounds the Decade of every number that is read or computed, either way.
const MaxDecade = 450

var powers = func() (p [20]uint64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 10 * p[i-1]
	}
	return p
}()

var errComma = errors.New("a comma may mark decimals or thousands")

// Parse reads a number with a decimal point, or an infinity.
func Parse(text string) (Number, error) {
	if strings.Contains(text, ",") {
		return Number{}, errComma
	}
	n, _, err := numeral.ParseLocal([]byte(strings.TrimSpace(text)), numeral.Point)
	return Number{n.Mantissa, n.Exponent}, err
}

// Finite reports whether n is not a mark.
func (n Number) Finite() bool { return n.Exponent > numeral.PosInf }

// Sign is -1, 0 or 1; it is 0 for Empty.
func (n Number) Sign() int {
	switch n.Exponent {
	case numeral.PosInf:
		return 1
	case numeral.NegInf:
		return -1
	}
	return cmp.Compare(n.Mantissa, 0)
}

// Negated is -n. The least int64, which has no negative, loses one in its last digit.
func (n Number) Negated() Number {
	switch n {
	case PosInf:
		return NegInf
	case NegInf:
		return PosInf
	}
	return Number{-max(n.Mantissa, -math.MaxInt64), n.Exponent}
}

// Trimmed is n with no trailing zero in its mantissa.
func (n Number) Trimmed() Number {
	for n.Mantissa != 0 && n.Mantissa%10 == 0 {
		n.Mantissa /= 10
		n.Exponent++
	}
	return n
}

// Digits counts the digits of the mantissa.
func (n Number) Digits() int { return digits(magnitude(n.Mantissa)) }

// Decade is k such that 10^k <= |n| < 10^(k+1), for a finite n other than 0.
func (n Number) Decade() int { return n.Digits() - 1 + int(n.Exponent) }

// Float is a double close to n: good for estimates, not for output.
func (n Number) Float() float64 {
	if !n.Finite() {
		return math.Inf(n.Sign())
	}
	return float64(n.Mantissa) * math.Pow10(int(n.Exponent))
}

// Compare orders two numbers, neither of them Empty.
func Compare(a, b Number) int {
	sign := a.Sign()
	switch {
	case sign != b.Sign() || sign == 0:
		return cmp.Compare(sign, b.Sign())
	case a.Exponent == b.Exponent:
		return cmp.Compare(a.Mantissa, b.Mantissa)
	case !a.Finite():
		return sign
	case !b.Finite():
		return -sign
	case a.Decade() != b.Decade():
		return sign * cmp.Compare(a.Decade(), b.Decade())
	}
	return sign * cmp.Compare(a.widened(), b.widened())
}

// widened is the mantissa's magnitude padded to 19 digits.
func (n Number) widened() uint64 { return magnitude(n.Mantissa) * powers[19-n.Digits()] }

// String is the exact value: plain decimals where those are short, else with an exponent.
func (n Number) String() string {
	switch n {
	case Empty:
		return ""
	case PosInf:
		return "inf"
	case NegInf:
		return "-inf"
	}
	if n.Mantissa == 0 {
		return "0"
	}
	n = n.Trimmed()
	text, sign := strconv.FormatUint(magnitude(n.Mantissa), 10), ""
	if n.Mantissa < 0 {
		sign = "-"
	}
	point := len(text) + int(n.Exponent)
	switch {
	case point > 21 || point < -20:
		return sign + strings.TrimSuffix(text[:1]+"."+text[1:], ".") + "e" + strconv.Itoa(point-1)
	case point >= len(text):
		return sign + text + strings.Repeat("0", point-len(text))
	case point > 0:
		return sign + text[:point] + "." + text[point:]
	}
	return sign + "0." + strings.Repeat("0", -point) + text
}

// Nearest is the double nearest to n, or NaN for Empty.
func (n Number) Nearest() float64 {
	return numeral.Number{Mantissa: n.Mantissa, Exponent: n.Exponent}.Float()
}

func magnitude(v int64) uint64 {
	if v < 0 {
		return -uint64(v)
	}
	return uint64(v)
}

func digits(v uint64) int {
	d := bits.Len64(v) * 1233 >> 12 // 1233/4096 is just above log10(2)
	if v >= powers[d] {
		d++
	}
	return d
}
