package decimal

import "math"

const (
	// trustedDigits of a computed double survive a few operations and a spreadsheet's export.
	trustedDigits = 14
	// A long number with fewer decimals than this is taken for a large amount that someone meant.
	noisyDecimals = 4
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
	const (
		tolerance   = 1e-14
		coincidence = 1e-3 // the accepted chance that arbitrary digits match some fraction
	)
	x := math.Abs(n.Float())
	// The denominators of x's continued fraction are the only candidates.
	for rest, before, q := x, 0.0, 1.0; q <= largestDenominator && q*q*x*tolerance < coincidence; {
		if math.Abs(x*q-math.Round(x*q)) <= x*q*tolerance {
			return true
		}
		rest = 1 / (rest - math.Floor(rest))
		before, q = q, math.Floor(rest)*q+before
	}
	return false
}

// SurvivesDouble reports whether n is sure to be the shortest decimal of its nearest double.
func (n Number) SurvivesDouble() bool {
	const bound = 1e15 // doubles keep any 15 digits, within their range
	if magnitude(n.Mantissa) >= bound {
		n = n.Trimmed()
	}
	return n.Mantissa == 0 || magnitude(n.Mantissa) < bound && n.Exponent > -290 && n.Exponent < 290
}
