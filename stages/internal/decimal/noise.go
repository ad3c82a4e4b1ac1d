package decimal

import "math"

const (
	// trustedDigits of a computed double survive a few operations and a spreadsheet's export.
	trustedDigits = 14
	// A long number with fewer decimals than this is taken for a large amount that someone meant.
	noisyDecimals = 6
	// largestDenominator of the fractions that Repeating recognises.
	largestDenominator = 1000
)

// Noisy reports whether n's last digits look like the residue of binary
// arithmetic, as in 0.3333333333333333 and 0.30000000000000004.
func (n Number) Noisy() bool {
	return n.Exponent <= -noisyDecimals && magnitude(n.Mantissa) >= powers[trustedDigits]
}

// Trusted rounds a noisy number to the digits that can be trusted, and leaves any other as it is.
func (n Number) Trusted(d Direction) Number {
	if !n.Noisy() {
		return n
	}
	exponent := int(n.Exponent) + n.Digits() - trustedDigits
	return Number{n.Scaled(-exponent, d), int16(exponent)}
}

// Repeating reports whether n is noisy and stands for a simple fraction, such as 1/3 or 4/5.
func (n Number) Repeating() bool {
	if !n.Noisy() {
		return false
	}
	x := math.Abs(n.Float())
	// The denominators of x's continued fraction are the only candidates.
	for rest, before, q := x, 0.0, 1.0; q <= largestDenominator; {
		if math.Abs(x*q-math.Round(x*q)) <= x*q*1e-14 {
			return true
		}
		rest = 1 / (rest - math.Floor(rest))
		before, q = q, math.Floor(rest)*q+before
	}
	return false
}
